import { Random } from "../logic/random.js";
import type { Candidate, Problem } from "../search/problem.js";
import { Search } from "../search/search.js";
import type { Budget } from "../work/budget.js";
import type { Flow } from "./flow.js";

/** With less work than this, starting workers would cost more than it saves. */
const MIN_PARALLEL_WORK = 4e8;

interface SearchSize {
  readonly budget: Budget;
  readonly lanes: number;
  /** Of this search and the others on the same design, which would use the same workers. */
  readonly allWork?: number;
}

export function startSearch(
  problem: Problem,
  start: Candidate,
  flow: Flow,
  { budget, lanes, allWork = budget.total }: SearchSize,
): Search {
  const pool = flow.pool.sharedIf(allWork >= MIN_PARALLEL_WORK);
  const random = new Random(flow.seed);
  return new Search(problem, start, { ...flow, budget, pool, lanes, random });
}
