// One round of the search on one graph: heat it, cool it, and tidy up.
import { minBy } from "../base/arrays.js";
import { clamp } from "../base/numbers.js";
import { gateCount, type Graph } from "../ir/graph.js";
import { outputTables } from "../graph/simulate.js";
import { Random } from "../logic/random.js";
import { complement, type TruthTable } from "../logic/truth-table.js";
import { graphCost, type GateCosts } from "../graph/gate-costs.js";
import { replaceRegions } from "../graph/region.js";
import { xorShare } from "../blocks/linear/xor-share.js";
import { perturb } from "../moves/perturb.js";
import { restructure } from "../moves/quick.js";
import { Annealer, MAX_CARE_INPUTS, SAFE_WINDOW_GATES, fitsAnnealer } from "./annealer.js";
import { partition } from "../graph/partition.js";
import type { Problem } from "./problem.js";
import { Budget, WORK_PER_SECOND, type Terms } from "../work/budget.js";
import { stopwatch } from "../work/ledger.js";
import { WHOLE, type Annealing, type Strategy } from "./strategies.js";

export interface Round<Kind extends Strategy = Strategy> {
  readonly problem: Problem;
  readonly graph: Graph;
  readonly strategy: Kind;
  readonly work: number;
  readonly terms: Terms;
  readonly seed: number;
  /** The graph is cut from the design, so the design's don't-cares do not apply. */
  readonly isPart?: boolean;
}

interface Outcome {
  /** No dearer than the graph that the round was given. */
  readonly best: Graph;
  /** Where the round ended: perhaps dearer, but somewhere new to go on from. */
  readonly last: Graph;
}

export interface RoundResult extends Outcome {
  readonly seconds: number;
}

/** Windows are cut afresh once each gate has had about this much work. */
const WORK_PER_GATE_AND_CUT = 150_000;
const FINAL_HEAT = 0.15;
/** With less work per gate than this, a round stays cooler, since it has no time to recover. */
const WORK_FOR_FULL_HEAT = 1e6;
const LEAST_WARMTH = 0.55;
/** With XORs any cheaper than this, heat would breed them without end. */
const ANNEALING_COSTS_FOR_ANDS: GateCosts = { and: 5, xor: 1 };

export async function runRound(round: Round): Promise<RoundResult> {
  const { strategy } = round;
  const elapsed = stopwatch();
  const outcome = await (strategy.kind === "anneal"
    ? annealRound({ ...round, strategy })
    : shareXors(round));
  return { ...outcome, seconds: elapsed() };
}

async function shareXors({ graph, work, terms, seed }: Round): Promise<Outcome> {
  const budget = new Budget(work, terms);
  let shared = graph;
  // In slices, since each call runs to its end.
  const slices = Math.ceil(work / WORK_PER_SECOND);
  for (let slice = 0; slice < slices && !(await budget.shouldStop()); slice++) {
    shared = xorShare(shared, { seed: seed + slice, effort: work / slices / WORK_PER_SECOND });
  }
  return { best: shared, last: shared };
}

async function annealRound(round: Round<Annealing>): Promise<Outcome> {
  const { problem, graph, strategy } = round;
  const { costs } = problem;
  const random = new Random(round.seed);
  const start = strategy.perturbs ? perturb(graph, { costs, seed: random.word() }) : graph;
  const cooled =
    strategy.windowGates === WHOLE && fitsAnnealer(start)
      ? await cool(new Annealer(), start, round, random, careTables(round))
      : await coolWindows(start, round, random);
  const tidied = restructure(cooled.best, costs);
  const best = minBy([tidied, cooled.last, graph], (option) => graphCost(option, costs));
  return { best, last: best === graph ? cooled.last : best };
}

function careTables({ problem: { dontCare }, isPart }: Round): TruthTable[] | undefined {
  if (!dontCare || isPart || dontCare.inputCount > MAX_CARE_INPUTS) return undefined;
  return outputTables(dontCare).map(complement);
}

async function coolWindows(
  start: Graph,
  round: Round<Annealing>,
  random: Random,
): Promise<Outcome> {
  const annealer = new Annealer();
  const maxGates = Math.min(round.strategy.windowGates, SAFE_WINDOW_GATES);
  const cuts = Math.ceil(round.work / (WORK_PER_GATE_AND_CUT * (gateCount(start) + 1)));
  const budget = new Budget(round.work, round.terms);
  let graph = start;
  for (let cut = 0; cut < cuts && !(await budget.shouldStop()); cut++) {
    const workPerGate = round.work / cuts / (gateCount(graph) + 1);
    const replacements = [];
    for (const region of partition(graph, maxGates, random)) {
      const work = workPerGate * gateCount(region.graph);
      const { best } = await cool(annealer, region.graph, { ...round, work }, random);
      replacements.push({ ...region, graph: best });
    }
    graph = replaceRegions(graph, replacements);
  }
  return { best: graph, last: graph };
}

async function cool(
  annealer: Annealer,
  graph: Graph,
  { problem, strategy: { heat }, work, terms }: Round<Annealing>,
  random: Random,
  care?: readonly TruthTable[],
): Promise<Outcome> {
  const costs = problem.countsAnds ? ANNEALING_COSTS_FOR_ANDS : problem.costs;
  const warmth = (work / (gateCount(graph) + 1) / WORK_FOR_FULL_HEAT) ** 0.25;
  const unit = Math.min(costs.and, 2 * costs.xor) * clamp(warmth, LEAST_WARMTH, 1);
  annealer.load(graph, costs, random, { care });
  return annealer.cool({ hot: unit * heat, cold: unit * FINAL_HEAT }, new Budget(work, terms));
}
