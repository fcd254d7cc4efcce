import type { PhasedNetlist } from "../phases/phased-netlist.js";

/** What a region must know of the rest of the design. */
export interface Surroundings {
  /** Per input, 1 if its inverter is there in any case. */
  readonly sharedInverters: Uint8Array;
  /** When each input's driven literal arrives, and when each output is required. */
  readonly timing?: { readonly arrivals: Float64Array; readonly deadlines: Float64Array };
  /** Per input, `TYPICAL_WORDS` words of its values in typical use, if power counts. */
  readonly patterns?: Uint32Array;
}

/** Cells that can be annealed by themselves: a window, a worker's share, or the whole design. */
export interface NetlistRegion {
  readonly phased: PhasedNetlist;
  readonly surroundings: Surroundings;
}
