import { INPUT_FORMATS } from "../../src/formats/extensions.js";
import { readDesign } from "../../src/formats/index.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const read = definePass({
  name: "read",
  summary: "read a design",
  description:
    "The extension tells the format, or else the content does. The file may be gzipped, and - is " +
    "standard input. The loaded library stays loaded, and gives meaning to the cells of a netlist.",
  needs: "nothing",
  loadsDesign: true,
  positional: ["file"],
  options: {
    file: option.file("the design", "input"),
    format: option.optional(option.choice("the file's format", INPUT_FORMATS)),
    top: option.optional(option.text("the module or model to read", "NAME")),
  },
  async run({ library, objective }, { file, format, top }, context) {
    const warn = (message: string): void => context.warn(message);
    const readFile = (path: string): Promise<Uint8Array> => context.files.read(path);
    const options = { format, top, library, warn, readFile, signal: context.signal };
    const design = await readDesign(await readFile(file), file, options);
    const [inputs, outputs] = [design.inputs, design.outputs].map(
      (ports) => ports.filter(({ internal }) => !internal).length,
    );
    return {
      design: { ...design, objective },
      stats: { inputs, outputs, boundaries: design.boundaries.length },
    };
  },
});
