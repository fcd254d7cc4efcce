// The search on a large graph: each round cuts it into parts, which the workers share.
import { fraig } from "../verify/fraig.js";
import { SAFE_WINDOW_GATES } from "./annealer.js";
import { partition } from "./partition.js";
import { descendant } from "./problem.js";
import type { Search } from "./search.js";
import { extractWindows, replaceWindows } from "./windows.js";

const ROUNDS = 12;

export async function runParts(search: Search): Promise<void> {
  // No part can see that a gate repeats one in another.
  if (!search.isOver) search.record([descendant(search.best, fraig(search.best.graph))]);
  while (!search.isOver) {
    const { graph } = search.best;
    const windows = extractWindows(graph, partition(graph, SAFE_WINDOW_GATES, search.random));
    const work = search.lanes * search.affordable(search.budget.total / search.lanes / ROUNDS);
    const rounds = windows.map((window) => ({
      graph: window.graph,
      work: Math.ceil(work / windows.length),
      isPart: true,
    }));
    const parts = (await search.runChosen(rounds)).map(({ best }) => best);
    search.record([descendant(search.best, replaceWindows(graph, windows, parts))]);
  }
}
