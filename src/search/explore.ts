import type { Cover } from "../ir/cover.js";
import { andCount, gateCount } from "../ir/graph.js";
import { range } from "../base/arrays.js";
import { CHANCY_KINDS, START_KINDS, WIDE_KINDS, type StartKind } from "../blocks/starts.js";
import type { Budget } from "../work/budget.js";
import { playOff, runLanes } from "./lanes.js";
import { runParts } from "./parts.js";
import type { Candidate } from "./problem.js";
import startsTask from "./workers/search-starts.worker.js";
import { FULL_WORK, type Search } from "./search.js";

/** Above this many gates, workers share one graph instead of each having its own. */
const MAX_LANE_GATES = 1800;
/** A graph this small is within the annealer's reach of its optimum from any start. */
const MIN_GATES_FOR_STARTS = 8;
/** A start from a matrix's structure is a search of its own, and counts as this much of the budget. */
const MATRIX_START_SHARE = 0.6;
const DEFAULT_STARTS_EFFORT = 0.7;
const MAX_STARTS_EFFORT = 4;

interface Starts {
  /** The design, if it came as a cover. */
  readonly cover: Cover | undefined;
  /** Whether to try the kinds that need tables or diagrams of the whole. A cover gets them anyway. */
  readonly triesTables: boolean;
  /** More starts. */
  readonly given: readonly Candidate[];
}

/** Spends the search's budget. */
export async function explore(
  search: Search,
  { cover, triesTables, given }: Starts,
): Promise<void> {
  search.report();
  const { graph } = search.best;
  const isTiny = gateCount(graph) < MIN_GATES_FOR_STARTS;
  const kinds = triesTables || cover ? START_KINDS : WIDE_KINDS;
  const request = { cover, kinds, effort: startsEffort(search.budget) };
  return exploreFrom(search, [...(isTiny ? [] : await otherStarts(search, request)), ...given]);
}

/** Spends the search's budget on its best candidate and these. */
export async function exploreFrom(search: Search, starts: readonly Candidate[]): Promise<void> {
  const start = search.best;
  search.record(starts);
  if (gateCount(search.best.graph) > MAX_LANE_GATES) return runParts(search);
  return runLanes(search, await playOff(search, [start, ...starts]));
}

export function startsEffort({ total }: Budget): number {
  return Math.min(MAX_STARTS_EFFORT, DEFAULT_STARTS_EFFORT * Math.sqrt(total / FULL_WORK));
}

export async function otherStarts(
  search: Search,
  { cover, kinds, effort }: { cover?: Cover; kinds: readonly StartKind[]; effort: number },
): Promise<Candidate[]> {
  const { problem, best, budget } = search;
  const shared = { problem, graph: best.graph, cover, effort, terms: budget.terms };
  const seed = search.random.word();
  const requests = kinds.flatMap((kind) =>
    range(CHANCY_KINDS.includes(kind) ? search.lanes : 1).map((lane) => ({
      ...shared,
      kind,
      seed: seed + lane,
    })),
  );
  const found = await search.pool.map(startsTask, requests);
  found.forEach(({ starts, seconds }, index) => {
    const gain = Math.max(0, ...starts.map((start) => search.costOf(best) - search.costOf(start)));
    const { kind } = requests[index];
    search.ledger.record(`start from ${kind}`, { seconds, gain });
    const isMatrixSearch = CHANCY_KINDS.includes(kind) && andCount(best.graph) === 0;
    if (isMatrixSearch && starts.length > 0 && !budget.isTimed)
      budget.spend((MATRIX_START_SHARE * budget.total) / search.lanes);
  });
  return found
    .flatMap(({ starts }) => starts)
    .map(({ graph, ancestors }) => ({ graph, ancestors: [...best.ancestors, ...ancestors] }));
}
