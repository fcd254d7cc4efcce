// A circuit as its ANDs and one matrix, which gives their operands and the outputs as sums of the
// inputs and the ANDs. All its XORs are then a single linear program, optimised as one.
import { range } from "../../base/arrays.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { firstGate, nodeCount, type Graph, type Literal } from "../../ir/graph.js";
import { vectorOf, type BitVector } from "../../logic/gf2.js";
import { Span, onesOf } from "../../logic/span.js";
import { ShallowSums } from "../linear/shallow-sums.js";
import type { Product } from "./product-search.js";

/** Its terms are the inputs and then the ANDs. */
interface Sum {
  readonly constant: number;
  readonly terms: readonly number[];
}

export class ProductNetwork {
  readonly andCount: number;
  private readonly inputCount: number;
  /** Two per AND, and then the outputs. */
  private readonly sums: readonly Sum[];

  /** All are truth tables. `givens` are the constant 1 and then the inputs. */
  constructor(givens: readonly bigint[], products: readonly Product[], outputs: readonly bigint[]) {
    const span = new Span(givens);
    const needed = products.filter(([left, right]) => span.add(left & right));
    this.inputCount = givens.length - 1;
    this.andCount = needed.length;
    this.sums = [...needed.flat(), ...outputs]
      .map((table) => span.coordinatesOf(table))
      .map((members) => ({ constant: Number(members & 1n), terms: onesOf(members >> 1n) }));
  }

  get termCount(): number {
    return this.inputCount + this.andCount;
  }

  matrix(): BitVector[] {
    return this.sums.map(({ terms }) => vectorOf(terms, this.termCount));
  }

  /**
   * The circuit with this program for its matrix. There is none if the program gets an operand by
   * cancelling a term that depends on it.
   */
  around(program: Graph): Graph | undefined {
    const builder = new GraphBuilder(this.inputCount);
    const image: (Literal | undefined)[] = [0, ...builder.inputs()];
    const buildReadyGates = (): void => {
      for (let node = firstGate(program); node < nodeCount(program); node++) {
        const [left, right] = [image[program.fanin0[node] >> 1], image[program.fanin1[node] >> 1]];
        if (left !== undefined && right !== undefined) image[node] ??= builder.xor(left, right);
      }
    };
    const literalsOf = (rows: readonly number[]): Literal[] =>
      rows.flatMap((row) => {
        const literal = image[program.outputs[row] >> 1];
        return literal === undefined ? [] : literal ^ this.sums[row].constant;
      });
    for (const and of range(this.andCount)) {
      buildReadyGates();
      const operands = literalsOf([2 * and, 2 * and + 1]);
      if (operands.length < 2) return undefined;
      image[this.inputCount + 1 + and] = builder.and(operands[0], operands[1]);
    }
    buildReadyGates();
    return builder.finish(literalsOf(range(this.sums.length).slice(2 * this.andCount)));
  }

  /** The circuit in which each layer of XORs is as shallow as it can be. */
  shallow(): Graph {
    const builder = new GraphBuilder(this.inputCount);
    const adder = new ShallowSums(builder);
    const terms = builder.inputs();
    const build = (sums: readonly Sum[]): Literal[] =>
      adder
        .build(sums.map((sum) => sum.terms.map((term) => terms[term])))
        .map((literal, row) => literal ^ sums[row].constant);
    while (terms.length < this.termCount) {
      const waiting = this.sums.slice(2 * (terms.length - this.inputCount), 2 * this.andCount);
      const blocked = waiting.findIndex((sum) => sum.terms.some((term) => term >= terms.length));
      const operands = build(blocked < 0 ? waiting : waiting.slice(0, blocked & ~1));
      for (let at = 0; at < operands.length; at += 2) {
        terms.push(builder.and(operands[at], operands[at + 1]));
      }
    }
    return builder.finish(build(this.sums.slice(2 * this.andCount)));
  }
}
