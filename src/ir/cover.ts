import { withCapacity } from "../base/arrays.js";
import { getBit, listBits, wordsFor } from "../logic/bits.js";

/**
 * How an output combines its cubes. `or`, `disjoint` (no two cubes of an output overlap) and `xor`
 * read a cube as a product. `dual` reads it as a sum and takes the XNOR, which is 1 for no cubes.
 */
export type CoverForm = "or" | "disjoint" | "xor" | "dual";

/** Two-level logic. Each cube takes `inputWords` of `care` and `value`, `outputWords` of `uses`. */
export interface Cover {
  readonly kind: "cover";
  readonly form: CoverForm;
  readonly inputCount: number;
  readonly outputCount: number;
  readonly cubeCount: number;
  /** The inputs that appear in the cube. */
  readonly care: Uint32Array;
  /** Those of them that appear uncomplemented. */
  readonly value: Uint32Array;
  /** The outputs that use the cube. */
  readonly uses: Uint32Array;
  /** Per output, 1 if it is the complement of what its cubes give. */
  readonly inverted: Uint8Array;
  /** Per input (0 plain, 1 complemented, 2 both), if this is a canonical Reed-Muller form. */
  readonly polarity?: Uint8Array;
}

export const inputWords = (cover: Cover): number => wordsFor(cover.inputCount);
export const outputWords = (cover: Cover): number => wordsFor(cover.outputCount);

/** A cube's literals, by ascending input: twice the input, plus one if it is complemented. */
export function cubeLiterals(cover: Cover, cube: number): number[] {
  const offset = cube * inputWords(cover);
  return listBits(cover.care, offset, inputWords(cover)).map(
    (input) => 2 * input + 1 - getBit(cover.value, input, offset),
  );
}

export function cubeOutputs(cover: Cover, cube: number): number[] {
  return listBits(cover.uses, cube * outputWords(cover), outputWords(cover));
}

/** Collects cubes in the order given. */
export class CoverBuilder {
  cubeCount = 0;
  readonly inputWords: number;
  readonly outputWords: number;
  private care = new Uint32Array(0);
  private value = new Uint32Array(0);
  private uses = new Uint32Array(0);

  constructor(
    readonly inputCount: number,
    readonly outputCount: number,
  ) {
    this.inputWords = wordsFor(inputCount);
    this.outputWords = wordsFor(outputCount);
  }

  /** Adds a cube from its three masks, which are copied. */
  add(care: ArrayLike<number>, value: ArrayLike<number>, uses: ArrayLike<number>): void {
    const cube = this.cubeCount++;
    this.care = withCapacity(this.care, this.cubeCount * this.inputWords);
    this.value = withCapacity(this.value, this.cubeCount * this.inputWords);
    this.uses = withCapacity(this.uses, this.cubeCount * this.outputWords);
    this.care.set(care, cube * this.inputWords);
    this.value.set(value, cube * this.inputWords);
    this.uses.set(uses, cube * this.outputWords);
  }

  /** Adds a cube given as `cubeLiterals` and `cubeOutputs` give it. */
  addLiterals(literals: Iterable<number>, outputs: Iterable<number>): void {
    const care = new Array<number>(this.inputWords).fill(0);
    const value = care.slice();
    const uses = new Array<number>(this.outputWords).fill(0);
    for (const literal of literals) {
      care[literal >> 6] |= 1 << (literal >> 1);
      value[literal >> 6] |= (~literal & 1) << (literal >> 1);
    }
    for (const output of outputs) uses[output >> 5] |= 1 << output;
    this.add(care, value, uses);
  }

  finish(form: CoverForm, extras: Partial<Pick<Cover, "inverted" | "polarity">> = {}): Cover {
    const { inputCount, outputCount, cubeCount } = this;
    return {
      kind: "cover",
      form,
      inputCount,
      outputCount,
      cubeCount,
      care: this.care.slice(0, cubeCount * this.inputWords),
      value: this.value.slice(0, cubeCount * this.inputWords),
      uses: this.uses.slice(0, cubeCount * this.outputWords),
      inverted: extras.inverted ?? new Uint8Array(outputCount),
      polarity: extras.polarity,
    };
  }
}
