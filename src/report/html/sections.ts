// Each function gives a part of the report, or nothing if the run has nothing to show for it.
import * as z from "zod";
import { LimitError } from "../../base/errors.js";
import { formatNumber } from "../../base/numbers.js";
import type { Design } from "../../ir/design.js";
import type { Measures } from "../../ir/measure.js";
import type { Netlist } from "../../ir/netlist.js";
import { drawDesign } from "../../formats/draw.js";
import { cellMix } from "../netlist-views.js";
import { beforeAndAfter, type PassRecord } from "../../manager/run-report.js";
import { bar, chart, heatMap, table } from "./charts.js";
import { Markup, markup, type Content } from "./markup.js";

const MAX_SCHEMATIC_NODES = 150;
/** A longer critical path or front is shown by its two ends. */
const MAX_ROWS = 60;

export const section = (title: string, content: Content): Markup =>
  markup`<section><h2>${title}</h2>\n${content}</section>\n`;

export function sizeSection(design: Design): Content {
  const columns = beforeAndAfter(design);
  const rows = (["before", "after"] as const).map((when) => [
    when,
    ...columns.map((column) => column[when] ?? "-"),
  ]);
  return section("Result", table(["", ...columns.map(({ title }) => title)], rows));
}

/** A body's main figure: each kind has exactly one of these. */
function costOf(measures: Measures = {}): { unit: string; cost: number } | undefined {
  return (["area", "nodes", "terms"] as const).flatMap((unit) => {
    const cost = measures[unit];
    return cost === undefined ? [] : [{ unit, cost }];
  })[0];
}

export function passSection(passes: readonly PassRecord[]): Content {
  const costs = passes.map(({ after }) => costOf(after));
  const greatest = new Map<string, number>();
  for (const { unit, cost } of costs.flatMap((entry) => entry ?? [])) {
    greatest.set(unit, Math.max(cost, greatest.get(unit) ?? 0));
  }
  const rows = passes.map(({ command, seconds, after }, index) => {
    const { unit = "", cost } = costs[index] ?? {};
    const length = cost !== undefined && bar(cost, greatest.get(unit) ?? 0);
    return [markup`<code>${command}</code>`, seconds, after?.depth, cost, unit, length];
  });
  return section("Cost after each pass", table(["pass", "seconds", "depth", "cost", "", ""], rows));
}

export function progressSection({ name, seconds, progress = [] }: PassRecord): Content {
  const last = progress.at(-1);
  if (!last) return undefined;
  const points = [...progress, { ...last, seconds }].map((at) => ({ x: at.seconds, y: at.best }));
  const titles = { x: "seconds", y: `best ${last.unit ?? "cost"}` };
  return section(`Progress of ${name}`, chart(points, titles, true));
}

const STRATEGY_FIGURES = ["runs", "work", "seconds", "gain"] as const;
const talliesShape = z.array(z.object({ strategy: z.string() }).catchall(z.number())).min(1);

export function strategySection({ name, stats }: PassRecord): Content {
  const tallies = talliesShape.safeParse(stats.strategies).data;
  if (!tallies) return undefined;
  const greatest = Math.max(...tallies.map(({ gain }) => gain));
  const rows = tallies.map((tally) => [
    tally.strategy,
    ...STRATEGY_FIGURES.map((figure) => tally[figure]),
    tally.gain > 0 && bar(tally.gain, greatest),
  ]);
  return section(`Strategies of ${name}`, table(["strategy", ...STRATEGY_FIGURES, ""], rows));
}

export function cellSection(netlist: Netlist): Content {
  const mix = cellMix(netlist);
  if (mix.length === 0) return undefined;
  const cells = mix.map(({ name, count, area }) => [name, count, area, bar(area, mix[0].area)]);
  return section("Cell mix", table(["cell", "count", "area", ""], cells));
}

export function abridged(rows: readonly Content[][]): readonly Content[][] {
  if (rows.length <= MAX_ROWS) return rows;
  const half = MAX_ROWS / 2;
  return [...rows.slice(0, half), [`… ${rows.length - MAX_ROWS} more`], ...rows.slice(-half)];
}

const frontShape = z.array(z.object({ polarity: z.string() }).catchall(z.number())).min(1);

export function frontSection({ stats }: PassRecord): Content {
  const front = frontShape.safeParse(stats.front).data;
  if (!front) return undefined;
  const models = Object.keys(front[0]).filter((key) => key !== "polarity");
  const [x, y = x] = models;
  const points = front.map((point) => {
    const { polarity } = point;
    return { x: point[x], y: point[y], note: polarity, marked: polarity === stats.polarity };
  });
  const rows = front.map((point, index) => [
    markup`<code>${point.polarity}</code>`,
    ...models.map((model) => point[model]),
    points[index].marked && "picked",
  ]);
  return section("Pareto front", [
    chart(points, { x, y }, models.length === 2),
    table(["polarity", ...models, ""], abridged(rows)),
  ]);
}

const densityShape = z.object({
  columns: z.number(),
  rows: z.number(),
  tileMetres: z.number(),
  wattsPerSquareMetre: z.array(z.number()),
});

export function densitySection({ stats }: PassRecord): Content {
  const map = densityShape.safeParse(stats.densityMap).data;
  if (!map) return undefined;
  const peak = map.wattsPerSquareMetre.reduce((left, right) => Math.max(left, right), 0);
  return section("Power density", [
    heatMap(map.columns, map.rows, map.wattsPerSquareMetre),
    markup`<p>Tiles are ${formatNumber(map.tileMetres * 1e6)} µm wide. The palest shade is 0, and the
darkest ${formatNumber(peak)} W/m².</p>`,
  ]);
}

export async function schematicSection(design: Design): Promise<Content> {
  try {
    const svg = await drawDesign(design, "svg", { maxNodes: MAX_SCHEMATIC_NODES });
    const picture = new Markup(svg.slice(svg.indexOf("<svg")));
    return section("Schematic", markup`<div class="schematic">${picture}</div>`);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const advice = markup`<code>show --output NAME</code> draws one cone`;
    return section("Schematic", markup`<p>The design is too large to draw here; ${advice}.</p>`);
  }
}
