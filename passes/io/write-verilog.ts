import { saveDesign } from "../../src/formats/save.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const writeVerilog = definePass({
  name: "write-verilog",
  summary: "write structural Verilog",
  description:
    "A netlist becomes cell instances and any other body assignments. A genlib comes without " +
    "Verilog models, so its cells are defined at the end of the file; those of a Liberty file are not.",
  needs: "design",
  positional: ["file"],
  options: {
    file: option.file("where to write", "output"),
    cellModels: option.optional(option.choice("whether to define the cells", ["yes", "no"])),
  },
  run: (design, options, context) =>
    saveDesign(
      design,
      "verilog",
      { ...options, cellModels: options.cellModels && options.cellModels === "yes" },
      context,
    ),
});
