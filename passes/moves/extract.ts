import { definePass } from "../../src/manager/pass.js";
import { extract } from "../../src/moves/greedy.js";
import { costOptions } from "../options/costs.js";
import { applyMove } from "./move-options.js";

export const extractPass = definePass({
  name: "extract",
  summary: "build once the products and sums that recur across the graph",
  description:
    "The AND gates are read as sums of products, whose common parts are shared however far " +
    "apart they lie. The result is kept only if it costs no more. Depth may grow.",
  needs: "graph",
  options: costOptions,
  run: (design, options) => applyMove(design, options, extract),
});
