import { GOALS } from "../../src/ir/objective.js";
import { option } from "../../src/manager/options.js";

/** Each takes the place of its part of the design's objective. */
export const OBJECTIVE_OPTIONS = {
  goal: option.optional(
    option.choice("what to minimise (default: the design's goal, or else area)", GOALS),
  ),
  maxDelay: option.optional(
    option.number("the delay to meet, in the library's units or else in levels", { min: 0 }),
  ),
};

export const FANOUT_OPTION = {
  maxFanout: option.optional(
    option.integer("the most pins and outputs that one net may drive", { min: 2 }),
  ),
};
