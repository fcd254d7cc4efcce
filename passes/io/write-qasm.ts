import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { saveQasm } from "./save-qasm.js";

export const writeQasm = definePass({
  name: "write-qasm",
  summary: "write the reversible circuit as OpenQASM 2",
  description:
    "Makes a circuit first, as reversible does, if the design has none. The circuit is proved " +
    "before it is written.",
  needs: "design",
  positional: ["file"],
  options: { file: option.file("where to write", "output") },
  writes: () => "qasm",
  run: (design, { file }, context) => saveQasm(design, file, context),
});
