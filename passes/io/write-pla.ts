import { saveDesign } from "./save.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const writePla = definePass({
  name: "write-pla",
  summary: "write a PLA",
  description:
    "An XOR or dual cover becomes .type esop, with a row per shared term. A graph or netlist is " +
    "collapsed to an irredundant sum of products, if that is small enough.",
  needs: "design",
  positional: ["file"],
  options: {
    file: option.file("where to write", "output"),
    dontCares: option.flag("write the don't-cares even though the design has been changed"),
  },
  writes: () => "pla",
  run: (design, options, context) => saveDesign(design, "pla", options, context),
});
