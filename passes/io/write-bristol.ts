import { saveDesign } from "./save.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const writeBristol = definePass({
  name: "write-bristol",
  summary: "write Bristol Fashion, for secure computation",
  description:
    "The gates are XOR, AND and INV. Each port becomes a value, in order, and a bus's lowest bit " +
    "is its first wire. The format holds no names and no state.",
  needs: "design",
  positional: ["file"],
  options: { file: option.file("where to write", "output") },
  run: (design, options, context) => saveDesign(design, "bristol", options, context),
});
