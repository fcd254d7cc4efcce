import type { Cover } from "./cover.js";
import type { Graph } from "./graph.js";
import type { Netlist } from "./netlist.js";
import type { Goal } from "./objective.js";

export type Verdict = "equivalent" | "within-bound" | "not-equivalent" | "undecided";

/** AND nodes that compute an XOR. The arrays run in parallel, by ascending root. */
export interface XorCandidates {
  readonly roots: Int32Array;
  /** The root equals the XOR of these two literals. */
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** 1 to 3 for the structural types I to III; 0 if found by cut function. */
  readonly types: Uint8Array;
}

/** Which part of a divided search produced the body. */
export interface Shard {
  readonly index: number;
  readonly count: number;
  /** Describes the whole search, so that parts of different searches are not mixed. */
  readonly search: string;
  /** The body's cost in that search, compared from the first entry on. */
  readonly cost: readonly number[];
}

/** NOT, CNOT, Toffoli and SWAP gates on numbered lines. */
export interface ReversibleCircuit {
  readonly lineCount: number;
  /** Where each input starts. Every other line starts at 0. */
  readonly inputLines: readonly number[];
  /** Where each output ends. */
  readonly outputLines: readonly number[];
  /** A gate's controls come first and its target last. */
  readonly gates: readonly {
    readonly kind: "x" | "cx" | "ccx" | "swap";
    readonly lines: readonly number[];
  }[];
}

/** A netlist of the same function that no other one found beats in both area and delay. */
export interface CurvePoint {
  readonly area: number;
  readonly delay: number;
  readonly netlist: Netlist;
  /** The bodies on its own way from the source. */
  readonly waypoints: readonly (Cover | Graph | Netlist)[];
}

/** The graphs that a search ranked below the body, of which one may yet map better. */
export interface Shortlist {
  /** What the search was for. */
  readonly goal: Goal;
  readonly forSpeed: boolean;
  /** Each with the bodies on its own way from the source. */
  readonly rivals: readonly {
    readonly body: Graph;
    readonly waypoints: readonly (Cover | Graph | Netlist)[];
  }[];
}

/** Findings about the present body, dropped when it changes. Plain data, so they are saved too. */
export interface Annotations {
  readonly xorCandidates?: XorCandidates;
  /** Per graph node, 1 if its wire should carry the complement. */
  readonly phases?: Uint8Array;
  /** Other graphs that serve as well on the care set, for the mapper to choose from. */
  readonly alternatives?: readonly Graph[];
  /** The trade of area for delay that timed mapping found, fastest first. */
  readonly curve?: readonly CurvePoint[];
  readonly shortlist?: Shortlist;
  /** The body against the design as read. */
  readonly verdict?: Verdict;
  /** `polarity-search` found a form too large to list and kept the body. Names the limit. */
  readonly unlistedForm?: string;
  readonly shard?: Shard;
  readonly reversible?: ReversibleCircuit;
}
