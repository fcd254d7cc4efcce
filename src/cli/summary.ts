import { match } from "ts-pattern";
import { formatNumber } from "../base/numbers.js";
import type { Outcome } from "../manager/runner.js";
import { VERDICT_TEXT, beforeAndAfter, describePorts } from "../manager/run-report.js";
import type { Comparison } from "../manager/run-report.js";
import type { Colors } from "./colors.js";

/** The few lines that end the main job. */
export function summarize({ design, report }: Outcome, written: string[], colors: Colors): string {
  const paint = match(report.verdict)
    .with("equivalent", "within-bound", () => colors.green)
    .with("not-equivalent", () => colors.red)
    .otherwise(() => colors.yellow);
  const seconds = process.uptime().toFixed(1);
  const [header, ...rows] = tabulate(beforeAndAfter(design));
  return [
    `${colors.bold(design.name)}: ${describePorts(design)}, ${seconds} s`,
    colors.dim(header),
    ...rows,
    `verdict  ${paint(VERDICT_TEXT[report.verdict])}`,
    ...(written.length > 0 ? [`wrote    ${written.join(", ")}`] : []),
  ].join("\n");
}

function tabulate(columns: readonly Comparison[]): string[] {
  const text = (value?: number): string => (value === undefined ? "-" : formatNumber(value));
  const lines = ["       ", "before ", "after  "];
  for (const { title, before, after } of columns) {
    const cells = [title, text(before), text(after)];
    const width = Math.max(...cells.map((cell) => cell.length)) + 2;
    cells.forEach((cell, row) => (lines[row] += cell.padStart(width)));
  }
  return lines;
}
