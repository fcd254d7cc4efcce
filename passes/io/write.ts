import { WRITABLE_EXTENSIONS, outputFormatOf } from "../../src/formats/extensions.js";
import { formatOfPath, type Format } from "../../src/formats/plugin-format.js";
import { saveDesign } from "./save.js";
import { option } from "../../src/manager/options.js";
import { definePass, type Pass } from "../../src/manager/pass.js";

const target = option.file("where to write", "output");

/** `write`, with the formats of plugins. */
export function writePass(formats: readonly Format[]): Pass {
  const writable = formats.filter((format) => format.write);
  const added = writable.flatMap((format) => format.extensions.map((each) => `.${each}`));
  const extensions = [...WRITABLE_EXTENSIONS, ...added].join(" ");
  const formatOf = (file: string) => outputFormatOf(file) ?? formatOfPath(writable, file);
  return definePass({
    name: "write",
    summary: "write the design in the format that the extension names",
    description: `One of ${extensions}, with .gz after it to compress. - writes Verilog to standard output.`,
    needs: "design",
    positional: ["file"],
    options: {
      file: {
        ...target,
        schema: target.schema.refine(formatOf, `must end in one of ${extensions}`),
      },
    },
    writes: ({ file }) => formatOf(file),
    run: (design, options, context) =>
      saveDesign(design, formatOf(options.file) ?? "verilog", options, context),
  });
}
