// The search on a large graph: each round cuts it into parts, which the workers share.
import { replaceRegions } from "../graph/region.js";
import { fraig } from "../verify/fraig.js";
import { SAFE_WINDOW_GATES } from "./annealer.js";
import { partition } from "../graph/partition.js";
import { descendant, type Candidate } from "./problem.js";
import type { Search } from "./search.js";

const ROUNDS = 12;

export async function runParts(search: Search): Promise<void> {
  // No part can see that a gate repeats one in another.
  if (!search.isOver) {
    const merge = () => descendant(search.best, fraig(search.best.graph));
    const gainOf = (merged: Candidate) => search.costOf(search.best) - search.costOf(merged);
    search.record([search.ledger.run("fraig", merge, gainOf)]);
  }
  while (!search.isOver) {
    const { graph } = search.best;
    const regions = partition(graph, SAFE_WINDOW_GATES, search.random);
    const work = search.lanes * search.affordable(search.budget.total / search.lanes / ROUNDS);
    const rounds = regions.map((region) => ({
      graph: region.graph,
      work: Math.ceil(work / regions.length),
      isPart: true,
    }));
    const results = await search.runChosen(rounds);
    const rebuilt = regions.map((region, index) => ({ ...region, graph: results[index].best }));
    search.record([descendant(search.best, replaceRegions(graph, rebuilt))]);
  }
}
