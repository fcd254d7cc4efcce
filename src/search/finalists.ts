// The search weighs nodes, but the result is chosen by the true objective, mapped if it can be.
import { lowPowerTrees } from "../moves/power/low-power-trees.js";
import { compareArrays, range } from "../base/arrays.js";
import { gateCount } from "../ir/graph.js";
import type { WorkerPool } from "../work/pool.js";
import { delayBound, type Objective } from "./objective.js";
import { descendant, quickDescendant, type Candidate } from "./problem.js";
import powerTask from "./workers/search-power.worker.js";
import scoreTask from "./workers/search-score.worker.js";
import type { Search } from "./search.js";

/** The gates of the archived finalists together. Each is mapped to be judged. */
const FINALIST_GATES = 5000;
/** Tiny graphs of equal cost hardly differ. */
const GATES_PER_FINALIST = 4;

/** The cheapest candidates, and their variants for delay where that matters. */
export function finalistsOf(search: Search, origin: Candidate, objective: Objective): Candidate[] {
  const { archive, best, problem } = search;
  const gates = gateCount(best.graph);
  const count = Math.min(FINALIST_GATES / (gates + 1), gates / GATES_PER_FINALIST);
  const finalists = archive.slice(0, Math.max(1, count));
  if (delayBound(objective) !== undefined) {
    finalists.push(...[best, origin].map((each) => quickDescendant(each, problem, "delay")));
  }
  return finalists;
}

/** Variants of the best candidate that switch less, found with as much work as the search had. */
export async function quietVariants(
  search: Search,
  { probabilities }: Objective,
): Promise<Candidate[]> {
  const { best, problem, random, lanes } = search;
  const work = search.budget.total;
  const start = descendant(best, lowPowerTrees(best.graph, probabilities, random.word()));
  const request = { graph: start.graph, probabilities, work: work / lanes, stop: problem.stop };
  const requests = range(work > 0 ? lanes : 0).map(() => ({ ...request, seed: random.word() }));
  const trails = await search.pool.map(powerTask, requests);
  return [start, ...trails.map((steps) => steps.reduce(descendant, start))];
}

/** Best first. */
export async function rank(
  candidates: readonly Candidate[],
  objective: Objective,
  pool: WorkerPool,
): Promise<Candidate[]> {
  const share = Math.ceil(candidates.length / pool.threads);
  const batches = range(Math.ceil(candidates.length / share)).map((batch) => ({
    graphs: candidates.slice(batch * share, (batch + 1) * share).map(({ graph }) => graph),
    objective,
  }));
  const scores = (await pool.map(scoreTask, batches)).flat();
  return range(candidates.length)
    .sort((left, right) => compareArrays(scores[left], scores[right]))
    .map((index) => candidates[index]);
}
