import type { Cover } from "../../ir/cover.js";

/** A sum over a form's terms, in which a term's share depends only on how many literals it has. */
export interface TermSum {
  /** Charged once for each distinct term. */
  readonly perTerm?: (literals: number) => number;
  /** Charged once for each output that uses the term. */
  readonly perUse?: (literals: number) => number;
}

/** A cost as a function of a few such sums, which one sweep finds for every polarity at once. */
export interface SweptCost {
  readonly sums: readonly TermSum[];
  /** `totals` has an entry per sum, and is reused between calls. */
  combine(totals: Float64Array): number;
}

/** Something to minimise over Reed-Muller forms. Any engine takes any model. */
export interface CostModel {
  readonly name: string;
  /** The form is an `xor` or `dual` cover with its `polarity`, in no particular order of terms. */
  cost(form: Cover): number;
  /** The same cost for all polarities of the function that `form` computes, if it can be swept. */
  swept?(form: Cover): SweptCost | undefined;
}

/** The default: distinct terms over all outputs. Searches know it, and have faster paths for it. */
export const termsModel: CostModel = {
  name: "terms",
  cost: (form) => form.cubeCount,
  swept: () => ({ sums: [{ perTerm: () => 1 }], combine: (totals) => totals[0] }),
};
