import { PROBABILITY_OPTIONS } from "../../src/analysis/input-probabilities.js";
import { cmos5 } from "../../src/formats/index.js";
import { withBody } from "../../src/ir/design.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { mapGraph } from "../../src/map/map-graph.js";

export const techmap = definePass({
  name: "techmap",
  summary: "map the logic to the cells of the loaded library, or of cmos5",
  needs: "graph",
  options: {
    goal: option.withDefault(
      "area",
      option.choice("what to minimise", ["area", "delay", "power", "ands"]),
    ),
    effort: option.withDefault(
      "default",
      option.choice("how hard to try", ["fast", "default", "high"]),
    ),
    maxDelay: option.optional(
      option.number("the longest delay allowed, in the library's units", { min: 0 }),
    ),
    maxFanout: option.optional(option.integer("the most pins that one net may drive", { min: 2 })),
    ...PROBABILITY_OPTIONS,
  },
  run(design, { goal, effort, maxDelay }) {
    const library = design.library ?? cmos5();
    const netlist = mapGraph(design.body, library, {
      effort: effort === "fast" ? "fast" : "default",
      maxDelay: maxDelay ?? (goal === "delay" ? 0 : undefined),
    });
    return { design: { ...withBody(design, netlist), library } };
  },
});
