import { compareArrays } from "../../base/arrays.js";
import type { Counted } from "../convert.js";

/** Per input, the digit it must have, or `FREE`. */
export type Restriction = Int8Array;
export const FREE = -1;

/** Part `index` (from 1) of `count` of an exact search. */
export interface ShardChoice {
  readonly index: number;
  readonly count: number;
}

/** Restrictions that together make up a shard: shards take the last inputs' digits in turn. */
export function restrictionsOf(
  inputCount: number,
  radix: number,
  { index, count }: ShardChoice = { index: 1, count: 1 },
): Restriction[] {
  let fixed = 0;
  while (fixed < inputCount && radix ** fixed < count) fixed++;
  const restrictions: Restriction[] = [];
  for (let digits = (index - 1) % radix ** fixed; digits < radix ** fixed; digits += count) {
    const restriction = new Int8Array(inputCount).fill(FREE);
    restriction.set(digitsOf(digits, fixed, radix), inputCount - fixed);
    restrictions.push(restriction);
  }
  return restrictions;
}

/** Lowest digit first. */
export function digitsOf(value: number, length: number, radix: number): number[] {
  return Array.from({ length }, (_, place) => Math.floor(value / radix ** place) % radix);
}

/** Fewer terms, then fewer literals, then the lower digits: every method finds this same form. */
export function better<Result extends Counted>(best: Result | undefined, other: Result): Result {
  if (!best) return other;
  const order =
    Number(other.terms - best.terms || other.literals - best.literals) ||
    compareArrays(other.polarity, best.polarity);
  return order < 0 ? other : best;
}
