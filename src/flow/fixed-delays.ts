// Mapping where each pin has one delay, whatever its load: cover the finalists, keep the best
// cover, choose phases, anneal, and add the repeaters that a fan-out limit needs.
import { buildAxig, detectXors } from "../graph/xor-detect.js";
import { withBody, type Design } from "../ir/design.js";
import { andCount, gateCount, type Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { instanceCount, netlistArea, netlistDelay, type Netlist } from "../ir/netlist.js";
import { delayTarget, valuesSpeed } from "../ir/objective.js";
import { anneal, priceOf, stepWork } from "../map/annealing/anneal.js";
import { targetOf, type Target } from "../map/cells/target.js";
import { coverGraph, type CoverOptions } from "../map/covering/cover-graph.js";
import { coverInParts } from "../map/covering/cover-in-parts.js";
import { TIME_TOLERANCE } from "../map/covering/coverer.js";
import { limitFanout, repeaterFor } from "../map/fanout.js";
import { gateCostsOf } from "../map/library-costs.js";
import { rephaseNetlist } from "../map/phases/inverter-min.js";
import { AREA_PRICES, TYPICAL_WORDS, powerPrices, type Prices } from "../map/prices.js";
import { balance } from "../moves/greedy.js";
import { lowPowerTrees } from "../moves/power/low-power-trees.js";
import { sampledPatterns } from "../power/patterns.js";
import { stopwatch } from "../work/ledger.js";
import type { Flow } from "./flow.js";
import {
  annealingWork,
  isWorthRefining,
  leastShareOfWork,
  mappingPlan,
  type MappingPlan,
} from "./plan.js";
import { rankedFor } from "./score.js";

export interface Mapping {
  readonly design: Design<Netlist>;
  /** The area before the netlist itself was improved. */
  readonly coverArea: number;
}

/** A finalist with the cells that cover it. */
interface Covered {
  readonly finalist: Design<Graph>;
  /** Its graph, with the XORs as nodes. */
  readonly subject: Graph;
  readonly netlist: Netlist;
}

/** What one run shares between its stages. */
interface Job extends Flow {
  readonly plan: MappingPlan;
  readonly library: Library;
  readonly target: Target;
  readonly prices: Prices;
  readonly patterns?: Uint32Array;
  /** Adds the repeaters that the fan-out limit needs. */
  buffered(netlist: Netlist): Netlist;
}

const MAX_ALTERNATIVES = 3;
const RUNNERS_UP = 2;
const MAX_TIGHTENINGS = 3;
/** The goal `balanced` also tries these multiples of the least delay. */
const RELAXATIONS = [1.07, 1.18];

export async function mapByFixedDelays(
  finalists: readonly Design<Graph>[],
  library: Library,
  flow: Flow,
): Promise<Mapping> {
  const job = jobOf(library, gateCount(finalists[0].body), flow);
  const { covered, required } = await bestCover(finalists, job);
  const { finalist, subject, netlist: start } = covered;
  const steps = [start];
  if (required !== undefined || isWorthRefining(subject, job.objective, job.budget)) {
    steps.push(...rephased(start, job));
    steps.push(...(await annealed(steps[steps.length - 1], required, job)));
  }

  // Repeaters may undo what annealing gained, or make it late.
  const improved = job.buffered(steps[steps.length - 1]);
  const ends = [improved, job.buffered(start)].map((end) => ({ ...covered, netlist: end }));
  const [{ netlist }] = rankedCovers(ends, job);
  const way = netlist === improved ? steps.filter((step) => step !== netlist) : [];
  return {
    design: { ...withBody(finalist, netlist, way), library },
    coverArea: netlistArea(start),
  };
}

function jobOf(library: Library, gates: number, flow: Flow): Job {
  const { objective, budget, probabilities, seed } = flow;
  const { goal, maxFanout } = objective;
  const target = targetOf(library);
  const repeater = maxFanout === undefined ? [] : repeaterFor(target.gates, maxFanout);
  const [typical] = goal === "power" ? sampledPatterns(probabilities, TYPICAL_WORDS, seed) : [];
  return {
    ...flow,
    plan: mappingPlan(objective, budget, gates),
    library,
    target,
    prices: typical ? powerPrices(target) : AREA_PRICES,
    patterns: typical?.inputs,
    buffered: (netlist) =>
      maxFanout === undefined ? netlist : limitFanout(netlist, repeater, maxFanout),
  };
}

/** The best cover, and the time by which the later stages must keep its outputs. */
async function bestCover(
  finalists: readonly Design<Graph>[],
  job: Job,
): Promise<{ covered: Covered; required?: number }> {
  const { objective, plan, ledger, budget } = job;
  const isBalanced = objective.goal === "balanced";
  const required = isBalanced ? 0 : delayTarget(objective);
  const bestOf = (covers: readonly Covered[]): Covered => rankedCovers(covers, job)[0];

  const effort = finalists.length > 1 ? plan.rankingCover : plan.cover;
  const plain: Covered[] = [];
  for (const finalist of finalists) {
    const cover = async () => bestOf(await coversOf(finalist, { effort, required }, job));
    plain.push(await ledger.runShared("cover", cover, () => 0));
    // With a delay to meet, the fast finalist may be any of them.
    if (budget.isOverdue && required === undefined) break;
  }
  const [winner, ...others] = rankedCovers(plain, job);
  const alternatives = alternativesTo(winner.finalist, others.slice(0, RUNNERS_UP), job);
  const coverBy = async (time: number | undefined): Promise<Covered> =>
    bestOf(
      await coversOf(winner.finalist, { effort: plan.cover, required: time, alternatives }, job),
    );

  const isFinal = budget.isOverdue || (effort === plan.cover && alternatives.length === 0);
  const best = isFinal
    ? winner
    : await ledger.runShared(
        "cover with choices",
        async () => bestOf([winner, await coverBy(required)]),
        ({ netlist }) => costOf(winner.netlist, job) - costOf(netlist, job),
      );
  if (!isBalanced) return leavingTimeForRepeaters(best, required, coverBy, job);

  const relaxed = RELAXATIONS.map((factor) => factor * netlistDelay(best.netlist));
  const covered = await ledger.runShared(
    "cover for less speed",
    async () => bestOf([best, ...(await Promise.all([...relaxed, undefined].map(coverBy)))]),
    ({ netlist }) => costOf(best.netlist, job) - costOf(netlist, job),
  );
  return { covered, required: netlistDelay(covered.netlist) };
}

async function coversOf(
  finalist: Design<Graph>,
  options: CoverOptions,
  job: Job,
): Promise<Covered[]> {
  const { body, annotations } = finalist;
  const { library, target, prices, patterns, pool, seed } = job;
  const { maxPartGates } = job.plan;
  // An XOR node is offered in every form, and an XOR of ANDs only in its own.
  const subject = annotations.phases ? body : buildAxig(body, detectXors(body));
  const phases = options.alternatives?.length ? undefined : annotations.phases;
  const { effort, required, alternatives = [] } = options;
  // Times, switching and the nodes of other structures all run across a part's borders.
  const isLocal = required === undefined && !patterns && !phases && alternatives.length === 0;
  const netlists =
    isLocal && maxPartGates
      ? [await coverInParts(subject, library, { effort, maxPartGates, pool, seed })]
      : coverGraph(subject, target, { ...options, prices, patterns, phases });
  return netlists.map((netlist) => ({ finalist, subject, netlist }));
}

function alternativesTo(finalist: Design<Graph>, runnersUp: readonly Covered[], job: Job): Graph[] {
  if (!job.plan.choices) return [];
  const { body, annotations } = finalist;
  const alternatives =
    runnersUp.length > 0
      ? runnersUp.map((runnerUp) => runnerUp.finalist.body)
      : (annotations.alternatives?.slice(0, MAX_ALTERNATIVES) ?? []);
  if (valuesSpeed(job.objective))
    alternatives.push(balance(body, { costs: gateCostsOf(job.library) }));
  if (job.patterns) alternatives.push(lowPowerTrees(body, job.probabilities, job.seed));
  return alternatives;
}

/** Covers again for an earlier time while the repeaters would make the netlist late. */
async function leavingTimeForRepeaters(
  first: Covered,
  bound: number | undefined,
  coverBy: (required: number) => Promise<Covered>,
  job: Job,
): Promise<{ covered: Covered; required?: number }> {
  if (!bound || job.objective.maxFanout === undefined) return { covered: first, required: bound };
  let [covered, required] = [first, bound];
  for (let attempt = 1; attempt <= MAX_TIGHTENINGS; attempt++) {
    const delay = netlistDelay(covered.netlist);
    const lateness = netlistDelay(job.buffered(covered.netlist)) - bound;
    if (delay > required + TIME_TOLERANCE || lateness <= TIME_TOLERANCE) break;
    required = attempt === MAX_TIGHTENINGS ? 0 : delay - attempt * lateness;
    covered = await coverBy(required);
  }
  return { covered, required };
}

function rephased(start: Netlist, job: Job): Netlist[] {
  const { plan, library, seed, ledger } = job;
  if (plan.phaseSweeps === 0 || job.budget.isOverdue) return [];
  const rephase = (): Netlist =>
    rephaseNetlist(start, library, { seed, maxSweeps: plan.phaseSweeps });
  return [ledger.run("phases", rephase, (result) => netlistArea(start) - netlistArea(result))];
}

async function annealed(
  start: Netlist,
  required: number | undefined,
  job: Job,
): Promise<Netlist[]> {
  const elapsed = stopwatch();
  const least = leastShareOfWork(start.inputCount, job.objective, job.budget);
  const work = annealingWork(instanceCount(start), stepWork(job.target, job), job.budget, least);
  const budget = job.budget.part(work);
  const steps = await anneal(start, job.target, { ...job, required, budget });
  const gain = costOf(start, job) - costOf(steps.at(-1) ?? start, job);
  job.ledger.record("anneal netlist", { work: budget.spent, seconds: elapsed(), gain });
  return steps;
}

const costOf = (netlist: Netlist, job: Job): number =>
  job.patterns ? priceOf(netlist, job.target, job) : netlistArea(netlist);

function rankedCovers(covers: readonly Covered[], job: Job): Covered[] {
  return rankedFor(job.objective, covers, ({ finalist, netlist }) => ({
    size: netlistArea(netlist),
    delay: netlistDelay(netlist),
    ands: () => andCount(finalist.body),
    switching: () => costOf(netlist, job),
  }));
}
