import { outputFormatOf } from "../../src/formats/extensions.js";
import { saveDesign } from "./save.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const writeAiger = definePass({
  name: "write-aiger",
  summary: "write AIGER",
  description: "An XOR becomes three ANDs. The file is binary unless its name ends in .aag.",
  needs: "design",
  positional: ["file"],
  options: {
    file: option.file("where to write", "output"),
    ascii: option.flag("write the text form, whatever the name"),
  },
  writes: () => "aiger",
  run: (design, options, context) =>
    saveDesign(
      design,
      options.ascii || outputFormatOf(options.file) === "aag" ? "aag" : "aiger",
      options,
      context,
    ),
});
