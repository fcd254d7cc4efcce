// Simulated annealing of cells, repeaters, sizes and local structure together, against real timing.
import { compareArrays } from "../../base/arrays.js";
import type { Netlist } from "../../ir/netlist.js";
import { Random } from "../../logic/random.js";
import type { Environment } from "../../timing/environment.js";
import { Timer } from "../../timing/timer.js";
import type { Budget } from "../../work/budget.js";
import type { Catalogue } from "./catalogue.js";
import { rate, scoreOfRating, type Aim } from "./aim.js";
import { Climate } from "./climate.js";
import { Sweeper } from "./sweep.js";
import { TUNE } from "./tune.js";
import { Workbench } from "./workbench.js";

export interface TimedSettings {
  readonly environment: Environment;
  readonly aim: Aim;
  /** Where steering to a deadline begins. */
  readonly exchange: number;
  /** How much of the cooling schedule to skip, from 0 to 1. */
  readonly from: number;
  readonly seed: number;
}

export interface Annealed {
  readonly netlist: Netlist;
  /** Netlists on the way from the start, for a proof to go through. */
  readonly steps: readonly Netlist[];
  /** What a per cent of delay was worth in the end. */
  readonly exchange: number;
}

/** A budget's units for one of the soft timer's. */
export const TIMING_WORK = 100;
const STEPS_KEPT = 8;
/** Before this the netlist is too hot to be the best, and rating it would be wasted. */
const RATED_FROM = 0.6;

/** Returns the best netlist seen, which is the start if nothing betters it. */
export function annealTimed(
  start: Netlist,
  catalogue: Catalogue,
  settings: TimedSettings,
  budget: Budget,
): Annealed {
  const { environment, aim, from } = settings;
  const bench = new Workbench(start, catalogue, environment, new Random(settings.seed));
  const { netlist, timer } = bench;
  const exact = new Timer(netlist, environment);
  const climate = new Climate(catalogue, environment, aim, settings.exchange);
  const sweeper = new Sweeper(bench);
  const trail: Netlist[] = [];
  let best = { netlist: start, rating: rate(exact, aim), stepCount: 0 };

  const retime = (sweeps: number): Int32Array => {
    budget.spend(TIMING_WORK * timer.work);
    timer.work = 0;
    const used = budget.fractionUsed;
    if (used >= RATED_FROM) {
      const rating = rate(exact, aim);
      if (compareArrays(scoreOfRating(rating, aim), scoreOfRating(best.rating, aim)) < 0) {
        best = { netlist: netlist.toNetlist(), rating, stepCount: trail.length };
      }
    }
    if (Math.sqrt(used) * STEPS_KEPT > trail.length + 1) trail.push(netlist.toNetlist());
    const order = netlist.topologicalOrder();
    timer.retime(climate.weigh(exact, from + (1 - from) * used, sweeps), order);
    bench.temperature = climate.temperature;
    return order;
  };

  for (let order = retime(0); !budget.exhausted;) {
    const nodes = sweeper.wavefront(order);
    for (let stretch = 0; stretch < TUNE.retimes && !budget.exhausted; stretch++) {
      const end = Math.floor(((stretch + 1) * nodes.length) / TUNE.retimes);
      for (let place = Math.floor((stretch * nodes.length) / TUNE.retimes); place < end; place++) {
        sweeper.visit(nodes[place]);
      }
      timer.work++;
      order = retime(1 / TUNE.retimes);
    }
  }
  return {
    netlist: best.netlist,
    steps: trail.slice(0, best.stepCount),
    exchange: climate.exchange,
  };
}
