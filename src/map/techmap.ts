import { lowPowerTrees } from "../moves/power/low-power-trees.js";
import { sampledPatterns, type InputProbabilities } from "../power/patterns.js";
import { minBy } from "../base/arrays.js";
import { gateCount, type Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { instanceCount, netlistArea, netlistDelay, type Netlist } from "../ir/netlist.js";
import { balance } from "../moves/depth/balance.js";
import type { WorkerPool } from "../work/pool.js";
import { anneal, priceOf } from "./annealing/anneal.js";
import { targetOf, type Target } from "./cells/target.js";
import { coverGraph, type CoverEffort } from "./covering/cover-graph.js";
import { TIME_TOLERANCE } from "./covering/covering.js";
import { limitFanout, repeaterFor } from "./fanout.js";
import { gateCostsOf, timeliest } from "./map-graph.js";
import { rephaseNetlist } from "./phases/inverter-min.js";
import { AREA_PRICES, TYPICAL_WORDS, powerPrices, type Prices } from "./prices.js";
import { buildAxig, detectXors } from "../graph/xor-detect.js";

export interface TechmapOptions {
  readonly goal: "area" | "delay" | "power";
  readonly effort: "fast" | "default" | "high";
  readonly maxDelay?: number;
  readonly maxFanout?: number;
  /** For the power goal. */
  readonly probabilities: InputProbabilities;
  /** Per node, the phase to start from. */
  readonly phases?: Uint8Array;
  /** Other structures for the same logic. They may differ from it where it does not matter. */
  readonly alternatives?: readonly Graph[];
  readonly seed: number;
  readonly pool: WorkerPool;
  /** Once aborted, annealing ends with its best so far. */
  readonly finishEarly?: AbortSignal;
  onProgress?(fraction: number): void;
}

export interface Mapping {
  readonly netlist: Netlist;
  /** Netlists on the way, the plain cover first, for a proof to go through. */
  readonly steps: readonly Netlist[];
}

/** What one run shares between its stages. */
interface Job extends TechmapOptions {
  readonly library: Library;
  readonly target: Target;
  readonly prices: Prices;
  readonly patterns?: Uint32Array;
  /** Adds the repeaters that the fan-out limit needs. */
  buffered(netlist: Netlist): Netlist;
}

/** Graphs with more gates than these get less care, to bound memory and time. */
const MAX_THOROUGH_GATES = 50_000;
const MAX_REGROUPED_GATES = 400_000;
const MAX_CHOICE_GATES = { fast: 5000, default: 50_000, high: 200_000 };
const MAX_ALTERNATIVES = 3;
const MAX_TIGHTENINGS = 3;
const FAST_PHASE_SWEEPS = 30;

/** Covers the graph, and then anneals the netlist. */
export async function techmap(
  graph: Graph,
  library: Library,
  options: TechmapOptions,
): Promise<Mapping> {
  const job = jobOf(library, options);
  // An XOR node is offered in every form, and an XOR of ANDs only in its own.
  const subject = job.phases ? graph : buildAxig(graph, detectXors(graph));
  const { start, deadline } = coverWithinBounds(subject, job);
  const steps = [start];
  const isAreaAlone = deadline === undefined && job.goal === "area";
  const maxSweeps = job.effort === "fast" ? FAST_PHASE_SWEEPS : undefined;
  if (isAreaAlone) steps.push(rephaseNetlist(start, library, { seed: job.seed, maxSweeps }));
  const begun = steps[steps.length - 1];
  steps.push(
    ...(await anneal(begun, job.target, { ...job, deadline, steps: annealingSteps(begun, job) })),
  );

  // Repeaters may undo what annealing gained, or make it late.
  const finalists = [steps[steps.length - 1], start].map(job.buffered);
  const netlist =
    job.maxFanout === undefined ? finalists[0] : bestOf(finalists, deadlineOf(job), job);
  return {
    netlist,
    steps: netlist === finalists[0] ? steps.filter((step) => step !== netlist) : [],
  };
}

function jobOf(library: Library, options: TechmapOptions): Job {
  const { goal, maxFanout, probabilities, seed } = options;
  const target = targetOf(library);
  const repeater = maxFanout === undefined ? [] : repeaterFor(target.gates, maxFanout);
  const [typical] = goal === "power" ? sampledPatterns(probabilities, TYPICAL_WORDS, seed) : [];
  return {
    ...options,
    library,
    target,
    prices: typical ? powerPrices(target) : AREA_PRICES,
    patterns: typical?.inputs,
    buffered: (netlist) =>
      maxFanout === undefined ? netlist : limitFanout(netlist, repeater, maxFanout),
  };
}

function deadlineOf({ goal, maxDelay }: Job): number | undefined {
  return goal === "delay" ? 0 : maxDelay;
}

/** The best cover, under a deadline that leaves time for the repeaters. */
function coverWithinBounds(graph: Graph, job: Job): { start: Netlist; deadline?: number } {
  let deadline = deadlineOf(job);
  let start = bestCover(graph, deadline, job);
  if (deadline === undefined || job.maxFanout === undefined) return { start, deadline };
  const bound = deadline;
  for (let attempt = 1; attempt <= MAX_TIGHTENINGS; attempt++) {
    if (netlistDelay(start) > deadline + TIME_TOLERANCE) break;
    const lateness = netlistDelay(job.buffered(start)) - bound;
    if (lateness <= TIME_TOLERANCE) break;
    deadline = attempt === MAX_TIGHTENINGS ? 0 : netlistDelay(start) - attempt * lateness;
    start = bestCover(graph, deadline, job);
  }
  return { start, deadline };
}

function bestCover(graph: Graph, deadline: number | undefined, job: Job): Netlist {
  const { target, prices, patterns, phases } = job;
  const settings = { effort: coverEffort(graph, job), deadline, prices, patterns };
  const covers = coverGraph(graph, target, { ...settings, phases });
  const alternatives = alternativesTo(graph, job);
  if (alternatives.length > 0)
    covers.push(...coverGraph(graph, target, { ...settings, alternatives }));
  return bestOf(covers, deadline, job);
}

function coverEffort(graph: Graph, { effort }: Job): CoverEffort {
  if (gateCount(graph) > MAX_REGROUPED_GATES) return "quick";
  return effort === "fast" || gateCount(graph) > MAX_THOROUGH_GATES ? "fast" : "default";
}

function alternativesTo(graph: Graph, job: Job): Graph[] {
  if (gateCount(graph) > MAX_CHOICE_GATES[job.effort]) return [];
  const alternatives = job.alternatives?.slice(0, MAX_ALTERNATIVES) ?? [];
  if (deadlineOf(job) !== undefined)
    alternatives.push(balance(graph, { costs: gateCostsOf(job.library) }));
  if (job.goal === "power") alternatives.push(lowPowerTrees(graph, job.probabilities, job.seed));
  return alternatives;
}

function bestOf(netlists: readonly Netlist[], deadline: number | undefined, job: Job): Netlist {
  return minBy(timeliest(netlists, deadline), (netlist) =>
    job.patterns ? priceOf(netlist, job.target, job) : netlistArea(netlist),
  );
}

/** The annealing steps at default effort, with a library of two-input cells. */
const DEFAULT_STEPS = 550_000;
/** Smaller netlists settle sooner, and larger ones get steps in proportion to their size. */
const FULL_STEPS_CELLS = { from: 70, to: 3000 };
const SMALL_NETLIST_EXPONENT = 2.5;
const FAST_STEPS_PER_CELL = 12;
const HIGH_EFFORT_FACTOR = 8;
/** How much longer a step takes for each further input of the widest gate, and with power to count. */
const SLOWDOWN = { perInput: 0.3, power: 1.2 };

function annealingSteps(netlist: Netlist, { effort, target, patterns }: Job): number {
  const cells = instanceCount(netlist);
  if (effort === "fast") return FAST_STEPS_PER_CELL * cells;
  const slowdown =
    (1 + SLOWDOWN.perInput * (target.widestGate - 2)) * (patterns ? SLOWDOWN.power : 1);
  const share =
    Math.min(1, cells / FULL_STEPS_CELLS.from) ** SMALL_NETLIST_EXPONENT *
    Math.max(1, cells / FULL_STEPS_CELLS.to);
  return (DEFAULT_STEPS * share * (effort === "high" ? HIGH_EFFORT_FACTOR : 1)) / slowdown;
}
