import { DEFAULT_TOOL_SECONDS } from "../../src/external/tool.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { PROOF_ENGINES } from "../../src/verify/check.js";
import { EFFORTS } from "../../src/work/budget.js";
import { READING_OPTIONS, readOptionsOf } from "../io/reading.js";

export const cec = definePass({
  name: "cec",
  summary: "prove the design equivalent to its source, or to a file",
  description:
    "Compares the logic between ports and boundaries, wherever an output's value matters. The " +
    "verdict is equivalent, not-equivalent (with a counterexample that has been replayed; the " +
    "script stops) or undecided. For an approximated design it proves the error bound instead, " +
    "and says within-bound. Agreeing with a file gives the run its verdict only if the design is " +
    "still as it was read, or the file is its source.",
  needs: "design",
  options: {
    file: option.optional(option.file("the other design; by default, this one as read", "input")),
    byPosition: option.flag("pair the ports in order, whatever their names"),
    dontCares: option.withDefault(
      "either",
      option.choice("whose don't-cares excuse a difference from the file", ["either", "source"]),
    ),
    maxError: option.optional(
      option.number("accept this error rate, in place of equivalence", { min: 0, max: 1 }),
    ),
    metric: option.withDefault(
      "mean",
      option.choice("for --max-error: the outputs' mean rate, or any wrong output", [
        "mean",
        "any",
      ]),
    ),
    engine: option.withDefault("builtin", option.choice("who proves", PROOF_ENGINES)),
    effort: option.withDefault(
      "default",
      option.choice("how much work the built-in engine does before it gives up", EFFORTS),
    ),
    time: option.withDefault(
      DEFAULT_TOOL_SECONDS,
      option.number("the seconds that ABC or Yosys may take", { min: 0.001 }),
    ),
    ...READING_OPTIONS,
  },
  positional: ["file"],
  async run(design, { time: seconds, maxError, metric, ...options }, context) {
    const errorBound = maxError === undefined ? design.errorBound : { metric, maxError };
    const reading = readOptionsOf(options);
    const { message, stats } = await context.prove({ ...options, reading, seconds, errorBound });
    context.print(message);
    return { design: { ...design, ...(errorBound && { errorBound }) }, stats };
  },
});
