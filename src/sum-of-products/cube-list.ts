import { CoverBuilder, inputWords, outputWords, type Cover } from "../ir/cover.js";
import { popcount } from "../logic/bits.js";
import type { Budget } from "../work/budget.js";

/**
 * A cover and its don't-cares as cubes that change in place. A cube is named by its offset in
 * `words`, where its masks lie together: `care`, then `value`, then `uses`, as in a `Cover`.
 */
export class CubeList {
  readonly words: Int32Array;
  readonly inputWords: number;
  readonly outputWords: number;
  /** From a cube to its `value` is `inputWords`, and to its `uses` this. */
  readonly usesAt: number;
  readonly stride: number;
  /** The cubes of the cover, which lie before the don't-cares. A removed one has no output. */
  terms: number[];
  private readonly dontCares: readonly number[];
  private spare: number;

  constructor(
    private readonly cover: Cover,
    dontCare: Cover | undefined,
    spareCount: number,
    readonly budget: Budget,
  ) {
    this.inputWords = inputWords(cover);
    this.outputWords = outputWords(cover);
    this.usesAt = 2 * this.inputWords;
    this.stride = this.usesAt + this.outputWords;
    const cubeCount = cover.cubeCount + (dontCare?.cubeCount ?? 0);
    this.words = new Int32Array((cubeCount + spareCount) * this.stride);
    this.spare = 0;
    this.terms = this.append(cover);
    this.dontCares = dontCare ? this.append(dontCare) : [];
  }

  private append({ care, value, uses, cubeCount }: Cover): number[] {
    const part = (masks: Uint32Array, index: number, width: number): Uint32Array =>
      masks.subarray(index * width, (index + 1) * width);
    return Array.from({ length: cubeCount }, (_, index) => {
      const cube = this.claimSpare();
      this.words.set(part(care, index, this.inputWords), cube);
      this.words.set(part(value, index, this.inputWords), cube + this.inputWords);
      this.words.set(part(uses, index, this.outputWords), cube + this.usesAt);
      return cube;
    });
  }

  /** Room for a cube that is no part of the cover. */
  claimSpare(): number {
    this.spare += this.stride;
    return this.spare - this.stride;
  }

  isTerm(cube: number): boolean {
    return cube < this.cover.cubeCount * this.stride;
  }

  bit(mask: number, index: number): number {
    return (this.words[mask + (index >>> 5)] >>> index) & 1;
  }

  copy(from: number, to: number): void {
    for (let word = 0; word < this.stride; word++) this.words[to + word] = this.words[from + word];
  }

  /** Grows `cube` to the smallest that also holds `other`. */
  join(cube: number, other: number): void {
    const { words, inputWords } = this;
    for (let word = 0; word < inputWords; word++) {
      const differing = words[cube + inputWords + word] ^ words[other + inputWords + word];
      words[cube + word] &= words[other + word] & ~differing;
      words[cube + inputWords + word] &= words[cube + word];
    }
    for (let word = this.usesAt; word < this.stride; word++)
      words[cube + word] |= words[other + word];
  }

  contains(outer: number, inner: number): boolean {
    const { words, inputWords } = this;
    for (let word = 0; word < inputWords; word++) {
      const differing = words[outer + inputWords + word] ^ words[inner + inputWords + word];
      if (words[outer + word] & (~words[inner + word] | differing)) return false;
    }
    for (let word = this.usesAt; word < this.stride; word++) {
      if (words[inner + word] & ~words[outer + word]) return false;
    }
    return true;
  }

  sharesOutput(cube: number, other: number): boolean {
    for (let word = this.usesAt; word < this.stride; word++) {
      if (this.words[cube + word] & this.words[other + word]) return true;
    }
    return false;
  }

  isRemoved(cube: number): boolean {
    return !this.sharesOutput(cube, cube);
  }

  remove(cube: number): void {
    this.words.fill(0, cube + this.usesAt, cube + this.stride);
  }

  forgetRemoved(): void {
    this.terms = this.terms.filter((cube) => !this.isRemoved(cube));
  }

  /** The other terms and don't-cares that oppose `cube` in at most `distance` inputs. */
  within(distance: number, cube: number, among?: readonly number[]): number[] {
    const { words, inputWords } = this;
    const found: number[] = [];
    for (const others of among ? [among] : [this.terms, this.dontCares]) {
      for (let index = 0; index < others.length; index++) {
        const other = others[index];
        let opposed = 0;
        for (let word = 0; word < inputWords && opposed <= distance; word++) {
          const differing = words[cube + inputWords + word] ^ words[other + inputWords + word];
          opposed += popcount(words[cube + word] & words[other + word] & differing);
        }
        if (opposed <= distance && other !== cube) found.push(other);
      }
      this.budget.spend(SCAN_WORK * others.length);
    }
    return found;
  }

  toCover(): Cover {
    const builder = new CoverBuilder(this.cover.inputCount, this.cover.outputCount);
    this.forgetRemoved();
    for (const cube of this.terms.toSorted((one, other) => one - other)) {
      const masks = (from: number, to: number) => this.words.subarray(cube + from, cube + to);
      builder.add(
        masks(0, this.inputWords),
        masks(this.inputWords, this.usesAt),
        masks(this.usesAt, this.stride),
      );
    }
    return builder.finish("or");
  }
}

/** The budget's units for comparing two cubes. */
export const SCAN_WORK = 4;
