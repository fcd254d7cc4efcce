import { PROBABILITY_OPTIONS, inputProbabilities } from "../options/probabilities.js";
import { lowPowerCover, lowPowerTrees } from "../../src/moves/power/low-power-trees.js";
import { estimatePower } from "../../src/power/power.js";
import { withBody } from "../../src/ir/design.js";
import { toGraph } from "../../src/ir/to-graph.js";
import { definePass } from "../../src/manager/pass.js";

export const powerTrees = definePass({
  name: "power-trees",
  summary: "order AND and XOR trees for least switching",
  description:
    "Regroups each tree of two-input gates so that its inner signals change as rarely as possible, " +
    "taking correlation between its leaves into account. The result is a graph, and may be deeper.",
  needs: "design",
  options: PROBABILITY_OPTIONS,
  async run(design, options, { files, seed }) {
    const inputs = await inputProbabilities(design.inputs, options, files);
    const given = toGraph(design.body);
    const ordered =
      design.body.kind === "cover"
        ? lowPowerCover(design.body, inputs, seed)
        : lowPowerTrees(given, inputs, seed);
    const [before, after] = [given, ordered].map(
      (graph) => estimatePower(graph, inputs, { seed }).switching,
    );
    return {
      design: withBody(design, after < before ? ordered : given),
      stats: { switchingBefore: before, switching: Math.min(before, after) },
    };
  },
});
