import { WRITABLE_EXTENSIONS, outputFormatOf } from "../../src/formats/extensions.js";
import { saveDesign } from "./save.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

const target = option.file("where to write", "output");
const extensions = WRITABLE_EXTENSIONS.join(" ");

export const write = definePass({
  name: "write",
  summary: "write the design in the format that the extension names",
  description: `One of ${extensions}, with .gz after it to compress. - writes Verilog to standard output.`,
  needs: "design",
  positional: ["file"],
  options: {
    file: {
      ...target,
      schema: target.schema.refine(outputFormatOf, `must end in one of ${extensions}`),
    },
  },
  writes: ({ file }) => outputFormatOf(file),
  run: (design, options, context) =>
    saveDesign(design, outputFormatOf(options.file) ?? "verilog", options, context),
});
