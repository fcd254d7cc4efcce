import { depth, firstGate, nodeCount, type Graph } from "../ir/graph.js";

/** Per node, the latest level that does not lengthen the longest path. */
export function requiredLevels(graph: Graph, xorLevels: number): Int32Array {
  const required = new Int32Array(nodeCount(graph)).fill(depth(graph, xorLevels));
  for (let node = required.length - 1; node >= firstGate(graph); node--) {
    const latest = required[node] - (graph.isXor[node] ? xorLevels : 1);
    const left = graph.fanin0[node] >> 1;
    const right = graph.fanin1[node] >> 1;
    required[left] = Math.min(required[left], latest);
    required[right] = Math.min(required[right], latest);
  }
  return required;
}
