import { withCapacity } from "../../base/arrays.js";
import { flipBit, lowestBit, wordsFor } from "../../logic/bits.js";
import type { TermCube } from "./form.js";

const NONE = -1;

/** Numbers term indices of any width in the order they are first met. */
export class TermIndex {
  size = 0;
  readonly words: number;
  /** `words` per term. */
  indices = new Uint32Array(0);
  /** A term's hash is the XOR of its inputs' keys, so that a partner's takes one step. */
  private hashes = new Int32Array(0);
  private slots = new Int32Array(64).fill(NONE);
  private readonly sought: Uint32Array;

  constructor(inputCount: number) {
    this.words = wordsFor(inputCount);
    this.sought = new Uint32Array(this.words);
  }

  /** The term that differs from this one in just that input; -1 if it is new and not to be added. */
  partner(term: number, input: number, add: boolean): number {
    const { sought, indices, words } = this;
    for (let word = 0; word < words; word++) sought[word] = indices[term * words + word];
    flipBit(sought, input);
    return this.find(this.hashes[term] ^ keyOf(input), add);
  }

  /** Visits every term of the cube, in Gray-code order, adding those that are new. */
  forEach({ fixed, free }: TermCube, visit: (term: number) => void): void {
    let hash = 0;
    this.sought.fill(0);
    for (const input of fixed) {
      flipBit(this.sought, input);
      hash ^= keyOf(input);
    }
    visit(this.find(hash, true));
    for (let step = 1; step < 2 ** free.length; step++) {
      const input = free[lowestBit(step)];
      flipBit(this.sought, input);
      hash ^= keyOf(input);
      visit(this.find(hash, true));
    }
  }

  /** Keeps just these terms, given in ascending order, and numbers them from 0 again. */
  keep(terms: ArrayLike<number>): void {
    const { indices, hashes, words } = this;
    for (let kept = 0; kept < terms.length; kept++) {
      hashes[kept] = hashes[terms[kept]];
      for (let word = 0; word < words; word++) {
        indices[kept * words + word] = indices[terms[kept] * words + word];
      }
    }
    this.size = terms.length;
    this.rehash();
  }

  private find(hash: number, add: boolean): number {
    const { slots, hashes, indices, sought, words } = this;
    let slot = hash & (slots.length - 1);
    for (; slots[slot] !== NONE; slot = (slot + 1) & (slots.length - 1)) {
      const term = slots[slot];
      if (hashes[term] !== hash) continue;
      let word = 0;
      while (word < words && indices[term * words + word] === sought[word]) word++;
      if (word === words) return term;
    }
    if (!add) return NONE;
    const term = (slots[slot] = this.size++);
    this.hashes = withCapacity(hashes, this.size);
    this.hashes[term] = hash;
    this.indices = withCapacity(indices, this.size * words);
    for (let word = 0; word < words; word++) this.indices[term * words + word] = sought[word];
    if (2 * this.size > slots.length) this.rehash();
    return term;
  }

  private rehash(): void {
    const slots = (this.slots = new Int32Array(8 << (31 - Math.clz32(this.size + 8))).fill(NONE));
    for (let term = 0; term < this.size; term++) {
      let slot = this.hashes[term] & (slots.length - 1);
      while (slots[slot] !== NONE) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = term;
    }
  }
}

function keyOf(input: number): number {
  const first = Math.imul(input + 1, 0x9e3779b1);
  const second = Math.imul(first ^ (first >>> 15), 0x85ebca6b);
  return second ^ (second >>> 13);
}
