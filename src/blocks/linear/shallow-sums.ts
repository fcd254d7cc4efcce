import type { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, type Literal } from "../../ir/graph.js";

/** Two literals as one key. */
const PAIR_BASE = 2 ** 26;

/**
 * Paar's pair counting under a bound on depth. Terms at levels l can be summed by level d exactly if
 * the sum of 2^l is at most 2^d (Kraft's inequality), so a sum shares a pair only while that holds.
 */
export class ShallowSums {
  private readonly levels: number[];

  /** `arrivals` are the levels of the builder's inputs. */
  constructor(
    private readonly builder: GraphBuilder,
    arrivals: readonly number[] = builder.inputs().map(() => 0),
  ) {
    this.levels = [0, ...arrivals];
  }

  /** Builds the sums, none later than the latest of them has to be. */
  build(sums: readonly (readonly Literal[])[]): Literal[] {
    const rows = sums.map((sum) => new Set(sum));
    const heaviest = Math.max(1, ...rows.map((row) => this.weightOf(row)));
    const capacity = 2 ** Math.ceil(Math.log2(heaviest));
    for (;;) {
      const [pair, holders] = this.commonestPair(rows, capacity);
      if (holders.length < 2) return rows.map((row) => this.earliestFirst([...row]));
      const [first, second] = [Math.floor(pair / PAIR_BASE), pair % PAIR_BASE];
      const sum = this.builder.xor(first, second);
      for (const row of holders) {
        row.delete(first);
        row.delete(second);
        if (!row.delete(sum)) row.add(sum);
      }
    }
  }

  private commonestPair(rows: Set<Literal>[], capacity: number): [number, Set<Literal>[]] {
    const holders = new Map<number, Set<Literal>[]>();
    for (const row of rows) {
      const room = capacity - this.weightOf(row);
      for (const first of row) {
        for (const second of row) {
          const growth = Math.abs(2 ** this.levelOf(first) - 2 ** this.levelOf(second));
          if (first >= second || growth > room) continue;
          const pair = first * PAIR_BASE + second;
          if (!holders.get(pair)?.push(row)) holders.set(pair, [row]);
        }
      }
    }
    let best: [number, Set<Literal>[]] = [0, []];
    for (const entry of holders) if (entry[1].length > best[1].length) best = entry;
    return best;
  }

  private earliestFirst(terms: Literal[]): Literal {
    while (terms.length > 1) {
      terms.sort((left, right) => this.levelOf(left) - this.levelOf(right));
      const [first, second] = terms.splice(0, 2);
      terms.push(this.builder.xor(first, second));
    }
    return terms[0] ?? FALSE;
  }

  private weightOf(terms: Iterable<Literal>): number {
    let weight = 0;
    for (const term of terms) weight += 2 ** this.levelOf(term);
    return weight;
  }

  private levelOf(literal: Literal): number {
    const { builder, levels } = this;
    for (let node = levels.length; node <= literal >> 1; node++) {
      levels.push(
        1 + Math.max(levels[builder.fanin0[node] >> 1], levels[builder.fanin1[node] >> 1]),
      );
    }
    return levels[literal >> 1];
  }
}
