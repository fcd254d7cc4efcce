import { cmos5 } from "../../src/formats/index.js";
import { netRolesOf } from "../../src/formats/net-roles.js";
import { withRepairedBody } from "../../src/ir/design.js";
import { definePass } from "../../src/manager/pass.js";
import { removeAssigns } from "../../src/map/remove-assigns.js";
import { analyseTiming, unmetConstraints } from "../../src/timing/analysis.js";

export const removeAssignsPass = definePass({
  name: "remove-assigns",
  summary: "put buffers and tie cells in place of assign statements and constants",
  description:
    "For place and route. An output that repeats an input or another output gets the library's " +
    "smallest buffer, and a constant output a tie cell. Pins share one tie cell for each value. " +
    "Run it last, since mapping takes these cells out again.",
  needs: "netlist",
  options: {},
  run(design, _options, context) {
    const library = design.library ?? cmos5();
    const { netlist, buffers, ties, left, keepsConstants } = removeAssigns(
      design.body,
      library,
      netRolesOf(design),
    );
    if (keepsConstants)
      context.warn("the library has no tie cell, so some pins stay at a constant");
    if (left.length > 0) {
      const names = left.map((output) => design.outputs[output].name).join(", ");
      context.warn(`an assign stays at ${names}: the net can float, or the library has no buffer`);
    }
    const result = withRepairedBody(design, netlist);
    const wasMet = unmetConstraints(analyseTiming(design)).length === 0;
    for (const unmet of wasMet ? unmetConstraints(analyseTiming(result)) : []) {
      context.warn(`with the added cells, ${unmet}`);
    }
    return { design: result, stats: { buffers, ties } };
  },
});
