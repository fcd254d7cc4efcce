import { compareArrays } from "../../base/arrays.js";
import type { Genes } from "../search/problem.js";

export interface Point {
  readonly genes: Genes;
  /** One per model. */
  readonly costs: readonly number[];
}

/** Costs are compared to this many digits, so that the order of a sum cannot make a new point. */
const COST_DIGITS = 12;

export const roundCost = (cost: number): number =>
  Number.isInteger(cost) ? cost : Number(cost.toPrecision(COST_DIGITS));

function noWorse(left: ArrayLike<number>, right: ArrayLike<number>): boolean {
  for (let model = 0; model < left.length; model++) if (left[model] > right[model]) return false;
  return true;
}

export function dominates(left: Point, right: Point): boolean {
  return noWorse(left.costs, right.costs) && !noWorse(right.costs, left.costs);
}

/** By the first cost, then by the second, and so on. */
export function byCosts(left: Point, right: Point): number {
  return compareArrays(left.costs, right.costs);
}

/** The undominated points among those offered. Of points with equal costs, the first stays. */
export class Archive {
  private points: Point[] = [];

  /** Whether a point with these costs would add nothing. */
  covers(costs: ArrayLike<number>): boolean {
    const { points } = this;
    for (let index = 0; index < points.length; index++) {
      const point = points[index];
      if (!noWorse(point.costs, costs)) continue;
      // A point that has beaten one rival tends to beat the next, so it moves forward.
      points[index] = points[index >> 1];
      points[index >> 1] = point;
      return true;
    }
    return false;
  }

  offer(point: Point): void {
    if (this.covers(point.costs)) return;
    this.points = this.points.filter(({ costs }) => !noWorse(point.costs, costs));
    this.points.push(point);
  }

  sorted(): Point[] {
    return this.points.toSorted(byCosts);
  }
}
