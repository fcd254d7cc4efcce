// Simulation with 0, 1 and X, as a Verilog simulator does it, on 32 patterns at once.
import { AND, XOR } from "../../graph/gate-kinds.js";
import type { Gates, Literal } from "../../ir/graph.js";

/** A third kind of gate, for two forms of one function: it is known only where both are. */
export const AGREE = 2;

/** Per literal, the patterns in which it is 1. Where its complement is not 1 either, it is X. */
export type Ternary = Int32Array;

/** Everything is X but the constant. */
export function allUnknown(gates: Gates): Ternary {
  const ones = new Int32Array(2 * gates.isXor.length);
  ones[1] = -1;
  return ones;
}

export const knownIn = (ones: Ternary, literal: Literal): number =>
  ones[literal] | ones[literal ^ 1];

export function evaluateGate({ fanin0, fanin1, isXor }: Gates, node: number, ones: Ternary): void {
  const leftOne = ones[fanin0[node]];
  const leftZero = ones[fanin0[node] ^ 1];
  const rightOne = ones[fanin1[node]];
  const rightZero = ones[fanin1[node] ^ 1];
  if (isXor[node] === XOR) {
    ones[2 * node] = (leftOne & rightZero) | (leftZero & rightOne);
    ones[2 * node + 1] = (leftOne & rightOne) | (leftZero & rightZero);
  } else {
    ones[2 * node] = leftOne & rightOne;
    ones[2 * node + 1] = isXor[node] === AND ? leftZero | rightZero : leftZero & rightZero;
  }
}

/** Fills in the gates, given the inputs. */
export function evaluateGates(gates: Gates, ones: Ternary): Ternary {
  for (let node = gates.inputCount + 1; node < gates.isXor.length; node++)
    evaluateGate(gates, node, ones);
  return ones;
}
