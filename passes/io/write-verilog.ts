import { saveDesign } from "./save.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const writeVerilog = definePass({
  name: "write-verilog",
  summary: "write structural Verilog",
  description:
    "A netlist becomes cell instances and any other body assignments. To simulate cells whose " +
    "library comes without models, see write-cell-models.",
  needs: "design",
  positional: ["file"],
  options: { file: option.file("where to write", "output") },
  writes: () => "verilog",
  run: (design, options, context) => saveDesign(design, "verilog", options, context),
});
