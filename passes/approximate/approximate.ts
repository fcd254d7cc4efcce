import { formatPercent } from "../../src/ir/error-bound.js";
import { approximateForm, controlOutputs } from "../../src/approximate/approximate.js";
import { withBody } from "../../src/ir/design.js";
import { literalCount, measure } from "../../src/ir/measure.js";
import { toGraph } from "../../src/ir/to-graph.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { fewestLiterals, isXorForm } from "../../src/reed-muller/costs/fewest-literals.js";

export const approximate = definePass({
  name: "approximate",
  summary: "trade a bounded error rate for fewer literals",
  description:
    "Drops terms from the present XOR or dual form, or else from the fixed-polarity form with " +
    "fewest literals, and replaces outputs by parities that are nearly right. The error is counted " +
    "exactly against the design as read. From then on cec proves the bound and says within-bound.",
  needs: "design",
  options: {
    maxError: option.number("the highest error rate allowed, such as 0.05", { min: 0, max: 1 }),
    metric: option.withDefault(
      "mean",
      option.choice("average the outputs' rates, or count any wrong output", ["mean", "any"]),
    ),
  },
  async run(design, { maxError, metric }, { seed, pool, print, warn }) {
    const { body, source = body, dontCare } = design;
    if (design.boundaries.length > 0) {
      warn("the error bound holds for one cycle: errors in stored state can add up");
    }
    const form = isXorForm(body) ? body : await fewestLiterals(design, { seed, pool });
    const errorBound = { metric, maxError };
    const { cover, check } = approximateForm(form, {
      source: toGraph(source),
      dontCare: dontCare && toGraph(dontCare),
      bound: errorBound,
      exactOutputs: controlOutputs(design),
      seed,
    });
    const { error = maxError, exact } = check;
    const [literalsBefore, { terms, literals }] = [literalCount(form), measure(cover)];
    const rate = `${exact ? "" : "at most "}${formatPercent(error)}`;
    print(
      `${literalsBefore} literals became ${literals}, with an error rate (${metric}) of ${rate}`,
    );
    // No proof of equivalence can lead through the exact bodies any more.
    const result = { ...withBody(design, cover), waypoints: [], annotations: {}, errorBound };
    return {
      design: result,
      stats: { literalsBefore, literals, terms, error, exact, ...errorBound },
    };
  },
});
