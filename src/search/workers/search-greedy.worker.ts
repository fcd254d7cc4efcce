import type { GateCosts } from "../../graph/gate-costs.js";
import type { Graph } from "../../ir/graph.js";
import { COST_STAGES, type CostStage } from "../../moves/quick.js";
import { Budget, type Terms } from "../../work/budget.js";
import { defineTask } from "../../work/task.js";

interface Request {
  readonly stage: CostStage;
  readonly graph: Graph;
  readonly costs: GateCosts;
  readonly terms: Terms;
}

export default defineTask("search-greedy", ({ stage, graph, costs, terms }: Request) =>
  new Budget(Infinity, terms).interrupted ? graph : COST_STAGES[stage](graph, costs),
);
