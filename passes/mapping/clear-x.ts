import { clearX } from "../../src/flow/clear-x.js";
import { cmos5 } from "../../src/formats/index.js";
import { objectiveOf } from "../../src/ir/objective.js";
import { definePass } from "../../src/manager/pass.js";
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
  options: RESETS_OPTION,
  run(given, options, context) {
    if (options.resets === "smallest") return {};
    const { maxFanout } = objectiveOf(given);
    const { design, checked, repaired, left, glitching } = clearX(
      given,
      given.library ?? cmos5(),
      maxFanout,
    );
    const names = (outputs: readonly number[]): string =>
      outputs.map((output) => given.outputs[output].name).join(", ");
    if (repaired.length > 0) context.log(`kept X from ${names(repaired)}`);
    if (glitching.length > 0) context.log(`kept glitches from ${names(glitching)}`);
    if (left.length > 0) context.warn(`in simulation, a reset may leave X at ${names(left)}`);
    return { design, stats: { checked, repaired: repaired.length } };
  },
});
