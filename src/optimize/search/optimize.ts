import { lowPowerTrees } from "../../analysis/low-power-trees.js";
import { range } from "../../base/arrays.js";
import { factorCover } from "../../factor/factor-cover.js";
import type { Cover } from "../../ir/cover.js";
import type { Body } from "../../ir/design.js";
import { gateCount, type Graph } from "../../ir/graph.js";
import { toGraph } from "../../ir/to-graph.js";
import { Random } from "../../logic/random.js";
import { WorkerPool } from "../../parallel/pool.js";
import { graphCost } from "../gate-costs.js";
import { quickOptimize } from "../moves/quick.js";
import { START_KINDS } from "../starts/index.js";
import { timeBudget, workBudget, workFor } from "./budget.js";
import { playOff, runLanes } from "./lanes.js";
import { compareScores, delayBound, gateCostsFor, type Objective } from "./objective.js";
import { runParts } from "./parts.js";
import { descendant, type Candidate, type Problem } from "./problem.js";
import scoreTask from "./search-score.worker.js";
import startsTask from "./search-starts.worker.js";
import { Search } from "./search.js";
import { createStopFlag, raise } from "./stop-flag.js";

export interface OptimizeOptions extends Objective {
  readonly effort: "fast" | "default" | "high";
  /** Search for this long instead. The result then depends on the machine. */
  readonly seconds?: number;
  readonly dontCare?: Cover | Graph;
  readonly seed: number;
  readonly pool: WorkerPool;
  /** Ends the search with the best so far. */
  readonly finishEarly?: AbortSignal;
  readonly onProgress?: (fraction: number, best: Graph) => void;
}

export interface Optimized extends Candidate {
  /** Runners-up, for the mapper to choose from. */
  readonly alternatives: readonly Graph[];
  readonly rounds: number;
}

const LANES = { default: 2, high: 8 };
/** Above this many gates, workers share one graph instead of each having its own. */
const MAX_LANE_GATES = 1800;
/** With less work than this, starting workers would cost more than it saves. */
const MIN_PARALLEL_WORK = 4e8;
/** The gates of all finalists together, which are each mapped to be judged. */
const FINALIST_GATES = 8000;
const ALTERNATIVES = 2;

/** An anytime search for a better graph of the body's function. It is never worse than the body. */
export async function optimize(body: Body, options: OptimizeOptions): Promise<Optimized> {
  const { goal, effort, seconds, finishEarly } = options;
  const startedAt = performance.now();
  const costs = gateCostsFor(options);
  const dontCare = options.dontCare && toGraph(options.dontCare);
  const given: Candidate = { graph: toGraph(body), ancestors: [] };
  const factored = body.kind === "cover" ? factorCover(body) : given.graph;
  const origin =
    graphCost(factored, costs) < graphCost(given.graph, costs)
      ? { graph: factored, ancestors: [] }
      : given;
  const quickly = ({ graph, ancestors }: Candidate, aim: Objective["goal"]): Optimized => {
    const quick = quickOptimize(graph, { costs, goal: aim, dontCare });
    const { alternatives } = quick;
    return {
      graph: quick.graph,
      ancestors: [...ancestors, graph, ...quick.steps],
      alternatives,
      rounds: 0,
    };
  };
  const isTimed = delayBound(options) !== undefined;
  if (effort === "fast" && seconds === undefined && goal !== "power") {
    return quickly(origin, isTimed ? "delay" : goal);
  }

  const start = quickly(origin, goal === "ands" ? goal : "area");
  const problem: Problem = { costs, countsAnds: goal === "ands", dontCare, stop: createStopFlag() };
  const stop = (): number => raise(problem.stop);
  const thoroughness = effort === "high" ? effort : "default";
  const work = effort === "fast" ? 0 : workFor(gateCount(start.graph), thoroughness);
  const budget =
    seconds === undefined
      ? workBudget(work, problem.stop)
      : timeBudget(seconds, options.pool.threads, startedAt, problem.stop);
  const pool = budget.total < MIN_PARALLEL_WORK ? new WorkerPool(1) : options.pool;
  const lanes = seconds === undefined ? LANES[thoroughness] : pool.threads;
  const search = new Search(
    problem,
    start,
    budget,
    new Random(options.seed),
    pool,
    lanes,
    options.onProgress ?? (() => undefined),
  );

  const timer =
    seconds === undefined
      ? undefined
      : setTimeout(stop, 1000 * seconds * (1 - budget.fractionUsed()));
  finishEarly?.addEventListener("abort", stop);
  try {
    if (!finishEarly?.aborted && !search.isOver)
      await explore(search, body.kind === "cover" ? body : undefined);
  } finally {
    clearTimeout(timer);
    finishEarly?.removeEventListener("abort", stop);
  }

  const { best } = search;
  const finalists = search.archive.slice(
    0,
    Math.max(1, FINALIST_GATES / (gateCount(best.graph) + 1)),
  );
  if (isTimed) finalists.push(quickly(best, "delay"), quickly(origin, "delay"));
  if (goal === "power") {
    finalists.push(
      ...finalists.map((finalist) =>
        descendant(finalist, lowPowerTrees(finalist.graph, options.probabilities, options.seed)),
      ),
    );
  }
  const [winner, ...others] = await rank([...finalists, origin], options, pool);
  const alternatives = others
    .filter((other) => other !== origin)
    .slice(0, ALTERNATIVES)
    .map(({ graph }) => graph);
  return { ...winner, alternatives, rounds: search.roundCount };
}

async function explore(search: Search, cover: Cover | undefined): Promise<void> {
  const { problem, best: start } = search;
  const seed = search.random.word();
  const requests = START_KINDS.map((kind) => ({ problem, kind, graph: start.graph, cover, seed }));
  const starts = (await search.pool.map(startsTask, requests))
    .flat()
    .map(({ graph, ancestors }) => ({ graph, ancestors: [...start.ancestors, ...ancestors] }));
  search.record(starts);
  if (gateCount(search.best.graph) > MAX_LANE_GATES) return runParts(search, 1);
  return runLanes(search, await playOff(search, [start, ...starts]), 1);
}

/** The candidates by the true objective, best first. */
async function rank(
  candidates: readonly Candidate[],
  { goal, library, maxDelay, probabilities }: Objective,
  pool: WorkerPool,
): Promise<Candidate[]> {
  const objective = { goal, library, maxDelay, probabilities };
  const shares = range(pool.threads).map((share) =>
    candidates.filter((_, index) => index % pool.threads === share),
  );
  const scores = await pool.map(
    scoreTask,
    shares.map((share) => ({ graphs: share.map(({ graph }) => graph), objective })),
  );
  return candidates
    .map((candidate, index) => ({
      candidate,
      score: scores[index % pool.threads][Math.floor(index / pool.threads)],
    }))
    .sort((left, right) => compareScores(left.score, right.score))
    .map(({ candidate }) => candidate);
}
