import { firstGate, gateCount, nodeCount, xorCount, type Graph } from "../ir/graph.js";

/** What each kind of node costs, as small positive whole numbers. */
export interface GateCosts {
  readonly and: number;
  readonly xor: number;
  /**
   * What an AND costs more if several gates read it, or an output does. It then needs a net of its
   * own, where it could otherwise have become part of a wider cell. The default is 0.
   */
  readonly sharing?: number;
}

export const NODE_COSTS: GateCosts = { and: 1, xor: 1 };

export function graphCost(graph: Graph, { and, xor, sharing }: GateCosts): number {
  const forSharing = sharing ? sharing * sharedAndCount(graph) : 0;
  const xors = xorCount(graph);
  return and * (gateCount(graph) - xors) + xor * xors + forSharing;
}

function sharedAndCount(graph: Graph): number {
  const { fanin0, fanin1, isXor, outputs } = graph;
  const references = new Int32Array(nodeCount(graph));
  for (const output of outputs) references[output >> 1] += 2;
  let count = 0;
  for (let node = references.length - 1; node >= firstGate(graph); node--) {
    references[fanin0[node] >> 1]++;
    references[fanin1[node] >> 1]++;
    if (references[node] > 1 && !isXor[node]) count++;
  }
  return count;
}
