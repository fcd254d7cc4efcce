import { gateCount, type Graph } from "../../ir/graph.js";
import { NODE_COSTS, graphCost, type GateCosts } from "../gate-costs.js";
import { balance } from "./balance.js";
import { extract } from "./extract.js";
import type { MoveOptions } from "./options.js";
import { refactor } from "./refactor.js";
import { resub, type ResubOptions } from "./resub.js";
import { rewrite } from "./rewrite.js";
import { shorten } from "./shorten.js";
import { weightedDepth } from "./timing.js";

export interface QuickOptions {
  /** For the goal `ands`, a dear AND and a cheap XOR, such as 16 and 1. */
  readonly costs: GateCosts;
  readonly goal: "area" | "delay" | "power" | "ands";
  /** Per output, 1 wherever its value does not matter. */
  readonly dontCare?: Graph;
}

export interface QuickResult {
  /** It costs no more than the input or, for the goal `delay`, is no deeper. */
  readonly graph: Graph;
  /** Graphs on the way from the input to the result, for a proof in stages. */
  readonly steps: readonly Graph[];
  /** Other structures of the result, for the mapper to choose from. */
  readonly alternatives: readonly Graph[];
}

type Script = readonly ((graph: Graph, options: ResubOptions) => Graph)[];

/** In most libraries an XOR takes about as long as two NANDs. */
const XOR_LEVELS = 2;
/** A script is repeated while it saves this share of the cost, and while the work lasts. */
const WORTHWHILE_SAVING = 0.004;
const MAX_ROUNDS = 6;
/** The gates that the repeats of one script may visit in all. */
const REPEAT_WORK = 10_000;
/** Shortening stops when the graph has grown by this factor. */
const MAX_GROWTH_FOR_DEPTH = 2.5;
const MAX_SHORTENINGS = 10;

const extractUnlessTimed = (graph: Graph, options: MoveOptions): Graph =>
  options.keepDepth ? balance(graph, options) : extract(graph, options);

const OPENING: Script = [extractUnlessTimed, rewrite];

const ROUND: Script = [
  resub,
  (graph, options) => rewrite(graph, { ...options, zeroGain: true }),
  (graph, options) => resub(graph, { ...options, maxLeaves: 10, maxGates: 3 }),
  (graph, options) => refactor(graph, { ...options, maxLeaves: 10, zeroGain: true }),
  (graph, options) => resub(graph, { ...options, maxLeaves: 12, maxDivisors: 128, zeroGain: true }),
  extractUnlessTimed,
  (graph, options) => rewrite(graph, { ...options, zeroGain: true }),
];

const POLISH: Script = [rewrite, resub];

/** A short fixed script of greedy moves. Its time is linear in the size of the graph. */
export function quickOptimize(input: Graph, options: QuickOptions): QuickResult {
  return options.goal === "delay" ? optimizeDepth(input, options) : optimizeCost(input, options);
}

/** Counting nodes first brings out XORs and adders that other weights would leave hidden. */
function optimizeCost(input: Graph, { costs, goal, dontCare }: QuickOptions): QuickResult {
  const opened = run(OPENING, input, { costs: NODE_COSTS });
  const fewest = repeat(ROUND, opened, { costs: NODE_COSTS, dontCare });
  if (costs.and === costs.xor) return { graph: fewest, steps: [opened], alternatives: [] };
  const weighted = repeat(goal === "ands" ? ROUND : POLISH, fewest, { costs, dontCare });
  if (graphCost(weighted, costs) > graphCost(input, costs)) {
    return { graph: repeat(POLISH, input, { costs }), steps: [], alternatives: [fewest] };
  }
  return { graph: weighted, steps: [opened, fewest], alternatives: [fewest] };
}

function optimizeDepth(input: Graph, { costs, dontCare }: QuickOptions): QuickResult {
  const timed = { costs, keepDepth: true, xorLevels: XOR_LEVELS };
  const lean = repeat(ROUND, run(OPENING, input, timed), { ...timed, dontCare });
  const steps = [];
  let graph = lean;
  const rounds = Math.min(MAX_SHORTENINGS, 2 + REPEAT_WORK / gateCount(graph));
  while (steps.length < rounds) {
    const shorter = balance(shorten(graph, timed), timed);
    if (weightedDepth(shorter, XOR_LEVELS) >= weightedDepth(graph, XOR_LEVELS)) break;
    const recovered = run(POLISH, shorter, timed);
    if (graphCost(recovered, costs) > MAX_GROWTH_FOR_DEPTH * graphCost(lean, costs)) break;
    steps.push(graph);
    graph = recovered;
  }
  return {
    graph,
    steps,
    alternatives: steps.length > 0 ? [...new Set([lean, steps[steps.length - 1]])] : [],
  };
}

function run(script: Script, graph: Graph, options: ResubOptions): Graph {
  return script.reduce((current, move) => move(current, options), graph);
}

function repeat(script: Script, start: Graph, options: ResubOptions): Graph {
  let graph = start;
  for (let round = 0, work = 0; round < MAX_ROUNDS && work < REPEAT_WORK; round++) {
    const before = graphCost(graph, options.costs);
    graph = run(script, graph, options);
    work += gateCount(graph);
    if (graphCost(graph, options.costs) >= before * (1 - WORTHWHILE_SAVING)) break;
  }
  return graph;
}
