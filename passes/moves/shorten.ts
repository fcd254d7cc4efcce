import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { shorten } from "../../src/moves/depth/shorten.js";
import { costOptions } from "../options/costs.js";
import { applyMove } from "./move-options.js";

export const shortenPass = definePass({
  name: "shorten",
  summary: "spend gates on the longest paths to make them shorter",
  description:
    "Late nodes are rebuilt as balanced two-level forms over cuts of up to five inputs. The " +
    "graph usually grows: follow with rewrite --keep-depth, and repeat for more effect.",
  needs: "graph",
  options: {
    xorLevels: option.withDefault(
      1,
      option.integer("the levels that an XOR counts for", { min: 1, max: 4 }),
    ),
    ...costOptions,
  },
  run: (design, options) => applyMove(design, options, shorten),
});
