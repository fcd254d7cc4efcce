import { graphCost, type GateCosts } from "../../graph/gate-costs.js";
import type { Graph } from "../../ir/graph.js";
import { COST_STAGES, type CostStage } from "../../moves/quick.js";
import { Budget, type Terms } from "../../work/budget.js";
import { defineTask } from "../../work/task.js";

interface Request {
  readonly stages: readonly CostStage[];
  readonly graph: Graph;
  readonly costs: GateCosts;
  readonly terms: Terms;
}

export interface Staged {
  readonly graph: Graph;
  /** The cost that the last stage saved. */
  readonly saved: number;
}

export function runStages({ stages, graph, costs, terms }: Request): Staged {
  const budget = new Budget(Infinity, terms);
  let [before, after] = [graph, graph];
  for (const stage of stages) {
    [before, after] = [after, budget.interrupted ? after : COST_STAGES[stage](after, costs)];
  }
  return { graph: after, saved: graphCost(before, costs) - graphCost(after, costs) };
}

export default defineTask("search-greedy", runStages);
