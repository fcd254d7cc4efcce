import { replaceRegions, type Replacement } from "../../graph/region.js";
import { requiredLevels } from "../../graph/required-levels.js";
import { nodeCount, type Graph } from "../../ir/graph.js";
import { XOR_DELAY, arrivalTimes, gateDelay } from "../../moves/depth/timing-model.js";
import { replacementOf, type Copy } from "./copies.js";

const NOT_REPLACED = -1;

export interface Choice {
  readonly copies: readonly Copy[];
  /** Graphs of the copies' function, the most wanted first. */
  readonly forms: readonly Graph[];
}

/**
 * Gives each copy the first form that leaves the graph no slower, from the inputs on, so that slack
 * is spent only once. Gives the same graph if no form fits anywhere.
 */
export function withFormsThatFit(graph: Graph, choices: readonly Choice[]): Graph {
  const required = requiredLevels(graph, XOR_DELAY);
  const times = arrivalTimes(graph);
  const readyAt = new Float64Array(nodeCount(graph)).fill(NOT_REPLACED);
  const replacements: Replacement[] = [];
  const lastLeafTime = ({ leaves }: Copy): number => Math.max(...leaves.map((leaf) => times[leaf]));
  const places = choices
    .flatMap(({ copies, forms }) => copies.map((copy) => ({ copy, forms })))
    .sort((left, right) => lastLeafTime(left.copy) - lastLeafTime(right.copy));
  for (const { copy, forms } of places) {
    const arrivals = copy.leaves.map((leaf) => times[leaf]);
    for (const form of forms) {
      const inside = arrivalTimes(form, { arrivals });
      const ready = Array.from(form.outputs, (output) => inside[output >> 1]);
      if (copy.roots.some((root, output) => ready[output] > required[root >> 1])) continue;
      copy.roots.forEach((root, output) => (readyAt[root >> 1] = ready[output]));
      replacements.push(replacementOf(copy, form));
      retime(graph, times, readyAt, Math.min(...copy.roots) >> 1);
      break;
    }
  }
  return replacements.length > 0 ? replaceRegions(graph, replacements) : graph;
}

function retime(graph: Graph, times: Float64Array, readyAt: Float64Array, from: number): void {
  for (let node = from; node < nodeCount(graph); node++) {
    const latest = Math.max(times[graph.fanin0[node] >> 1], times[graph.fanin1[node] >> 1]);
    times[node] =
      readyAt[node] === NOT_REPLACED ? latest + gateDelay(graph.isXor[node]) : readyAt[node];
  }
}
