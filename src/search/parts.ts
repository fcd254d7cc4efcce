// The search on a large graph. Each round cuts it anew into parts, which the workers share, and
// the parts that pay best get further turns.
import { partition } from "../graph/partition.js";
import { replaceRegions, type Region } from "../graph/region.js";
import { gateCount } from "../ir/graph.js";
import { fraig } from "../verify/fraig.js";
import { SAFE_WINDOW_GATES } from "./annealer.js";
import { descendant, type Candidate } from "./problem.js";
import type { Search } from "./search.js";

/** The budget would pay for this many turns of every part. */
const TURNS = 5;
const MAX_TURNS_PER_ROUND = 3;
/** A part goes again if its gain per gate was this many times that of all parts in their first turn. */
const OUTSTANDING = 1.25;

export async function runParts(search: Search): Promise<void> {
  // No part can see that a gate repeats one in another.
  if (!search.isOver) {
    const merge = () => descendant(search.best, fraig(search.best.graph));
    const gainOf = (merged: Candidate) => search.costOf(search.best) - search.costOf(merged);
    search.record([search.ledger.run("fraig", merge, gainOf)]);
  }
  while (!search.isOver) {
    const { graph } = search.best;
    const parts = partition(graph, SAFE_WINDOW_GATES, search.random);
    const improved = await takeTurns(search, parts, gateCount(graph));
    search.record([descendant(search.best, replaceRegions(graph, improved))]);
  }
}

async function takeTurns(
  search: Search,
  regions: readonly Region[],
  gates: number,
): Promise<Region[]> {
  const parts = regions.map((region) => ({ region, gates: gateCount(region.graph), gain: 0 }));
  // The largest go first, so that the workers finish together.
  const bySize = (some: typeof parts) => some.toSorted((left, right) => right.gates - left.gates);
  let playing = bySize(parts);
  let bar: number | undefined;
  for (let turn = 0; turn < MAX_TURNS_PER_ROUND && playing.length > 0; turn++) {
    if (search.budget.exhausted) break;
    const work = search.lanes * search.affordable(search.budget.total / search.lanes / TURNS);
    const results = await search.runChosen(
      playing.map((part) => ({
        graph: part.region.graph,
        work: Math.ceil((work * part.gates) / gates),
        isPart: true,
      })),
    );
    playing.forEach((part, index) => {
      const region = { ...part.region, graph: results[index].best };
      part.gain = search.costOf(part.region) - search.costOf(region);
      part.region = region;
    });
    const least = (bar ??= (OUTSTANDING * parts.reduce((sum, { gain }) => sum + gain, 0)) / gates);
    const outstanding = playing.filter((part) => part.gain > least * part.gates).length;
    // The next best fill the lanes that would stand idle.
    const places = search.lanes * Math.ceil(outstanding / search.lanes);
    playing.sort((left, right) => right.gain / right.gates - left.gain / left.gates);
    playing = bySize(playing.slice(0, places));
  }
  return parts.map(({ region }) => region);
}
