import { withCapacity } from "../base/arrays.js";
import { firstGate, nodeCount, phaseMask, type Graph, type Literal } from "../ir/graph.js";
import { popcount } from "../logic/bits.js";
import { MAX_VARIABLES, swapVariables, usesVariable } from "../logic/small-table.js";
import { VARIABLE_WORDS } from "../logic/truth-table.js";
import { XOR, type GateKind } from "./gate-kinds.js";

// A cut is a run of an array, with these fields.
export const SIZE = 0;
/** The node's function of the leaves. With up to five leaves, the two words are equal. */
export const LOW = 1;
export const HIGH = 2;
/** A bit per leaf, for ruling out merges and subsets quickly. */
const SIGNATURE = 3;
/** The leaves follow in ascending order. */
export const LEAVES = 4;
/** The distance from one fresh cut to the next. */
export const CUT_STRIDE = LEAVES + MAX_VARIABLES;

const MAX_FRESH_CUTS = 1024;
const HASH_SLOTS = 4 * MAX_FRESH_CUTS;
const REJECTED = -1;
const MASKS = Int32Array.from(VARIABLE_WORDS);

/**
 * The cuts of up to six leaves of AND and XOR nodes, each with its function. A node comes after its
 * fan-ins. `addGate` chooses a node's cuts itself. For priority cuts (Mishchenko, Cho, Chatterjee
 * and Brayton, 2007), `open` the node, `merge` each way to compute it, and `keep` the best.
 */
export class CutEnumerator {
  /** The kept cuts, end to end. The array is replaced when it grows. */
  kept: Int32Array;
  /** The candidates for the open node, `CUT_STRIDE` apart. */
  readonly fresh = new Int32Array((MAX_FRESH_CUTS + 1) * CUT_STRIDE);
  freshCount = 0;

  private node = 0;
  private keptLength = 0;
  /** Per node, where its kept cuts start and end. The first is the node by itself. */
  private starts: Int32Array;
  private ends: Int32Array;
  private readonly slotOwner = new Int32Array(HASH_SLOTS);
  private readonly slotCut = new Int32Array(HASH_SLOTS);
  private readonly table = new Int32Array(2);

  /** More nodes than expected may follow. */
  constructor(
    inputCount: number,
    expectedNodes: number,
    private readonly maxLeaves: number,
  ) {
    this.kept = new Int32Array(64 * expectedNodes);
    this.starts = new Int32Array(expectedNodes);
    this.ends = new Int32Array(expectedNodes);
    // The constant's one cut has no leaves.
    this.reserve(LEAVES);
    for (let node = 1; node <= inputCount; node++) this.open(node);
  }

  has(node: number): boolean {
    return node < this.ends.length && this.ends[node] !== 0;
  }

  /** Where in `kept` a node's cuts start, leaving out the node by itself. */
  first(node: number): number {
    return this.next(this.starts[node]);
  }

  next(cut: number): number {
    return cut + LEAVES + this.kept[cut + SIZE];
  }

  end(node: number): number {
    return this.ends[node];
  }

  /** Gives a gate up to `maxCuts` cuts, the narrowest, leaving out any that contains an earlier one. */
  addGate(node: number, kind: GateKind, left: Literal, right: Literal, maxCuts: number): void {
    this.open(node);
    const { kept, starts, ends, maxLeaves } = this;
    const [leftEnd, rightStart, rightEnd] = [ends[left >> 1], starts[right >> 1], ends[right >> 1]];
    for (let one = starts[left >> 1]; one < leftEnd; one += LEAVES + kept[one]) {
      for (let two = rightStart; two < rightEnd; two += LEAVES + kept[two]) {
        const signature = kept[one + SIGNATURE] | kept[two + SIGNATURE];
        if (popcount(signature) > maxLeaves || !this.unite(one, two, signature)) continue;
        const cut = this.admitUnion(maxCuts);
        if (cut === REJECTED) continue;
        this.computeFunction(cut, kind, one, left, two, right);
      }
    }
    for (let cut = 0; cut < this.freshCount * CUT_STRIDE; cut += CUT_STRIDE) this.keep(cut);
  }

  /** Starts on a node, with no fresh cuts and only itself kept. */
  open(node: number): void {
    if (node >= this.starts.length) {
      this.starts = withCapacity(this.starts, node + 1);
      this.ends = withCapacity(this.ends, node + 1);
    }
    this.node = node;
    this.freshCount = 0;
    const cut = (this.starts[node] = this.reserve(LEAVES + 1));
    const { kept } = this;
    kept[cut + SIZE] = 1;
    kept[cut + LOW] = kept[cut + HIGH] = MASKS[0];
    kept[cut + SIGNATURE] = 1 << node;
    kept[cut + LEAVES] = node;
  }

  /**
   * Adds the fresh cuts of one gate that computes the open node or, if `inverted` is 1, its
   * complement. They lose the leaves that the function does not depend on. A cut that contains
   * another stays, because a cell may compute it from signals that exist anyway.
   */
  merge(kind: GateKind, left: Literal, right: Literal, inverted = 0): void {
    const { kept, fresh, starts, ends, maxLeaves } = this;
    const [leftEnd, rightStart, rightEnd] = [ends[left >> 1], starts[right >> 1], ends[right >> 1]];
    for (let one = starts[left >> 1]; one < leftEnd; one += LEAVES + kept[one]) {
      for (let two = rightStart; two < rightEnd; two += LEAVES + kept[two]) {
        const signature = kept[one + SIGNATURE] | kept[two + SIGNATURE];
        if (popcount(signature) > maxLeaves) continue;
        if (this.freshCount === MAX_FRESH_CUTS) return;
        if (!this.unite(one, two, signature)) continue;
        const cut = this.freshCount * CUT_STRIDE;
        this.computeFunction(cut, kind, one, left, two, right);
        fresh[cut + LOW] ^= phaseMask(inverted);
        fresh[cut + HIGH] ^= phaseMask(inverted);
        this.dropUnusedLeaves(cut);
        if (this.isNew(cut)) this.freshCount++;
      }
    }
  }

  /** Keeps one of the fresh cuts for the open node. */
  keep(cut: number): void {
    const length = LEAVES + this.fresh[cut + SIZE];
    const start = this.reserve(length);
    const { kept, fresh } = this;
    for (let field = 0; field < length; field++) kept[start + field] = fresh[cut + field];
  }

  private reserve(length: number): number {
    this.keptLength += length;
    if (this.keptLength > this.kept.length) this.kept = withCapacity(this.kept, this.keptLength);
    this.ends[this.node] = this.keptLength;
    return this.keptLength - length;
  }

  /** Writes the union of two kept cuts just past the fresh ones, unless it is too wide. */
  private unite(one: number, two: number, signature: number): boolean {
    const { kept, fresh, maxLeaves } = this;
    const union = this.freshCount * CUT_STRIDE;
    const oneEnd = one + LEAVES + kept[one + SIZE];
    const twoEnd = two + LEAVES + kept[two + SIZE];
    let size = 0;
    for (let first = one + LEAVES, second = two + LEAVES; first < oneEnd || second < twoEnd;) {
      if (size === maxLeaves) return false;
      const takeFirst = second === twoEnd || (first < oneEnd && kept[first] <= kept[second]);
      const leaf = takeFirst ? kept[first++] : kept[second];
      if (second < twoEnd && kept[second] === leaf) second++;
      fresh[union + LEAVES + size++] = leaf;
    }
    fresh[union + SIZE] = size;
    fresh[union + SIGNATURE] = signature;
    return true;
  }

  /** Makes the union a fresh cut, in place of the widest if there is no room, and says where. */
  private admitUnion(maxCuts: number): number {
    const { fresh } = this;
    const union = this.freshCount * CUT_STRIDE;
    let evicted = REJECTED;
    let widest = fresh[union + SIZE] + 1;
    for (let cut = 0; cut < union; cut += CUT_STRIDE) {
      if (this.isSubset(cut, union)) return REJECTED;
      if (fresh[cut + SIZE] < widest) continue;
      widest = fresh[cut + SIZE];
      evicted = cut;
    }
    if (this.freshCount < maxCuts) return this.freshCount++ * CUT_STRIDE;
    if (evicted === REJECTED) return REJECTED;
    for (let field = 0; field < CUT_STRIDE; field++) fresh[evicted + field] = fresh[union + field];
    return evicted;
  }

  private isSubset(part: number, whole: number): boolean {
    const { fresh } = this;
    if (fresh[part + SIGNATURE] & ~fresh[whole + SIGNATURE]) return false;
    let matched = 0;
    for (let leaf = 0; leaf < fresh[whole + SIZE] && matched < fresh[part + SIZE]; leaf++) {
      if (fresh[whole + LEAVES + leaf] === fresh[part + LEAVES + matched]) matched++;
    }
    return matched === fresh[part + SIZE];
  }

  /** The fresh cut's function: a gate on two literals, given a kept cut of each. */
  private computeFunction(
    cut: number,
    kind: GateKind,
    one: number,
    left: Literal,
    two: number,
    right: Literal,
  ): void {
    const { fresh } = this;
    const lastWord = fresh[cut + SIZE] === MAX_VARIABLES ? 1 : 0;
    for (let word = 0; word <= lastWord; word++) {
      const first = this.stretch(one, cut, word) ^ phaseMask(left);
      const second = this.stretch(two, cut, word) ^ phaseMask(right);
      fresh[cut + LOW + word] = fresh[cut + HIGH] = kind === XOR ? first ^ second : first & second;
    }
  }

  /** One word of a kept cut's function, over the leaves of a fresh cut that contains it. */
  private stretch(part: number, whole: number, word: number): number {
    const { kept, fresh } = this;
    let table = kept[part + LOW + word];
    let from = kept[part + SIZE] - 1;
    let to = fresh[whole + SIZE] - 1;
    if (to === from) return table;
    if (to === MAX_VARIABLES - 1) {
      // The sixth leaf selects the word, so a part that reads it gives a cofactor.
      if (from >= 0 && kept[part + LEAVES + from] === fresh[whole + LEAVES + to]) {
        const half = (word ? table >>> (1 << from) : table) & ~MASKS[from];
        table = half | (half << (1 << from--));
      }
      to--;
    }
    for (; from >= 0 && to > from; to--) {
      if (fresh[whole + LEAVES + to] !== kept[part + LEAVES + from]) continue;
      const distance = (1 << to) - (1 << from);
      const moved = (table ^ (table >>> distance)) & MASKS[from--] & ~MASKS[to];
      table ^= moved | (moved << distance);
    }
    return table;
  }

  private dropUnusedLeaves(cut: number): void {
    const { fresh, table } = this;
    table[0] = fresh[cut + LOW];
    table[1] = fresh[cut + HIGH];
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

  private isNew(cut: number): boolean {
    const { node, fresh, slotOwner, slotCut } = this;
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

/** Up to `maxCuts` narrow cuts of every gate. */
export function enumerateCuts(graph: Graph, maxLeaves: number, maxCuts: number): CutEnumerator {
  const cuts = new CutEnumerator(graph.inputCount, nodeCount(graph), maxLeaves);
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    cuts.addGate(node, graph.isXor[node], graph.fanin0[node], graph.fanin1[node], maxCuts);
  }
  return cuts;
}
