// At one polarity, an output's coefficients are a fixed vector plus any sum of its choices'
// vectors, so fewest terms is a decoding problem. This is information-set decoding (Prange, 1962),
// with the one-pivot steps of Canteaut and Chabaud (1998), scored on the terms of all outputs.
import { range } from "../../base/arrays.js";
import { cubeLiterals, cubeOutputs, type Cover } from "../../ir/cover.js";
import {
  countBits,
  getBit,
  listBits,
  lowestBit,
  popcount,
  setBit,
  wordsFor,
} from "../../logic/bits.js";
import { addInto, vectorOf, type BitVector } from "../../logic/gf2.js";
import type { Random } from "../../logic/random.js";
import type { Budget } from "../../work/budget.js";
import type { Choice } from "../search/form-space.js";
import { coverOfTerms, expandCube } from "../forms/form.js";
import { TermIndex } from "../forms/term-index.js";

/** A choice that expands to more terms is left out, as are all that come after so many in all. */
const MAX_CHOICE_TERMS = 1 << 16;
export const MAX_COLUMNS = 1 << 17;
const MAX_MATRIX_WORDS = 1 << 24;
const WORK_PER_TERM = 30;
const WORK_PER_CUBE = 600;

/** One output: its coefficients, and a basis of what may be added to them. */
interface Coset {
  readonly vector: BitVector;
  readonly rows: BitVector[];
}

export class Elimination {
  private readonly columns: TermIndex;
  private readonly cosets: Coset[];

  constructor(
    cover: Cover,
    private readonly polarity: Uint8Array,
    choices: readonly Choice[],
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    const columns = (this.columns = new TermIndex(cover.inputCount));
    const lists = range(cover.outputCount).map(() => ({
      own: [] as number[],
      rows: [] as number[][],
    }));
    for (let cube = 0; cube < cover.cubeCount; cube++) {
      columns.forEach(expandCube(cubeLiterals(cover, cube), polarity), (column) => {
        for (const output of cubeOutputs(cover, cube)) lists[output].own.push(column);
      });
    }
    budget.spend(WORK_PER_CUBE * (2 * cover.cubeCount + choices.length));
    const maxColumns = Math.min(MAX_COLUMNS, (32 * MAX_MATRIX_WORDS) / choices.length);
    for (const { literals, output } of choices) {
      const terms = expandCube(literals, polarity);
      if (2 ** terms.free.length > MAX_CHOICE_TERMS || columns.size > maxColumns) continue;
      const row: number[] = [];
      columns.forEach(terms, (column) => row.push(column));
      budget.spend(WORK_PER_TERM * row.length);
      lists[output].rows.push(row);
    }
    this.cosets = lists.map(({ own, rows }) => ({
      vector: vectorOf(own, columns.size),
      rows: rows.map((row) => vectorOf(row, columns.size)),
    }));
  }

  termCount(): number {
    return countBits(this.usedBy(this.cosets));
  }

  /**
   * Forces as many coefficients to 0 as there are independent choices, the same ones in every
   * output where it can. Unused terms come first and so stay unused; then come the long ones.
   */
  eliminate(): this {
    const { columns, random } = this;
    const used = this.usedBy(this.cosets);
    const keys = Float64Array.from({ length: columns.size }, (_, column) => {
      const length = countBits(columns.indices, column * columns.words, columns.words);
      return getBit(used, column)
        ? 2 + random.fraction() - length / this.polarity.length
        : random.fraction();
    });
    const order = range(columns.size).sort((left, right) => keys[left] - keys[right]);
    this.budget.spend(WORK_PER_CUBE * columns.size * 0.5);
    for (const { vector, rows } of this.cosets) {
      let rank = 0;
      for (let next = 0; next < order.length && rank < rows.length; next++) {
        let found = rank;
        while (found < rows.length && !getBit(rows[found], order[next])) found++;
        this.budget.spend(2 * (found - rank));
        if (found === rows.length) continue;
        [rows[rank], rows[found]] = [rows[found], rows[rank]];
        this.clearColumn(rows, rows[rank], order[next]);
        if (getBit(vector, order[next])) addInto(vector, rows[rank]);
        rank++;
      }
      rows.length = rank;
    }
    return this;
  }

  /** Moves each output's pivots about at random, adding any row that does no harm. */
  walk(): this {
    for (const coset of this.cosets) {
      const { vector, rows } = coset;
      if (rows.length === 0 || this.budget.exhausted) continue;
      const paid = this.usedBy(this.cosets.filter((other) => other !== coset));
      const tryRow = (row: BitVector): void => {
        if (helps(row, vector, paid)) addInto(vector, row);
      };
      rows.forEach(tryRow);
      for (let step = 0; step < rows.length; step++) {
        const pivot = this.random.pick(rows);
        const column = this.unusedColumn(pivot, vector, paid);
        if (column >= 0) this.clearColumn(rows, pivot, column, tryRow);
      }
    }
    return this;
  }

  toCover(): Cover {
    const { columns, cosets, polarity } = this;
    const terms = listBits(this.usedBy(cosets));
    const usesWords = wordsFor(cosets.length);
    const indices = new Uint32Array(terms.length * columns.words);
    const uses = new Uint32Array(terms.length * usesWords);
    terms.forEach((column, term) => {
      indices.set(
        columns.indices.subarray(column * columns.words, (column + 1) * columns.words),
        term * columns.words,
      );
      cosets.forEach(({ vector }, output) => {
        if (getBit(vector, column)) setBit(uses, output, term * usesWords);
      });
    });
    return coverOfTerms({ polarity, outputCount: cosets.length }, terms.length, indices, uses);
  }

  private usedBy(cosets: readonly Coset[]): BitVector {
    const used = vectorOf([], this.columns.size);
    for (const { vector } of cosets)
      for (let word = 0; word < used.length; word++) used[word] |= vector[word];
    this.budget.spend(cosets.length * used.length);
    return used;
  }

  private clearColumn(
    rows: BitVector[],
    pivot: BitVector,
    column: number,
    changed?: (row: BitVector) => void,
  ): void {
    let count = 0;
    for (const row of rows) {
      if (row === pivot || !getBit(row, column)) continue;
      addInto(row, pivot);
      changed?.(row);
      count++;
    }
    this.budget.spend(4 * rows.length + count * (8 + pivot.length) * (changed ? 5 : 1));
  }

  /** A random column of the row that no output uses, or -1. */
  private unusedColumn(row: BitVector, vector: BitVector, paid: BitVector): number {
    const start = this.random.below(32 * row.length);
    for (let step = 0; step < row.length; step++) {
      const word = ((start >> 5) + step) % row.length;
      const open = row[word] & ~vector[word] & ~paid[word];
      if (open !== 0) return 32 * word + lowestBit(open & (-1 << start) || open);
    }
    return -1;
  }
}

/** Whether adding the row saves terms; or else costs none, and no use of a term already `paid` for. */
function helps(row: BitVector, vector: BitVector, paid: BitVector): boolean {
  let saved = 0;
  for (let word = 0; word < row.length; word++) {
    const own = row[word] & ~paid[word];
    saved += 2 * popcount(own & vector[word]) - popcount(own);
  }
  if (saved !== 0) return saved > 0;
  for (let word = 0; word < row.length; word++) {
    saved += 2 * popcount(row[word] & vector[word]) - popcount(row[word]);
  }
  return saved >= 0;
}
