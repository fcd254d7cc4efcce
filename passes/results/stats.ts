import { definePass } from "../../src/manager/pass.js";
import { cellMix } from "../../src/report/netlist-views.js";
import { describeFigures, figuresOf } from "../../src/manager/run-report.js";

export const stats = definePass({
  name: "stats",
  summary: "print the design's size",
  description:
    "A cover has terms and literals, a graph has nodes and depth, and a netlist adds cells, area, " +
    "delay and the count of each cell. A netlist's depth is in cells.",
  needs: "design",
  options: {},
  run(design, _options, context) {
    const { name, body, boundaries } = design;
    const figures = {
      ...figuresOf(design),
      ...(boundaries.length > 0 && { boundaries: boundaries.length }),
    };
    const kind = body.kind === "cover" ? `${body.form} cover` : body.kind;
    context.print(`${name} (${kind}): ${describeFigures(figures)}`);
    if (body.kind !== "netlist") return { stats: figures };
    const cellCounts = Object.fromEntries(cellMix(body).map(({ name, count }) => [name, count]));
    if (body.cellIndex.length > 0) context.print(`  ${describeFigures(cellCounts)}`);
    return { stats: { ...figures, cellCounts } };
  },
});
