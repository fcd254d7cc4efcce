// The search on a graph that one core can handle: starting points play off against each other, and
// the winners go on side by side.
import { range } from "../base/arrays.js";
import { gateCount } from "../ir/graph.js";
import { descendant, type Candidate } from "./problem.js";
import type { Search } from "./search.js";
import { heatStrategyFor } from "./strategies.js";

/**
 * Per heat of the play-off: how many take part, their share of the budget together, and how many
 * times the best one's cost keeps a start out.
 */
const HEATS = [
  { entrants: 14, share: 0.15, maxRatio: 1.8 },
  { entrants: 5, share: 0.15, maxRatio: 1.2 },
];
/** No entrant gets more of the budget in one heat. */
const MAX_ENTRANT_SHARE = 0.03;

/** A round gives a graph this much work per gate squared, within bounds. */
const ROUND_WORK_PER_GATE_SQUARED = 3e4;
const MIN_ROUND_WORK = 5e6;
const MIN_ROUNDS = 8;
/** A lane may wander this far above the best cost, in ANDs, before it is called back. */
const LEEWAY_ANDS = 3;

/** Successive halving. Returns the survivors, cheapest first. */
export async function playOff(search: Search, starts: readonly Candidate[]): Promise<Candidate[]> {
  let field = search.ranked(starts);
  for (const { entrants, share, maxRatio } of HEATS) {
    const ceiling = maxRatio * search.costOf(field[0]);
    field = field.filter((start) => search.costOf(start) <= ceiling).slice(0, entrants);
    if (field.length <= search.lanes || search.isOver) break;
    const work = Math.min(share / field.length, MAX_ENTRANT_SHARE) * search.budget.total;
    const before = search.costOf(search.best);
    const results = await search.run(
      field.map(({ graph }) => ({ graph, strategy: heatStrategyFor(graph), work })),
    );
    field = search.ranked(field.map((start, index) => descendant(start, results[index].best)));
    search.record(field);
    // Where nobody gains on the best, a second look would only confirm the order.
    if (search.costOf(search.best) === before) break;
  }
  return field;
}

export async function runLanes(search: Search, field: readonly Candidate[]): Promise<void> {
  let lanes = range(search.lanes).map((lane) => field[lane % field.length]);
  while (!search.isOver) {
    const work = roundWork(search);
    const results = await search.runChosen(lanes.map(({ graph }) => ({ graph, work })));
    search.record(lanes.map((candidate, lane) => descendant(candidate, results[lane].best)));
    const ceiling = search.costOf(search.best) + LEEWAY_ANDS * search.problem.costs.and;
    lanes = lanes
      .map((candidate, lane) => descendant(candidate, results[lane].last))
      .map((candidate) => (search.costOf(candidate) <= ceiling ? candidate : search.best));
  }
}

function roundWork(search: Search): number {
  const wanted = ROUND_WORK_PER_GATE_SQUARED * gateCount(search.best.graph) ** 2;
  const share = search.budget.total / search.lanes / MIN_ROUNDS;
  return search.affordable(Math.max(MIN_ROUND_WORK, Math.min(wanted, share)));
}
