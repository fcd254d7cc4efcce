// The greedy moves on a large graph. Each stage cuts it elsewhere into parts, which the workers share.
import { graphCost } from "../graph/gate-costs.js";
import { partition } from "../graph/partition.js";
import { replaceRegions } from "../graph/region.js";
import { gateCount, type Graph } from "../ir/graph.js";
import { Random } from "../logic/random.js";
import { COST_STAGES, type CostStage } from "../moves/quick.js";
import type { Budget, Effort } from "../work/budget.js";
import type { WorkerPool } from "../work/pool.js";
import type { Candidate, Problem } from "./problem.js";
import greedyTask from "./workers/search-greedy.worker.js";

/** On a smaller graph, workers take as long to warm up as they save, unless a search follows. */
const MIN_GATES: Record<Effort, number> = { fast: 25_000, default: 8000, high: 8000 };
const MAX_PART_GATES = 12_000;
/** One cut leaves no part with more of the gates than this. */
const MAX_PART_SHARE = 0.65;

/** A part knows nothing of the design's don't-cares. */
export function suitsParts({ graph }: Candidate, { dontCare }: Problem, effort: Effort): boolean {
  return gateCount(graph) >= MIN_GATES[effort] && !dontCare;
}

export async function greedyInParts(
  parent: Candidate,
  { costs }: Problem,
  { budget, pool, seed }: { budget: Budget; pool: WorkerPool; seed: number },
  maxPartGates = Math.min(MAX_PART_GATES, MAX_PART_SHARE * gateCount(parent.graph)),
): Promise<Candidate> {
  const random = new Random(seed);
  async function inParts(stage: CostStage, whole: Graph): Promise<Graph> {
    if (budget.interrupted) return whole;
    const parts = partition(whole, maxPartGates, random);
    const requests = parts.map(({ graph }) => ({ stage, graph, costs, terms: budget.terms }));
    const graphs = await pool.map(greedyTask, requests);
    return replaceRegions(
      whole,
      parts.map((part, index) => ({ ...part, graph: graphs[index] })),
    );
  }

  // The opening shares terms between gates that lie far apart, so it must see them all.
  const opened = COST_STAGES.open(parent.graph);
  const fewest = await inParts("fewestNodes", opened);
  const ancestors = [...parent.ancestors, parent.graph, opened];
  if (costs.and === costs.xor) return { graph: fewest, ancestors };
  const graph = await inParts("reweigh", fewest);
  if (graphCost(graph, costs) <= graphCost(parent.graph, costs)) {
    return { graph, ancestors: [...ancestors, fewest], alternatives: [fewest] };
  }
  const recovered = await inParts("recover", parent.graph);
  return { graph: recovered, ancestors: [...parent.ancestors, parent.graph] };
}
