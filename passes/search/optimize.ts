import { PROBABILITY_OPTIONS, inputProbabilities } from "../options/probabilities.js";
import { annotate, withBody } from "../../src/ir/design.js";
import { andCount, gateCount } from "../../src/ir/graph.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { optimize } from "../../src/search/optimize.js";

const MAX_SECONDS = 2_000_000;

export const optimizePass = definePass({
  name: "optimize",
  summary: "search for the best AND-XOR graph",
  description:
    "Starts from the design and from its Reed-Muller, symmetric, arithmetic and decision-diagram " +
    "forms, anneals them on all cores, and keeps what maps best onto the loaded library. " +
    "The result is never worse than the input. Ctrl-C ends the search with the best so far.",
  needs: "design",
  options: {
    goal: option.withDefault(
      "area",
      option.choice("what to minimise; area is nodes when there is no library", [
        "area",
        "delay",
        "power",
        "ands",
      ]),
    ),
    effort: option.withDefault(
      "default",
      option.choice("fast makes greedy moves only; high does eight times the default work", [
        "fast",
        "default",
        "high",
      ]),
    ),
    time: option.optional(
      option.number("search for this many seconds; results then vary", {
        min: 0,
        max: MAX_SECONDS,
      }),
    ),
    maxDelay: option.optional(
      option.number("the delay to meet, in the library's units or else in levels", { min: 0 }),
    ),
    dontCares: option.withDefault(
      "use",
      option.choice("whether to use the design's don't-cares or keep its values there", [
        "use",
        "zero",
      ]),
    ),
    ...PROBABILITY_OPTIONS,
  },
  async run(design, options, context) {
    const { goal, effort, maxDelay, time, dontCares } = options;
    const finishEarly = AbortSignal.any([context.finishEarly, context.signal]);
    const probabilities = await inputProbabilities(design.inputs, options, context.files);
    const [count, unit] = goal === "ands" ? [andCount, "ANDs"] : [gateCount, "nodes"];
    const { graph, ancestors, alternatives } = await optimize(design.body, {
      objective: { goal, library: design.library, maxDelay, probabilities },
      effort,
      seconds: time,
      dontCare: dontCares === "use" ? design.dontCare : undefined,
      seed: context.seed,
      pool: context.pool,
      finishEarly,
      onProgress: (fraction, best) => context.progress({ fraction, best: count(best), unit }),
    });
    // Later passes must not use them either. If an earlier one may have, the proof needs them.
    const forgets = dontCares === "zero" && design.waypoints.length === 0;
    const result = withBody(
      forgets ? { ...design, dontCare: undefined } : design,
      graph,
      ancestors,
    );
    return { design: annotate(result, { alternatives }) };
  },
});
