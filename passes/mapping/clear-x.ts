import { clearX } from "../../src/flow/clear-x.js";
import { recoverTiming } from "../../src/flow/clear-x-timed.js";
import { needsTimer } from "../../src/flow/map.js";
import { cmos5 } from "../../src/formats/index.js";
import { objectiveOf } from "../../src/ir/objective.js";
import { definePass } from "../../src/manager/pass.js";
import { analyseTiming, unmetConstraints } from "../../src/timing/analysis.js";
import { FLOW_OPTIONS, runFlow } from "../options/flow.js";
import { RESETS_OPTION } from "../options/resets.js";

export const clearXPass = definePass({
  name: "clear-x",
  summary: "make synchronous resets clear X in gate-level simulation, as in the source",
  description:
    "Finds the input values that reset or load each register in the source, simulates the design " +
    "under them with all other state at X, and adds gates only where an X gets through. " +
    "A clock or asynchronous reset that optimisation made able to glitch gets the source's gates " +
    "back. Run it last.",
  needs: "design",
  options: { ...RESETS_OPTION, effort: FLOW_OPTIONS.effort, jobTime: FLOW_OPTIONS.jobTime },
  run(given, { resets, ...options }, context) {
    if (resets === "smallest") return {};
    const objective = objectiveOf(given);
    const library = given.library ?? cmos5();
    const { design, checked, repaired, left, glitching } = clearX(
      given,
      library,
      objective.maxFanout,
    );
    const names = (outputs: readonly number[]): string =>
      outputs.map((output) => given.outputs[output].name).join(", ");
    if (repaired.length > 0) context.log(`kept X from ${names(repaired)}`);
    if (glitching.length > 0) context.log(`kept glitches from ${names(glitching)}`);
    if (left.length > 0) context.warn(`in simulation, a reset may leave X at ${names(left)}`);
    const stats = { checked, repaired: repaired.length };
    const [{ body: before }, { body }] = [given, design];
    if (body === before || body.kind !== "netlist" || before.kind !== "netlist")
      return { design, stats };

    return runFlow(design, options, context, async (flow) => {
      const mended = { ...design, body };
      const result = needsTimer(objective, library)
        ? await recoverTiming(mended, library, flow)
        : mended;
      const wasMet = unmetConstraints(analyseTiming({ ...given, body: before })).length === 0;
      for (const unmet of wasMet ? unmetConstraints(analyseTiming(result)) : []) {
        context.warn(
          `with the gates that let resets clear X, ${unmet}; --resets smallest leaves them out`,
        );
      }
      return { design: result, stats };
    });
  },
});
