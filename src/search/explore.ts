import type { Cover } from "../ir/cover.js";
import { gateCount } from "../ir/graph.js";
import { START_KINDS } from "../blocks/starts.js";
import { playOff, runLanes } from "./lanes.js";
import { runParts } from "./parts.js";
import type { Candidate } from "./problem.js";
import startsTask from "./workers/search-starts.worker.js";
import { FULL_WORK, type Search } from "./search.js";

/** Above this many gates, workers share one graph instead of each having its own. */
const MAX_LANE_GATES = 1800;
/** A graph this small is within the annealer's reach of its optimum from any start. */
const MIN_GATES_FOR_STARTS = 8;
const DEFAULT_STARTS_EFFORT = 0.7;
const MAX_STARTS_EFFORT = 4;

/** Spends the search's budget. `cover` is the design, if it came as one. */
export async function explore(search: Search, cover: Cover | undefined): Promise<void> {
  const start = search.best;
  search.report();
  const starts =
    gateCount(start.graph) < MIN_GATES_FOR_STARTS ? [] : await otherStarts(search, cover);
  search.record(starts);
  if (gateCount(search.best.graph) > MAX_LANE_GATES) return runParts(search);
  return runLanes(search, await playOff(search, [start, ...starts]));
}

async function otherStarts(search: Search, cover: Cover | undefined): Promise<Candidate[]> {
  const { problem, best, budget } = search;
  const effort = Math.min(
    MAX_STARTS_EFFORT,
    DEFAULT_STARTS_EFFORT * Math.sqrt(budget.total / FULL_WORK),
  );
  const shared = {
    problem,
    graph: best.graph,
    cover,
    effort,
    terms: budget.terms,
    seed: search.random.word(),
  };
  const found = await search.pool.map(
    startsTask,
    START_KINDS.map((kind) => ({ ...shared, kind })),
  );
  found.forEach(({ starts, seconds }, index) => {
    const gain = Math.max(0, ...starts.map((start) => search.costOf(best) - search.costOf(start)));
    search.ledger.record(`start from ${START_KINDS[index]}`, { seconds, gain });
  });
  return found
    .flatMap(({ starts }) => starts)
    .map(({ graph, ancestors }) => ({ graph, ancestors: [...best.ancestors, ...ancestors] }));
}
