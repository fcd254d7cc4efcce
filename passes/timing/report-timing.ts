import { InputError } from "../../src/base/errors.js";
import { globToRegExp } from "../../src/base/glob.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { describeUnits, pathTable, worstPaths } from "../../src/report/timing-views.js";
import { analyseTiming, unmetConstraints } from "../../src/timing/analysis.js";

export const reportTiming = definePass({
  name: "report-timing",
  summary: "print the critical path",
  description:
    "Under constraints that is the path of least slack, and otherwise the longest. Each row is a " +
    "net, by the port, flip-flop or cell that drives it.",
  needs: "netlist",
  options: {
    paths: option.withDefault(
      1,
      option.integer("how many endpoints to show a path to", { min: 1 }),
    ),
    to: option.optional(
      option.text("only these endpoints: ports or INSTANCE/PIN, with * and ?", "PATTERN"),
    ),
  },
  run(design, { paths: count, to }, context) {
    const analysis = analyseTiming(design);
    const pattern = to === undefined ? undefined : globToRegExp(to);
    const isWanted = (name: string): boolean =>
      !pattern || pattern.test(name) || pattern.test(name.replace(/\[-?\d+\]$/, ""));
    const paths = worstPaths(analysis, count, isWanted);
    if (paths.length === 0 && pattern) throw new InputError(`no timed path ends at ${to}`);
    if (paths.length === 0) context.print("no path is timed");
    const units = describeUnits(analysis);
    for (const path of paths) {
      const { titles, rows } = pathTable(path, analysis);
      const heading = `path from ${path.from} to ${path.to}${units ? ` (${units})` : ""}`;
      context.print([heading, ...aligned([titles, ...rows])].join("\n"));
    }
    for (const unmet of unmetConstraints(analysis)) context.print(`not met: ${unmet}`);
    const { delay, slack } = analysis;
    const stats = paths.map((path) => ({
      ...path,
      stops: path.stops.map((stop) => ({ ...stop })),
    }));
    return { stats: { delay, slack, paths: stats } };
  },
});

/** The first column is set to the left, and the others to the right. */
function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  const padded = (text: string, column: number): string =>
    column === 0 ? text.padEnd(widths[0]) : text.padStart(widths[column]);
  return rows.map((row) => `  ${row.map(padded).join("  ")}`);
}
