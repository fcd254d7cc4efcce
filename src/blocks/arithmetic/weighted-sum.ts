import { range } from "../../base/arrays.js";
import { TRUE, not, type Literal } from "../../ir/graph.js";
import type { AdderCell, AdderNetwork } from "../../verify/words/adder-cells.js";
import type { Word } from "../../verify/words/find-words.js";

/** Per power of two, the bits of that weight. */
export type Columns = Literal[][];

/** A bit times plus or minus a power of two. */
export interface Digit {
  readonly column: number;
  readonly sign: bigint;
}

/** Shared cells can be opened once for each way to them, so a sum opens only so many per cell. */
const OPENINGS_PER_CELL = 8;

/** A constant plus whole multiples of nodes, modulo 2^width. */
export class WeightedSum {
  /** Per node, a weight that is not 0. */
  readonly weights = new Map<number, bigint>();
  constant = 0n;

  constructor(readonly width: number) {}

  add(literal: Literal, weight: bigint): void {
    const node = literal >> 1;
    if (literal & 1) this.constant = this.reduce(this.constant + weight);
    if (node === 0) return;
    const total = this.reduce(this.weightOf(2 * node) + (literal & 1 ? -weight : weight));
    if (total === 0n) this.weights.delete(node);
    else this.weights.set(node, total);
  }

  weightOf(literal: Literal): bigint {
    const weight = this.weights.get(literal >> 1) ?? 0n;
    return literal & 1 ? this.reduce(-weight) : weight;
  }

  reduce(value: bigint): bigint {
    return BigInt.asUintN(this.width, value);
  }

  /** A shortest way to write a weight: its non-adjacent form, unless plain binary is as short. */
  digitsOf(weight: bigint): Digit[] {
    const half = weight >> 1n;
    const changed = half ^ (weight + half);
    const digits = (mask: bigint, sign: bigint): Digit[] =>
      range(this.width).flatMap((column) =>
        (mask >> BigInt(column)) & 1n ? { column, sign } : [],
      );
    const signed = [...digits((weight + half) & changed, 1n), ...digits(half & changed, -1n)];
    const plain = digits(weight, 1n);
    return plain.length <= signed.length ? plain : signed;
  }

  /** The bits to be added. A negative bit -t is t' - 1. */
  toColumns(): Columns {
    const columns = range(this.width).map((): Literal[] => []);
    let constant = this.constant;
    for (const [node, weight] of this.weights) {
      for (const { column, sign } of this.digitsOf(weight)) {
        columns[column].push(sign > 0n ? 2 * node : not(2 * node));
        if (sign < 0n) constant -= 1n << BigInt(column);
      }
    }
    columns.forEach((bits, column) => (constant >> BigInt(column)) & 1n && bits.unshift(TRUE));
    return columns;
  }
}

/**
 * What a word adds up. A cell gives way to its inputs wherever its carry weighs twice its sum, and so
 * does an XOR in the top column. Nodes that `isOperand` picks are never opened.
 */
export function addendsOf(
  word: Word,
  { graph, makers, cells }: AdderNetwork,
  isOperand: (node: number) => boolean,
): WeightedSum {
  const sum = new WeightedSum(word.length);
  word.forEach((bit, column) => sum.add(bit, 1n << BigInt(column)));
  const canOpen = ({ sum: low, carry }: AdderCell): boolean =>
    !isOperand(low >> 1) &&
    sum.weightOf(low) !== 0n &&
    sum.weightOf(carry) === sum.reduce(2n * sum.weightOf(low));
  const waiting = new Set(sum.weights.keys());
  const open = (weight: bigint, inputs: readonly Literal[]): void => {
    for (const input of inputs) {
      sum.add(input, weight);
      waiting.add(input >> 1);
    }
  };
  let openingsLeft = OPENINGS_PER_CELL * (cells.length + word.length);
  for (const node of waiting) {
    waiting.delete(node);
    const cell = makers[node].find(canOpen);
    const weight = sum.weightOf(cell?.sum ?? 2 * node);
    if (cell) {
      sum.add(cell.sum, -weight);
      sum.add(cell.carry, -2n * weight);
      open(weight, cell.inputs);
    } else if (graph.isXor[node] && weight === 1n << BigInt(word.length - 1) && !isOperand(node)) {
      sum.add(2 * node, -weight);
      open(weight, [graph.fanin0[node], graph.fanin1[node]]);
    } else continue;
    if (--openingsLeft === 0) break;
  }
  return sum;
}
