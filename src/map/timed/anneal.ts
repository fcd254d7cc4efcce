// Simulated annealing of cells, repeaters, sizes and local structure together, against real timing.
import { compareArrays } from "../../base/arrays.js";
import { instanceCount, type Netlist } from "../../ir/netlist.js";
import { Random } from "../../logic/random.js";
import type { Environment } from "../../timing/environment.js";
import { Timer } from "../../timing/timer.js";
import type { Budget } from "../../work/budget.js";
import type { Catalogue } from "./catalogue.js";
import { rate, scoreOfRating, type Aim } from "./aim.js";
import { Climate } from "./climate.js";
import { Sweeper } from "./sweep.js";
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
const TIMING_WORK = 150;
/** The exact timer's work on one instance, in the soft timer's units. */
const EXACT_WORK = 10;
/** A stretch may run past its budget, but not with visits like this, beside a net of thousands. */
const COSTLY_VISIT = 20_000;
const STRETCHES = 2;
const STEPS_KEPT = 8;
/** Before this share of the work the netlist is too hot to be the best, and is not rated. */
const RATED_FROM = 0.6;
/** Buffering and sizing alone go on while a sweep takes this share off the delay. */
const PRELUDE_GAIN = 0.015;
const MAX_PRELUDE_SWEEPS = 16;

/** Returns the best netlist seen, which is the start if nothing betters it. */
export function annealTimed(
  start: Netlist,
  catalogue: Catalogue,
  settings: TimedSettings,
  budget: Budget,
): Annealed {
  return new TimedAnnealer(start, catalogue, settings, budget).run();
}

class TimedAnnealer {
  private readonly bench: Workbench;
  private readonly exact: Timer;
  private readonly climate: Climate;
  private readonly sweeper: Sweeper;
  private readonly trail: Netlist[] = [];
  private best: { netlist: Netlist; score: number[]; stepCount: number };
  private order: Int32Array = new Int32Array(0);

  constructor(
    start: Netlist,
    catalogue: Catalogue,
    private readonly settings: TimedSettings,
    private readonly budget: Budget,
  ) {
    const { environment, aim, exchange, seed } = settings;
    this.bench = new Workbench(start, catalogue, environment, new Random(seed));
    this.exact = new Timer(this.bench.netlist, environment);
    const workPerCell = budget.total / (instanceCount(start) + 1);
    this.climate = new Climate(catalogue, environment, aim, exchange, workPerCell);
    this.sweeper = new Sweeper(this.bench);
    this.best = { netlist: start, score: this.score(), stepCount: 0 };
  }

  run(): Annealed {
    const { budget, exact, sweeper, trail } = this;
    this.retime(0);
    // A fresh cover has no buffers. Until it has, a change of structure would be misjudged.
    for (let sweep = 0; this.settings.from === 0 && sweep < MAX_PRELUDE_SWEEPS; sweep++) {
      const before = exact.delay();
      this.sweep(1, (node) => sweeper.tune(node));
      if (budget.exhausted || exact.delay() > before * (1 - PRELUDE_GAIN)) break;
    }
    while (!budget.exhausted) {
      this.sweep(STRETCHES, (node) => sweeper.visit(node));
      this.sweep(1, (node) => sweeper.visitUrgent(node));
    }
    const { netlist, stepCount } = this.best;
    return { netlist, steps: trail.slice(0, stepCount), exchange: this.climate.exchange };
  }

  /** Weights go stale as gates change, so a sweep is made in stretches with a retiming after each. */
  private sweep(stretches: number, visit: (node: number) => void): void {
    const { timer } = this.bench;
    const nodes = this.sweeper.wavefront(this.order);
    for (let stretch = 0, place = 0; stretch < stretches && !this.budget.exhausted; stretch++) {
      const end = (nodes.length * (stretch + 1)) / stretches;
      while (place < end && !this.budget.interrupted) {
        const before = timer.work;
        visit(nodes[place++]);
        const isOverdrawn = TIMING_WORK * timer.work > this.budget.left;
        if (isOverdrawn && timer.work - before > COSTLY_VISIT) break;
      }
      this.retime(1 / stretches);
    }
  }

  private retime(sweeps: number): void {
    const { bench, budget, trail, climate } = this;
    const { netlist, timer } = bench;
    const { from } = this.settings;
    budget.spend(TIMING_WORK * (timer.work + EXACT_WORK * (this.order.length + 1)));
    timer.work = 0;
    const used = budget.fractionUsed;
    const score = used >= RATED_FROM ? this.score() : this.best.score;
    if (compareArrays(score, this.best.score) < 0) {
      this.best = { netlist: netlist.toNetlist(), score, stepCount: trail.length };
    }
    // Most changes come early, while it is hot.
    if (Math.sqrt(used) * STEPS_KEPT > trail.length + 1) trail.push(netlist.toNetlist());
    this.order = netlist.topologicalOrder();
    timer.retime(climate.weigh(this.exact, from + (1 - from) * used, sweeps), this.order);
    bench.temperature = climate.temperature;
  }

  private score(): number[] {
    const { aim } = this.settings;
    return scoreOfRating(rate(this.exact), aim);
  }
}
