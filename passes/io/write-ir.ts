import { saveDesign } from "./save.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const writeIr = definePass({
  name: "write-ir",
  summary: "save the whole design, to go on with later",
  description:
    "The .xir file holds the source, library and annotations too, so that a script cut in two " +
    "here gives the same result as the whole.",
  needs: "design",
  positional: ["file"],
  options: { file: option.file("where to write", "output") },
  writes: () => "ir",
  run: (design, options, context) => saveDesign(design, "ir", options, context),
});
