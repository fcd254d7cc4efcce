// The greedy moves on a large graph. Each stage cuts it elsewhere into parts, which the workers share.
import { graphCost, type GateCosts } from "../graph/gate-costs.js";
import { partition } from "../graph/partition.js";
import { replaceRegions } from "../graph/region.js";
import { gateCount, type Graph } from "../ir/graph.js";
import { Random } from "../logic/random.js";
import { COST_STAGES, type CostStage } from "../moves/quick.js";
import type { Budget, Effort } from "../work/budget.js";
import type { WorkerPool } from "../work/pool.js";
import { descendant, type Candidate, type Problem } from "./problem.js";
import greedyTask from "./workers/search-greedy.worker.js";

/** On a smaller graph, workers take as long to warm up as they save, unless a search follows. */
const MIN_GATES: Record<Effort, number> = { fast: 25_000, default: 8000, high: 8000 };
const MAX_PART_GATES = 12_000;
/** One cut leaves no part with more of the gates than this. */
const MAX_PART_SHARE = 0.65;

/** A smaller graph has had several rounds already. */
const MIN_GATES_TO_GO_ON = 4000;
/** A further round follows one that saved this share, up to so many. */
const RICH_SAVING = 0.035;
const MAX_FURTHER_ROUNDS = 4;

/** A part knows nothing of the design's don't-cares. */
export function suitsParts({ graph }: Candidate, { dontCare }: Problem, effort: Effort): boolean {
  return gateCount(graph) >= MIN_GATES[effort] && !dontCare;
}

interface Surroundings {
  readonly budget: Budget;
  readonly pool: WorkerPool;
  readonly seed: number;
}

const partSize = (graph: Graph): number =>
  Math.min(MAX_PART_GATES, MAX_PART_SHARE * gateCount(graph));

/** Gives the way to run a stage, with other borders each time. */
function stagesInParts(
  costs: GateCosts,
  { budget, pool, seed }: Surroundings,
  maxPartGates: number,
) {
  const random = new Random(seed);
  return async (stage: CostStage, whole: Graph): Promise<Graph> => {
    if (budget.interrupted) return whole;
    const parts = partition(whole, maxPartGates, random);
    const requests = parts.map(({ graph }) => ({ stage, graph, costs, terms: budget.terms }));
    const graphs = await pool.map(greedyTask, requests);
    return replaceRegions(
      whole,
      parts.map((part, index) => ({ ...part, graph: graphs[index] })),
    );
  };
}

export async function greedyInParts(
  parent: Candidate,
  { costs }: Problem,
  flow: Surroundings,
  maxPartGates = partSize(parent.graph),
): Promise<Candidate> {
  const inParts = stagesInParts(costs, flow, maxPartGates);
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

/** Further rounds on the greedy moves' result, for as long as they pay richly. */
export async function whileGreedyPays(
  start: Candidate,
  problem: Problem,
  flow: Surroundings,
): Promise<Candidate> {
  const { costs } = problem;
  const inParts = stagesInParts(costs, { ...flow, seed: flow.seed + 1 }, partSize(start.graph));
  let result = start;
  for (let round = 0; round < MAX_FURTHER_ROUNDS && !flow.budget.interrupted; round++) {
    const { graph, ancestors } = result;
    const before = graphCost(ancestors.at(-1) ?? graph, costs);
    if (gateCount(graph) < MIN_GATES_TO_GO_ON) break;
    if (graphCost(graph, costs) > (1 - RICH_SAVING) * before) break;
    const next = suitsParts(result, problem, flow.budget.effort)
      ? await inParts("goOn", graph)
      : COST_STAGES.goOn(graph, costs);
    result = { ...descendant(result, next), alternatives: start.alternatives };
  }
  return result;
}
