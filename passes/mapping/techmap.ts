import { PROBABILITY_OPTIONS, inputProbabilities } from "../options/probabilities.js";
import { cmos5 } from "../../src/formats/index.js";
import { withBody } from "../../src/ir/design.js";
import { netlistArea, netlistDelay } from "../../src/ir/netlist.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { TIME_TOLERANCE } from "../../src/map/covering/covering.js";
import { largestFanout } from "../../src/map/fanout.js";
import { techmap } from "../../src/map/techmap.js";

export const techmapPass = definePass({
  name: "techmap",
  summary: "map the logic to the cells of the loaded library, or of cmos5",
  description:
    "Covers the graph with cells by priority cuts over structural choices, then anneals the netlist " +
    "by resubstitution. Delays are the library's, without load. If --max-delay cannot be met, it " +
    "warns and gives the fastest netlist that it found. Ctrl-C ends the annealing with the best so far.",
  needs: "graph",
  options: {
    goal: option.withDefault(
      "area",
      option.choice("what to minimise; ands maps for area", ["area", "delay", "power", "ands"]),
    ),
    effort: option.withDefault(
      "default",
      option.choice("fast hardly anneals; high does eight times the default work", [
        "fast",
        "default",
        "high",
      ]),
    ),
    maxDelay: option.optional(
      option.number("the longest delay allowed, in the library's units", { min: 0 }),
    ),
    maxFanout: option.optional(
      option.integer("the most pins and outputs that one net may drive", { min: 2 }),
    ),
    ...PROBABILITY_OPTIONS,
  },
  async run(design, options, context) {
    const { goal, effort, maxDelay, maxFanout } = options;
    const { seed, pool, finishEarly } = context;
    const library = design.library ?? cmos5();
    const { netlist, steps } = await techmap(design.body, library, {
      goal: goal === "ands" ? "area" : goal,
      effort,
      maxDelay,
      maxFanout,
      probabilities: await inputProbabilities(design.inputs, options, context.files),
      phases: design.annotations.phases,
      alternatives: design.annotations.alternatives,
      seed,
      pool,
      finishEarly,
      onProgress: (fraction) => context.progress({ fraction }),
    });
    const delay = netlistDelay(netlist);
    const delayMet = maxDelay === undefined ? undefined : delay <= maxDelay + TIME_TOLERANCE;
    if (delayMet === false) {
      context.warn(
        `--max-delay ${maxDelay} is not met: the fastest netlist found has a delay of ${delay}`,
      );
    }
    return {
      design: { ...withBody(design, netlist, steps), library },
      stats: {
        coverArea: netlistArea(steps[0] ?? netlist),
        fanout: largestFanout(netlist),
        delayMet,
      },
    };
  },
});
