// How much work a search gets. One core does about WORK_PER_SECOND units a second.
import { isRaised, type StopFlag } from "../work/stop-flag.js";

export const WORK_PER_SECOND = 6e8;
/** The default effort, which two cores get through in about four seconds. */
export const FULL_WORK = 7.5 * WORK_PER_SECOND;
/** Smaller graphs settle sooner, and larger ones get work in proportion to their size. */
const FULL_WORK_GATES = { from: 80, to: 3000 };
const SMALL_GRAPH_EXPONENT = 2.5;
const EFFORT_FACTORS = { fast: 0, default: 1, high: 8 };

export type Effort = keyof typeof EFFORT_FACTORS;

export function workFor(gates: number, effort: Effort): number {
  const small = Math.min(1, gates / FULL_WORK_GATES.from) ** SMALL_GRAPH_EXPONENT;
  const large = Math.max(1, gates / FULL_WORK_GATES.to);
  return FULL_WORK * small * large * EFFORT_FACTORS[effort];
}

export interface Budget {
  /** All the work of the search; an estimate when the clock decides. */
  readonly total: number;
  /** From 0 to 1. */
  fractionUsed(): number;
  spend(work: number): void;
}

export function workBudget(total: number, stop: StopFlag): Budget {
  let spent = 0;
  return {
    total,
    fractionUsed: () => (isRaised(stop) || spent >= total ? 1 : spent / total),
    spend: (work) => void (spent += work),
  };
}

export function timeBudget(
  seconds: number,
  threads: number,
  startedAt: number,
  stop: StopFlag,
): Budget {
  return {
    total: seconds * threads * WORK_PER_SECOND,
    fractionUsed: () =>
      isRaised(stop) ? 1 : Math.min(1, (performance.now() - startedAt) / (1000 * seconds || 1)),
    spend: () => undefined,
  };
}
