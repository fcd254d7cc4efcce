import { unlessTooLarge } from "../../base/errors.js";
import type { Cover } from "../../ir/cover.js";
import type { BooleanFunction, Diagram } from "../boolean-function.js";
import { expand } from "../convert.js";
import { tabu } from "../engines/tabu.js";
import { branchAndBound, finishWithin } from "../exact/branch-and-bound.js";
import { restrictionsOf } from "../exact/optimum.js";
import { TernaryDiagram } from "../exact/ternary-diagram.js";
import { Form, type Radix } from "../forms/form.js";
import { heuristicBest, type Limits } from "./heuristic-search.js";

/** A heuristic may start from a form this many times larger than its result may be. */
const START_ALLOWANCE = 4;

/** Small forms within a little work, on this thread. Whatever passes the limits is left undefined. */
export class QuickSearch {
  readonly diagram?: Diagram;
  readonly ternary?: TernaryDiagram;

  constructor(
    readonly source: BooleanFunction,
    readonly limits: Limits,
  ) {
    const diagram = (this.diagram = unlessTooLarge(() => source.diagram(limits.maxNodes)));
    this.ternary = diagram && unlessTooLarge(() => new TernaryDiagram(diagram, limits.maxNodes));
  }

  /** The best form if branch and bound ends in time, else a good one. */
  bestForm(radix: Radix, work: number): Cover | undefined {
    const { source, ternary, limits } = this;
    if (!this.diagram) return undefined;
    if (ternary && ternary.pseudoKronecker(radix).terms[ternary.root] > limits.maxTerms)
      return undefined;
    return unlessTooLarge(() => {
      const search =
        ternary && branchAndBound(ternary, radix, restrictionsOf(source.inputCount, radix));
      const best =
        (search && finishWithin(search, work / 2)) ??
        heuristicBest(source, {
          ...{ radix, engine: tabu, work: work / 4, seed: 1, generations: 2 },
          limits: { ...limits, maxTerms: START_ALLOWANCE * limits.maxTerms },
        });
      const form = best.terms <= limits.maxTerms && expand(source, best.polarity, limits);
      return form instanceof Form ? form.toCover() : undefined;
    });
  }
}
