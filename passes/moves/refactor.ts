import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { DEFAULT_CONE_LEAVES, MAX_CONE_LEAVES, refactor } from "../../src/moves/greedy.js";
import { applyMove, moveOptions } from "./move-options.js";

export const refactorPass = definePass({
  name: "refactor",
  summary: "rebuild large cones from their truth tables",
  description:
    "Each cone is split into parts with disjoint inputs, through ANDs and XORs. What cannot be " +
    "split is built as a factored sum of products or by Shannon or Davio expansion.",
  needs: "graph",
  options: {
    maxLeaves: option.withDefault(
      DEFAULT_CONE_LEAVES,
      option.integer("the most inputs of a cone", { min: 2, max: MAX_CONE_LEAVES }),
    ),
    ...moveOptions,
  },
  run: (design, options) => applyMove(design, options, refactor),
});
