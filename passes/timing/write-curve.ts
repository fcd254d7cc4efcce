import { clearX } from "../../src/flow/clear-x.js";
import { outputFormatOf } from "../../src/formats/extensions.js";
import { cmos5 } from "../../src/formats/index.js";
import { netRolesOf } from "../../src/formats/net-roles.js";
import { withBody, type Design } from "../../src/ir/design.js";
import { netlistArea, type Netlist } from "../../src/ir/netlist.js";
import { isProved } from "../../src/manager/judge.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { describeFigures } from "../../src/manager/run-report.js";
import { removeAssigns } from "../../src/map/remove-assigns.js";
import { analyseTiming } from "../../src/timing/analysis.js";
import { saveDesign } from "../io/save.js";
import { RESETS_OPTION } from "../options/resets.js";

const EXTENSION = /\.(v|blif|json|xir)(\.gz)?$/i;

const target = option.file("a name to number: out.v gives out_1.v, out_2.v, …", "output");

export const writeCurve = definePass({
  name: "write-curve",
  summary: "write every netlist along the area-delay curve, the fastest first",
  description:
    "The curve is what timed mapping found on its way, or all of it after techmap --curve. Each " +
    "netlist is proved against the source " +
    "and read back before it is written, and its area and delay are printed.",
  needs: "netlist",
  positional: ["file"],
  options: {
    file: {
      ...target,
      schema: target.schema.refine(
        (path) => EXTENSION.test(path),
        "must end in .v, .blif, .json or .xir",
      ),
    },
    ...RESETS_OPTION,
    removeAssigns: option.flag("treat each netlist as remove-assigns does"),
  },
  writes: ({ file }) => outputFormatOf(file),
  async run(design, { file: pattern, ...finishing }, context) {
    const { curve = [{ netlist: design.body, waypoints: design.waypoints }] } = design.annotations;
    if (!design.annotations.curve) {
      context.warn("only timed mapping finds a curve, so there is just one netlist to write");
    }
    const format = outputFormatOf(pattern) ?? "verilog";
    const points = [];
    let isUndecided = false;
    for (const [index, { netlist, waypoints }] of curve.entries()) {
      const number = String(index + 1).padStart(String(curve.length).length, "0");
      const file = pattern.replace(EXTENSION, `_${number}$&`);
      const point = finished({ ...design, body: netlist, waypoints, annotations: {} }, finishing);
      const proof = await context.prove({ body: point.body, waypoints: point.waypoints });
      if (proof.stats.verdict === "not-equivalent") {
        context.print(`${file} is not written: ${proof.message}`);
        return { stats: { ...proof.stats, points } };
      }
      const saved = await saveDesign(point, format, { file }, context);
      const verdict = saved.stats?.verdict ?? proof.stats.verdict;
      isUndecided ||= !isProved(verdict);
      const { delay, slack } = analyseTiming(point);
      const figures = { area: netlistArea(point.body), delay, slack };
      points.push({ file, ...figures, verdict });
      context.print(`${file}: ${describeFigures(figures)}, ${verdict}`);
    }
    return { stats: { points, ...(isUndecided && { verdict: "undecided" }) } };
  },
});

/** With the last repairs that the main job gives its own result. */
function finished(
  design: Design<Netlist>,
  options: { readonly resets: string; readonly removeAssigns: boolean },
): Design<Netlist> {
  const library = design.library ?? cmos5();
  const { body } =
    options.resets === "smallest"
      ? design
      : clearX(design, library, design.objective?.maxFanout).design;
  const cleared = withBody(design, body.kind === "netlist" ? body : design.body);
  if (!options.removeAssigns) return cleared;
  return withBody(cleared, removeAssigns(cleared.body, library, netRolesOf(cleared)).netlist);
}
