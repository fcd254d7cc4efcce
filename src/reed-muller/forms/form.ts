import { cubeLiterals, cubeOutputs, type Cover } from "../../ir/cover.js";
import { setBit, wordsFor } from "../../logic/bits.js";

export const PLAIN = 0;
export const COMPLEMENTED = 1;
export const BOTH = 2;

/** The digits that an input may take: 2 for fixed polarity, 3 for mixed. */
export type Radix = 2 | 3;

/** A form with more terms is counted, but not listed. */
export const MAX_LISTED_TERMS = 1 << 22;

/** Over the pairs of indices that differ in one input: how many are non-zero. */
export interface PairCounts {
  readonly low: number;
  readonly high: number;
  /** Of the XOR of the two. */
  readonly difference: number;
}

/**
 * A Reed-Muller form that can change its polarity a digit at a time. A term has an index bit per
 * input. With cofactors f0 and f1, the coefficients at index bit 0 and 1 are (f0, f0 ^ f1) under
 * digit 0, (f1, f0 ^ f1) under digit 1, and (f0, f1) under digit 2.
 */
export abstract class Form {
  readonly polarity: Uint8Array;

  constructor(
    polarity: Uint8Array,
    readonly outputCount: number,
  ) {
    this.polarity = polarity.slice();
  }

  abstract termCount(): number;
  /** A term's literals count once for each output that uses it. */
  abstract literalCount(): number;
  /** An XOR cover, by ascending index. */
  abstract toCover(): Cover;
  /** The work of one pass over the form, such as a change of digit. */
  abstract passWork(): number;
  /** Toggles, in one output, every index made of the `fixed` inputs and some of the `free` ones. */
  abstract toggleTerms(terms: TermCube, output: number): void;
  protected abstract pairCounts(input: number): PairCounts;
  /** XORs the coefficient with this index bit for the input into its partner. */
  protected abstract addToPartners(input: number, bit: number): void;

  /** XORs in a cover whose cubes add up by XOR. */
  toggleCubes(cover: Cover): this {
    for (let cube = 0; cube < cover.cubeCount; cube++) {
      const terms = expandCube(cubeLiterals(cover, cube), this.polarity);
      for (const output of cubeOutputs(cover, cube)) this.toggleTerms(terms, output);
    }
    cover.inverted.forEach((inverted, output) => {
      if (inverted) this.toggleTerms(expandCube([], this.polarity), output);
    });
    return this;
  }

  setDigit(input: number, digit: number): void {
    const old = this.polarity[input];
    if (old === digit) return;
    // The step between digit 0 and either other digit is its own inverse.
    if (old !== PLAIN) this.addToPartners(input, old === COMPLEMENTED ? 1 : 0);
    if (digit !== PLAIN) this.addToPartners(input, digit === COMPLEMENTED ? 1 : 0);
    this.polarity[input] = digit;
  }

  setPolarity(polarity: Uint8Array): this {
    polarity.forEach((digit, input) => this.setDigit(input, digit));
    return this;
  }

  /** The term count under each of the input's three digits, the others staying as they are. */
  termsByDigit(input: number): number[] {
    const { low, high, difference } = this.pairCounts(input);
    const digit = this.polarity[input];
    const f0 = digit === COMPLEMENTED ? difference : low;
    const f2 = digit === BOTH ? difference : high;
    const f1 = low + high + difference - f0 - f2;
    return [f0 + f2, f1 + f2, f0 + f1];
  }
}

/** The 2^k term indices that have every `fixed` input and any subset of the k `free` ones. */
export interface TermCube {
  readonly fixed: readonly number[];
  readonly free: readonly number[];
}

/** The terms of one product at a polarity (Wang, Wang and Xia, 2014, extended to digit 2). */
export function expandCube(literals: readonly number[], polarity: Uint8Array): TermCube {
  const fixed: number[] = [];
  const free: number[] = [];
  for (const literal of literals) {
    const [input, digit] = [literal >> 1, polarity[literal >> 1]];
    if ((literal & 1) === (digit & 1)) fixed.push(input);
    else if (digit !== BOTH) free.push(input);
  }
  for (let input = polarity.indexOf(BOTH); input >= 0; input = polarity.indexOf(BOTH, input + 1)) {
    if (!literals.includes(2 * input) && !literals.includes(2 * input + 1)) free.push(input);
  }
  return { fixed, free };
}

/** The inputs that have this digit, as a bit set. */
export function inputsWith(polarity: Uint8Array, digit: number): Uint32Array {
  const inputs = new Uint32Array(wordsFor(polarity.length));
  polarity.forEach((own, input) => {
    if (own === digit) setBit(inputs, input);
  });
  return inputs;
}

/** The cover of the terms with these indices and output masks. It keeps both arrays. */
export function coverOfTerms(
  { polarity, outputCount }: Pick<Form, "polarity" | "outputCount">,
  cubeCount: number,
  indices: Uint32Array,
  uses: Uint32Array,
): Cover {
  const [both, complemented] = [inputsWith(polarity, BOTH), inputsWith(polarity, COMPLEMENTED)];
  const care = new Uint32Array(indices.length);
  for (let at = 0; at < indices.length;) {
    for (let word = 0; word < both.length; word++, at++) {
      care[at] = indices[at] | both[word];
      indices[at] &= ~complemented[word];
    }
  }
  return {
    kind: "cover",
    form: "xor",
    inputCount: polarity.length,
    outputCount,
    cubeCount,
    care,
    value: indices,
    uses,
    inverted: new Uint8Array(outputCount),
    polarity: polarity.slice(),
  };
}
