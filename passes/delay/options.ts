// What the passes of this folder have in common.
import { withXorNodes } from "../../src/graph/xor-detect.js";
import { withBody, type Design } from "../../src/ir/design.js";
import { depth, type Graph } from "../../src/ir/graph.js";
import { option, type OptionValues } from "../../src/manager/options.js";
import type { PassResult } from "../../src/manager/pass.js";
import { XOR_DELAY, type Timing } from "../../src/moves/depth/timing-model.js";

export const TIMING_OPTIONS = {
  xorLevels: option.withDefault(
    XOR_DELAY,
    option.integer("the levels that an XOR counts for", { min: 1, max: 4 }),
  ),
};

export const URGENCY_OPTION = {
  urgency: option.withDefault(
    1,
    option.number("the per cent of size that one per cent of delay is worth", { min: 0, max: 100 }),
  ),
};

/** Runs a move on the graph with its XORs as nodes. The move gives its steps and then its result. */
export function applyTimedMove(
  design: Design<Graph>,
  { xorLevels }: OptionValues<typeof TIMING_OPTIONS>,
  move: (graph: Graph, timing: Timing) => readonly Graph[],
): PassResult {
  const trail = move(withXorNodes(design.body), { xorDelay: xorLevels });
  const graph = trail[trail.length - 1];
  return {
    design: withBody(design, graph, trail.slice(0, -1)),
    stats: { levelsBefore: depth(design.body, xorLevels), levelsAfter: depth(graph, xorLevels) },
  };
}
