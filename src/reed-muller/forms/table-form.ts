import type { Cover } from "../../ir/cover.js";
import { countBits, lowestBit, popcount, wordsFor } from "../../logic/bits.js";
import { VARIABLE_WORDS, tableWords, type TruthTable } from "../../logic/truth-table.js";
import { BOTH, Form, coverOfTerms, inputsWith, type PairCounts, type TermCube } from "./form.js";

const WORD_INPUTS = 5;

/** All 2^n coefficients, a bit each: word by word, and within that output by output. */
export class TableForm extends Form {
  private readonly words: number;
  readonly bits: Uint32Array;

  constructor(polarity: Uint8Array, outputCount: number) {
    super(polarity, outputCount);
    this.words = tableWords(polarity.length);
    this.bits = new Uint32Array(this.words * outputCount);
  }

  /** Truth tables are the form with digit 2 everywhere. */
  static ofTables(tables: readonly TruthTable[], inputCount: number): TableForm {
    const form = new TableForm(new Uint8Array(inputCount).fill(BOTH), tables.length);
    const inUse = inputCount < WORD_INPUTS ? 2 ** (2 ** inputCount) - 1 : -1;
    tables.forEach((table, output) => {
      for (let word = 0; word < table.length; word++) {
        form.bits[word * tables.length + output] = table[word] & inUse;
      }
    });
    return form;
  }

  passWork(): number {
    return 20 + this.bits.length + 2 * this.words;
  }

  termCount(): number {
    let count = 0;
    for (let word = 0; word < this.words; word++) count += popcount(this.used(word));
    return count;
  }

  literalCount(): number {
    const { bits, outputCount } = this;
    const bothSet = inputsWith(this.polarity, BOTH);
    const [davio, alwaysPresent] = [~bothSet[0], countBits(bothSet)];
    const davioInWord = VARIABLE_WORDS.filter((_, input) => (davio >> input) & 1);
    let count = 0;
    for (let word = 0; word < this.words; word++) {
      const shared = alwaysPresent + popcount((word << WORD_INPUTS) & davio);
      for (let at = word * outputCount; at < (word + 1) * outputCount; at++) {
        if (bits[at] === 0) continue;
        count += shared * popcount(bits[at]);
        for (let input = 0; input < davioInWord.length; input++) {
          count += popcount(bits[at] & davioInWord[input]);
        }
      }
    }
    return count;
  }

  toCover(): Cover {
    const { bits, outputCount } = this;
    const [count, usesWords] = [this.termCount(), wordsFor(outputCount)];
    const indices = new Uint32Array(count * wordsFor(this.polarity.length));
    const uses = new Uint32Array(count * usesWords);
    for (let word = 0, term = 0; word < this.words; word++) {
      for (let rest = this.used(word); rest !== 0; rest &= rest - 1, term++) {
        const bit = lowestBit(rest);
        indices[term] = 32 * word + bit;
        for (let first = 0; first < outputCount; first += 32) {
          let mask = 0;
          for (let output = Math.min(first + 32, outputCount) - 1; output >= first; output--) {
            mask = (mask << 1) | ((bits[word * outputCount + output] >>> bit) & 1);
          }
          uses[term * usesWords + (first >> 5)] = mask;
        }
      }
    }
    return coverOfTerms(this, count, indices, uses);
  }

  toggleTerms({ fixed, free }: TermCube, output: number): void {
    const maskOf = (inputs: readonly number[]): number =>
      inputs.reduce((mask, input) => mask | (1 << input), 0);
    const [always, optional] = [maskOf(fixed), maskOf(free)];
    let subset = 0;
    do {
      const index = always | subset;
      this.bits[(index >>> WORD_INPUTS) * this.outputCount + output] ^= 1 << index;
      subset = (subset - optional) & optional;
    } while (subset !== 0);
  }

  protected addToPartners(input: number, bit: number): void {
    const { bits } = this;
    if (input < WORD_INPUTS) {
      const [ones, shift] = [VARIABLE_WORDS[input] | 0, 1 << input];
      if (bit) for (let at = 0; at < bits.length; at++) bits[at] ^= (bits[at] & ones) >>> shift;
      else for (let at = 0; at < bits.length; at++) bits[at] ^= (bits[at] << shift) & ones;
      return;
    }
    const half = this.outputCount << (input - WORD_INPUTS);
    const toPartner = bit ? -half : half;
    for (let start = bit * half; start < bits.length; start += 2 * half) {
      for (let at = start; at < start + half; at++) bits[at + toPartner] ^= bits[at];
    }
  }

  protected pairCounts(input: number): PairCounts {
    const { bits, outputCount } = this;
    const inWord = input < WORD_INPUTS;
    const [lows, shift] = inWord ? [~VARIABLE_WORDS[input], 1 << input] : [-1, 0];
    const stride = inWord ? 0 : 1 << (input - WORD_INPUTS);
    let [low, high, difference] = [0, 0, 0];
    for (let word = 0; word < this.words; word++) {
      if (word & stride) continue;
      let anyLow = 0;
      let anyHigh = 0;
      let anyDifference = 0;
      for (let at = word * outputCount; at < (word + 1) * outputCount; at++) {
        const partner = bits[at + stride * outputCount] >>> shift;
        anyLow |= bits[at];
        anyHigh |= partner;
        anyDifference |= bits[at] ^ partner;
      }
      low += popcount(anyLow & lows);
      high += popcount(anyHigh & lows);
      difference += popcount(anyDifference & lows);
    }
    return { low, high, difference };
  }

  /** Which of a word's 32 terms any output uses. */
  private used(word: number): number {
    const { bits, outputCount } = this;
    let any = 0;
    for (let at = word * outputCount; at < (word + 1) * outputCount; at++) any |= bits[at];
    return any;
  }
}
