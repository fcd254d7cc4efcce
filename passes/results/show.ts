import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { MAX_DRAWN_NODES, drawDesign } from "../../src/formats/draw.js";

const picture = option.file("the .svg or .dot file to write", "output");

export const show = definePass({
  name: "show",
  summary: "draw the design",
  description:
    "XOR nodes and cells are orange diamonds, and complemented edges are dashed. A cover is " +
    "drawn as its graph.",
  needs: "design",
  options: {
    file: option.withDefault("design.svg", {
      ...picture,
      schema: picture.schema.refine(
        (path) => /\.(svg|dot)$|^-$/i.test(path),
        "must end in .svg or .dot",
      ),
    }),
    output: option.many(option.text("draw only the cone of this output or bus", "NAME")),
    maxNodes: option.withDefault(
      MAX_DRAWN_NODES,
      option.integer("refuse a picture with more nodes", { min: 1 }),
    ),
  },
  positional: ["file"],
  async run(design, { file, output, maxNodes }, context) {
    const format = /\.svg$/i.test(file) ? "svg" : "dot";
    await context.files.write(
      file,
      await drawDesign(design, format, { outputs: output, maxNodes }),
    );
    context.print(`drew ${file}`);
    return {};
  },
});
