import { saveDesign } from "./save.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const writeBlif = definePass({
  name: "write-blif",
  summary: "write BLIF",
  description:
    "A netlist becomes .gate lines and any other body .names tables. In a netlist, an output that " +
    "repeats another net gets a buffer cell.",
  needs: "design",
  positional: ["file"],
  options: {
    file: option.file("where to write", "output"),
    wires: option.flag("copy nets with .barbuf, which Yosys reads but not every ABC"),
    dontCares: option.flag("write the don't-cares as an .exdc network"),
  },
  writes: () => "blif",
  run: (design, options, context) => saveDesign(design, "blif", options, context),
});
