import { flattenLinear } from "../../src/blocks/linear/flatten.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { TIMING_OPTIONS, applyTimedMove } from "./options.js";

export const flattenXorsPass = definePass({
  name: "flatten-xors",
  summary: "rebuild the late XOR-only regions at their least depth",
  description:
    "Each region is a matrix over GF(2). Its rows share a pair of terms only while they can " +
    "still end in time, given when their inputs arrive.",
  needs: "graph",
  options: {
    slack: option.withDefault(
      0,
      option.integer("how many XORs deeper than the least a region may be", { min: 0, max: 16 }),
    ),
    ...TIMING_OPTIONS,
  },
  run: (design, options) =>
    applyTimedMove(design, options, (graph, timing) => [
      flattenLinear(graph, { ...timing, slack: options.slack }),
    ]),
});
