import { range } from "../base/arrays.js";
import type { Graph } from "../ir/graph.js";
import { lowPowerTrees } from "../moves/power/low-power-trees.js";
import type { InputProbabilities } from "../power/patterns.js";
import { estimatePower } from "../power/power.js";
import type { Terms } from "../work/budget.js";
import { stopwatch } from "../work/ledger.js";
import { descendant, type Candidate } from "./problem.js";
import type { Search } from "./search.js";
import powerTask from "./workers/search-power.worker.js";

/** Variants of the best candidate that switch less, found with as much work as the search had. */
export async function quietVariants(
  search: Search,
  probabilities: InputProbabilities,
  terms: Terms,
): Promise<Candidate[]> {
  const { best, random, lanes, ledger } = search;
  const elapsed = stopwatch();
  const work = search.budget.total;
  const start = descendant(best, lowPowerTrees(best.graph, probabilities, random.word()));
  const request = { graph: start.graph, probabilities, work: work / lanes, terms };
  const requests = range(work > 0 ? lanes : 0).map(() => ({ ...request, seed: random.word() }));
  const trails = await search.pool.map(powerTask, requests);
  const variants = [start, ...trails.map((steps) => steps.reduce(descendant, start))];
  const switching = ({ graph }: Candidate): number => sampledSwitching(graph, probabilities);
  const gain = switching(best) - Math.min(...variants.map(switching));
  ledger.record("anneal for power", { work, seconds: elapsed(), gain });
  return variants;
}

const SAMPLING = { method: "sampling", samples: 8192, seed: 1 } as const;

/** The same patterns each time, so that graphs compare fairly. */
export function sampledSwitching(graph: Graph, probabilities: InputProbabilities): number {
  return estimatePower(graph, probabilities, SAMPLING).switching;
}
