import { andCount, xorCount, type Graph } from "../ir/graph.js";

/** What each kind of node costs, as small positive whole numbers. */
export interface GateCosts {
  readonly and: number;
  readonly xor: number;
}

export const NODE_COSTS: GateCosts = { and: 1, xor: 1 };

export function graphCost(graph: Graph, costs: GateCosts): number {
  return costs.and * andCount(graph) + costs.xor * xorCount(graph);
}
