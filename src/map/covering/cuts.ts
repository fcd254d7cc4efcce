import { withCapacity } from "../../base/arrays.js";
import { VARIABLE_WORDS } from "../../logic/truth-table.js";
import { popcount } from "../../logic/bits.js";
import { MAX_VARIABLES, swapVariables, usesVariable } from "../cells/small-table.js";
import type { ChoiceGraph } from "./choices.js";

// A cut is a record of these fields; its leaves ascend, and the signature has a bit for each.
export const SIZE = 0;
export const LOW = 1;
export const HIGH = 2;
const SIGNATURE = 3;
export const LEAVES = 4;
export const CUT_STRIDE = LEAVES + MAX_VARIABLES;

const MAX_FRESH_CUTS = 1024;
const HASH_SLOTS = 4 * MAX_FRESH_CUTS;

/**
 * Priority cuts (Mishchenko, Cho, Chatterjee and Brayton, 2007). For each node in order, `enumerate`
 * merges the cuts kept at its fan-ins, and the caller keeps the few that it likes best. A cut that
 * contains another stays, because a cell may compute it from signals that exist anyway.
 */
export class CutEnumerator {
  /** The cuts of the node last enumerated, `CUT_STRIDE` apart. */
  readonly fresh = new Int32Array((MAX_FRESH_CUTS + 1) * CUT_STRIDE);
  freshCount = 0;

  private kept: Int32Array;
  private keptLength = 0;
  private readonly firstKept: Int32Array;
  private readonly slotOwner = new Int32Array(HASH_SLOTS);
  private readonly slotCut = new Int32Array(HASH_SLOTS);
  private readonly table = new Int32Array(2);

  constructor(
    private readonly graph: ChoiceGraph,
    private readonly maxSize: number,
  ) {
    this.kept = new Int32Array(32 * graph.nodeCount);
    this.firstKept = new Int32Array(graph.nodeCount + 1);
    for (let node = 0; node <= graph.inputCount; node++) this.keepTrivialCut(node);
  }

  enumerate(node: number): void {
    const { graph, firstKept } = this;
    this.keepTrivialCut(node);
    this.freshCount = 0;
    const { kept } = this;
    for (let way = graph.firstWay[node]; way < graph.firstWay[node + 1]; way++) {
      const left = graph.left[way] >> 1;
      const right = graph.right[way] >> 1;
      for (let one = firstKept[left]; one < firstKept[left + 1]; one += LEAVES + kept[one]) {
        for (let two = firstKept[right]; two < firstKept[right + 1]; two += LEAVES + kept[two]) {
          if (popcount(kept[one + SIGNATURE] | kept[two + SIGNATURE]) > this.maxSize) continue;
          if (this.freshCount === MAX_FRESH_CUTS) return;
          const cut = this.freshCount * CUT_STRIDE;
          if (!this.mergeLeaves(one, two, cut)) continue;
          this.computeFunction(way, one, two, cut);
          if (this.isNew(node, cut)) this.freshCount++;
        }
      }
    }
  }

  /** Keeps one of the fresh cuts of the node. */
  keep(node: number, cut: number): void {
    const length = LEAVES + this.fresh[cut + SIZE];
    const start = this.reserve(node, length);
    for (let field = 0; field < length; field++) this.kept[start + field] = this.fresh[cut + field];
  }

  private keepTrivialCut(node: number): void {
    const size = node === 0 ? 0 : 1;
    const cut = this.reserve(node, LEAVES + size);
    if (size === 0) return;
    this.kept[cut + SIZE] = size;
    this.kept[cut + LOW] = this.kept[cut + HIGH] = VARIABLE_WORDS[0];
    this.kept[cut + SIGNATURE] = 1 << node;
    this.kept[cut + LEAVES] = node;
  }

  private reserve(node: number, length: number): number {
    this.keptLength += length;
    if (this.keptLength > this.kept.length) this.kept = withCapacity(this.kept, this.keptLength);
    this.firstKept[node + 1] = this.keptLength;
    return this.keptLength - length;
  }

  private mergeLeaves(one: number, two: number, cut: number): boolean {
    const { kept, fresh } = this;
    const oneEnd = one + LEAVES + kept[one + SIZE];
    const twoEnd = two + LEAVES + kept[two + SIZE];
    let size = 0;
    for (let first = one + LEAVES, second = two + LEAVES; first < oneEnd || second < twoEnd;) {
      if (size === this.maxSize) return false;
      const takeFirst = second === twoEnd || (first < oneEnd && kept[first] <= kept[second]);
      const leaf = takeFirst ? kept[first++] : kept[second];
      if (second < twoEnd && kept[second] === leaf) second++;
      fresh[cut + LEAVES + size++] = leaf;
    }
    fresh[cut + SIZE] = size;
    return true;
  }

  /** Fills in the cut's function, and drops the leaves that it does not depend on. */
  private computeFunction(way: number, one: number, two: number, cut: number): void {
    const { graph, fresh, table } = this;
    this.stretch(one, cut, graph.left[way] & 1);
    const low = table[0];
    const high = table[1];
    this.stretch(two, cut, graph.right[way] & 1);
    table[0] = (graph.isXor[way] ? low ^ table[0] : low & table[0]) ^ -graph.inverted[way];
    table[1] = (graph.isXor[way] ? high ^ table[1] : high & table[1]) ^ -graph.inverted[way];
    let size = 0;
    let signature = 0;
    for (let variable = 0; variable < fresh[cut + SIZE]; variable++) {
      if (!usesVariable(table, variable)) continue;
      if (size < variable) swapVariables(table, size, variable);
      const leaf = fresh[cut + LEAVES + variable];
      fresh[cut + LEAVES + size++] = leaf;
      signature |= 1 << leaf;
    }
    fresh[cut + SIZE] = size;
    fresh[cut + LOW] = table[0];
    fresh[cut + HIGH] = table[1];
    fresh[cut + SIGNATURE] = signature;
  }

  /** Puts a kept cut's function into `table`, over the leaves of a fresh cut that contains it. */
  private stretch(part: number, cut: number, complemented: number): void {
    const { kept, fresh, table } = this;
    table[0] = kept[part + LOW] ^ -complemented;
    table[1] = kept[part + HIGH] ^ -complemented;
    let from = kept[part + SIZE] - 1;
    for (let to = fresh[cut + SIZE] - 1; from >= 0 && to > from; to--) {
      if (fresh[cut + LEAVES + to] === kept[part + LEAVES + from]) swapVariables(table, from--, to);
    }
  }

  private isNew(node: number, cut: number): boolean {
    const { fresh, slotOwner, slotCut } = this;
    const length = LEAVES + fresh[cut + SIZE];
    const hash = Math.imul(fresh[cut + SIGNATURE] ^ Math.imul(fresh[cut + LOW], 31), 0x9e3779b1);
    let slot = (hash >>> 16) % HASH_SLOTS;
    for (; slotOwner[slot] === node; slot = (slot + 1) % HASH_SLOTS) {
      let field = 0;
      while (field < length && fresh[slotCut[slot] + field] === fresh[cut + field]) field++;
      if (field === length) return false;
    }
    slotOwner[slot] = node;
    slotCut[slot] = cut;
    return true;
  }
}
