// The greedy moves on a large graph. Each stage cuts it elsewhere into parts, which the workers share.
import { graphCost } from "../graph/gate-costs.js";
import { partition } from "../graph/partition.js";
import { replaceRegions } from "../graph/region.js";
import { gateCount, type Graph } from "../ir/graph.js";
import { Random } from "../logic/random.js";
import { COST_STAGES, type CostStage } from "../moves/quick.js";
import type { Budget, Effort } from "../work/budget.js";
import type { WorkerPool } from "../work/pool.js";
import { descendant, quickDescendant, type Candidate, type Problem } from "./problem.js";
import greedyTask, { runStages, type Staged } from "./workers/search-greedy.worker.js";

/** On a smaller graph, workers take as long to warm up as they save, unless a search follows. */
const MIN_SHARED_GATES: Record<Effort, number> = { fast: 25_000, default: 8000, high: 8000 };
const MAX_PART_GATES = 12_000;
/** One cut leaves no part with more of the gates than this. */
const MAX_PART_SHARE = 0.65;
/** On a smaller graph, the whole script takes less time than starting the program does. */
const MIN_HURRIED_GATES = 1500;
/** A further round follows one that saved this share. */
const RICH_SAVING = 0.035;
const MAX_FURTHER_ROUNDS = 4;

interface Surroundings {
  readonly budget: Budget;
  readonly pool: WorkerPool;
  readonly seed: number;
  /** In place of the size that suits the graph. */
  readonly maxPartGates?: number;
}

/** Infinite if the graph is best left whole. */
function partSize(graph: Graph, { budget, maxPartGates }: Surroundings): number {
  const gates = gateCount(graph);
  const usual = Math.min(MAX_PART_GATES, MAX_PART_SHARE * gates);
  return maxPartGates ?? (gates < MIN_SHARED_GATES[budget.effort] ? Infinity : usual);
}

type RunStages = (whole: Graph, ...stages: CostStage[]) => Promise<Staged>;

/** Gives the way to run stages, with other borders each time. */
function stagesOn(start: Graph, { costs }: Problem, flow: Surroundings): RunStages {
  const { budget, pool, seed } = flow;
  const random = new Random(seed);
  const maxPartGates = partSize(start, flow);
  return async (whole, ...stages) => {
    const requestFor = (graph: Graph) => ({ stages, graph, costs, terms: budget.terms });
    if (maxPartGates === Infinity || budget.interrupted) return runStages(requestFor(whole));
    const parts = partition(whole, maxPartGates, random);
    const results = await pool.map(
      greedyTask,
      parts.map(({ graph }) => requestFor(graph)),
    );
    const improved = parts.map((part, index) => ({ ...part, graph: results[index].graph }));
    const saved = results.reduce((sum, result) => sum + result.saved, 0);
    return { graph: replaceRegions(whole, improved), saved };
  };
}

/**
 * What the greedy moves make of a candidate, for cost. It is never dearer. If no search follows, they
 * hurry on a large graph, and then go on while that pays richly.
 */
export async function greedyForCost(
  parent: Candidate,
  problem: Problem,
  flow: Surroundings,
  { isFinal = false } = {},
): Promise<Candidate> {
  const { costs, dontCare, countsAnds } = problem;
  const run = stagesOn(parent.graph, problem, flow);
  const goesOn = isFinal && gateCount(parent.graph) >= MIN_HURRIED_GATES;
  const hurries = goesOn && !countsAnds;
  // Neither parts nor the hurried stages can use don't-cares.
  if (dontCare || (!hurries && partSize(parent.graph, flow) === Infinity)) {
    const whole = quickDescendant(parent, problem, undefined, flow.budget);
    return goesOn ? whileRich(whole, ["goOn"], problem, run) : whole;
  }
  // Terms are shared between gates that lie far apart, so this stage must see them all.
  const shared = descendant(parent, COST_STAGES.share(parent.graph));
  const start = hurries ? shared : await thorough(shared, problem, run);
  const firstRound: CostStage[] = hurries ? ["rewrite", "hurry", "settle"] : ["goOn"];
  const result = goesOn ? await whileRich(start, firstRound, problem, run) : start;
  return graphCost(result.graph, costs) <= graphCost(parent.graph, costs)
    ? result
    : descendant(parent, (await run(parent.graph, "recover")).graph);
}

async function thorough(shared: Candidate, { costs }: Problem, run: RunStages): Promise<Candidate> {
  // Rewriting too finds more to share in the whole.
  const opened = descendant(shared, COST_STAGES.rewrite(shared.graph));
  const fewest = descendant(opened, (await run(opened.graph, "fewestNodes")).graph);
  if (costs.and === costs.xor) return fewest;
  const weighed = descendant(fewest, (await run(fewest.graph, "reweigh")).graph);
  return { ...weighed, alternatives: [fewest.graph] };
}

/** One round, and more for as long as the last stage of each pays richly. */
async function whileRich(
  start: Candidate,
  firstRound: readonly CostStage[],
  { costs }: Problem,
  run: RunStages,
): Promise<Candidate> {
  let result = start;
  for (let round = 0; round <= MAX_FURTHER_ROUNDS; round++) {
    const stages = round === 0 ? firstRound : (["goOn"] as const);
    const { graph, saved } = await run(result.graph, ...stages);
    result = descendant(result, graph);
    if (saved <= RICH_SAVING * graphCost(graph, costs)) break;
  }
  return result;
}
