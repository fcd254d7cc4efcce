import { range } from "../base/arrays.js";
import { CoverBuilder, cubeLiterals, cubeOutputs, type Cover } from "../ir/cover.js";
import { BOTH } from "../reed-muller/forms/form.js";

/** Numbers the terms of an XOR or dual form, and any that an approximation adds to them. */
export class TermTable {
  /** Per term, as `cubeLiterals` gives them. */
  readonly literals: (readonly number[])[] = [];
  private readonly termOfKey = new Map<string, number>();

  constructor(readonly form: Cover) {}

  termOf(literals: readonly number[]): number {
    const key = literals.join();
    const term = this.termOfKey.get(key) ?? this.literals.push(literals) - 1;
    this.termOfKey.set(key, term);
    return term;
  }

  /** The input alone, in the sign that the form's polarity gives it. */
  linearTerm(input: number): number {
    return this.termOf([2 * input + Number(this.form.polarity?.[input] === 1)]);
  }

  /** The terms of each output of the form. */
  originalSums(): Set<number>[] {
    const sums = range(this.form.outputCount).map(() => new Set<number>());
    for (let cube = 0; cube < this.form.cubeCount; cube++) {
      const term = this.termOf(cubeLiterals(this.form, cube));
      for (const output of cubeOutputs(this.form, cube)) toggle(sums[output], [term]);
    }
    return sums;
  }

  /** A form like the original with these terms. It keeps the polarity if they all belong to it. */
  toCover(sums: readonly ReadonlySet<number>[]): Cover {
    const { form, inputCount, outputCount, inverted, polarity } = this.form;
    const uses = this.literals.map((): number[] => []);
    sums.forEach((terms, output) => terms.forEach((term) => uses[term].push(output)));
    const builder = new CoverBuilder(inputCount, outputCount);
    const isShannon = (input: number): boolean => polarity?.[input] === BOTH;
    const shannonCount = range(inputCount).filter(isShannon).length;
    let canonical = true;
    this.literals.forEach((literals, term) => {
      if (uses[term].length === 0) return;
      builder.addLiterals(literals, uses[term]);
      canonical &&= literals.filter((literal) => isShannon(literal >> 1)).length === shannonCount;
    });
    return builder.finish(form, { inverted, polarity: canonical ? polarity : undefined });
  }
}

/** Adds terms to an XOR, where those already there cancel. */
export function toggle(sum: Set<number>, terms: Iterable<number>): void {
  for (const term of terms) if (!sum.delete(term)) sum.add(term);
}
