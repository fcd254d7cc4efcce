import { range } from "../../base/arrays.js";
import { formatNumber } from "../../base/numbers.js";
import { markup, type Content, type Markup } from "./markup.js";

export interface Point {
  readonly x: number;
  readonly y: number;
  readonly note?: string;
  readonly marked?: boolean;
}

interface Titles {
  readonly x: string;
  readonly y: string;
}

type Axis = ReturnType<typeof axis>;

const FRAME = { width: 720, height: 280, left: 72, right: 700, top: 14, bottom: 232 };
const TICKS_WANTED = 5;
const BINS_PER_TICK = 5;
const MAP_SIZE = 320;

const isFigure = (value: Content): boolean =>
  typeof value === "number" || (typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value));

/** A table. A column of numbers is set to the right. */
export function table(titles: readonly string[], rows: readonly (readonly Content[])[]): Markup {
  const align = (column: number): string =>
    rows.some((row) => isFigure(row[column])) ? "number" : "";
  const classes = range(titles.length).map(align);
  const cell = (value: Content, column: number): Markup =>
    markup`<td class="${classes[column]}">${typeof value === "number" ? formatNumber(value) : value}</td>`;
  return markup`<div class="scroll"><table>
<tr>${titles.map((title, column) => markup`<th class="${classes[column]}">${title}</th>`)}</tr>
${rows.map((row) => markup`<tr>${row.map(cell)}</tr>\n`)}</table></div>`;
}

export function bar(value: number, most: number): Markup {
  const percent = most > 0 ? (100 * value) / most : 0;
  return markup`<div class="track"><div class="bar" style="width: ${percent.toFixed(1)}%"></div></div>`;
}

/** An axis whose ends and ticks are multiples of 1, 2 or 5 times a power of ten. */
function axis(values: readonly number[], from: number, to: number) {
  const least = values.reduce((left, right) => Math.min(left, right));
  const most = values.reduce((left, right) => Math.max(left, right));
  const rough = (most - least || Math.abs(most) || 1) / TICKS_WANTED;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const round = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const step = values.every(Number.isInteger) ? Math.max(1, round) : round;
  const first = Math.floor(least / step);
  const steps = Math.max(1, Math.ceil(most / step) - first);
  return {
    ticks: range(steps + 1).map((index) => (first + index) * step),
    place: (value: number) => (from + ((value / step - first) / steps) * (to - from)).toFixed(1),
  };
}

/** Points by ascending x. As a `staircase`, each holds until the next, as a best-so-far does. */
export function chart(points: readonly Point[], titles: Titles, staircase: boolean): Markup {
  const { left, right, top, bottom } = FRAME;
  const [xs, ys] = [points.map((point) => point.x), points.map((point) => point.y)];
  const [x, y] = [axis(xs, left, right), axis(ys, bottom, top)];
  const path = points.map((point, index) =>
    index === 0
      ? `M${x.place(point.x)} ${y.place(point.y)}`
      : `H${x.place(point.x)}V${y.place(point.y)}`,
  );
  const dot = (point: Point): Markup => {
    const values = `${titles.x} ${formatNumber(point.x)}, ${titles.y} ${formatNumber(point.y)}`;
    return markup`<circle class="${point.marked && "marked"}" cx="${x.place(point.x)}"
  cy="${y.place(point.y)}" r="${point.marked ? 6 : 3}"><title>${point.note} ${values}</title></circle>`;
  };
  const line = staircase && markup`<path class="line" d="${path}"/>`;
  return plot(x, y, titles, [line, points.map(dot)]);
}

/** How many values lie in each of some equal bins. No bin spans 0, and those below it stand out. */
export function histogram(values: readonly number[], titles: Titles): Markup {
  const x = axis([...values, 0], FRAME.left, FRAME.right);
  const [first, step] = [x.ticks[0], (x.ticks[1] - x.ticks[0]) / BINS_PER_TICK];
  const counts = new Array<number>((x.ticks.length - 1) * BINS_PER_TICK).fill(0);
  for (const value of values)
    counts[Math.min(counts.length - 1, Math.floor(value / step) - Math.round(first / step))]++;
  const y = axis([...counts, 0], FRAME.bottom, FRAME.top);
  const column = (count: number, bin: number): Content => {
    const [low, high] = [bin, bin + 1].map((edge) => (Math.round(first / step) + edge) * step);
    const width = Number(x.place(high)) - Number(x.place(low)) - 1;
    const height = FRAME.bottom - Number(y.place(count));
    return (
      count > 0 &&
      markup`<rect class="${low < 0 && "late"}" x="${x.place(low)}" y="${y.place(count)}"
  width="${width.toFixed(1)}" height="${Math.max(1, height).toFixed(1)}"><title>${count} from ${formatNumber(low)} to ${formatNumber(high)}</title></rect>`
    );
  };
  return plot(x, y, titles, counts.map(column));
}

function plot(x: Axis, y: Axis, titles: Titles, marks: Content): Markup {
  const { width, height, left, right, top, bottom } = FRAME;
  return markup`<svg class="chart" viewBox="0 0 ${width} ${height}" role="img" aria-label="${titles.y} against ${titles.x}">
${y.ticks.map(
  (tick) => markup`<path class="grid" d="M${left} ${y.place(tick)}H${right}"/>
<text x="${left - 8}" y="${y.place(tick)}" dy="4" text-anchor="end">${formatNumber(tick)}</text>`,
)}
${x.ticks.map((tick) => markup`<text x="${x.place(tick)}" y="${bottom + 20}" text-anchor="middle">${formatNumber(tick)}</text>`)}
<text x="${(left + right) / 2}" y="${height - 6}" text-anchor="middle">${titles.x}</text>
<text transform="translate(14 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${titles.y}</text>
${marks}</svg>`;
}

/** Tiles given row by row from the bottom. The darkest has the greatest value. */
export function heatMap(columns: number, rows: number, values: readonly number[]): Markup {
  const most = values.reduce((left, right) => Math.max(left, right), 0);
  const tile = (value: number, index: number): Markup => {
    const heat = most > 0 ? value / most : 0;
    const color = `hsl(${Math.round(48 - 44 * heat)} 90% ${Math.round(94 - 58 * heat)}%)`;
    return markup`<rect x="${index % columns}" y="${rows - 1 - Math.floor(index / columns)}"
  width="1" height="1" fill="${color}"><title>${formatNumber(value)}</title></rect>`;
  };
  return markup`<svg viewBox="0 0 ${columns} ${rows}" width="${MAP_SIZE}" shape-rendering="crispEdges"
  role="img" aria-label="power density by tile">${values.map(tile)}</svg>`;
}
