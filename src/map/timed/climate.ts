// The annealing schedule, and the feedback that steers it to a deadline.
import { range } from "../../base/arrays.js";
import type { Environment } from "../../timing/environment.js";
import type { Timer } from "../../timing/timer.js";
import { DEADLINE_MARGIN, latestDeadline, latestOf, type Aim } from "./aim.js";
import type { Catalogue } from "./catalogue.js";
import type { Weighing } from "./soft-timer.js";
import { TUNE } from "./tune.js";

/** The exchange stays within these while it is steered. */
const LEAST_EXCHANGE = 0.002;
const MOST_EXCHANGE = 6;
/** Breaking a design rule on a net costs this many small gates. */
const RULE_PRICE = 6;

export class Climate {
  temperature = 0;
  /** The soft timer has one launch time per input, so the groups are lined up by their deadlines. */
  private readonly launch: number[];
  private progress = 0;

  constructor(
    private readonly catalogue: Catalogue,
    environment: Environment,
    private readonly aim: Aim,
    public exchange: number,
  ) {
    const { groups, sources } = environment;
    const shifts = groups.map(({ required }) => latestDeadline(environment) - latestOf(required));
    this.launch = sources.map((_, input) =>
      Math.max(-Infinity, ...groups.map(({ launch }, group) => launch[input] + shifts[group])),
    );
  }

  /** `progress` runs from 0 to 1, and `sweeps` have passed since the last call. */
  weigh(timer: Timer, progress: number, sweeps: number): Weighing {
    const { catalogue, aim } = this;
    const { unitArea, unitDelay } = catalogue;
    const delay = Math.max(timer.delay(), unitDelay);
    const extent = delay + latestOf(this.launch);
    const softness = Math.max(delay * between(TUNE.s0, TUNE.s1, progress), extent / 1000);
    const isQuenching = progress > 1 - TUNE.quench;
    this.temperature = unitArea * (isQuenching ? 1e-4 : between(TUNE.t0, TUNE.t1, progress));

    let slacks = range(timer.netlist.outputCount).map((output) => timer.outputSlack(output));
    let exchange = this.exchange;
    if (aim.meetsDeadline) {
      // A hot netlist is slower than it will be, and is allowed that.
      const margin = (DEADLINE_MARGIN - TUNE.lead * (1 - progress)) * delay;
      const lateness = margin - timer.slack();
      const pace = Math.max(sweeps, TUNE.pace * (progress - this.progress));
      exchange =
        this.steer(lateness / delay, pace) *
        Math.exp(clamp((TUNE.prop * lateness) / softness, -3, 1.5));
      exchange = Math.max(exchange, aim.exchange);
      // An output that cannot be met must not excuse the others.
      slacks = slacks.map((slack) =>
        slack >= margin ? slack - margin : -softness * Math.log1p((margin - slack) / softness),
      );
    }
    this.progress = progress;
    const least = slacks.reduce((worst, slack) => Math.min(worst, slack), Infinity);
    return {
      softness,
      delayPrice: (exchange * Math.max(timer.netlist.area, unitArea)) / delay,
      rulePrice: RULE_PRICE * unitArea,
      launch: this.launch.map((time) => time - extent / 2),
      slacks: slacks.map((slack) => (slack < Infinity ? slack - least : slack)),
    };
  }

  private steer(lateShare: number, pace: number): number {
    const step = pace * clamp(TUNE.gain * lateShare, -TUNE.maxStep, TUNE.maxStep);
    const least = Math.max(LEAST_EXCHANGE, this.aim.exchange);
    return (this.exchange = clamp(this.exchange * Math.exp(step), least, MOST_EXCHANGE));
  }
}

const between = (start: number, end: number, progress: number): number =>
  start * (end / start) ** progress;

const clamp = (value: number, least: number, most: number): number =>
  Math.min(Math.max(value, least), most);
