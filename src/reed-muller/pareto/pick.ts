import { minBy } from "../../base/arrays.js";
import { InputError } from "../../base/errors.js";
import type { CostModel } from "../costs/cost-model.js";
import type { Point } from "./front.js";

/** Chooses one point of a front that is sorted by ascending costs. */
export type Picker = (front: readonly Point[]) => Point;

export function parsePick(rule: string, models: readonly CostModel[]): Picker {
  if (rule === "knee") return knee;
  if (rule === "efficiency") {
    if (models.length === 2) return mostEfficient;
    throw new InputError("--pick efficiency trades one model for another: give --pareto just two");
  }
  const names = models.map(({ name }) => name);
  const model = names.indexOf(rule);
  if (model < 0) {
    throw new InputError(
      `--pick must be one of ${names.join(", ")}, knee, efficiency, not "${rule}"`,
    );
  }
  return (front) => minBy(front, ({ costs }) => costs[model]);
}

/** The point that bulges furthest towards the ideal, with each cost scaled to its range. */
function knee(front: readonly Point[]): Point {
  const spans = front[0].costs.map((_, model) => {
    const least = minBy(front, ({ costs }) => costs[model]).costs[model];
    const most = minBy(front, ({ costs }) => -costs[model]).costs[model];
    return most - least || 1;
  });
  return minBy(front, ({ costs }) => costs.reduce((sum, cost, at) => sum + cost / spans[at], 0));
}

/**
 * The largest relative fall in the second cost per relative rise in the first, if that is above 1;
 * else the point that is least in the first (Bu and Jiang, 2016).
 */
function mostEfficient(front: readonly Point[]): Point {
  const [size, rate] = front[0].costs;
  const efficiency = ({ costs }: Point): number =>
    costs[0] === size ? 1 : (rate - costs[1]) / rate / ((costs[0] - size) / size);
  return minBy(front, (point) => -efficiency(point));
}
