import { minBy, range } from "../../base/arrays.js";
import { netlistDelay, type Netlist } from "../../ir/netlist.js";
import { Random } from "../../logic/random.js";
import type { Budget } from "../../work/budget.js";
import { Convergence } from "../../work/convergence.js";
import { stopwatch } from "../../work/ledger.js";
import type { WorkerPool } from "../../work/pool.js";
import type { Target } from "../cells/target.js";
import type { Prices } from "../prices.js";
import { costOf } from "./analysis.js";
import annealTask, { gateCountOf, isOnTime, type AnnealJob } from "./anneal.worker.js";
import { gateSetOf, type GateSet } from "./gate-set.js";
import { Splicer } from "./splicer.js";
import { toPhased, withInverters, type PhasedNetlist } from "../phases/phased-netlist.js";
import type { NetlistRegion } from "./netlist-region.js";
import { scheduleFor } from "./schedule.js";

interface Costing {
  readonly prices: Prices;
  /** The inputs' values in typical use, if the prices count switching. */
  readonly patterns?: Uint32Array;
}

export interface AnnealSettings extends Costing {
  /** The delay may grow up to this, but no further than it already is. */
  readonly required?: number;
  /** With a deadline, the rounds are stretched or shortened to end on it. */
  readonly budget: Budget;
  readonly seed: number;
  readonly pool: WorkerPool;
  onProgress?(fraction: number): void;
}

const LANES = 2;
/** Below this many gates the lanes compete on the whole netlist; above, they share it out. */
const MIN_SHARED_GATES = 800;
const MAX_PART_GATES = 4000;
/** Fewer steps than this are over before a worker has started. */
const MIN_POOLED_STEPS = 40_000;
/** Cheap cells may take the place of dear ones until there are this many times as many. */
const MAX_GROWTH = 3;
/** Annealing ends after this many rounds that together save less than this share. */
const PATIENCE_ROUNDS = 2;
const WORTHWHILE_GAIN = 0.001;
/** A smaller netlist gains by rare leaps, and its rounds are short, so it gets them all. */
const MAX_PATIENT_GATES = 40;
/** At fast effort, a part is left once a sweep saves less than this share. */
const FAST_SWEEP_GAIN = 0.004;
const MAX_CHANGE_OF_PACE = 4;
/** With a library of two-input cells. */
const STEP_WORK = 2700;
/** How much longer a step takes for each further input of the widest gate, and with power to count. */
const SLOWDOWN = { perInput: 0.42, power: 1.2 };

/** The work of one step, in which some gate is reconsidered. */
export function stepWork({ widestGate }: Target, { patterns }: Costing): number {
  return STEP_WORK * (1 + SLOWDOWN.perInput * (widestGate - 2)) * (patterns ? SLOWDOWN.power : 1);
}

/**
 * Resubstitution on a mapped netlist by simulated annealing. Returns netlists on the way to the
 * cheapest one found, which comes last, or none if the start was not bettered.
 */
export async function anneal(
  start: Netlist,
  target: Target,
  settings: AnnealSettings,
): Promise<Netlist[]> {
  const { budget } = settings;
  const workPerStep = stepWork(target, settings);
  const steps = budget.total / workPerStep;
  const { phased, gates } = toPhased(start, target);
  const gateSet = gateSetOf(target, gates, settings.prices);
  const random = new Random(settings.seed);
  const required =
    settings.required === undefined ? undefined : Math.max(settings.required, netlistDelay(start));
  let region = wholeRegion(phased, settings, required);
  const startGates = gateCountOf(phased);
  const competes = startGates < MIN_SHARED_GATES;
  const { rounds, ...visits } = scheduleFor(steps / (competes ? LANES : 1), startGates);

  let pace = 1;
  const trail: PhasedNetlist[] = [];
  let best = { cost: costOf(region, gateSet), length: 0 };
  const isPatient = budget.isTimed || budget.effort === "high" || startGates < MAX_PATIENT_GATES;
  const convergence = new Convergence(best.cost, {
    patience: isPatient ? Infinity : PATIENCE_ROUNDS,
    worthwhileShare: WORTHWHILE_GAIN,
  });
  for (const temperatures of rounds) {
    if (convergence.isReached || (await budget.shouldStop())) break;
    const elapsed = stopwatch();
    const run: RunParts = (parts) => {
      const room = Math.max(1, (MAX_GROWTH * startGates) / gateCountOf(region.phased));
      const jobs = parts.map(({ phased, surroundings }): AnnealJob => ({
        ...visits,
        stepsPerVisit: Math.ceil(pace * visits.stepsPerVisit),
        maxGates: room * gateCountOf(phased),
        leastGain: budget.effort === "fast" && !budget.isTimed ? FAST_SWEEP_GAIN : undefined,
        terms: budget.terms,
        region: { phased, surroundings },
        gateSet,
        seed: random.word(),
        temperatures,
      }));
      const isPooled = steps >= MIN_POOLED_STEPS;
      return isPooled
        ? settings.pool.map(annealTask, jobs)
        : Promise.all(jobs.map(async (job) => annealTask.run(job)));
    };
    region = await (competes ? compete : share)(region, gateSet, run, random);
    trail.push(region.phased);
    const cost = costOf(region, gateSet);
    if (cost < best.cost) best = { cost, length: trail.length };
    // Nearly all of the gain comes in the first round, so one without any is the last.
    convergence.spend(trail.length === 1 ? PATIENCE_ROUNDS : 1);
    convergence.note(cost);
    budget.spend((pace * budget.total) / rounds.length);
    if (budget.isTimed) {
      const wanted = budget.secondsLeft / (rounds.length - trail.length);
      pace *= Math.min(wanted / elapsed(), MAX_CHANGE_OF_PACE);
    }
    settings.onProgress?.(trail.length / rounds.length);
  }
  return trail
    .slice(0, best.length)
    .map((stage) => withInverters(stage, gates, gates[gateSet.inverter]));
}

/** What a netlist costs at the given prices. */
export function priceOf(netlist: Netlist, target: Target, costing: Costing): number {
  const { phased, gates } = toPhased(netlist, target);
  return costOf(wholeRegion(phased, costing), gateSetOf(target, gates, costing.prices));
}

type RunParts = (parts: readonly NetlistRegion[]) => Promise<PhasedNetlist[]>;

function wholeRegion(
  phased: PhasedNetlist,
  { patterns }: Costing,
  required?: number,
): NetlistRegion {
  const timing =
    required === undefined
      ? undefined
      : {
          arrivals: new Float64Array(phased.inputCount),
          deadlines: new Float64Array(phased.outputs.length).fill(required),
        };
  return {
    phased,
    surroundings: { sharedInverters: new Uint8Array(phased.inputCount), timing, patterns },
  };
}

async function compete(
  region: NetlistRegion,
  gateSet: GateSet,
  run: RunParts,
): Promise<NetlistRegion> {
  const results = await run(range(LANES).map(() => region));
  return minBy(
    results.map((phased) => ({ ...region, phased })),
    (result) => costOf(result, gateSet),
  );
}

/** The parts are stretches of a depth-first order, which starts elsewhere in each round. */
async function share(
  region: NetlistRegion,
  gateSet: GateSet,
  run: RunParts,
  random: Random,
): Promise<NetlistRegion> {
  const { phased } = region;
  const gateCount = gateCountOf(phased);
  const partCount = LANES * Math.ceil(gateCount / (LANES * MAX_PART_GATES));
  const boundary = (part: number): number =>
    phased.inputCount + 1 + Math.floor((gateCount * part) / partCount);
  const splicer = new Splicer(region, gateSet, random.fraction());
  const parts = range(partCount).map((part) =>
    splicer.cut(range(boundary(part + 1) - boundary(part)).map((index) => boundary(part) + index)),
  );
  (await run(parts)).forEach((result, part) => splicer.paste(parts[part], result));
  const next = { ...region, phased: splicer.finish(random.below(phased.outputs.length)) };
  return isOnTime(next, gateSet) ? next : region;
}
