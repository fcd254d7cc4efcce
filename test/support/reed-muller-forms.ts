// Reed-Muller forms by the textbook transform, sharing no code with the product's conversion.
import { range } from "../../src/base/arrays.js";
import { CoverBuilder } from "../../src/ir/cover.js";

/** A cover from rows such as `1-0` (first input first), each with the outputs that use it. */
export function coverOfRows(form, rows, outputCount = 1) {
  const split = rows.map((row) => (typeof row === "string" ? [row, [0]] : row));
  const builder = new CoverBuilder(split[0][0].length, outputCount);
  for (const [cube, outputs] of split) {
    const literals = [...cube].flatMap((sign, input) => (sign === "-" ? [] : 2 * input + 1 - sign));
    builder.addLiterals(literals, outputs);
  }
  return builder.finish(form);
}

/** `onSets` lists each output's minterms, in which the first input is the highest bit. */
export function formOf(onSets, digits, { dual = false } = {}) {
  const inputCount = digits.length;
  const polarity = Uint8Array.from([...digits], Number);
  const bitOf = (input) => 1 << (inputCount - 1 - input);
  // The dual form is the ordinary form of the complement, with every literal negated.
  const kinds = polarity.map((digit) => (dual && digit < 2 ? 1 - digit : digit));
  const vectors = onSets.map((on) =>
    range(2 ** inputCount).map((at) => +(on.includes(at) !== dual)),
  );
  for (const vector of vectors) {
    kinds.forEach((kind, input) => {
      for (let low = 0; low < vector.length && kind < 2; low++) {
        if (low & bitOf(input)) continue;
        const [zero, one] = [vector[low], vector[low + bitOf(input)]];
        [vector[low], vector[low + bitOf(input)]] = [kind ? one : zero, zero ^ one];
      }
    });
  }
  const builder = new CoverBuilder(inputCount, onSets.length);
  for (let term = 0; term < 2 ** inputCount; term++) {
    const outputs = range(onSets.length).filter((output) => vectors[output][term]);
    const literals = range(inputCount).flatMap((input) => {
      if (term & bitOf(input)) return 2 * input + (Number(kinds[input] === 1) ^ +dual);
      return kinds[input] === 2 ? 2 * input + 1 - +dual : [];
    });
    if (outputs.length > 0) builder.addLiterals(literals, outputs);
  }
  return builder.finish(dual ? "dual" : "xor", { polarity });
}

/** The ON-sets of a function of how many inputs are 1. */
export function symmetricOnSets(inputCount, ...outputs) {
  const ones = (minterm) => [...minterm.toString(2)].filter((bit) => bit === "1").length;
  return outputs.map((isOn) => range(2 ** inputCount).filter((minterm) => isOn(ones(minterm))));
}

/** The three bits of the number of ones among five inputs, known as rd53. */
export const COUNT_OF_FIVE = symmetricOnSets(
  5,
  (ones) => ones & 1,
  (ones) => ones & 2,
  (ones) => ones & 4,
);
