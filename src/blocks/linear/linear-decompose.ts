import { minBy } from "../../base/arrays.js";
import type { Graph } from "../../ir/graph.js";
import { graphCost } from "../../graph/gate-costs.js";
import { startsOfKind, type StartOptions } from "../starts.js";
import { xorShare } from "./xor-share.js";

/** The XORs that make the new coordinates are few, and need little search. */
const SHARING_EFFORT = 0.05;

/**
 * Rebuilds outputs of small support on XORs of the inputs, found exactly or by searching for a small
 * decision diagram. Gives the same graph unless that is cheaper.
 */
export function linearDecompose(graph: Graph, options: StartOptions): Graph {
  const candidates = (["linear", "linear-diagram"] as const)
    .flatMap((kind) => startsOfKind(kind, graph, options))
    .map((candidate) => xorShare(candidate, { seed: options.seed, effort: SHARING_EFFORT }));
  return minBy([graph, ...candidates], (candidate) => graphCost(candidate, options.costs));
}
