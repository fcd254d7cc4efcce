// Timing constraints as SDC states them, with names resolved and figures in the library's units.
// Every part is optional: `{ drivers: [{ cell }], loads: [{ load }] }` is a whole value.

export type Edge = "rise" | "fall";

/** An ideal clock: it reaches every flip-flop at once. */
export interface Clock {
  readonly name: string;
  readonly period: number;
  /** When it rises and falls in its first period. */
  readonly rise: number;
  readonly fall: number;
  /** Where it starts: ports, or pins as `instance/pin`. A virtual clock has none. */
  readonly sources: readonly string[];
  /** Taken off the time of every path that it captures. */
  readonly uncertainty?: number;
  readonly latency?: number;
  readonly transition?: number;
}

/** Something said of the named port bits, or without `ports` of all inputs or all outputs. */
export interface OnPorts {
  readonly ports?: readonly string[];
}

/** The time that a path spends outside the design, counted from or to a clock's edge. */
export interface PortDelay extends OnPorts {
  readonly delay: number;
  readonly clock?: string;
  readonly clockEdge?: Edge;
}

/** What drives an input: a library cell, or without one an ideal source. */
export interface Driver extends OnPorts {
  readonly cell?: string;
  /** The cell's output, and the input that moves it. By default they are its first. */
  readonly pin?: string;
  readonly fromPin?: string;
  /** At the cell's input, or without a cell at the port. */
  readonly riseTransition?: number;
  readonly fallTransition?: number;
}

export interface PortLoad extends OnPorts {
  readonly load: number;
}

/** Where paths start or end. */
export interface PathPoints {
  readonly clocks: readonly string[];
  /** Ports, instances, and pins as `instance/pin`. */
  readonly names: readonly string[];
}

/** Paths that do not have one clock period. Without `from` or `to`, any start or end fits. */
export type PathException = { readonly from?: PathPoints; readonly to?: PathPoints } & (
  | { readonly kind: "false" }
  | { readonly kind: "max-delay"; readonly delay: number }
  | { readonly kind: "multicycle"; readonly cycles: number; readonly of: "launch" | "capture" }
);

/** A bound on the nets of the named ports, or without `ports` on every net. */
export interface NetLimit extends OnPorts {
  readonly limit: number;
}

export interface Constraints {
  readonly clocks?: readonly Clock[];
  /** All of a port's delays hold. */
  readonly inputDelays?: readonly PortDelay[];
  readonly outputDelays?: readonly PortDelay[];
  /** A port's last driver holds, and so does its last load. */
  readonly drivers?: readonly Driver[];
  readonly loads?: readonly PortLoad[];
  readonly exceptions?: readonly PathException[];
  readonly maxFanout?: number;
  readonly maxTransitions?: readonly NetLimit[];
  readonly maxCapacitances?: readonly NetLimit[];
  /** The library's wire load model to use in place of its default. */
  readonly wireLoad?: string;
}

/** Whether they say by when a signal is due, and not only what surrounds the design. */
export function setsDeadline({ clocks = [], exceptions = [] }: Constraints = {}): boolean {
  return clocks.length > 0 || exceptions.some(({ kind }) => kind === "max-delay");
}
