import { thinWaypoints } from "../ir/design.js";
import type { Graph } from "../ir/graph.js";
import type { GateCosts } from "../graph/gate-costs.js";
import { quickOptimize, type QuickOptions, type QuickResult } from "../moves/quick.js";
import type { Budget } from "../work/budget.js";

/** What every task of one search shares. */
export interface Problem {
  readonly costs: GateCosts;
  /** The search is for fewest ANDs, and XORs only break ties. */
  readonly countsAnds: boolean;
  readonly dontCare?: Graph;
}

export interface Candidate {
  readonly graph: Graph;
  /** The graphs that led to it, for a proof in stages. */
  readonly ancestors: readonly Graph[];
  /** Other structures of its function, for the mapper to choose from. */
  readonly alternatives?: readonly Graph[];
}

export function descendant(parent: Candidate, graph: Graph): Candidate {
  return { graph, ancestors: thinWaypoints([...parent.ancestors, parent.graph]) };
}

/** What the greedy moves make of a candidate. */
export function quickDescendant(
  parent: Candidate,
  { costs, countsAnds, dontCare }: Problem,
  goal: QuickOptions["goal"] = countsAnds ? "ands" : "area",
  budget?: Budget,
): Candidate {
  return descendantBy(parent, quickOptimize(parent.graph, { costs, goal, dontCare, budget }));
}

export function descendantBy(
  parent: Candidate,
  { graph, steps, alternatives }: QuickResult,
): Candidate {
  return { graph, ancestors: [...parent.ancestors, parent.graph, ...steps], alternatives };
}
