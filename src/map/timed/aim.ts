import type { Environment } from "../../timing/environment.js";
import { violationsOf } from "../../timing/rules.js";
import type { Timer } from "../../timing/timer.js";

/** What timed mapping minimises: area × delay ** exchange, and first of all any lateness. */
export interface Aim {
  /** The per cent of area that one per cent of delay is worth. */
  readonly exchange: number;
  readonly meetsDeadline: boolean;
}

/** A netlist by the exact timer. */
export interface Rating {
  readonly area: number;
  /** With deadlines, the latest of them less the worst slack. */
  readonly delay: number;
  /** How far it is from meeting its deadlines with a margin, or 0. */
  readonly lateness: number;
  /** The nets that break a design rule. */
  readonly violations: number;
  readonly exceedsFanout: boolean;
}

/** Of the time that a path may take, this much is left for another timer to differ by. */
export const DEADLINE_MARGIN = 0.004;

export function rate(timer: Timer, { meetsDeadline }: Aim): Rating {
  const slack = timer.slack();
  const delay = slack < Infinity ? latestDeadline(timer.environment) - slack : 0;
  const violations = violationsOf(timer);
  return {
    area: timer.netlist.area,
    delay,
    lateness: meetsDeadline ? Math.max(0, DEADLINE_MARGIN * timer.delay() - slack) : 0,
    violations: violations.length,
    exceedsFanout: violations.some(({ rule }) => rule === "fan-out"),
  };
}

/** Lower is better, compared from the first entry on. */
export function scoreOfRating({ area, delay, lateness, violations }: Rating, aim: Aim): number[] {
  return [violations, lateness, area * delay ** aim.exchange, delay];
}

export const latestOf = (times: readonly number[]): number =>
  times.reduce((latest, time) => (time < Infinity ? Math.max(latest, time) : latest), 0);

export const latestDeadline = ({ groups }: Environment): number =>
  latestOf(groups.map(({ required }) => latestOf(required)));

export function earliestLaunch({ groups }: Environment): number {
  const times = groups.flatMap(({ launch }) => launch.filter(Number.isFinite));
  return times.reduce((earliest, time) => Math.min(earliest, time), times[0] ?? 0);
}
