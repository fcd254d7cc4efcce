import { withCapacity } from "../base/arrays.js";
import { popcount } from "../logic/bits.js";
import { VARIABLE_WORDS } from "../logic/truth-table.js";
import type { Network } from "./network.js";
import { XOR } from "./recipe.js";

// A cut is a run of `Cuts.pool`, with these fields.
export const SIZE = 0;
/** The node's function of the leaves, as one word of a truth table. */
export const TABLE = 1;
/** One bit per leaf, for ruling out merges and subsets quickly. */
const SIGNATURE = 2;
/** The leaves follow in ascending order. */
export const LEAVES = 3;

/** The cuts of up to five leaves of a network's nodes, enumerated on demand. */
export class Cuts {
  pool: Int32Array;
  /** The distance from one cut to the next. */
  readonly stride: number;
  /** Per node, where its cuts start and end. The first is the node by itself. */
  private starts = new Int32Array(0);
  private ends = new Int32Array(0);
  private used = 1;

  constructor(
    private readonly network: Network,
    private readonly maxLeaves: number,
    private readonly maxCuts: number,
  ) {
    this.stride = LEAVES + maxLeaves;
    this.pool = new Int32Array(network.size * maxCuts * this.stride);
  }

  /** Where the node's cuts start, leaving out the node by itself. Its fan-ins must be settled. */
  first(node: number): number {
    const capacity = this.network.kind.length;
    if (this.starts.length < capacity) {
      this.starts = withCapacity(this.starts, capacity);
      this.ends = withCapacity(this.ends, capacity);
    }
    this.enumerateCone(node);
    return this.starts[node] + this.stride;
  }

  end(node: number): number {
    return this.ends[node];
  }

  /** Recursion is shallow: only the gates of recent replacements lack their cuts. */
  private enumerateCone(node: number): void {
    if (this.starts[node] !== 0) return;
    const isGate = node > this.network.inputCount;
    if (isGate) {
      this.enumerateCone(this.network.fanin[2 * node] >> 1);
      this.enumerateCone(this.network.fanin[2 * node + 1] >> 1);
    }
    const room = this.used + (this.maxCuts + 2) * this.stride;
    if (room > this.pool.length) this.pool = withCapacity(this.pool, room);
    const { pool, used: start } = this;
    pool[start + SIZE] = 1;
    pool[start + TABLE] = VARIABLE_WORDS[0];
    pool[start + SIGNATURE] = 1 << node;
    pool[start + LEAVES] = node;
    this.starts[node] = start;
    this.used += this.stride;
    if (isGate) this.mergeFanins(node);
    this.ends[node] = this.used;
  }

  private mergeFanins(node: number): void {
    const { pool, stride, starts, ends } = this;
    const left = this.network.fanin[2 * node];
    const right = this.network.fanin[2 * node + 1];
    const isXor = this.network.kind[node] === XOR;
    for (let first = starts[left >> 1]; first < ends[left >> 1]; first += stride) {
      for (let second = starts[right >> 1]; second < ends[right >> 1]; second += stride) {
        const signature = pool[first + SIGNATURE] | pool[second + SIGNATURE];
        if (popcount(signature) > this.maxLeaves || !this.unite(first, second)) continue;
        pool[this.used + SIGNATURE] = signature;
        const cut = this.admit(starts[node] + stride);
        if (cut === 0) continue;
        const leftTable = this.tableOn(first, cut) ^ -(left & 1);
        const rightTable = this.tableOn(second, cut) ^ -(right & 1);
        pool[cut + TABLE] = isXor ? leftTable ^ rightTable : leftTable & rightTable;
      }
    }
  }

  /** Writes the union of two cuts just past the used part of the pool, unless it is too large. */
  private unite(first: number, second: number): boolean {
    const { pool, used } = this;
    let left = first + LEAVES;
    let right = second + LEAVES;
    const leftEnd = left + pool[first + SIZE];
    const rightEnd = right + pool[second + SIZE];
    let size = 0;
    while (left < leftEnd || right < rightEnd) {
      if (size === this.maxLeaves) return false;
      const fromLeft = right === rightEnd || (left < leftEnd && pool[left] <= pool[right]);
      const leaf = fromLeft ? pool[left++] : pool[right];
      if (right < rightEnd && pool[right] === leaf) right++;
      pool[used + LEAVES + size++] = leaf;
    }
    pool[used + SIZE] = size;
    return true;
  }

  /** Adds the union to the cuts from `start` on, and says where. It gives 0 if it is not wanted. */
  private admit(start: number): number {
    const { pool, stride, used: union } = this;
    let evicted = 0;
    let widest = pool[union + SIZE];
    for (let cut = start; cut < union; cut += stride) {
      if (this.isSubset(cut, union)) return 0;
      if (pool[cut + SIZE] < widest || pool[cut + SIZE] === pool[union + SIZE]) continue;
      widest = pool[cut + SIZE];
      evicted = cut;
    }
    if (union - start < this.maxCuts * stride) {
      this.used += stride;
      return union;
    }
    if (evicted !== 0) pool.copyWithin(evicted, union, union + stride);
    return evicted;
  }

  private isSubset(part: number, whole: number): boolean {
    const { pool } = this;
    if (pool[part + SIGNATURE] & ~pool[whole + SIGNATURE]) return false;
    let matched = 0;
    for (let leaf = 0; leaf < pool[whole + SIZE] && matched < pool[part + SIZE]; leaf++) {
      if (pool[whole + LEAVES + leaf] === pool[part + LEAVES + matched]) matched++;
    }
    return matched === pool[part + SIZE];
  }

  /** A cut's table over the leaves of a wider cut. */
  private tableOn(part: number, whole: number): number {
    const { pool } = this;
    let table = pool[part + TABLE];
    let to = pool[whole + SIZE] - 1;
    for (let from = pool[part + SIZE] - 1; from >= 0; from--, to--) {
      while (pool[whole + LEAVES + to] !== pool[part + LEAVES + from]) to--;
      if (to === from) break;
      const rising = VARIABLE_WORDS[from] & ~VARIABLE_WORDS[to];
      const shift = (1 << to) - (1 << from);
      const difference = (table ^ (table >>> shift)) & rising;
      table ^= difference | (difference << shift);
    }
    return table;
  }
}
