// Covers each finalist, and then the winner again with the others as choices. Covers that do not
// wait for each other are made side by side.
import { buildAxig, detectXors } from "../graph/xor-detect.js";
import type { Design } from "../ir/design.js";
import { gateCount, type Graph } from "../ir/graph.js";
import { withCells } from "../ir/light-netlist.js";
import { netlistDelay } from "../ir/netlist.js";
import { delayTarget, valuesSpeed } from "../ir/objective.js";
import { mergeAlternatives, type Alternatives } from "../map/covering/alternatives.js";
import { inGatesOf, type CoverOptions } from "../map/covering/cover-graph.js";
import { coverInParts } from "../map/covering/cover-in-parts.js";
import coverTask, { type CoverJob } from "../map/covering/cover.worker.js";
import { TIME_TOLERANCE } from "../map/covering/coverer.js";
import { gateCostsOf } from "../map/library-costs.js";
import { balance } from "../moves/greedy.js";
import { lowPowerTrees } from "../moves/power/low-power-trees.js";
import { stopwatch } from "../work/ledger.js";
import { parcelOf } from "../work/parcel.js";
import { costOf, rankedCovers } from "./mapping-job.js";
import type { Covered, MappingJob, Subject } from "./mapping-job.js";

const MAX_ALTERNATIVES = 3;
const RUNNERS_UP = 2;
const MAX_TIGHTENINGS = 3;
/** The goal `balanced` also tries these multiples of the least delay. */
const RELAXATIONS = [1.07, 1.18];
/** Covers of fewer gates in all are done before the workers would have warmed up. */
const MIN_SHARED_GATES = 10_000;

interface Request extends Subject {
  readonly options: CoverOptions;
  /** It is left out once the deadline has passed. */
  readonly isOptional?: boolean;
}

interface Answer {
  readonly covers: Covered[];
  readonly seconds: number;
}

/** The best cover, and the time by which the later stages must keep its outputs. */
export async function bestCover(
  finalists: readonly Design<Graph>[],
  job: MappingJob,
): Promise<{ covered: Covered; required?: number }> {
  const { objective, plan, ledger, budget } = job;
  const isBalanced = objective.goal === "balanced";
  const required = isBalanced ? 0 : delayTarget(objective);
  const effort = finalists.length > 1 ? plan.rankingCover : plan.cover;
  const [winner, ...others] = await rankedFinalists(finalists, { effort, required }, job);
  const structures = structuresBeside(winner.finalist, others.slice(0, RUNNERS_UP), job);

  let merging: Promise<Alternatives | undefined> | undefined;
  const coversBy = async (...times: (number | undefined)[]): Promise<Covered[]> => {
    const alternatives = await (merging ??= merged(winner, structures, job));
    const { finalist, subject } = winner;
    const options = times.map((time) => ({ effort: plan.cover, required: time, alternatives }));
    const requests = options.map((each) => ({ finalist, subject, options: each }));
    return (await answer(requests, job)).map(({ covers }) => rankedCovers(covers, job)[0]);
  };
  const improved = (name: string, start: Covered, times: (number | undefined)[]) =>
    ledger.runShared(
      name,
      async () => rankedCovers([start, ...(await coversBy(...times))], job)[0],
      ({ netlist }) => costOf(start.netlist, job) - costOf(netlist, job),
    );

  const isFinal = budget.isOverdue || (effort === plan.cover && structures.length === 0);
  const best = isFinal ? winner : await improved("cover with choices", winner, [required]);
  if (!isBalanced) return leavingTimeForRepeaters(best, required, coversBy, job);

  const relaxed = RELAXATIONS.map((factor) => factor * netlistDelay(best.netlist));
  const covered = await improved("cover for less speed", best, [...relaxed, undefined]);
  return { covered, required: netlistDelay(covered.netlist) };
}

async function rankedFinalists(
  finalists: readonly Design<Graph>[],
  options: CoverOptions,
  job: MappingJob,
): Promise<Covered[]> {
  const requests = finalists.map((finalist, index): Request => {
    const { body, annotations } = finalist;
    // An XOR node is offered in every form, and an XOR of ANDs only in its own.
    const subject = annotations.phases ? body : buildAxig(body, detectXors(body));
    // With a delay to meet, the fast finalist may be any of them.
    return { finalist, subject, options, isOptional: index > 0 && options.required === undefined };
  });
  const answers = (await answer(requests, job)).filter(({ covers }) => covers.length > 0);
  for (const { seconds } of answers) job.ledger.record("cover", { seconds, gain: 0 });
  const bestOfEach = answers.map(({ covers }) => rankedCovers(covers, job)[0]);
  return rankedCovers(bestOfEach, job);
}

/** The workers take a request each or, of a very large graph, a part each. */
async function answer(requests: readonly Request[], job: MappingJob): Promise<Answer[]> {
  const { library, prices, patterns, budget } = job;
  const { maxPartGates } = job.plan;
  const parcel = parcelOf(library);
  const jobs = requests.map(({ finalist, subject, options, isOptional }): CoverJob => {
    const phases = options.alternatives ? undefined : finalist.annotations.phases;
    return {
      graph: subject,
      library: parcel,
      options: { ...options, prices, patterns, phases },
      terms: isOptional ? budget.terms : undefined,
    };
  });
  if (maxPartGates && jobs.every(({ options }) => isLocal(options)))
    return answerInParts(requests, maxPartGates, job);

  const gates = requests.reduce((sum, { subject }) => sum + gateCount(subject), 0);
  const pool = job.pool.sharedIf(requests.length > 1 && gates >= MIN_SHARED_GATES);
  return (await pool.map(coverTask, jobs)).map(({ netlists, seconds }, index) => {
    const { finalist, subject } = requests[index];
    const covers = netlists.map((one) => ({ finalist, subject, netlist: withCells(one, library) }));
    return { covers, seconds };
  });
}

/** Times, switching and the nodes of other structures all run across a part's borders. */
const isLocal = ({ required, patterns, phases, alternatives }: CoverOptions): boolean =>
  required === undefined && !patterns && !phases && !alternatives;

async function answerInParts(
  requests: readonly Request[],
  maxPartGates: number,
  { library, pool, seed, budget }: MappingJob,
): Promise<Answer[]> {
  const answers = [];
  for (const { finalist, subject, options, isOptional } of requests) {
    if (isOptional && budget.isOverdue) break;
    const elapsed = stopwatch();
    const settings = { effort: options.effort, maxPartGates, pool, seed };
    const netlist = await coverInParts(subject, library, settings);
    answers.push({ covers: [{ finalist, subject, netlist }], seconds: elapsed() });
  }
  return answers;
}

function structuresBeside(
  finalist: Design<Graph>,
  runnersUp: readonly Covered[],
  job: MappingJob,
): Graph[] {
  if (!job.plan.choices) return [];
  const { body, annotations } = finalist;
  const structures =
    runnersUp.length > 0
      ? runnersUp.map((runnerUp) => runnerUp.finalist.body)
      : (annotations.alternatives?.slice(0, MAX_ALTERNATIVES) ?? []);
  if (valuesSpeed(job.objective))
    structures.push(balance(body, { costs: gateCostsOf(job.library) }));
  if (job.patterns) structures.push(lowPowerTrees(body, job.probabilities, job.seed));
  return structures;
}

async function merged(
  { subject }: Subject,
  structures: readonly Graph[],
  { target, pool }: MappingJob,
): Promise<Alternatives | undefined> {
  if (structures.length === 0) return undefined;
  const graphs = [subject, ...structures].map((graph) => inGatesOf(target, graph));
  return mergeAlternatives(graphs, pool);
}

/** Covers again for an earlier time while the repeaters would make the netlist late. */
async function leavingTimeForRepeaters(
  first: Covered,
  bound: number | undefined,
  coversBy: (required: number) => Promise<Covered[]>,
  job: MappingJob,
): Promise<{ covered: Covered; required?: number }> {
  if (!bound || job.objective.maxFanout === undefined) return { covered: first, required: bound };
  let [covered, required] = [first, bound];
  for (let attempt = 1; attempt <= MAX_TIGHTENINGS; attempt++) {
    const delay = netlistDelay(covered.netlist);
    const lateness = netlistDelay(job.buffered(covered.netlist)) - bound;
    if (delay > required + TIME_TOLERANCE || lateness <= TIME_TOLERANCE) break;
    required = attempt === MAX_TIGHTENINGS ? 0 : delay - attempt * lateness;
    [covered] = await coversBy(required);
  }
  return { covered, required };
}
