import { saveDesign } from "../../src/formats/save.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const writeBlif = definePass({
  name: "write-blif",
  summary: "write BLIF",
  description: "A netlist becomes .gate lines and any other body .names tables.",
  needs: "design",
  positional: ["file"],
  options: {
    file: option.file("where to write", "output"),
    dontCares: option.flag("write the don't-cares as an .exdc network"),
  },
  run: (design, options, context) => saveDesign(design, "blif", options, context),
});
