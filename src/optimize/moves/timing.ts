import { firstGate, nodeCount, type Graph } from "../../ir/graph.js";

/** The longest path, on which an AND counts for one level and an XOR for `xorLevels`. */
export function weightedDepth(graph: Graph, xorLevels: number): number {
  const level = new Int32Array(nodeCount(graph));
  for (let node = firstGate(graph); node < level.length; node++) {
    const latest = Math.max(level[graph.fanin0[node] >> 1], level[graph.fanin1[node] >> 1]);
    level[node] = latest + (graph.isXor[node] ? xorLevels : 1);
  }
  return graph.outputs.reduce((deepest, output) => Math.max(deepest, level[output >> 1]), 0);
}

/** Per node, the latest level that does not lengthen the longest path. */
export function requiredLevels(graph: Graph, xorLevels: number): Int32Array {
  const required = new Int32Array(nodeCount(graph)).fill(weightedDepth(graph, xorLevels));
  for (let node = required.length - 1; node >= firstGate(graph); node--) {
    const latest = required[node] - (graph.isXor[node] ? xorLevels : 1);
    const left = graph.fanin0[node] >> 1;
    const right = graph.fanin1[node] >> 1;
    required[left] = Math.min(required[left], latest);
    required[right] = Math.min(required[right], latest);
  }
  return required;
}
