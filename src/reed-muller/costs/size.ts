import { inputWords } from "../../ir/cover.js";
import { literalCount } from "../../ir/measure.js";
import { countBits } from "../../logic/bits.js";
import type { CostModel } from "./cost-model.js";
import { defineCostModel } from "./definition.js";
import { forEachUse, termLength, termsPerOutput } from "./terms.js";

/** A term's literals count once for each output that uses it (Bu and Jiang, 2015). */
export const literals: CostModel = {
  name: "literals",
  cost: literalCount,
  swept: () => ({ sums: [{ perUse: (length) => length }], combine: (totals) => totals[0] }),
};

const andGates = (length: number): number => Math.max(0, length - 1);

/** Two-input ANDs and XORs. Only whole terms are shared, and inverters are free (Wang, 2008). */
export const gates = defineCostModel({
  name: "gates",
  cost(form) {
    let count = termsPerOutput(form).reduce((xors, terms) => xors + Math.max(0, terms - 1), 0);
    for (let term = 0; term < form.cubeCount; term++) count += andGates(termLength(form, term));
    return count;
  },
  swept(form) {
    // An output that has terms at one polarity has some at every polarity.
    const trees = termsPerOutput(form).filter((terms) => terms > 0).length;
    const sums = [{ perTerm: andGates, perUse: () => 1 }];
    return { sums, combine: (totals) => totals[0] - trees };
  },
});

const levelsFor = (slots: number): number => (slots <= 1 ? 0 : Math.ceil(Math.log2(slots)));

/**
 * The least depth in two-input gates and inverters (Chen, 2018). A signal that is ready at level d
 * fills 2^d leaves of a full binary tree, so joining the earliest two first meets this bound.
 */
export const delay = defineCostModel({
  name: "delay",
  cost(form) {
    const words = inputWords(form);
    // Complementing an output costs the same as a constant term.
    const leaves = Float64Array.from(form.inverted);
    let filled = 0;
    const add = (output: number): number => (leaves[output] += filled);
    for (let term = 0; term < form.cubeCount; term++) {
      const length = termLength(form, term);
      const inverters = length - countBits(form.value, term * words, words);
      filled = 2 ** levelsFor(length + inverters);
      forEachUse(form, term, add);
    }
    return levelsFor(leaves.reduce((most, count) => Math.max(most, count), 0));
  },
});
