import type { Graph } from "../../ir/graph.js";
import type { GateCosts } from "../gate-costs.js";
import type { StopFlag } from "./stop-flag.js";

/** What every task of one search shares. */
export interface Problem {
  readonly costs: GateCosts;
  /** The search is for fewest ANDs, and XORs only break ties. */
  readonly countsAnds: boolean;
  readonly dontCare?: Graph;
  readonly stop: StopFlag;
}

/** A graph that the search found, with the graphs that led to it, for a proof in stages. */
export interface Candidate {
  readonly graph: Graph;
  readonly ancestors: readonly Graph[];
}

export function descendant(parent: Candidate, graph: Graph): Candidate {
  return { graph, ancestors: [...parent.ancestors, parent.graph] };
}
