// Reed-Muller forms by the textbook butterfly, sharing no code with the product.
import { range } from "../../src/base/arrays.js";
import { CoverBuilder } from "../../src/ir/cover.js";
import { evaluate, mintermInputs } from "../support/evaluate.js";

const ones = (value) => value.toString(2).replaceAll("0", "").length;

/** Per minterm, the outputs as the bits of a number (so at most 31 outputs). */
export const masksOf = (body) =>
  range(2 ** body.inputCount).map((minterm) =>
    evaluate(body, mintermInputs(minterm, body.inputCount)).reduce(
      (mask, bit, output) => mask | (bit << output),
      0,
    ),
  );

export function sizeAt(masks, polarity) {
  const table = Int32Array.from(masks);
  let both = 0;
  polarity.forEach((digit, input) => {
    const bit = 1 << input;
    if (digit === 2) both |= bit;
    for (let low = 0; digit < 2 && low < table.length; low++) {
      if (low & bit) continue;
      const difference = table[low] ^ table[low | bit];
      table[low] = table[low | (digit * bit)];
      table[low | bit] = difference;
    }
  });
  let [terms, literals] = [0, 0];
  table.forEach((mask, index) => {
    if (mask !== 0) [terms, literals] = [terms + 1, literals + ones(mask) * ones(index | both)];
  });
  return { terms, literals };
}

/** In ascending order, read from the first input. */
export const polarities = (inputCount, radix) =>
  range(radix ** inputCount).map((index) =>
    range(inputCount).map((input) => Math.floor(index / radix ** (inputCount - 1 - input)) % radix),
  );

export function bestOf(masks, radix) {
  return polarities(Math.log2(masks.length), radix)
    .map((polarity) => ({ polarity: polarity.join(""), ...sizeAt(masks, polarity) }))
    .reduce((best, next) =>
      (next.terms - best.terms || next.literals - best.literals) < 0 ? next : best,
    );
}

export const summary = ({ polarity, terms, literals }) => ({
  polarity: polarity.join(""),
  terms: Number(terms),
  literals: Number(literals),
});

/** One output, from rows such as `1-0`, first input first. */
export function coverOfRows(rows, form = "or", inputCount = rows[0].length) {
  const builder = new CoverBuilder(inputCount, 1);
  for (const row of rows) {
    builder.addLiterals(
      [...row].flatMap((digit, input) => (digit === "-" ? [] : [2 * input + 1 - digit])),
      [0],
    );
  }
  return builder.finish(form);
}

/** The first input is the minterm's highest bit, as in the papers. */
export const coverOfMinterms = (inputCount, minterms) =>
  coverOfRows(
    minterms.map((minterm) => minterm.toString(2).padStart(inputCount, "0")),
    "or",
    inputCount,
  );
