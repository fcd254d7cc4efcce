// What the passes of this folder have in common.
import { withBody, type Design } from "../../src/ir/design.js";
import type { Graph } from "../../src/ir/graph.js";
import { option, type OptionValues } from "../../src/manager/options.js";
import type { PassResult } from "../../src/manager/pass.js";
import { graphCost, type GateCosts } from "../../src/graph/gate-costs.js";
import { costOptions, costsFor } from "../options/costs.js";

export const moveOptions = {
  zeroGain: option.flag("also make changes that save nothing, to open the way for other passes"),
  keepDepth: option.flag("never lengthen the longest path"),
  ...costOptions,
};

/** Runs a move with the costs that the options and the library call for. */
export function applyMove<Options extends OptionValues<typeof costOptions>>(
  design: Design<Graph>,
  options: Options,
  move: (graph: Graph, options: Options & { costs: GateCosts }) => Graph,
): PassResult {
  const costs = costsFor(design, options);
  const graph = move(design.body, { ...options, costs });
  const saved = graphCost(design.body, costs) - graphCost(graph, costs);
  return { design: withBody(design, graph), stats: { saved } };
}
