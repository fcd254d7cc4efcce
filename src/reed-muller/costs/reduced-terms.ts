import { range } from "../../base/arrays.js";
import { CoverBuilder, cubeLiterals, inputWords, type Cover } from "../../ir/cover.js";
import { flipBit, getBit, lowestBit } from "../../logic/bits.js";
import { BOTH } from "../forms/form.js";
import { forEachUse, termsPerOutput } from "./terms.js";

/** One output's terms, laid out as in a cover. */
export interface ReducedTerms {
  readonly count: number;
  readonly care: Uint32Array;
  readonly value: Uint32Array;
}

/**
 * Per output, the paths to 1 in the form's reduced Kronecker decision diagram, with the first input
 * at the root and high branches first. They are the form's terms, except that an input with both
 * polarities is left out wherever its two branches are equal.
 */
export function reducedTerms(form: Cover): ReducedTerms[] {
  const words = inputWords(form);
  const shannonInputs = range(form.inputCount).filter((at) => form.polarity?.[at] === BOTH);
  const branches = branchBits(form, shannonInputs);
  const order = range(form.cubeCount).sort((left, right) => {
    const input = firstDifference(branches, left * words, right * words, words, 0);
    return getBit(branches, input, left * words) ? -1 : 1;
  });
  const lists = range(form.outputCount).map((): number[] => []);
  for (const term of order) forEachUse(form, term, (output) => lists[output].push(term));
  return lists.map((terms) => reduceOutput(form, terms, branches, shannonInputs));
}

/** The cover of those paths. Unless it is the form itself, it has no polarity. */
export function reducedCover(form: Cover): Cover {
  const outputs = reducedTerms(form);
  const plainCounts = termsPerOutput(form);
  if (outputs.every(({ count }, output) => count === plainCounts[output])) return form;
  const cubes = new Map<string, { literals: number[]; uses: number[] }>();
  outputs.forEach(({ count, care, value }, output) => {
    for (let term = 0; term < count; term++) {
      const literals = cubeLiterals({ ...form, care, value }, term);
      const cube = cubes.get(literals.join()) ?? { literals, uses: [] };
      cube.uses.push(output);
      cubes.set(literals.join(), cube);
    }
  });
  const builder = new CoverBuilder(form.inputCount, form.outputCount);
  for (const { literals, uses } of cubes.values()) builder.addLiterals(literals, uses);
  return builder.finish(form.form, { inverted: form.inverted });
}

/** Per term and input, 1 if the term's path takes the high branch there. */
function branchBits(form: Cover, shannonInputs: readonly number[]): Uint32Array {
  const shannon = new Uint32Array(inputWords(form));
  for (const input of shannonInputs) flipBit(shannon, input);
  const flip = form.form === "dual" ? -1 : 0;
  return form.care.map(
    (care, at) => care & ((form.value[at] ^ flip) | ~shannon[at % shannon.length]),
  );
}

/** The first input from `from` on at which two paths part; past the last input if they never do. */
function firstDifference(
  branches: Uint32Array,
  left: number,
  right: number,
  words: number,
  from: number,
): number {
  for (let word = from >> 5, mask = -1 << from; word < words; word++, mask = -1) {
    const difference = (branches[left + word] ^ branches[right + word]) & mask;
    if (difference !== 0) return 32 * word + lowestBit(difference);
  }
  return 32 * words;
}

/** From the root down. The paths through one node of the tree are neighbours in `terms`. */
function reduceOutput(
  form: Cover,
  terms: number[],
  branches: Uint32Array,
  shannonInputs: readonly number[],
): ReducedTerms {
  const words = inputWords(form);
  const partAt = (left: number, right: number, from: number): number =>
    firstDifference(branches, terms[left] * words, terms[right] * words, words, from);
  const care = new Uint32Array(terms.length * words);
  for (let at = 0; at < terms.length; at++) copyWords(form.care, terms[at], care, at, words);
  let count = terms.length;
  for (const input of shannonInputs) {
    let kept = 0;
    for (let start = 0, end = 1; start < count; start = end++) {
      while (end < count && partAt(start, end, 0) >= input) end++;
      const half = (end - start) / 2;
      let equal = Number.isInteger(half) && partAt(start + half - 1, start + half, 0) === input;
      for (let at = start; equal && at < start + half; at++) {
        equal = partAt(at, at + half, input + 1) >= form.inputCount;
      }
      for (let at = start; at < (equal ? start + half : end); at++, kept++) {
        terms[kept] = terms[at];
        copyWords(care, at, care, kept, words);
        if (equal) flipBit(care, input, kept * words);
      }
    }
    count = kept;
  }
  const value = new Uint32Array(count * words);
  for (let at = 0; at < count; at++) copyWords(form.value, terms[at], value, at, words);
  for (let at = 0; at < value.length; at++) value[at] &= care[at];
  return { count, care, value };
}

function copyWords(
  source: Uint32Array,
  from: number,
  target: Uint32Array,
  to: number,
  words: number,
): void {
  for (let word = 0; word < words; word++) target[to * words + word] = source[from * words + word];
}
