// The report's parts on time: the critical path, all endpoints' slack, and the area-delay curve.
import { formatNumber } from "../../base/numbers.js";
import type { Design } from "../../ir/design.js";
import { netlistArea, type Netlist } from "../../ir/netlist.js";
import { analyseTiming, unmetConstraints, type TimingAnalysis } from "../../timing/analysis.js";
import { describeUnits, pathTable, worstPaths } from "../timing-views.js";
import { bar, chart, histogram, table } from "./charts.js";
import { markup, type Content } from "./markup.js";
import { abridged, section } from "./sections.js";

export function timingSections(design: Design<Netlist>): Content {
  if (design.body.cellIndex.length === 0 && design.boundaries.length === 0) return undefined;
  const analysis = analyseTiming(design);
  return [pathSection(analysis), slackSection(analysis), curveSection(analysis)];
}

function pathSection(analysis: TimingAnalysis): Content {
  const [path] = worstPaths(analysis, 1);
  if (!path) return undefined;
  const { titles, rows } = pathTable(path, analysis);
  const slowest = path.stops.reduce((most, { delay }) => Math.max(most, delay), 0);
  const withBars = rows.map((row, index) => [
    ...row,
    index < path.stops.length && bar(path.stops[index].delay, slowest),
  ]);
  const units = describeUnits(analysis);
  return section("Critical path", [
    unmetConstraints(analysis).map((unmet) => markup`<p class="unmet">Not met: ${unmet}.</p>`),
    markup`<p>From <code>${path.from}</code> to <code>${path.to}</code>${units && `; ${units}`}.</p>`,
    table([...titles, ""], abridged(withBars)),
  ]);
}

/** Without constraints, an endpoint's slack is how much sooner it settles than the last. */
function slackSection(analysis: TimingAnalysis): Content {
  const { hasDeadline } = analysis.timer.environment;
  const slacks = analysis.endSlacks().map(({ slack }) => slack);
  if (slacks.length === 0) return undefined;
  const worst = hasDeadline ? 0 : slacks.reduce((left, right) => Math.min(left, right));
  const titles = { x: hasDeadline ? "slack" : "slack against the longest path", y: "endpoints" };
  const values = slacks.map((slack) => slack - worst);
  return section("Slack", histogram(values, titles));
}

function curveSection({ design, delay }: TimingAnalysis): Content {
  const { curve = [] } = design.annotations;
  if (curve.length === 0) return undefined;
  const area = netlistArea(design.body);
  const isResult = (point: { area: number; delay: number }): boolean =>
    formatNumber(point.area) === formatNumber(area) && Math.abs(point.delay - delay) < 1e-5;
  const points = [...curve, ...(curve.some(isResult) ? [] : [{ area, delay }])].sort(
    (one, other) => one.delay - other.delay,
  );
  const dots = points.map((point) => ({ x: point.delay, y: point.area, marked: isResult(point) }));
  const rows = points.map((point) => [point.delay, point.area, isResult(point) && "the result"]);
  return section("Area against delay", [
    chart(dots, { x: "delay", y: "area" }, true),
    table(["delay", "area", ""], abridged(rows)),
  ]);
}
