import type { Graph } from "../../ir/graph.js";
import { NODE_COSTS, graphCost, type GateCosts } from "../gate-costs.js";
import { balance } from "./balance.js";
import { refactor } from "./refactor.js";
import { resub } from "./resub.js";
import { rewrite } from "./rewrite.js";

export interface QuickOptions {
  /** For the goal `ands`, a dear AND and a cheap XOR, such as 16 and 1. */
  readonly costs: GateCosts;
  readonly goal: "area" | "delay" | "power" | "ands";
  /** Per output, 1 wherever its value does not matter. */
  readonly dontCare?: Graph;
}

export interface QuickResult {
  readonly graph: Graph;
  /** Graphs on the way from the input to the result, for a proof in stages. */
  readonly steps: readonly Graph[];
  /** Other structures of the result, for the mapper to choose from. */
  readonly alternatives: readonly Graph[];
}

/** A short fixed script of greedy moves. */
export function quickOptimize(input: Graph, options: QuickOptions): QuickResult {
  const steps: Graph[] = [];
  let graph = input;
  for (const costs of [NODE_COSTS, options.costs]) {
    const keepDepth = options.goal === "delay";
    graph = rewrite(graph, { costs, keepDepth });
    graph = resub(graph, { costs, keepDepth, dontCare: options.dontCare });
    graph = refactor(balance(graph, { costs }), { costs, keepDepth });
    graph = rewrite(graph, { costs, keepDepth, zeroGain: true });
    graph = resub(graph, { costs, keepDepth, maxLeaves: 10, maxGates: 3 });
    steps.push(graph);
  }
  if (graphCost(graph, options.costs) > graphCost(input, options.costs)) graph = input;
  return { graph, steps: steps.slice(0, 1), alternatives: [] };
}
