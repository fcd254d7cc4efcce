import { Random } from "../../src/logic/random.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { reshape } from "../../src/moves/depth/reshape.js";
import { costOptions, costsFor } from "../options/costs.js";
import { TIMING_OPTIONS, URGENCY_OPTION, applyTimedMove } from "./options.js";

export const reshapePass = definePass({
  name: "reshape",
  summary: "anneal the graph for size and delay together",
  description:
    "Windows of up to seven inputs are rebuilt at random: regrouped, factored, resubstituted, or " +
    "cofactored so that a late signal enters last. Delay counts fan-out. With --urgency 0 it is " +
    "a search for size alone.",
  needs: "graph",
  options: {
    ...URGENCY_OPTION,
    sweeps: option.withDefault(
      100,
      option.integer("how often each gate is visited", { min: 1, max: 1_000_000 }),
    ),
    ...TIMING_OPTIONS,
    ...costOptions,
  },
  run(design, options, { seed }) {
    const { urgency, sweeps } = options;
    const settings = {
      urgency,
      sweeps,
      costs: costsFor(design, options),
      random: new Random(seed),
    };
    return applyTimedMove(design, options, (graph, timing) =>
      reshape(graph, { ...settings, ...timing }),
    );
  },
});
