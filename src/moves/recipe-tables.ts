import { withCapacity } from "../base/arrays.js";
import { FALSE, phaseMask, type Literal } from "../ir/graph.js";
import { tableWords, variableWord, type TruthTable } from "../logic/truth-table.js";
import { XOR } from "../graph/gate-kinds.js";
import { simulateGate } from "../graph/simulate.js";
import type { Recipe } from "./recipe.js";

/** The truth tables of a recipe's steps over its leaves, each computed when first asked for. */
export class RecipeTables {
  /** Step n's table is the `words` words from `n * words` on. Replaced when it grows. */
  values = new Int32Array(1024);
  words = 1;
  private known = new Uint8Array(256);
  private leafCount = 0;

  constructor(private readonly recipe: Recipe) {}

  /** Starts afresh, for a recipe with this many leaves. */
  reset(leafCount: number): void {
    if (leafCount !== this.leafCount) this.fillLeaves(leafCount);
    this.forgetFrom(leafCount + 1);
  }

  /** To be called when the steps from this one on have been written over. */
  forgetFrom(step: number): void {
    this.known.fill(0, step);
  }

  /** Where in `values` the table of a literal's step starts. */
  offsetOf(literal: Literal): number {
    const { size } = this.recipe;
    if (size > this.known.length) this.known = withCapacity(this.known, size);
    if (size * this.words > this.values.length) {
      this.values = withCapacity(this.values, size * this.words);
    }
    this.compute(literal >> 1);
    return (literal >> 1) * this.words;
  }

  /** Adds a step to the recipe whose table is given rather than computed. */
  addGiven(table: TruthTable): Literal {
    const literal = this.recipe.add(XOR, FALSE, FALSE);
    const offset = this.offsetOf(literal);
    this.values.set(table, offset);
    return literal;
  }

  tableOf(literal: Literal): TruthTable {
    const offset = this.offsetOf(literal);
    const table = new Uint32Array(this.words);
    for (let word = 0; word < this.words; word++) {
      table[word] = this.values[offset + word] ^ phaseMask(literal);
    }
    return table;
  }

  private fillLeaves(leafCount: number): void {
    const words = (this.words = tableWords(leafCount));
    const values = (this.values = withCapacity(this.values, (leafCount + 1) * words));
    this.leafCount = leafCount;
    values.fill(0, 0, words);
    for (let leaf = 0; leaf < leafCount; leaf++) {
      for (let word = 0; word < words; word++) {
        values[(leaf + 1) * words + word] = variableWord(leaf, word);
      }
    }
  }

  /** Recursion is no deeper than the recipe, whose size its maker bounds. */
  private compute(step: number): void {
    if (step <= this.leafCount || this.known[step]) return;
    const { steps } = this.recipe;
    const left = steps[3 * step + 1];
    const right = steps[3 * step + 2];
    this.compute(left >> 1);
    this.compute(right >> 1);
    this.known[step] = 1;
    simulateGate(this.values, this.words, 2 * step, steps[3 * step], left, right);
  }
}
