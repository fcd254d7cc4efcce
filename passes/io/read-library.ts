import { cmos5, loadLibrary } from "../../src/formats/index.js";
import { excludeCells, mergeLibraries } from "../../src/formats/library/combine.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const readLibrary = definePass({
  name: "read-library",
  summary: "load a genlib or Liberty library, or the built-in cmos5",
  description:
    "Its cells join those already loaded; of two cells with one name the first is kept. Under " +
    "-v it lists the cells that logic is not mapped to, and why.",
  needs: "nothing",
  positional: ["file"],
  options: {
    file: option.text("the library, which may be gzipped, or cmos5", "FILE"),
    dontUse: option.many(
      option.text("cells not to map to; *, ? and [a-z] are wildcards", "PATTERN"),
    ),
    replace: option.flag("drop the libraries loaded so far"),
  },
  async run(design, { file, dontUse, replace }, context) {
    const warn = (message: string): void => context.warn(message);
    const note = (message: string): void => context.log(message);
    const loaded =
      file === "cmos5"
        ? cmos5()
        : await loadLibrary(file, (path) => context.files.read(path), { warn, note });
    const added = excludeCells(loaded, dontUse);
    for (const { name, reason } of added.opaqueCells) context.log(`skipped ${name}: ${reason}`);
    for (const cell of added.cells) if (cell.dontUse) context.log(`skipped ${cell.name}: dont_use`);
    const library =
      design.library && !replace
        ? excludeCells(mergeLibraries(design.library, added, warn), dontUse)
        : added;
    const usable = library.cells.filter((cell) => !cell.dontUse).length;
    const skipped = library.cells.length + library.opaqueCells.length - usable;
    return { design: { ...design, library }, stats: { usable, skipped } };
  },
});
