import { minBy } from "../base/arrays.js";
import { clamp } from "../base/numbers.js";
import { depth, gateCount, type Graph } from "../ir/graph.js";
import { NODE_COSTS, graphCost, type GateCosts } from "../graph/gate-costs.js";
import type { Budget } from "../work/budget.js";
import {
  balance,
  canUseDontCares,
  extract,
  refactor,
  resub,
  rewrite,
  type ResubOptions,
} from "./greedy.js";
import { shorten } from "./depth/shorten.js";
import { XOR_DELAY } from "./depth/timing-model.js";

export interface QuickOptions {
  /** For the goal `ands`, a dear AND and a cheap XOR, such as 16 and 1. */
  readonly costs: GateCosts;
  readonly goal: "area" | "delay" | "ands";
  /** Per output, 1 wherever its value does not matter. */
  readonly dontCare?: Graph;
  /** Past its deadline, no round is repeated. */
  readonly budget?: Budget;
}

export interface QuickResult {
  /** It costs no more than the input or, for the goal `delay`, is no deeper. */
  readonly graph: Graph;
  /** Graphs on the way from the input to the result, for a proof in stages. */
  readonly steps: readonly Graph[];
  /** Other structures of the result, for the mapper to choose from. */
  readonly alternatives: readonly Graph[];
}

type ScriptOptions = ResubOptions & Pick<QuickOptions, "budget">;
type Move = (graph: Graph, options: ResubOptions) => Graph;

/** A script is repeated while it saves this share of the cost, and while the work lasts. */
const WORTHWHILE_SAVING = 0.004;
const MAX_ROUNDS = 6;
/** The gates that the repeats of one script may visit in all. */
const REPEAT_WORK = 8000;
/** A graph of more gates than this gets the short round. */
const MAX_THOROUGH_GATES = 100_000;
const MAX_DISSOLVED_GATES = 3000;
/** Shortening stops when the graph has grown by this factor. */
const MAX_GROWTH_FOR_DEPTH = 2.5;
const MIN_SHORTENINGS = 2;
const MAX_SHORTENINGS = 10;
/** An XOR is cheaper than its three ANDs, but no multiplexer is rebuilt from XORs on a tie. */
const LEAN_COSTS: GateCosts = { and: 2, xor: 3 };
const LEAN_COSTS_WITH_SHARING: GateCosts = { and: 2, xor: 4, sharing: 1 };
/** Weights at which three ANDs are cheaper than an XOR. */
const AND_ONLY_COSTS: GateCosts = { and: 1, xor: 4 };

const tuned =
  (move: Move, settings: Partial<ResubOptions>): Move =>
  (graph, options) =>
    move(graph, { ...options, ...settings });

/** Extraction takes no account of levels. */
const regroup: Move = (graph, options) => (options.keepDepth ? balance : extract)(graph, options);
const rewriteSideways = tuned(rewrite, { zeroGain: true });
const resubDeeply = tuned(resub, { maxLeaves: 10, maxGates: 3 });

const resubWidely = tuned(resub, { maxLeaves: 12, maxDivisors: 128, zeroGain: true });
const refactorSideways = tuned(refactor, { maxLeaves: 10, zeroGain: true });

const OPENING = [regroup, rewrite];
const SHORT_ROUND = [resub, rewriteSideways, resubDeeply];
const FULL_ROUND = [...SHORT_ROUND, refactorSideways, resubWidely, regroup, rewriteSideways];
/** The moves that change more at once than resubstitution can. */
const RESTRUCTURING = [refactorSideways, regroup, rewriteSideways];
/** For a graph that is weighed again afterwards, which does the rest of a full round. */
const LEAN_ROUND = [resubDeeply, ...RESTRUCTURING, resub];
const REWEIGHING = [...RESTRUCTURING, tuned(resub, { maxLeaves: 10 })];
const HURRIED_ROUND = [refactorSideways, regroup, resub];
/** An XOR that is dearer than two ANDs loses to any structure that shares one of its three. */
const DISSOLVING = [tuned(rewrite, { costs: AND_ONLY_COSTS }), resub];
const RECOVERY = [rewrite, resub];

/** The stages of the script for cost, for a caller that runs them on parts of a graph. */
export const COST_STAGES = {
  share: (graph: Graph) => regroup(graph, { costs: NODE_COSTS }),
  rewrite: (graph: Graph) => rewrite(graph, { costs: NODE_COSTS }),
  fewestNodes: (graph: Graph, costs: GateCosts) => converge(graph, { costs: countingFor(costs) }),
  reweigh,
  /** With `settle`, a quarter of the time of `fewestNodes` and `reweigh`, for 3% more cost. */
  hurry: (graph: Graph, costs: GateCosts) =>
    rewriteSideways(run(HURRIED_ROUND, graph, { costs: countingFor(costs) }), { costs }),
  settle: (graph: Graph, costs: GateCosts) => run([...RESTRUCTURING, resub], graph, { costs }),
  goOn: (graph: Graph, costs: GateCosts) => run([resubWidely, ...REWEIGHING], graph, { costs }),
  recover: (graph: Graph, costs: GateCosts) => run(RECOVERY, graph, { costs }),
};

export type CostStage = keyof typeof COST_STAGES;

/** Greedy moves for a graph that annealing has left where it cannot get further by itself. */
export function restructure(graph: Graph, costs: GateCosts): Graph {
  return run(RESTRUCTURING, graph, { costs });
}

function countingFor({ and, xor, sharing }: GateCosts): GateCosts {
  if (sharing) return LEAN_COSTS_WITH_SHARING;
  return xor > and ? LEAN_COSTS : NODE_COSTS;
}

/** A short fixed script of greedy moves. Its time is linear in the size of the graph. */
export function quickOptimize(input: Graph, options: QuickOptions): QuickResult {
  return options.goal === "delay" ? optimizeDepth(input, options) : optimizeCost(input, options);
}

/** Counting nodes first brings out XORs and adders that other weights would leave hidden. */
function optimizeCost(input: Graph, { costs, dontCare, budget }: QuickOptions): QuickResult {
  const opened = run(OPENING, input, { costs: NODE_COSTS });
  const fewest = minimize(opened, { costs: countingFor(costs), budget }, dontCare);
  if (costs.and === costs.xor) return { graph: fewest, steps: [opened], alternatives: [] };
  const graph = reweigh(fewest, costs);
  if (graphCost(graph, costs) > graphCost(input, costs)) {
    return { graph: COST_STAGES.recover(input, costs), steps: [], alternatives: [fewest] };
  }
  return { graph, steps: [opened, fewest], alternatives: [fewest] };
}

function reweigh(fewest: Graph, costs: GateCosts): Graph {
  const options = { costs };
  if (costs.xor < costs.and) return converge(fewest, options);
  const weighed = run(REWEIGHING, fewest, options);
  if (costs.xor <= 2 * costs.and || gateCount(weighed) > MAX_DISSOLVED_GATES) return weighed;
  return minBy([weighed, run(DISSOLVING, weighed, options)], (graph) => graphCost(graph, costs));
}

/** Shortens the longest paths and wins gates back at the new depth, for as long as that works. */
function optimizeDepth(input: Graph, { costs, dontCare, budget }: QuickOptions): QuickResult {
  const timed = { costs, keepDepth: true, xorLevels: XOR_DELAY, budget };
  const lean = minimize(run(OPENING, input, timed), timed, dontCare);
  const rounds = Math.min(MIN_SHORTENINGS + REPEAT_WORK / gateCount(lean), MAX_SHORTENINGS);
  const steps = [];
  let graph = lean;
  while (steps.length + 1 <= rounds) {
    const shorter = balance(shorten(graph, timed), timed);
    if (depth(shorter, XOR_DELAY) >= depth(graph, XOR_DELAY)) break;
    const recovered = run(RECOVERY, shorter, timed);
    if (graphCost(recovered, costs) > MAX_GROWTH_FOR_DEPTH * graphCost(lean, costs)) break;
    steps.push(graph);
    graph = recovered;
    if (budget?.isOverdue) break;
  }
  const alternatives = steps.filter((_, index) => index === 0 || index === steps.length - 1);
  return { graph, steps, alternatives };
}

function run(script: readonly Move[], graph: Graph, options: ResubOptions): Graph {
  return script.reduce((current, move) => move(current, options), graph);
}

/** Don't-cares are slow to use, so they wait until the graph is small, and get a single round. */
function minimize(start: Graph, options: ScriptOptions, dontCare: Graph | undefined): Graph {
  const graph = converge(start, options);
  if (!dontCare || !canUseDontCares(graph, dontCare)) return graph;
  return converge(run(SHORT_ROUND, graph, { ...options, dontCare }), options);
}

function converge(start: Graph, options: ScriptOptions): Graph {
  const rounds = clamp(Math.floor(REPEAT_WORK / gateCount(start)), 1, MAX_ROUNDS);
  const thorough = options.costs.xor > options.costs.and && rounds === 1 ? LEAN_ROUND : FULL_ROUND;
  const script = gateCount(start) > MAX_THOROUGH_GATES ? SHORT_ROUND : thorough;
  let graph = start;
  for (let round = 0; round < rounds; round++) {
    const before = graphCost(graph, options.costs);
    graph = run(script, graph, options);
    if (graphCost(graph, options.costs) >= before * (1 - WORTHWHILE_SAVING)) break;
    if (options.budget?.isOverdue) break;
  }
  return graph;
}
