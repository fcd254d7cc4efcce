// The greedy moves for depth. A path runs through the whole graph, so each worker takes a graph.
import { isDeepStrictEqual } from "node:util";
import { graphCost } from "../graph/gate-costs.js";
import { gateCount } from "../ir/graph.js";
import type { Budget } from "../work/budget.js";
import type { Ledger } from "../work/ledger.js";
import type { WorkerPool } from "../work/pool.js";
import { descendantBy, type Candidate, type Problem } from "./problem.js";
import quickTask from "./workers/search-quick.worker.js";

/** Graphs of fewer gates in all are done before the workers would have warmed up. */
const MIN_SHARED_GATES = 2000;

/** Past the deadline, only the first candidate gets its variant. */
export async function shallowVariants(
  candidates: readonly Candidate[],
  { costs, dontCare }: Problem,
  { budget: { terms }, pool, ledger }: { budget: Budget; pool: WorkerPool; ledger: Ledger },
): Promise<Candidate[]> {
  const gates = candidates.reduce((sum, { graph }) => sum + gateCount(graph), 0);
  const settings = { goal: "delay", costs, dontCare, terms } as const;
  const answers = await pool.sharedIf(candidates.length > 1 && gates >= MIN_SHARED_GATES).map(
    quickTask,
    candidates.map(({ graph }, index) => ({ ...settings, graph, isOptional: index > 0 })),
  );
  return answers.flatMap(({ result, seconds }, index) => {
    if (!result) return [];
    const parent = candidates[index];
    const gain = graphCost(parent.graph, costs) - graphCost(result.graph, costs);
    ledger.record("greedy for depth", { seconds, gain });
    // An unchanged graph comes back from a worker as a copy, but as itself on one thread.
    const graph = isDeepStrictEqual(result.graph, parent.graph) ? parent.graph : result.graph;
    return [descendantBy(parent, { ...result, graph })];
  });
}
