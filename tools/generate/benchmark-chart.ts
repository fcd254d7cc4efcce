// Reads the output of the `peers` benchmark, and prints docs/benchmarks.svg: a dot per result.
import { readFileSync } from "node:fs";

const PLOT = { left: 150, width: 560, top: 30, rowHeight: 18, suiteGap: 12 };
const TICKS = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1];
const COLOURS = { smaller: "#1f6feb", other: "#cf222e" };

function xOf(ratio: number): string {
  const [least, most] = [TICKS[0], TICKS[TICKS.length - 1]];
  const share = (Math.max(least, ratio) - least) / (most - least);
  return (PLOT.left + PLOT.width * share).toFixed(1);
}

const suites = new Map<string, Map<string, number[]>>();
for (const line of readFileSync(0, "utf8").split("\n")) {
  const [, suite, , measure, , , ratio] = line.split("|").map((cell) => cell.trim());
  if (!(Number(ratio) > 0)) continue;
  const measures = suites.get(suite) ?? new Map<string, number[]>();
  suites.set(suite, measures.set(measure, [...(measures.get(measure) ?? []), Number(ratio)]));
}

const marks: string[] = [];
let y = PLOT.top;
for (const [suite, measures] of suites) {
  marks.push(`<text x="10" y="${y + 4}" font-weight="bold">${suite}</text>`);
  for (const [measure, ratios] of measures) {
    marks.push(`<text x="80" y="${y + 4}">${measure}</text>`);
    for (const ratio of ratios) {
      const colour = ratio < 1 ? COLOURS.smaller : COLOURS.other;
      marks.push(`<circle cx="${xOf(ratio)}" cy="${y}" r="4" fill="${colour}" opacity="0.55"/>`);
    }
    y += PLOT.rowHeight;
  }
  y += PLOT.suiteGap;
}

const grid = TICKS.flatMap((tick) => [
  `<path d="M${xOf(tick)} 15V${y - 15}" stroke="${tick === 1 ? "#333" : "#ddd"}"/>`,
  `<text x="${xOf(tick)}" y="${y}" text-anchor="middle">${tick}</text>`,
]);
const size = `width="${PLOT.left + PLOT.width + 20}" height="${y + 30}"`;
console.log(
  [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">`,
    `<rect ${size} fill="white"/>`,
    ...grid,
    ...marks,
    `<text x="${PLOT.left}" y="${y + 20}">xorsyn over the best peer; red is a tie or a loss</text>`,
    "</svg>",
  ].join("\n"),
);
