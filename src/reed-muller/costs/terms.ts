// Walks over a form's terms that allocate nothing, since a search scores very many forms.
import { inputWords, outputWords, type Cover } from "../../ir/cover.js";
import { countBits, lowestBit } from "../../logic/bits.js";

export function termLength(form: Cover, term: number): number {
  return countBits(form.care, term * inputWords(form), inputWords(form));
}

export function forEachUse(form: Cover, term: number, visit: (output: number) => void): void {
  const words = outputWords(form);
  for (let word = 0; word < words; word++) {
    for (let rest = form.uses[term * words + word]; rest !== 0; rest &= rest - 1) {
      visit(32 * word + lowestBit(rest));
    }
  }
}

export function termsPerOutput(form: Cover): Int32Array {
  const counts = new Int32Array(form.outputCount);
  const count = (output: number): number => counts[output]++;
  for (let term = 0; term < form.cubeCount; term++) forEachUse(form, term, count);
  return counts;
}

/**
 * Fills `factors` with the chance that each of the term's literals is 1, and returns how many there
 * are. A dual form's sum is read as the product of its complemented literals, which switches alike.
 */
export function factorProbabilities(
  form: Cover,
  term: number,
  inputs: Float64Array,
  factors: Float64Array,
): number {
  const words = inputWords(form);
  const flip = form.form === "dual" ? -1 : 0;
  let count = 0;
  for (let word = 0; word < words; word++) {
    const plain = form.value[term * words + word] ^ flip;
    for (let rest = form.care[term * words + word]; rest !== 0; rest &= rest - 1) {
      const one = inputs[32 * word + lowestBit(rest)];
      factors[count++] = plain & rest & -rest ? one : 1 - one;
    }
  }
  return count;
}

/** Adds up a share for each term, given its number of literals and the chance of its product. */
export function sumOverTerms(
  form: Cover,
  inputs: Float64Array,
  shareOf: (literals: number, one: number) => number,
): number {
  const factors = new Float64Array(form.inputCount);
  let total = 0;
  for (let term = 0; term < form.cubeCount; term++) {
    const literals = factorProbabilities(form, term, inputs, factors);
    let one = 1;
    for (let factor = 0; factor < literals; factor++) one *= factors[factor];
    total += shareOf(literals, one);
  }
  return total;
}
