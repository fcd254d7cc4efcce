import { optimize } from "../../src/flow/optimize.js";
import { SEARCH_SHARE_OF_TIME } from "../../src/flow/plan.js";
import { depth } from "../../src/ir/graph.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { FLOW_OPTIONS, runFlow } from "../options/flow.js";

export const optimizePass = definePass({
  name: "optimize",
  summary: "search for the best AND-XOR graph",
  description:
    "Starts from the design and from its Reed-Muller, symmetric, arithmetic and decision-diagram " +
    "forms, and anneals them on all cores. With a library loaded, it weighs nodes by their cells " +
    "and keeps the runners-up, so that techmap can take the graph that maps best. " +
    "The result is never worse than the input. Ctrl-C ends the search with the best so far.",
  needs: "design",
  options: {
    ...FLOW_OPTIONS,
    dontCares: option.withDefault(
      "use",
      option.choice("whether to use the design's don't-cares or keep its values there", [
        "use",
        "zero",
      ]),
    ),
  },
  run(design, options, context) {
    const usesDontCares = options.dontCares === "use";
    // Later passes must not use them either. If an earlier one may have, the proof needs them.
    const forgets = !usesDontCares && design.waypoints.length === 0;
    const given = forgets ? { ...design, dontCare: undefined } : design;
    return runFlow(
      design,
      options,
      context,
      async (flow) => {
        const result = await optimize(given, flow, { usesDontCares });
        const { maxDelay = Infinity } = flow.objective;
        const levels = depth(result.body);
        if (!design.library && levels > maxDelay)
          context.warn(
            `--max-delay ${maxDelay} is not met: the shallowest graph found has ${levels} levels`,
          );
        return { design: result };
      },
      design.library ? SEARCH_SHARE_OF_TIME : 1,
    );
  },
});
