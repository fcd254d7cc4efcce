import type { Graph } from "../../ir/graph.js";
import { quickOptimize, type QuickOptions, type QuickResult } from "../../moves/quick.js";
import { Budget, type Terms } from "../../work/budget.js";
import { stopwatch } from "../../work/ledger.js";
import { defineTask } from "../../work/task.js";

interface Request extends Omit<QuickOptions, "budget"> {
  readonly graph: Graph;
  readonly terms: Terms;
  /** It gives no result if it starts past the deadline. */
  readonly isOptional: boolean;
}

export default defineTask(
  "search-quick",
  ({
    graph,
    terms,
    isOptional,
    ...options
  }: Request): { result?: QuickResult; seconds: number } => {
    const elapsed = stopwatch();
    const budget = new Budget(Infinity, terms);
    const isLate = isOptional && budget.isOverdue;
    const result = isLate ? undefined : quickOptimize(graph, { ...options, budget });
    return { result, seconds: elapsed() };
  },
);
