import type { Latch } from "../../ir/ports.js";

/** By the digit that BLIF gives each. */
export const INITIAL_VALUES: readonly Latch["initial"][] = ["0", "1", "dont-care", "unknown"];

/** The gates that ABC and Yosys use for 0 and 1 where a library has no such cell. */
export const CONSTANT_GATES: readonly string[] = ["_const0_", "_const1_"];
