import type { Cover } from "../../ir/cover.js";
import type { CostModel } from "../costs/cost-model.js";

/** A point of a search: gene i is a digit below `radices[i]`. */
export type Genes = Uint8Array;

/** All that an engine sees. */
export interface SearchProblem<Cost = number> {
  readonly radices: Uint8Array;
  /** Lower is better. Cheapest for a point near the one before. The genes are not kept. */
  evaluate(genes: Genes): Cost;
  /** The costs of all values of one gene, the rest unchanged, if that is quicker than one by one. */
  costsByDigit?(genes: Genes, gene: number): ArrayLike<Cost>;
  /** The work budget is spent, so the engine should stop. */
  exhausted(): boolean;
}

/**
 * The Reed-Muller forms of one design. The genes are a polarity digit per input, then a bit for
 * each free choice, if there are any: an output's phase, or the value of a don't-care.
 */
export interface FormSpace {
  readonly radices: Uint8Array;
  /** The form, or `undefined` if it is too large to list. Cheapest near the point before. */
  formAt(genes: Genes): Cover | undefined;
  /** Per model, the cost of every point, numbered as by `genesAt`; `undefined` if unaffordable. */
  allCosts(models: readonly CostModel[]): Float64Array[] | undefined;
  exhausted(): boolean;
}

/** The point with this number. The first gene is the most significant digit. */
export function genesAt(radices: Uint8Array, index: number): Genes {
  const genes = new Uint8Array(radices.length);
  for (let gene = genes.length - 1, rest = index; gene >= 0; gene--) {
    genes[gene] = rest % radices[gene];
    rest = Math.floor(rest / radices[gene]);
  }
  return genes;
}

export function pointCount(radices: Uint8Array): number {
  return radices.reduce((product, radix) => product * radix, 1);
}
