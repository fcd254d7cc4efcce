import { saveDesign } from "./save.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const writeJson = definePass({
  name: "write-json",
  summary: "write a Yosys JSON netlist",
  description: "A netlist keeps its library cells. Any other body becomes Yosys's one-bit gates.",
  needs: "design",
  positional: ["file"],
  options: { file: option.file("where to write", "output") },
  writes: () => "json",
  run: (design, options, context) => saveDesign(design, "json", options, context),
});
