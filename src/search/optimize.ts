import { minBy } from "../base/arrays.js";
import { factorCover } from "../factor/factor-cover.js";
import type { Cover } from "../ir/cover.js";
import type { Body } from "../ir/design.js";
import { gateCount, type Graph } from "../ir/graph.js";
import { toGraph } from "../ir/to-graph.js";
import { Random } from "../logic/random.js";
import { WorkerPool } from "../work/pool.js";
import { graphCost } from "../graph/gate-costs.js";
import { timeBudget, workBudget, workFor, type Effort } from "./budget.js";
import { explore } from "./explore.js";
import { finalistsOf, quietVariants, rank } from "./finalists.js";
import { gateCostsFor, type Objective } from "./objective.js";
import { quickDescendant, type Candidate, type Problem } from "./problem.js";
import { Search, type ProgressListener } from "./search.js";
import { createStopFlag, raiseWhile } from "../work/stop-flag.js";

export interface OptimizeOptions {
  readonly objective: Objective;
  readonly effort: Effort;
  /** Search for this long instead. The result then depends on the machine. */
  readonly seconds?: number;
  readonly dontCare?: Cover | Graph;
  readonly seed: number;
  readonly pool: WorkerPool;
  /** Ends the search with the best so far. */
  readonly finishEarly?: AbortSignal;
  readonly onProgress?: ProgressListener;
}

const LANES: Record<Effort, number> = { fast: 1, default: 2, high: 8 };
/** With less work than this, starting workers would cost more than it saves. */
const MIN_PARALLEL_WORK = 4e8;
const ALTERNATIVES = 2;

/** An anytime search for a better graph of the body's function. It is never worse than the body. */
export async function optimize(body: Body, options: OptimizeOptions): Promise<Candidate> {
  const { objective, effort, seconds } = options;
  const startedAt = performance.now();
  const problem: Problem = {
    costs: gateCostsFor(objective),
    countsAnds: objective.goal === "ands",
    dontCare: options.dontCare && toGraph(options.dontCare),
    stop: createStopFlag(),
  };
  const cover = body.kind === "cover" ? body : undefined;
  const given = cover ? [factorCover(cover), toGraph(cover)] : [toGraph(body)];
  const origin = { graph: minBy(given, (graph) => graphCost(graph, problem.costs)), ancestors: [] };
  // Power and a delay bound take a choice between finalists, even without a search.
  const needsFinalists = objective.goal === "power" || objective.maxDelay !== undefined;
  if (effort === "fast" && seconds === undefined && !needsFinalists) {
    return quickDescendant(origin, problem, objective.goal);
  }

  const search = startSearch(problem, quickDescendant(origin, problem), options, startedAt);
  const deadline = seconds === undefined ? undefined : startedAt + 1000 * seconds;
  const quiet = await raiseWhile(
    problem.stop,
    { signal: options.finishEarly, deadline },
    async () => {
      if (!search.isOver) await explore(search, cover);
      return objective.goal === "power" ? quietVariants(search, objective) : [];
    },
  );

  const finalists = [...quiet, ...finalistsOf(search, origin, objective)];
  const [winner, ...others] = await rank([...finalists, origin], objective, search.pool);
  options.onProgress?.(1, winner.graph);
  const runnersUp = others.filter((other) => other !== origin).slice(0, ALTERNATIVES);
  return { ...winner, alternatives: runnersUp.map(({ graph }) => graph) };
}

function startSearch(
  problem: Problem,
  start: Candidate,
  options: OptimizeOptions,
  startedAt: number,
): Search {
  const { effort, seconds, seed, onProgress } = options;
  // For power, as much again goes into weighing gates by their activity.
  const share = options.objective.goal === "power" ? 0.5 : 1;
  const budget =
    seconds === undefined
      ? workBudget(share * workFor(gateCount(start.graph), effort), problem.stop)
      : timeBudget(share * seconds, options.pool.threads, startedAt, problem.stop);
  const pool = budget.total < MIN_PARALLEL_WORK ? new WorkerPool(1) : options.pool;
  const lanes = seconds === undefined ? LANES[effort] : pool.threads;
  return new Search(problem, start, budget, new Random(seed), pool, lanes, onProgress);
}
