import type { Cover } from "../../ir/cover.js";
import { gateCount, type Graph } from "../../ir/graph.js";
import { defineTask } from "../../parallel/task.js";
import { quickOptimize } from "../moves/quick.js";
import { startsOfKind, type StartKind } from "../starts/index.js";
import type { Problem } from "./problem.js";
import { isRaised } from "./stop-flag.js";

interface Request {
  readonly problem: Problem;
  readonly kind: StartKind;
  readonly graph: Graph;
  readonly cover?: Cover;
  readonly seed: number;
}

/** A start that is this many times the size of the graph in hand is not worth optimising. */
const HOPELESS_GROWTH = 2;
const ALWAYS_WORTH_GATES = 40;

export default defineTask("search-starts", ({ problem, kind, graph, cover, seed }: Request) => {
  if (isRaised(problem.stop)) return [];
  const { costs, dontCare } = problem;
  const goal = problem.countsAnds ? "ands" : "area";
  return startsOfKind(kind, graph, { cover, dontCare, costs, seed })
    .filter((start) => gateCount(start) <= HOPELESS_GROWTH * gateCount(graph) + ALWAYS_WORTH_GATES)
    .map((start) => ({
      graph: quickOptimize(start, { costs, goal }).graph,
      ancestors: [graph, start],
    }));
});
