import { withCapacity } from "../../base/arrays.js";
import { not, phaseMask, type Literal } from "../../ir/graph.js";
import { lowestBit } from "../../logic/bits.js";
import type { RecipeTables } from "../recipe-tables.js";
import { XOR } from "../../graph/gate-kinds.js";
import type { NodeWindow } from "../node-window.js";

const WORD_BITS = 32;
/** A minterm of a window fits in half a word. */
const HALF_BITS = 16;
/** Odd, so that successive multiples visit every bit of a word. */
const BIT_SCATTER = 11;

/**
 * The values of a window's steps at 32 minterms where its root must be 1 and at 32 where it must
 * be 0. A search on these two words is far quicker than on whole tables, and a candidate that
 * fails on the tables gives a better sample.
 */
export class Samples {
  /** Per step, at the minterms where the root is 1. */
  on = new Int32Array(256);
  off = new Int32Array(256);
  /** All ones, or 0 if the root is never 1 where it matters. */
  onCare = 0;
  offCare = 0;
  private care: Literal = 0;
  private refinements = 0;
  private occupied = new Int32Array(128);
  private readonly minterms = new Int32Array(HALF_BITS);

  constructor(
    private readonly window: NodeWindow,
    private readonly tables: RecipeTables,
  ) {}

  draw(care: Literal): void {
    const { root } = this.window;
    if (root >= this.on.length) {
      this.on = withCapacity(this.on, root + 1);
      this.off = withCapacity(this.off, root + 1);
    }
    this.care = care;
    this.refinements = 0;
    this.onCare = this.drawFrom(2 * root, this.on);
    this.offCare = this.drawFrom(not(2 * root), this.off);
  }

  /** Whether a literal equals the root on the care set. If not, a sample now shows it. */
  confirm(candidate: Literal): boolean {
    const { tables, care } = this;
    const candidateAt = tables.offsetOf(candidate);
    const rootAt = tables.offsetOf(2 * this.window.root);
    const careAt = tables.offsetOf(care);
    const { values } = tables;
    for (let word = 0; word < tables.words; word++) {
      const difference = values[candidateAt + word] ^ values[rootAt + word] ^ phaseMask(candidate);
      const wrong = difference & (values[careAt + word] ^ phaseMask(care));
      if (wrong === 0) continue;
      const bit = scatteredBit(wrong, ++this.refinements);
      const side = (values[rootAt + word] >>> bit) & 1 ? this.on : this.off;
      this.setSample(side, this.refinements, WORD_BITS * word + bit);
      this.simulate(side);
      return false;
    }
    return true;
  }

  /** Spreads one word of samples over the cared-for minterms of a literal. Gives the care mask. */
  private drawFrom(literal: Literal, side: Int32Array): number {
    const { tables, care } = this;
    const literalAt = tables.offsetOf(literal);
    const careAt = tables.offsetOf(care);
    const { values, words } = tables;
    // Pairs of a word's index and its minterms.
    const occupied = (this.occupied = withCapacity(this.occupied, 2 * words));
    let count = 0;
    for (let word = 0; word < words; word++) {
      const wanted =
        (values[literalAt + word] ^ phaseMask(literal)) & (values[careAt + word] ^ phaseMask(care));
      occupied[2 * count] = word;
      occupied[2 * count + 1] = wanted;
      if (wanted !== 0) count++;
    }
    if (count === 0) return 0;
    const { minterms } = this;
    minterms.fill(0);
    for (let sample = 0; sample < WORD_BITS; sample++) {
      const entry = 2 * ((sample * count) >> 5);
      const minterm = WORD_BITS * occupied[entry] + scatteredBit(occupied[entry + 1], sample);
      minterms[sample % HALF_BITS] |= minterm << (sample & HALF_BITS);
    }
    transposeHalves(minterms);
    for (let leaf = 0; leaf < this.window.leafCount; leaf++) side[leaf + 1] = minterms[leaf];
    this.simulate(side);
    return -1;
  }

  private setSample(side: Int32Array, sample: number, minterm: number): void {
    const bit = 1 << (sample * BIT_SCATTER);
    for (let leaf = 0; leaf < this.window.leafCount; leaf++) {
      side[leaf + 1] = (minterm >> leaf) & 1 ? side[leaf + 1] | bit : side[leaf + 1] & ~bit;
    }
  }

  private simulate(side: Int32Array): void {
    const { leafCount, root, recipe } = this.window;
    const { steps } = recipe;
    for (let step = leafCount + 1; step < root; step++) {
      const left = side[steps[3 * step + 1] >> 1] ^ phaseMask(steps[3 * step + 1]);
      const right = side[steps[3 * step + 2] >> 1] ^ phaseMask(steps[3 * step + 2]);
      side[step] = steps[3 * step] === XOR ? left ^ right : left & right;
    }
  }
}

/** Transposes two 16 by 16 bit matrices, one in each half of the rows, by swapping ever smaller blocks. */
function transposeHalves(rows: Int32Array): void {
  for (
    let distance = 8, mask = 0x00ff00ff;
    distance > 0;
    distance >>= 1, mask ^= mask << distance
  ) {
    for (let row = 0; row < HALF_BITS; row = (row + distance + 1) & ~distance) {
      const moved = ((rows[row] >>> distance) ^ rows[row + distance]) & mask;
      rows[row] ^= moved << distance;
      rows[row + distance] ^= moved;
    }
  }
}

/** One of the set bits of a word, a different one from turn to turn. */
function scatteredBit(word: number, turn: number): number {
  const start = (turn * BIT_SCATTER) % WORD_BITS;
  return (start + lowestBit((word >>> start) | (word << (WORD_BITS - start)))) % WORD_BITS;
}
