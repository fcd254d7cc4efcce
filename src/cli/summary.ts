import { match } from "ts-pattern";
import { formatNumber } from "../base/numbers.js";
import type { Design } from "../ir/design.js";
import { objectiveOf, valuesSpeed } from "../ir/objective.js";
import type { Outcome } from "../manager/runner.js";
import { VERDICT_TEXT, beforeAndAfter, describePorts } from "../manager/run-report.js";
import type { Comparison } from "../manager/run-report.js";
import { analyseTiming, unmetConstraints } from "../timing/analysis.js";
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
    ...report.passes.flatMap(({ name, stats: { yosys } }) =>
      name === "read" && yosys ? [`source   as elaborated by Yosys ${yosys}`] : [],
    ),
    `verdict  ${paint(VERDICT_TEXT[report.verdict])}`,
    ...timingLines(design, colors),
    ...(written.length > 0 ? [`wrote    ${written.join(", ")}`] : []),
  ].join("\n");
}

/** Whether the constraints are met, or how to ask for speed where nobody did. */
function timingLines(design: Design, colors: Colors): string[] {
  const { body } = design;
  if (body.kind !== "netlist") return [];
  const analysis = analyseTiming({ ...design, body });
  const unmet = unmetConstraints(analysis);
  if (unmet.length > 0) return unmet.map((text) => `timing   ${colors.red(`not met: ${text}`)}`);
  if (analysis.slack !== undefined) return [`timing   ${colors.green("met")}`];
  const objective = objectiveOf(design);
  if (!analysis.isByTables || objective.goal !== "area" || valuesSpeed(objective)) return [];
  const advice = "for speed, give --sdc FILE, --max-delay, --goal balanced or --goal delay";
  return [`timing   ${colors.dim(`the goal was area; ${advice}`)}`];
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
