import { InputError } from "../../src/base/errors.js";
import { excludeCells } from "../../src/formats/library/combine.js";
import { nonEmptyText } from "../../src/formats/text.js";
import type { Design } from "../../src/ir/design.js";
import { objectiveOf } from "../../src/ir/objective.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { gapsInConstraints } from "../../src/timing/coverage.js";

export const readSdc = definePass({
  name: "read-sdc",
  summary: "read timing constraints",
  description:
    "They join those already read, and later passes aim at the least area that meets them. Load " +
    "the library and the design first. Since read chooses the flip-flops, the main job also runs " +
    "it with --cells-only before read.",
  needs: "nothing",
  positional: ["file"],
  options: {
    file: option.file("the SDC file", "input"),
    cellsOnly: option.flag("take only set_dont_use, which needs no design"),
  },
  async run(design, { file, cellsOnly }, context) {
    const reader = await import("../../src/formats/sdc/read.js");
    const text = nonEmptyText(await context.files.read(file), file);
    if (cellsOnly) return { design: without(reader.readDontUse(text, design, file), design) };
    if (!design.source) throw new InputError("read-sdc needs a design: read one first");
    const warn = (message: string): void => context.warn(message);
    const { constraints, dontUse } = reader.readSdc(text, design, { file, warn });
    const objective = { ...objectiveOf(design), constraints };
    const constrained = { ...without(dontUse, design), objective };
    for (const gap of gapsInConstraints(constrained)) warn(`${file}: ${gap}`);
    return { design: constrained, stats: { clocks: constraints.clocks?.length } };
  },
});

function without(cells: readonly string[], design: Design): Design {
  const { library } = design;
  return library && cells.length > 0
    ? { ...design, library: excludeCells(library, cells) }
    : design;
}
