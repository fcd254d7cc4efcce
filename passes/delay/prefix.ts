import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { Chains } from "../../src/moves/depth/chains.js";
import { TIMING_OPTIONS, applyTimedMove } from "./options.js";

export const prefixPass = definePass({
  name: "prefix",
  summary: "rebuild carry, priority and multiplexer chains as prefix networks",
  description:
    "Every long path of ANDs and ORs is a chain. Its network is shaped to when its signals arrive " +
    "and are needed, and ripples wherever there is time to. Run rebuild-sums first if the adders " +
    "have look-ahead already, or carries made of XORs.",
  needs: "graph",
  options: {
    stretch: option.withDefault(
      1,
      option.number("the delay to aim at, as a multiple of the least", { min: 0, max: 1000 }),
    ),
    ...TIMING_OPTIONS,
  },
  run: (design, options) =>
    applyTimedMove(design, options, (graph, timing) => [
      new Chains(graph, timing).rebuild(options.stretch),
    ]),
});
