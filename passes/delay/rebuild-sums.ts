import { PRODUCT_STYLES, Sums } from "../../src/blocks/arithmetic/rebuild-sums.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { TIMING_OPTIONS, applyTimedMove } from "./options.js";

export const rebuildSumsPass = definePass({
  name: "rebuild-sums",
  summary: "merge adders and multipliers into one compressor tree and one final adder",
  description:
    "Adders are found by their function, whatever their look-ahead. Each tree adds its earliest " +
    "bits first. The final adders ripple, which is smallest: follow with prefix for speed.",
  needs: "graph",
  options: {
    products: option.withDefault(
      "found",
      option.choice("partial products as found, as plain ANDs, or Booth-recoded", PRODUCT_STYLES),
    ),
    mergeShared: option.flag("also merge a sum that other logic reads into the sums that add it"),
    ...TIMING_OPTIONS,
  },
  run: (design, options) =>
    applyTimedMove(design, options, (graph, timing) => [
      new Sums(graph, timing).rebuild({
        products: options.products,
        mergesShared: options.mergeShared,
      }),
    ]),
});
