// The sweep of the extended truth vector for any sum over terms. A cell with k digits 2 is a term of
// k literals, plus one for each input whose polarity digit is 2.
import { range } from "../../base/arrays.js";
import { outputWords, type Cover } from "../../ir/cover.js";
import { popcount, wordsFor } from "../../logic/bits.js";
import { isZero } from "../../logic/truth-table.js";
import type { TermSum } from "../costs/cost-model.js";
import type { Radix } from "../forms/form.js";

/** This many inputs are expanded breadth first, which keeps the inner loops long. */
const LEAF_INPUTS = 6;
const AFFINE_TOLERANCE = 1e-12;

/** By the number of literals. */
interface Weights {
  readonly perTerm: number[];
  readonly perUse: number[];
}

function weightsOf({ perTerm, perUse }: TermSum, inputCount: number): Weights {
  // Cells of polarities that a pass does not keep may seem to have more literals than inputs.
  const tabulate = (weight?: (literals: number) => number): number[] =>
    range(2 * inputCount + 2).map((literals) => weight?.(literals) ?? 0);
  return { perTerm: tabulate(perTerm), perUse: tabulate(perUse) };
}

function isAffine({ perTerm, perUse }: Weights): boolean {
  return [perTerm, perUse].every((weights) =>
    weights.every(
      (weight, literals) =>
        Math.abs(weights[0] + literals * (weights[1] - weights[0]) - weight) < AFFINE_TOLERANCE,
    ),
  );
}

export function weightedSweepWork(
  sum: TermSum,
  inputCount: number,
  outputCount: number,
  radix: Radix,
): number {
  const passes = radix === 2 ? 1 : isAffine(weightsOf(sum, inputCount)) ? 2 : inputCount + 1;
  return passes * 3 ** inputCount * (4 * wordsFor(outputCount) + (radix === 2 ? 4 : inputCount));
}

/** The sum at every polarity, the first input's digit most significant, from the list of minterms. */
export function weightedSweep(minterms: Cover, sum: TermSum, radix: Radix): Float64Array {
  const { inputCount } = minterms;
  const weights = weightsOf(sum, inputCount);
  const sweep = new Sweep(minterms, weights, radix);
  const totals = sweep.run(0, new Float64Array(radix ** inputCount));
  if (radix === 2) return totals;

  const both = digitTwoCounts(inputCount);
  const shifted = new Float64Array(totals.length);
  if (isAffine(weights)) {
    sweep.run(1, shifted);
    return totals.map((total, index) => total + both[index] * (shifted[index] - total));
  }
  for (let extra = 1; extra <= inputCount; extra++) {
    sweep.run(extra, shifted);
    for (let index = 0; index < totals.length; index++) {
      if (both[index] === extra) totals[index] = shifted[index];
    }
  }
  return totals;
}

/** Per number below 3^length, how many of its ternary digits are 2. */
function digitTwoCounts(length: number): Uint8Array {
  const counts = new Uint8Array(3 ** length);
  for (let index = 1; index < counts.length; index++) {
    counts[index] = counts[Math.floor(index / 3)] + Number(index % 3 === 2);
  }
  return counts;
}

class Sweep {
  private readonly words: number;
  private readonly leafInputs: number;
  /** Per level, a function of that many inputs, as output masks. */
  private readonly differences: Uint32Array[];
  private readonly differenceTotals: Float64Array[];
  private readonly twos: Uint8Array;
  private readonly cells: Uint32Array[];
  private readonly cellTotals: Float64Array[];

  constructor(
    private readonly minterms: Cover,
    private readonly weights: Weights,
    private readonly radix: Radix,
  ) {
    const { inputCount } = minterms;
    const words = (this.words = outputWords(minterms));
    this.leafInputs = Math.min(LEAF_INPUTS, inputCount);
    this.differences = range(inputCount + 1).map((level) => new Uint32Array(words << level));
    this.differenceTotals = range(inputCount).map(
      (level) => new Float64Array(radix === 2 ? 2 ** level : 0),
    );
    this.twos = digitTwoCounts(this.leafInputs);
    this.cells = [0, 1].map(() => new Uint32Array(words * this.twos.length));
    this.cellTotals = [0, 1].map(() => new Float64Array(this.twos.length));
    for (let cube = 0; cube < minterms.cubeCount; cube++) {
      let place = 0;
      for (let input = 0; input < inputCount; input++)
        place = 2 * place + ((minterms.value[cube] >> input) & 1);
      this.differences[inputCount].set(
        minterms.uses.subarray(cube * words, (cube + 1) * words),
        place * words,
      );
    }
  }

  /** Treats every term as having `extra` more literals. */
  run(extra: number, totals: Float64Array): Float64Array {
    const { inputCount } = this.minterms;
    this.visit(inputCount, this.differences[inputCount], extra, totals);
    return totals;
  }

  private visit(level: number, table: Uint32Array, extra: number, totals: Float64Array): void {
    if (isZero(table)) return void totals.fill(0);
    if (level === this.leafInputs) return this.leaf(table, extra, totals);
    const [half, size] = [table.length / 2, totals.length / this.radix];
    const [low, high] = [totals.subarray(0, size), totals.subarray(size, 2 * size)];
    const third = this.radix === 2 ? this.differenceTotals[level - 1] : totals.subarray(2 * size);
    const difference = this.differences[level - 1];
    for (let word = 0; word < half; word++) difference[word] = table[word] ^ table[half + word];
    this.visit(level - 1, table.subarray(0, half), extra, low);
    if (isZero(difference)) high.set(low);
    else this.visit(level - 1, table.subarray(half), extra, high);
    this.visit(level - 1, difference, extra + 1, third);
    for (let index = 0; index < size; index++) {
      const both = low[index] + high[index];
      low[index] += third[index];
      high[index] += third[index];
      third[index] = both;
    }
  }

  /** Each step takes the lowest digit of the index and puts it back as the highest. */
  private leaf(table: Uint32Array, extra: number, totals: Float64Array): void {
    const { words, twos, radix } = this;
    const { perTerm, perUse } = this.weights;
    let cells = table;
    for (
      let step = 0, half = table.length / 2;
      step < this.leafInputs;
      step++, half = (3 * half) / 2
    ) {
      const next = this.cells[step & 1];
      for (let pair = 0; pair < half; pair += words) {
        for (let word = pair; word < pair + words; word++) {
          next[word] = cells[pair + word];
          next[half + word] = cells[pair + word + words];
          next[2 * half + word] = cells[pair + word] ^ cells[pair + word + words];
        }
      }
      cells = next;
    }
    let sums = this.cellTotals[1];
    for (let cell = 0; cell < twos.length; cell++) {
      let uses = 0;
      for (let word = cell * words; word < (cell + 1) * words; word++)
        uses += popcount(cells[word]);
      sums[cell] =
        Math.min(uses, 1) * perTerm[twos[cell] + extra] + uses * perUse[twos[cell] + extra];
    }
    for (
      let step = 0, third = twos.length / 3;
      step < this.leafInputs;
      step++, third = (radix * third) / 3
    ) {
      const next = this.cellTotals[step & 1];
      for (let triple = 0; triple < third; triple++) {
        next[triple] = sums[3 * triple] + sums[3 * triple + 2];
        next[third + triple] = sums[3 * triple + 1] + sums[3 * triple + 2];
        next[2 * third + triple] = sums[3 * triple] + sums[3 * triple + 1];
      }
      sums = next;
    }
    totals.set(sums.subarray(0, totals.length));
  }
}
