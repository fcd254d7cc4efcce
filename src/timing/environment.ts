// What surrounds the logic, as the timer sees it: ports, flip-flops and constraints, reduced to
// numbers per input and output of the body. All are in the library's units.
import type { DelayTable, EdgeTiming, WireLoad } from "../ir/library.js";

/** What drives one input of the logic: a port's driving cell, or a flip-flop's output. */
export interface Source {
  /** Read at slew 0 and the net's load. The delay adds to the launch time. */
  readonly rise: EdgeTiming;
  readonly fall: EdgeTiming;
  /** On the net besides the logic's own pins. */
  readonly load: number;
  readonly maxCapacitance?: number;
}

/** What one output of the logic drives: a port's load, or a flip-flop's pin. */
export interface Sink {
  readonly riseLoad: number;
  readonly fallLoad: number;
  /** Read at the net's slew and load 0. The signal is due this much before the required time. */
  readonly riseSetup?: DelayTable;
  readonly fallSetup?: DelayTable;
  readonly maxTransition?: number;
  /** A port's load lies beyond the wire, whose delay therefore leaves it out. */
  readonly isPort?: boolean;
  /** A clock pin. The clock is ideal, so its net needs no buffers whatever the rules say. */
  readonly isClock?: boolean;
}

/** Paths that are timed together. Several clocks, or a false path between two ports, make several. */
export interface PathGroup {
  /** Per input; -Infinity where none of the group's paths starts. */
  readonly launch: readonly number[];
  /** Per output; Infinity where none ends. */
  readonly required: readonly number[];
}

/** Limits on every net. */
export interface DesignRules {
  /** Whether transitions and loads are limited at all, by these and by the library's pins. */
  readonly heedsLibrary?: boolean;
  readonly maxFanout?: number;
  readonly maxTransition?: number;
  readonly maxCapacitance?: number;
}

export interface Environment {
  readonly sources: readonly Source[];
  readonly sinks: readonly Sink[];
  /** Without a clock or a maximum delay, one group launches at 0 and is required at 0. */
  readonly groups: readonly PathGroup[];
  /** Whether the required times are the user's, so that slack means something. */
  readonly hasDeadline: boolean;
  readonly wireLoad?: WireLoad;
  readonly rules: DesignRules;
}
