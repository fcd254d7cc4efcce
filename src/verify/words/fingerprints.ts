import { simulate } from "../../graph/simulate.js";
import { nodeCount, phaseMask, type Graph, type Literal } from "../../ir/graph.js";
import { Random } from "../../logic/random.js";

const WORDS = 16;

type Operation = (first: number, second: number, third: number) => number;

/** Looks up nodes by their values under random patterns. A match is only a guess. */
export class Fingerprints {
  private readonly values: Uint32Array;
  /** The literals that are 0 under the first pattern, by the hash of their values. */
  private readonly literals = new Map<number, Literal[]>();

  constructor(graph: Graph) {
    const random = new Random(1);
    this.values = simulate(graph, WORDS, () => random.word());
    for (let node = 0; node < nodeCount(graph); node++) {
      const literal = 2 * node + (this.wordOf(2 * node, 0) & 1);
      const hash = this.hashOf([literal], (only) => only, 0);
      if (!this.literals.get(hash)?.push(literal)) this.literals.set(hash, [literal]);
    }
  }

  /** The literals that seem to be this operation on up to three others: by default, on one, itself. */
  matching(operands: readonly Literal[], operation: Operation = (only) => only): Literal[] {
    const phase = this.apply(operands, operation, 0) & 1;
    const found = this.literals.get(this.hashOf(operands, operation, phase)) ?? [];
    return phase ? found.map((literal) => literal ^ 1) : found;
  }

  agree(first: Literal, second: Literal): boolean {
    let word = 0;
    while (word < WORDS && this.wordOf(first, word) === this.wordOf(second, word)) word++;
    return word === WORDS;
  }

  private hashOf(operands: readonly Literal[], operation: Operation, phase: number): number {
    let hash = 0;
    for (let word = 0; word < WORDS; word++) {
      hash = Math.imul(hash ^ this.apply(operands, operation, word) ^ -phase, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  private apply([first, second = 0, third = 0]: readonly Literal[], on: Operation, word: number) {
    return on(this.wordOf(first, word), this.wordOf(second, word), this.wordOf(third, word));
  }

  private wordOf(literal: Literal, word: number): number {
    return this.values[(literal >> 1) * WORDS + word] ^ phaseMask(literal);
  }
}
