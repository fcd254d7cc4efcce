import { range } from "../../base/arrays.js";
import { Random } from "../../logic/random.js";
import { Budget, type Terms } from "../../work/budget.js";
import { defineTask } from "../../work/task.js";
import { TIME_TOLERANCE } from "../covering/coverer.js";
import { arrivalsOf, costOf } from "./analysis.js";
import type { GateSet } from "./gate-set.js";
import { WindowAnnealer } from "./window-annealer.js";
import { Splicer } from "./splicer.js";
import type { PhasedNetlist } from "../phases/phased-netlist.js";
import type { NetlistRegion } from "./netlist-region.js";
import { WindowGrower } from "./window-grower.js";

export interface AnnealJob {
  readonly region: NetlistRegion;
  readonly gateSet: GateSet;
  readonly seed: number;
  /** One per sweep, in which the region is covered with windows once. */
  readonly temperatures: readonly number[];
  /** The steps spent on a window, per gate. */
  readonly stepsPerVisit: number;
  readonly maxLeaves: number;
  /** A sweep is undone if it leaves more gates than this, since their steps are not paid for. */
  readonly maxGates: number;
  /** The job ends after a sweep that saves less than this share of the cost. */
  readonly leastGain?: number;
  readonly terms: Terms;
}

function annealRegion(job: AnnealJob): PhasedNetlist {
  const { gateSet } = job;
  const random = new Random(job.seed);
  const annealer = new WindowAnnealer(gateSet, random.word());
  const budget = new Budget(Infinity, job.terms);
  let { region } = job;
  for (const temperature of job.temperatures) {
    if (budget.interrupted) break;
    const { phased } = region;
    const splicer = new Splicer(region, gateSet, random.fraction());
    const grower = new WindowGrower(phased, splicer, gateSet, random);
    for (const seed of random.shuffle(range(phased.gate.length))) {
      if (grower.taken[seed]) continue;
      if (budget.interrupted) break;
      const gates = grower.grow(seed, job.maxLeaves);
      if (gates.length === 1) continue;
      const window = splicer.cut(gates);
      splicer.paste(window, annealer.anneal(window, job.stepsPerVisit * gates.length, temperature));
    }
    const next = { ...region, phased: splicer.finish(random.below(phased.outputs.length)) };
    const hasDriedUp =
      job.leastGain !== undefined &&
      costOf(next, gateSet) > (1 - job.leastGain) * costOf(region, gateSet);
    if (gateCountOf(next.phased) <= job.maxGates && isOnTime(next, gateSet)) region = next;
    if (hasDriedUp) break;
  }
  return region.phased;
}

export const gateCountOf = (phased: PhasedNetlist): number =>
  phased.gate.length - phased.inputCount - 1;

/** The time budgets do not foresee every new inverter, so the result is checked. */
export function isOnTime(
  { phased, surroundings: { timing } }: NetlistRegion,
  gateSet: GateSet,
): boolean {
  if (!timing) return true;
  const arrivals = arrivalsOf(phased, gateSet, timing);
  return phased.outputs.every(
    (output, index) => arrivals[output] <= timing.deadlines[index] + TIME_TOLERANCE,
  );
}

export default defineTask("anneal", annealRegion);
