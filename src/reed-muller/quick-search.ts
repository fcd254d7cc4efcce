import { unlessTooLarge } from "../base/errors.js";
import type { BooleanFunction } from "./boolean-function.js";
import type { Counted } from "./convert.js";
import { tabu } from "./engines/tabu.js";
import { branchAndBound, finishWithin } from "./exact/branch-and-bound.js";
import { restrictionsOf } from "./exact/optimum.js";
import type { TernaryDiagram } from "./exact/ternary-diagram.js";
import type { Radix } from "./forms/form.js";
import { heuristicBest } from "./heuristic-search.js";

/** A good polarity within a little work and on this thread; the best if the diagram allows. */
export function quickBest(
  source: BooleanFunction,
  ternary: TernaryDiagram | undefined,
  radix: Radix,
  work: number,
): Counted | undefined {
  const search =
    ternary && branchAndBound(ternary, radix, restrictionsOf(source.inputCount, radix));
  return unlessTooLarge(
    () =>
      (search && finishWithin(search, work / 2)) ??
      heuristicBest(source, { radix, engine: tabu, work: work / 2, seed: 1, generations: 2 }),
  );
}
