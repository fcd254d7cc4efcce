// What timed mapping aims at for each objective, and how much work each of its stages gets.
import { BALANCED_EXCHANGE, type Objective } from "../ir/objective.js";
import { earliestLaunch, latestDeadline, type Aim, type Rating } from "../map/timed/aim.js";
import { TUNE } from "../map/timed/tune.js";
import type { Environment } from "../timing/environment.js";
import { EFFORT_SCALE, WORK_PER_SECOND, type Budget, type Effort } from "../work/budget.js";

/** Under the goal `delay`, a per cent of delay is worth this many per cent of area. */
const DELAY_EXCHANGE = 5;

export function aimOf({ goal }: Objective, { hasDeadline }: Environment): Aim {
  if (goal === "delay") return { exchange: DELAY_EXCHANGE, meetsDeadline: false };
  return { exchange: goal === "balanced" ? BALANCED_EXCHANGE : 0, meetsDeadline: hasDeadline };
}

/** Whether logic of about this delay may well be in time as it is. */
export function isLoose(delay: number, aim: Aim, environment: Environment): boolean {
  if (aim.exchange > 0) return false;
  return !aim.meetsDeadline || delay <= latestDeadline(environment) - earliestLaunch(environment);
}

export interface Stage {
  readonly name: string;
  /** For all of its runs together. */
  readonly work: number;
  /** Of the time that is left, where time is limited. */
  readonly shareOfTime: number;
  /** How much of the cooling schedule is skipped. */
  readonly from: number;
}

export interface TimedPlan {
  /** Each picks the structure of least cost × delay ** urgency for a heat. */
  readonly urgencies: readonly number[];
  readonly heatExchange: number;
  readonly heats: Stage;
  /** Only if the whole curve is asked for. */
  readonly curveExchanges: readonly number[];
  readonly curve: Stage;
  /** An entrant gets a lane in the final if it promises within this factor of the best. */
  readonly closeness: number;
  readonly lanes: number;
  readonly final: Stage;
  readonly repair: Stage;
}

/** At default effort, a graph of this many gates gets `FULL_SECONDS` on each of two cores. */
const FULL_GATES = 2500;
const LINEAR_FROM_GATES = 5000;
const TINY_GATES = 200;
const LANES: Record<Effort, number> = { fast: 2, default: 2, high: 4 };
/** With less work than this share, nets of high fan-out would not even be buffered. */
const LEAST_EFFORT = 0.25;

export function timedPlan(gates: number, aim: Aim, { effort, isTimed }: Budget): TimedPlan {
  const small = Math.sqrt(Math.min(1, gates / FULL_GATES)) * Math.min(1, (gates + 10) / TINY_GATES);
  const scale = Math.max(small, gates / LINEAR_FROM_GATES);
  const usual = 2 * TUNE.seconds * WORK_PER_SECOND * scale;
  const work = usual * Math.max(LEAST_EFFORT, EFFORT_SCALE[effort]);
  const stage = (name: string, share: number, shareOfTime: number, from: number): Stage => ({
    name: `timed ${name}`,
    work: isTimed && shareOfTime < 1 ? Infinity : share * work,
    shareOfTime,
    from,
  });
  const heatExchange = aim.exchange > 0 ? aim.exchange : 0.5;
  const spread = aim.meetsDeadline ? [0.1, 0.5, 2, 6] : [0.25, 0.6, 1.5, 4];
  return {
    urgencies: spread.map((factor) => factor * heatExchange),
    heatExchange,
    heats: stage("heats", TUNE.heat, 0.3, 0),
    curveExchanges: [0.05, 0.2, 0.5, 1, 2, DELAY_EXCHANGE],
    curve: stage("curve", 1.5, 0.6, TUNE.finalFrom),
    closeness: 1.04,
    lanes: LANES[effort],
    final: stage("final", 1 - TUNE.heat, 0.95, TUNE.finalFrom),
    repair: stage("repair", 0.06, 1, 0.9),
  };
}

/** The cost that the final is likely to bring a heat's result to. Lower is better. */
export function promiseOf({ area, delay }: Rating, aim: Aim, deadline: number): number {
  if (!aim.meetsDeadline || deadline <= 0) return area * delay ** (aim.exchange || 1);
  // Slack buys little area, and each further per cent of speed costs more than the last.
  const late = Math.log((0.97 * delay) / deadline);
  const exchange = late < 0 ? Math.max(0.2, aim.exchange) : 0.5 + 3 * late;
  return area * Math.exp(exchange * Math.max(late, -0.5));
}
