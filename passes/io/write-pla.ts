import { saveDesign } from "./save.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const writePla = definePass({
  name: "write-pla",
  summary: "write a PLA",
  description:
    "An XOR or dual cover becomes .type esop, with a row per shared term. A graph or netlist is " +
    "collapsed and minimised as by sop, and never has more terms than the PLA that it was read from.",
  needs: "design",
  positional: ["file"],
  options: {
    file: option.file("where to write", "output"),
    dontCares: option.flag("write the don't-cares even though the design has been changed"),
  },
  writes: () => "pla",
  run: (design, options, context) => saveDesign(design, "pla", options, context),
});
