import type { Environment } from "../../timing/environment.js";
import { violationsOf } from "../../timing/rules.js";
import type { Timer } from "../../timing/timer.js";

/** What timed mapping minimises: area × delay ** exchange, and first of all any lateness. */
export interface Aim {
  /** The per cent of area that one per cent of delay is worth. */
  readonly exchange: number;
  /** The slack that it must have. Without it, no netlist is late. */
  readonly leastSlack?: number;
}

/** A netlist by the exact timer. */
export interface Rating {
  readonly area: number;
  /** With deadlines, the latest of them less the worst slack. */
  readonly delay: number;
  /** With a margin taken off, for another timer to differ by. */
  readonly slack: number;
  /** The nets that break a design rule. */
  readonly violations: number;
  readonly exceedsFanout: boolean;
}

/** The margin is this share of the delay. */
export const DEADLINE_MARGIN = 0.004;

export function rate(timer: Timer): Rating {
  const slack = timer.slack();
  const delay = slack < Infinity ? latestDeadline(timer.environment) - slack : 0;
  const violations = violationsOf(timer);
  return {
    area: timer.netlist.area,
    delay,
    slack: slack - DEADLINE_MARGIN * timer.delay(),
    violations: violations.length,
    exceedsFanout: violations.some(({ rule }) => rule === "fan-out"),
  };
}

export const latenessOf = ({ slack }: Rating, { leastSlack }: Aim): number =>
  leastSlack === undefined ? 0 : Math.max(0, leastSlack - slack);

/** Lower is better, compared from the first entry on. */
export function scoreOfRating(rating: Rating, aim: Aim): number[] {
  const { area, delay, violations } = rating;
  const cost = area * Math.max(delay, 0) ** aim.exchange;
  return [violations, latenessOf(rating, aim), cost, delay, area];
}

export const latestOf = (times: readonly number[]): number =>
  times.reduce((latest, time) => (time < Infinity ? Math.max(latest, time) : latest), 0);

export const latestDeadline = ({ groups }: Environment): number =>
  latestOf(groups.map(({ required }) => latestOf(required)));

export function earliestLaunch({ groups }: Environment): number {
  const times = groups.flatMap(({ launch }) => launch.filter(Number.isFinite));
  return times.reduce((earliest, time) => Math.min(earliest, time), times[0] ?? 0);
}
