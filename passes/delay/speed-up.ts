import { minBy } from "../../src/base/arrays.js";
import { restructureForDelay } from "../../src/blocks/for-delay.js";
import { graphCost } from "../../src/graph/gate-costs.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { delayOf, softMax } from "../../src/moves/depth/timing-model.js";
import { EFFORTS } from "../../src/work/budget.js";
import { costOptions, costsFor } from "../options/costs.js";
import { TIMING_OPTIONS, URGENCY_OPTION, applyTimedMove } from "./options.js";

export const speedUpPass = definePass({
  name: "speed-up",
  summary: "restructure for delay by every method, and keep one point of the size-delay curve",
  description:
    "Tries rebuild-sums, prefix, flatten-xors and the collapsing of late cones, and reshapes the " +
    "best of them. It keeps the graph with the least size times delay to the power of --urgency.",
  needs: "graph",
  options: {
    ...URGENCY_OPTION,
    effort: option.withDefault("default", option.choice("how long to anneal", EFFORTS)),
    ...TIMING_OPTIONS,
    ...costOptions,
  },
  run(design, options, { seed }) {
    const { urgency, effort } = options;
    const costs = costsFor(design, options);
    return applyTimedMove(design, options, (given, timing) => {
      const best = minBy(
        restructureForDelay(given, { ...timing, costs, effort, seed }),
        ({ graph }) =>
          Math.log(graphCost(graph, costs)) + urgency * Math.log(delayOf(graph, timing, softMax)),
      );
      return [...best.steps, best.graph];
    });
  },
});
