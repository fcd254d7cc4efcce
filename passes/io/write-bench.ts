import { saveDesign } from "./save.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const writeBench = definePass({
  name: "write-bench",
  summary: "write an ISCAS BENCH netlist",
  description: "Library cells become AND, NOR, XOR and NOT gates, and latches become DFFs.",
  needs: "design",
  positional: ["file"],
  options: { file: option.file("where to write", "output") },
  writes: () => "bench",
  run: (design, options, context) => saveDesign(design, "bench", options, context),
});
