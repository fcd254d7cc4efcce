import { range } from "../../base/arrays.js";
import type { GraphBuilder } from "../../ir/graph-builder.js";
import type { Literal } from "../../ir/graph.js";
import { getBit, setBit } from "../../logic/bits.js";
import { complement, tableWords, variableTable } from "../../logic/truth-table.js";
import type { TruthTable } from "../../logic/truth-table.js";
import type { PartialFunction } from "../partial-function.js";

/**
 * Signals of a graph under construction that serve as the variables of truth tables. None of them
 * may be built from the others alone.
 */
export class VariableFrame {
  private readonly tables = new Map<number, TruthTable>();

  constructor(
    readonly builder: GraphBuilder,
    readonly variables: readonly Literal[],
  ) {}

  get size(): number {
    return this.variables.length;
  }

  /** The function of a signal that is built from the variables. */
  tableOf(literal: Literal): TruthTable {
    const node = literal >> 1;
    const table = this.tables.get(node) ?? this.simulate(node);
    this.tables.set(node, table);
    return literal & 1 ? complement(table) : table;
  }

  /** The gates so far that are built from the variables, oldest first. */
  gates(): Literal[] {
    const { fanin0, fanin1, nodeCount, inputCount } = this.builder;
    const inside = new Uint8Array(nodeCount);
    for (const variable of this.variables) inside[variable >> 1] = 1;
    const gates: Literal[] = [];
    for (let node = inputCount + 1; node < nodeCount; node++) {
      if (!inside[fanin0[node] >> 1] || !inside[fanin1[node] >> 1]) continue;
      inside[node] = 1;
      gates.push(2 * node);
    }
    return gates;
  }

  /**
   * The targets as functions of other signals, which must determine them. Values that those signals
   * never take together become don't-cares.
   */
  reexpress(targets: readonly PartialFunction[], signals: readonly Literal[]): Problem {
    const codes = new Int32Array(2 ** this.size);
    signals.forEach((signal, position) => {
      const table = this.tableOf(signal);
      for (let minterm = 0; minterm < codes.length; minterm++) {
        codes[minterm] |= getBit(table, minterm) << position;
      }
    });
    const recode = (table: TruthTable): TruthTable => {
      const result = new Uint32Array(tableWords(signals.length));
      for (let minterm = 0; minterm < codes.length; minterm++) {
        if (getBit(table, minterm)) setBit(result, codes[minterm]);
      }
      for (let unused = signals.length; unused < 5; unused++)
        result[0] |= result[0] << (1 << unused);
      return result;
    };
    return {
      frame: new VariableFrame(this.builder, signals),
      targets: targets.map(({ on, off }) => ({ on: recode(on), off: recode(off) })),
    };
  }

  /** The variables but those at the given positions. */
  others(positions: readonly number[]): Literal[] {
    return range(this.size).flatMap((at) => (positions.includes(at) ? [] : this.variables[at]));
  }

  private simulate(node: number): TruthTable {
    const position = this.variables.findIndex((variable) => variable >> 1 === node);
    if (position >= 0) {
      const table = variableTable(position, this.size);
      return this.variables[position] & 1 ? complement(table) : table;
    }
    const result = new Uint32Array(tableWords(this.size));
    if (node === 0) return result;
    const { fanin0, fanin1, isXor, inputCount } = this.builder;
    if (node <= inputCount) throw new Error("a signal depends on an input outside its frame");
    const [left, right] = [this.tableOf(fanin0[node] & ~1), this.tableOf(fanin1[node] & ~1)];
    const [leftMask, rightMask] = [-(fanin0[node] & 1), -(fanin1[node] & 1)];
    for (let word = 0; word < result.length; word++) {
      result[word] = isXor[node]
        ? left[word] ^ right[word]
        : (left[word] ^ leftMask) & (right[word] ^ rightMask);
    }
    return result;
  }
}

/** Functions to be built, and the signals that they are functions of. */
export interface Problem {
  readonly frame: VariableFrame;
  readonly targets: readonly PartialFunction[];
}
