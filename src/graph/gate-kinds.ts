export const AND = 0;
export const XOR = 1;
/** `AND` or `XOR`, as in a graph's `isXor`. */
export type GateKind = number;
