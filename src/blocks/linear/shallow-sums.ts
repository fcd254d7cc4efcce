import type { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, type Literal } from "../../ir/graph.js";
import { countBits, flipBit, getBit, listBits, popcount, wordsFor } from "../../logic/bits.js";

/** A signal, and the sums that hold it. */
interface Term {
  readonly literal: Literal;
  readonly weight: number;
  readonly holders: Uint32Array;
  count: number;
}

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

  /** The first level by which these terms can be summed. */
  earliest(sum: readonly Literal[]): number {
    return Math.ceil(Math.log2(Math.max(this.weightOf(sum), 1)));
  }

  /** Builds each sum by its level, or by default no later than the latest of them has to be. */
  build(sums: readonly (readonly Literal[])[], deadlines?: readonly number[]): Literal[] {
    const latest = Math.max(...sums.map((sum) => this.earliest(sum)));
    const room = sums.map((sum, row) => {
      const deadline = Math.max(deadlines?.[row] ?? latest, this.earliest(sum));
      return 2 ** deadline - this.weightOf(sum);
    });
    const terms = new Map<Literal, Term>();
    const toggle = (literal: Literal, row: number): void => {
      const term = terms.get(literal) ?? {
        literal,
        weight: 2 ** this.levelOf(literal),
        holders: new Uint32Array(wordsFor(sums.length)),
        count: 0,
      };
      flipBit(term.holders, row);
      term.count = countBits(term.holders);
      terms.set(literal, term);
    };
    sums.forEach((sum, row) => new Set(sum).forEach((literal) => toggle(literal, row)));
    for (let pair; (pair = commonestPair([...terms.values()], room));) {
      const [first, second] = pair;
      const sum = this.builder.xor(first.literal, second.literal);
      const growth = Math.abs(first.weight - second.weight);
      for (const row of listBits(first.holders)) {
        if (!getBit(second.holders, row) || room[row] < growth) continue;
        room[row] -= growth;
        for (const literal of [first.literal, second.literal, sum]) toggle(literal, row);
      }
    }
    const rows = sums.map((): Literal[] => []);
    for (const { literal, holders } of terms.values()) {
      for (const row of listBits(holders)) rows[row].push(literal);
    }
    return rows.map((row) => this.earliestFirst(row));
  }

  private earliestFirst(terms: Literal[]): Literal {
    while (terms.length > 1) {
      terms.sort((left, right) => this.levelOf(left) - this.levelOf(right));
      const [first, second] = terms.splice(0, 2);
      terms.push(this.builder.xor(first, second));
    }
    return terms[0] ?? FALSE;
  }

  private weightOf(terms: readonly Literal[]): number {
    return terms.reduce((weight, term) => weight + 2 ** this.levelOf(term), 0);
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

/** The pair that most sums hold and have room for, if two do. Of equals, it takes the least room. */
function commonestPair(all: readonly Term[], room: readonly number[]): [Term, Term] | undefined {
  const terms = all.filter(({ count }) => count >= 2);
  terms.sort((left, right) => right.count - left.count);
  const rowsWithRoom = new Map<number, Uint32Array>();
  const rowsFor = (growth: number): Uint32Array => {
    let rows = rowsWithRoom.get(growth);
    if (rows) return rows;
    rowsWithRoom.set(growth, (rows = new Uint32Array(wordsFor(room.length))));
    for (let row = 0; row < room.length; row++) if (room[row] >= growth) flipBit(rows, row);
    return rows;
  };
  let best: [Term, Term] | undefined;
  let [bestCount, bestGrowth] = [2, Infinity];
  for (let second = 1; second < terms.length && terms[second].count >= bestCount; second++) {
    const { holders, weight } = terms[second];
    for (let first = 0; first < second; first++) {
      const growth = Math.abs(terms[first].weight - weight);
      const needed = growth < bestGrowth ? bestCount : bestCount + 1;
      if (countCommon(holders, terms[first].holders, holders) < needed) continue;
      const count = countCommon(holders, terms[first].holders, rowsFor(growth));
      if (count < needed) continue;
      [best, bestCount, bestGrowth] = [[terms[first], terms[second]], count, growth];
    }
  }
  return best;
}

function countCommon(first: Uint32Array, second: Uint32Array, third: Uint32Array): number {
  let count = 0;
  for (let at = 0; at < first.length; at++) count += popcount(first[at] & second[at] & third[at]);
  return count;
}
