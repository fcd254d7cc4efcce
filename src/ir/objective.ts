import { setsDeadline, type Constraints } from "./constraints.js";

export const GOALS = ["area", "delay", "balanced", "power", "ands"] as const;
export type Goal = (typeof GOALS)[number];

/**
 * The goal `balanced` is the least area × delay ** `exchange`, within `stretch` times the least delay
 * found.
 */
export const BALANCED = { exchange: 1.5, stretch: 1.2 };

/** What to minimise, and within which bounds. */
export interface Objective {
  readonly goal: Goal;
  /** In the library's unit of time, or in levels if there is no library. */
  readonly maxDelay?: number;
  /** The most pins and outputs that one net may drive. */
  readonly maxFanout?: number;
  readonly constraints?: Constraints;
}

/** The design's objective with whatever is given in its place. The default is least area. */
export function objectiveOf(
  { objective }: { readonly objective?: Objective },
  { goal, maxDelay, maxFanout }: Partial<Objective> = {},
): Objective {
  return {
    ...objective,
    goal: goal ?? objective?.goal ?? "area",
    ...(maxDelay !== undefined && { maxDelay }),
    ...(maxFanout !== undefined && { maxFanout }),
  };
}

/** The delay to aim at: 0 asks for the least, whatever bound there is besides. */
export function delayTarget({ goal, maxDelay }: Objective): number | undefined {
  return goal === "delay" ? 0 : maxDelay;
}

/** Whether a faster circuit can be worth more than a smaller one. */
export function valuesSpeed(objective: Objective): boolean {
  if (setsDeadline(objective.constraints)) return true;
  return objective.goal === "balanced" || delayTarget(objective) !== undefined;
}
