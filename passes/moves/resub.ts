import { toGraph } from "../../src/ir/to-graph.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import {
  MAX_DIVISORS,
  MAX_NEW_GATES,
  MAX_WINDOW_LEAVES,
  RESUB_DEFAULTS,
  canUseDontCares,
  resub,
} from "../../src/moves/greedy.js";
import { applyMove, moveOptions } from "./move-options.js";

export const resubPass = definePass({
  name: "resub",
  summary: "re-express nodes by a few gates on other nodes",
  description:
    "A node need only keep its value where the gates around it let that show. The design's " +
    "don't-cares are used too if it is small enough to be one window.",
  needs: "graph",
  options: {
    maxLeaves: option.withDefault(
      RESUB_DEFAULTS.maxLeaves,
      option.integer("the most inputs of a window", { min: 2, max: MAX_WINDOW_LEAVES }),
    ),
    maxGates: option.withDefault(
      RESUB_DEFAULTS.maxGates,
      option.integer("the most gates in a replacement", { min: 0, max: MAX_NEW_GATES }),
    ),
    maxDivisors: option.withDefault(
      RESUB_DEFAULTS.maxDivisors,
      option.integer("the most nodes to choose from", { min: 2, max: MAX_DIVISORS }),
    ),
    exact: option.flag("keep the function of every node that remains, whether or not it shows"),
    ...moveOptions,
  },
  run(design, { exact, ...options }, context) {
    const dontCare = design.dontCare && !exact ? toGraph(design.dontCare) : undefined;
    if (dontCare && !canUseDontCares(design.body, dontCare)) {
      context.log("the design is too large for resub to use its don't-cares");
    }
    return applyMove(design, { ...options, dontCare, observability: !exact }, resub);
  },
});
