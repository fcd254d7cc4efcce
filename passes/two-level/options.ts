import { option } from "../../src/manager/options.js";
import { EFFORTS } from "../../src/work/budget.js";

/** The options that `polarity-search`, `esop` and `sop` share. */
export const SHARED_OPTIONS = {
  dontCares: option.withDefault(
    "use",
    option.choice("choose the don't-cares' values, or leave them as the body has them", [
      "use",
      "zero",
    ]),
  ),
  effort: option.withDefault("default", option.choice("how much work to allow", EFFORTS)),
};
