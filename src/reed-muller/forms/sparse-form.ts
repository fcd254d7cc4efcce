import { withCapacity } from "../../base/arrays.js";
import { cubeLiterals, cubeOutputs, type Cover } from "../../ir/cover.js";
import { countBits, flipBit, getBit, popcount, wordsFor } from "../../logic/bits.js";
import { BOTH, Form, coverOfTerms, expandCube, inputsWith } from "./form.js";
import type { PairCounts, TermCube } from "./form.js";
import { TermIndex } from "./term-index.js";

/** Only the terms in use, in a hash table, for any number of inputs. */
export class SparseForm extends Form {
  private readonly terms: TermIndex;
  private readonly usesWords: number;
  private uses = new Uint32Array(0);
  /** A cancelled term keeps its place until there are many such. */
  private live = new Uint8Array(0);
  private liveCount = 0;

  constructor(polarity: Uint8Array, outputCount: number) {
    super(polarity, outputCount);
    this.terms = new TermIndex(polarity.length);
    this.usesWords = wordsFor(outputCount);
  }

  passWork(): number {
    return 50 + this.terms.size * (6 + this.terms.words + this.usesWords);
  }

  termCount(): number {
    return this.liveCount;
  }

  literalCount(): number {
    const { indices, words, size } = this.terms;
    const both = inputsWith(this.polarity, BOTH);
    let count = 0;
    for (let term = 0; term < size; term++) {
      if (!this.live[term]) continue;
      let literals = 0;
      for (let word = 0; word < words; word++) {
        literals += popcount(indices[term * words + word] | both[word]);
      }
      count += literals * countBits(this.uses, term * this.usesWords, this.usesWords);
    }
    return count;
  }

  toCover(): Cover {
    const { indices, words } = this.terms;
    const order = this.liveTerms().sort((left, right) => {
      let word = words - 1;
      while (word > 0 && indices[left * words + word] === indices[right * words + word]) word--;
      return indices[left * words + word] - indices[right * words + word];
    });
    const uses = gather(this.uses, this.usesWords, order);
    return coverOfTerms(this, order.length, gather(indices, words, order), uses);
  }

  toggleTerms(cube: TermCube, output: number): void {
    this.terms.forEach(cube, (term) => {
      this.makeRoom();
      flipBit(this.uses, output, term * this.usesWords);
      this.recount(term);
    });
    this.tidy();
  }

  protected addToPartners(input: number, bit: number): void {
    const { terms, usesWords } = this;
    for (let term = terms.size - 1; term >= 0; term--) {
      if (!this.live[term] || getBit(terms.indices, input, term * terms.words) !== bit) continue;
      const partner = terms.partner(term, input, true);
      this.makeRoom();
      for (let word = 0; word < usesWords; word++) {
        this.uses[partner * usesWords + word] ^= this.uses[term * usesWords + word];
      }
      this.recount(partner);
    }
    this.tidy();
  }

  protected pairCounts(input: number): PairCounts {
    const { terms, live, uses, usesWords } = this;
    const { indices, words, size } = terms;
    let [high, paired, equal] = [0, 0, 0];
    for (let term = 0; term < size; term++) {
      if (!getBit(indices, input, term * words) || !live[term]) continue;
      high++;
      const partner = terms.partner(term, input, false);
      if (partner < 0 || !live[partner]) continue;
      paired++;
      let word = 0;
      while (word < usesWords && uses[term * usesWords + word] === uses[partner * usesWords + word])
        word++;
      if (word === usesWords) equal++;
    }
    return { low: this.liveCount - high, high, difference: this.liveCount - paired - equal };
  }

  private makeRoom(): void {
    if (this.terms.size <= this.live.length) return;
    this.live = withCapacity(this.live, this.terms.size);
    this.uses = withCapacity(this.uses, this.live.length * this.usesWords);
  }

  private recount(term: number): void {
    let any = 0;
    for (let word = 0; word < this.usesWords; word++)
      any |= this.uses[term * this.usesWords + word];
    this.liveCount += Number(any !== 0) - this.live[term];
    this.live[term] = Number(any !== 0);
  }

  private liveTerms(): Int32Array {
    const found = new Int32Array(this.liveCount);
    for (let term = 0, count = 0; count < found.length; term++) {
      if (this.live[term]) found[count++] = term;
    }
    return found;
  }

  private tidy(): void {
    if (this.terms.size < 2 * this.liveCount + 32) return;
    const kept = this.liveTerms();
    this.terms.keep(kept);
    this.uses = gather(this.uses, this.usesWords, kept);
    this.live = new Uint8Array(kept.length).fill(1);
  }
}

/** How many terms the cubes of a cover give before any cancel. */
export function expansionSize(cover: Cover, polarity: Uint8Array): number {
  const sizeOf = (literals: number[]): number => 2 ** expandCube(literals, polarity).free.length;
  let size = cover.inverted.reduce((sum, inverted) => sum + (inverted ? sizeOf([]) : 0), 0);
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    size += sizeOf(cubeLiterals(cover, cube)) * cubeOutputs(cover, cube).length;
  }
  return size;
}

function gather(source: Uint32Array, width: number, terms: Int32Array): Uint32Array<ArrayBuffer> {
  const gathered = new Uint32Array(terms.length * width);
  for (let place = 0; place < terms.length; place++) {
    for (let word = 0; word < width; word++) {
      gathered[place * width + word] = source[terms[place] * width + word];
    }
  }
  return gathered;
}
