import type { Cover } from "../../ir/cover.js";
import { gateCount, type Graph } from "../../ir/graph.js";
import { defineTask } from "../../work/task.js";
import { rewrite } from "../../moves/greedy.js";
import { startsOfKind, type StartKind } from "../../blocks/starts.js";
import { descendant, type Candidate, type Problem } from "../problem.js";
import { Budget, type Terms } from "../../work/budget.js";
import { stopwatch } from "../../work/ledger.js";

interface Request {
  readonly problem: Problem;
  readonly kind: StartKind;
  readonly graph: Graph;
  readonly cover?: Cover;
  readonly seed: number;
  readonly effort: number;
  readonly terms: Terms;
}

/** A start that is this many times the size of the graph in hand is not worth optimising. */
const HOPELESS_GROWTH = 2;
const ALWAYS_WORTH_GATES = 40;

function promisingStarts({ problem, kind, graph, ...options }: Request): Candidate[] {
  if (new Budget(Infinity, options.terms).interrupted) return [];
  return startsOfKind(kind, graph, { ...problem, ...options })
    .filter((start) => gateCount(start) <= HOPELESS_GROWTH * gateCount(graph) + ALWAYS_WORTH_GATES)
    .map((start) =>
      descendant({ graph: start, ancestors: [graph] }, rewrite(start, { costs: problem.costs })),
    );
}

export default defineTask("search-starts", (request: Request) => {
  const elapsed = stopwatch();
  return { starts: promisingStarts(request), seconds: elapsed() };
});
