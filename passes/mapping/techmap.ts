import { mapDesign } from "../../src/flow/map.js";
import { cmos5 } from "../../src/formats/index.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { TIME_TOLERANCE } from "../../src/map/covering/coverer.js";
import { largestFanout } from "../../src/map/fanout.js";
import { analyseTiming, unmetConstraints } from "../../src/timing/analysis.js";
import { FLOW_OPTIONS, runFlow } from "../options/flow.js";
import { FANOUT_OPTION } from "../options/objective.js";

export const techmapPass = definePass({
  name: "techmap",
  summary: "map the logic to the cells of the loaded library, or of cmos5",
  description:
    "Covers the graph with cells by priority cuts over structural choices, then anneals the netlist " +
    "by resubstitution. Where speed or constraints count and the library has delay tables, it also " +
    "restructures, buffers and sizes against the timer. If --max-delay cannot be met, it warns and " +
    "gives the fastest netlist that it found. Ctrl-C ends the annealing with the best so far.",
  needs: "graph",
  options: {
    ...FLOW_OPTIONS,
    ...FANOUT_OPTION,
    curve: option.flag("also work out the whole area-delay curve, for write-curve"),
  },
  run: (given, options, context) =>
    runFlow(given, options, context, async (flow) => {
      const { design, coverArea } = await mapDesign(given, given.library ?? cmos5(), {
        ...flow,
        tracesCurve: options.curve,
      });
      const { objective } = flow;
      const { maxDelay } = objective;
      const analysis = analyseTiming({ ...design, objective });
      const { delay } = analysis;
      const delayMet = maxDelay === undefined ? undefined : delay <= maxDelay + TIME_TOLERANCE;
      if (delayMet === false) {
        context.warn(
          `--max-delay ${maxDelay} is not met: the fastest netlist found has a delay of ${delay}`,
        );
      } else if (objective.constraints) {
        for (const unmet of unmetConstraints(analysis))
          context.warn(`constraints not met: ${unmet}`);
      }
      return { design, stats: { coverArea, fanout: largestFanout(design.body), delayMet } };
    }),
});
