// The annealing schedule, and the feedback that steers it to a deadline.
import { range } from "../../base/arrays.js";
import { clamp } from "../../base/numbers.js";
import type { Environment } from "../../timing/environment.js";
import type { Timer } from "../../timing/timer.js";
import { DEADLINE_MARGIN, latestDeadline, latestOf, type Aim } from "./aim.js";
import type { Catalogue } from "./catalogue.js";
import type { Weighing } from "./soft-timer.js";

/** In small gates' areas. The more work each cell gets, the hotter a run can afford to start. */
const FIRST_TEMPERATURE = { least: 0.17, most: 0.4, workForLeast: 1e6, growth: 0.35 };
const LAST_TEMPERATURE = 0.025;
/** From this progress on, only ties are still left to chance. */
const QUENCH = { from: 0.95, temperature: 1e-4 };
/** As shares of the delay. */
const SOFTNESS = { first: 0.04, last: 0.005 };
/** Arrival times span at most this many softnesses, which a double's exponent can hold. */
const MAX_SPAN = 1000;

/** In each sweep the exchange's logarithm moves by `gain` times the share of lateness, at most `step`. */
const STEERING = { gain: 3, step: 0.1 };
/** A run of fewer sweeps than this steers as far as one of this many. */
const LEAST_STEERING_SWEEPS = 60;
/** The price also answers to the lateness of the moment, in softnesses, within these bounds. */
const RESPONSE = { gain: 0.5, least: -3, most: 1.5 };
/** The exchange stays within these while it is steered. */
const LEAST_EXCHANGE = 0.002;
const MOST_EXCHANGE = 6;
/** Breaking a design rule on a net costs this many small gates. */
const RULE_PRICE = 6;

export class Climate {
  temperature = 0;
  /** The soft timer has one launch time per input, so the groups are lined up by their deadlines. */
  private readonly launch: number[];
  private readonly firstTemperature: number;
  private progress?: number;

  constructor(
    private readonly catalogue: Catalogue,
    environment: Environment,
    private readonly aim: Aim,
    public exchange: number,
    workPerCell: number,
  ) {
    const { least, most, workForLeast, growth } = FIRST_TEMPERATURE;
    this.firstTemperature = clamp(least * (workPerCell / workForLeast) ** growth, least, most);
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
    const softness = Math.max(
      delay * between(SOFTNESS.first, SOFTNESS.last, progress),
      extent / MAX_SPAN,
    );
    const warmth = between(this.firstTemperature, LAST_TEMPERATURE, progress);
    this.temperature = unitArea * (progress > QUENCH.from ? QUENCH.temperature : warmth);

    let slacks = range(timer.netlist.outputCount).map((output) => timer.outputSlack(output));
    let exchange = this.exchange;
    if (aim.leastSlack !== undefined) {
      const margin = aim.leastSlack + DEADLINE_MARGIN * delay;
      const lateness = margin - timer.slack();
      const advance = progress - (this.progress ?? progress);
      this.steer(lateness / delay, Math.max(sweeps, LEAST_STEERING_SWEEPS * advance));
      const response = clamp((RESPONSE.gain * lateness) / softness, RESPONSE.least, RESPONSE.most);
      exchange = Math.max(this.exchange * Math.exp(response), aim.exchange);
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

  private steer(lateShare: number, sweeps: number): void {
    const step = sweeps * clamp(STEERING.gain * lateShare, -STEERING.step, STEERING.step);
    const least = Math.max(LEAST_EXCHANGE, this.aim.exchange);
    this.exchange = clamp(this.exchange * Math.exp(step), least, MOST_EXCHANGE);
  }
}

const between = (start: number, end: number, progress: number): number =>
  start * (end / start) ** progress;
