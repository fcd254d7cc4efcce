import type { Graph } from "../../ir/graph.js";
import { defineTask } from "../../work/task.js";
import { scoreOf, type Objective } from "../objective.js";

// Several graphs to a task, because preparing the library is paid for per task.
export default defineTask(
  "search-score",
  ({ graphs, objective }: { graphs: readonly Graph[]; objective: Objective }) =>
    graphs.map((graph) => scoreOf(graph, objective)),
);
