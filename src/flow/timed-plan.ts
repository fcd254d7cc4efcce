// What timed mapping aims at for each objective, and how much work each of its stages gets.
import { BALANCED, type Objective } from "../ir/objective.js";
import { earliestLaunch, latestDeadline, type Aim, type Rating } from "../map/timed/aim.js";
import type { Environment } from "../timing/environment.js";
import { EFFORT_SCALE, WORK_PER_SECOND, type Budget, type Effort } from "../work/budget.js";

/** Under the goal `delay`, a per cent of delay is worth this many per cent of area. */
const DELAY_EXCHANGE = 4;

export function aimOf({ goal }: Objective, { hasDeadline, groups }: Environment): Aim {
  // Where every path is false, speed is worth nothing.
  if (!groups.some(({ required }) => required.some(Number.isFinite))) return { exchange: 0 };
  if (goal === "delay") return { exchange: DELAY_EXCHANGE };
  return {
    exchange: goal === "balanced" ? BALANCED.exchange : 0,
    leastSlack: hasDeadline ? 0 : undefined,
  };
}

/** Whether logic of about this delay may well be in time as it is. */
export function isLoose(delay: number, aim: Aim, environment: Environment): boolean {
  if (aim.exchange > 0) return false;
  return (
    aim.leastSlack === undefined ||
    delay <= latestDeadline(environment) - earliestLaunch(environment)
  );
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

/** How one heat is set up. */
export interface Recipe {
  /** It starts from the structure of least cost × delay ** urgency. */
  readonly urgency: number;
  readonly exchange: number;
  readonly stretch?: number;
}

// A cover for least area is mostly the better start, since the annealer buys speed more wisely than
// a cover does. Near the least delay a large design has too few sweeps for that.
const RECIPES: Record<string, readonly Recipe[]> = {
  deadline: [
    { urgency: 0.05, exchange: 0.3 },
    { urgency: 0.3, exchange: 0.5 },
    { urgency: 1.2, exchange: 1 },
    { urgency: 4, exchange: 3, stretch: 1.3 },
  ],
  balanced: [
    { urgency: 0.6, exchange: BALANCED.exchange },
    { urgency: 1.5, exchange: BALANCED.exchange },
    { urgency: 4, exchange: BALANCED.exchange },
    { urgency: 4, exchange: 3, stretch: 1.3 },
  ],
  delay: [
    { urgency: 2, exchange: DELAY_EXCHANGE },
    { urgency: 10, exchange: DELAY_EXCHANGE },
    { urgency: 2, exchange: DELAY_EXCHANGE, stretch: 1.3 },
    { urgency: 10, exchange: DELAY_EXCHANGE, stretch: 1.3 },
  ],
};

export function recipesFor({ exchange }: Aim): readonly Recipe[] {
  return RECIPES[exchange === 0 ? "deadline" : exchange < DELAY_EXCHANGE ? "balanced" : "delay"];
}

export interface TimedPlan {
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
const FULL_SECONDS = 4.8;
const FULL_GATES = 2500;
const LINEAR_FROM_GATES = 5000;
const TINY_GATES = 200;
const LANES: Record<Effort, number> = { fast: 2, default: 2, high: 4 };
/** With less work than this share, nets of high fan-out would not even be buffered. */
const LEAST_EFFORT = 0.25;

export function timedPlan(gates: number, { effort, isTimed }: Budget): TimedPlan {
  const small = Math.sqrt(Math.min(1, gates / FULL_GATES)) * Math.min(1, (gates + 10) / TINY_GATES);
  const scale = Math.max(small, gates / LINEAR_FROM_GATES);
  const usual = 2 * FULL_SECONDS * WORK_PER_SECOND * scale;
  const work = usual * Math.max(LEAST_EFFORT, EFFORT_SCALE[effort]);
  const stage = (name: string, share: number, shareOfTime: number, from: number): Stage => ({
    name: `timed ${name}`,
    work: isTimed && shareOfTime < 1 ? Infinity : share * work,
    shareOfTime,
    from,
  });
  return {
    heats: stage("heats", 0.3, 0.3, 0),
    curveExchanges: [0.05, 0.2, 0.5, 1, 2, DELAY_EXCHANGE],
    curve: stage("curve", 1.5, 0.6, 0.1),
    closeness: 1.04,
    lanes: LANES[effort],
    final: stage("final", 0.7, 0.95, 0.1),
    repair: stage("repair", 0.06, 1, 0.9),
  };
}

/** The cost that the final is likely to bring a heat's result to. Lower is better. */
export function promiseOf(rating: Rating, aim: Aim, deadline: number): number {
  // With no timed path, or inputs that come before time 0, it is the area that tells them apart.
  const [area, delay] = [rating.area, Math.max(rating.delay, Number.EPSILON)];
  const allowed = deadline - (aim.leastSlack ?? deadline);
  if (allowed <= 0) return area * delay ** (aim.exchange || 1);
  // Slack buys little area, and each further per cent of speed costs more than the last.
  const late = Math.log((0.97 * delay) / allowed);
  const exchange = Math.max(aim.exchange, late < 0 ? 0.2 : 0.5) + 3 * Math.max(late, 0);
  return area * Math.exp(exchange * (aim.exchange > 0 ? late : Math.max(late, -0.5)));
}
