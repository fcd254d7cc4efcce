import { match } from "ts-pattern";
import type { Body } from "../ir/design.js";
import { literalCount, measure, type Measures } from "../ir/measure.js";
import { toGraph } from "../ir/to-graph.js";
import type { Outcome } from "../manager/runner.js";
import { VERDICT_TEXT, figuresOf, formatNumber } from "../report/run-report.js";
import type { Colors } from "./colors.js";

const COLUMNS: readonly (readonly [keyof Measures, string])[] = [
  ["area", "area"],
  ["cells", "cells"],
  ["terms", "terms"],
  ["nodes", "nodes"],
  ["ands", "AND"],
  ["xors", "XOR"],
  ["depth", "depth"],
  ["delay", "delay"],
];

/** Past this, building a cover's graph only to count its nodes would keep the user waiting. */
const MAX_COUNTED_LITERALS = 200_000;

/** The few lines that end the main job. */
export function summarize({ design, report }: Outcome, written: string[], colors: Colors): string {
  const { name, inputs, outputs, source = design.body } = design;
  const paint = match(report.verdict)
    .with("equivalent", "within-bound", () => colors.green)
    .with("not-equivalent", () => colors.red)
    .otherwise(() => colors.yellow);
  const seconds = process.uptime().toFixed(1);
  const [header, ...rows] = tabulate(sizeOf(source), report.result ?? {});
  return [
    `${colors.bold(name)}: ${inputs.length} inputs, ${outputs.length} outputs, ${seconds} s`,
    colors.dim(header),
    ...rows,
    `verdict  ${paint(VERDICT_TEXT[report.verdict])}`,
    `wrote    ${written.join(", ") || "nothing"}`,
  ].join("\n");
}

function sizeOf(body: Body): Measures {
  const countable = body.kind === "cover" && literalCount(body) <= MAX_COUNTED_LITERALS;
  return { ...(countable && measure(toGraph(body))), ...figuresOf(body) };
}

function tabulate(before: Measures, after: Measures): string[] {
  const text = (value?: number): string => (value === undefined ? "-" : formatNumber(value));
  const lines = ["       ", "before ", "after  "];
  for (const [key, title] of COLUMNS) {
    if (after[key] === undefined) continue;
    const cells = [title, text(before[key]), text(after[key])];
    const width = Math.max(...cells.map((cell) => cell.length)) + 2;
    cells.forEach((cell, row) => (lines[row] += cell.padStart(width)));
  }
  return lines;
}
