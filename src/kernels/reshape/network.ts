// A structurally hashed graph that only grows. A gate never changes, so its arrival time stays
// exact and no loop can form. A gate without readers is dead, and comes back to life when it is read.
import { clearEntries } from "../memory";
import { softMax } from "./time";

const NODE_BYTES_LOG = 6;

@unmanaged
export class Node {
  left!: i32;
  right!: i32;
  isXor!: i32;
  readers!: i32;
  arrival!: i32;
  /** The soft time from here to the outputs. */
  tail!: i32;
  /** The literal that stands for this node in the next network. */
  image!: i32;
  nextInBucket!: i32;
  /** Edge `2 * gate + side` joins a gate to a fan-in. A list has the newest first, and ends in 0. */
  firstEdge!: i32;
  nextLeftEdge!: i32;
  nextRightEdge!: i32;
  /** The last window that held this node, and its place there. */
  window!: i32;
  place!: i32;
}

@unmanaged
export class GateKind {
  cost!: i32;
  delay!: i32;
}

const kinds = memory.data(16);

export function kindOf(isXor: i32): GateKind {
  return changetype<GateKind>(kinds + 8 * isXor);
}

export class Network {
  size: i32 = 0;
  private nodes: usize;
  private buckets: StaticArray<i32>;
  private bucketShift: i32;
  private pending: StaticArray<i32>;

  constructor(
    public inputCount: i32,
    public capacity: i32,
  ) {
    this.nodes = heap.alloc((capacity as usize) << NODE_BYTES_LOG);
    this.bucketShift = clz(capacity);
    this.buckets = new StaticArray<i32>(1 << (32 - clz(capacity)));
    this.pending = new StaticArray<i32>(capacity);
  }

  @inline
  at(node: i32): Node {
    return changetype<Node>(this.nodes + ((node as usize) << NODE_BYTES_LOG));
  }

  /** Leaves the constant and the inputs, unread. */
  clear(): void {
    this.size = this.inputCount + 1;
    memory.fill(this.nodes, 0, (this.size as usize) << NODE_BYTES_LOG);
    clearEntries(this.buckets, this.buckets.length);
  }

  /** The literal of a gate, which is made only if it neither folds nor exists. */
  gate(isXor: i32, first: i32, second: i32): i32 {
    const phase = isXor & (first ^ second);
    const left = min(first, second) & ~isXor;
    const right = max(first, second) & ~isXor;
    if (left < 2 || (left ^ right) < 2) {
      if (isXor) return (left === right ? 0 : right) ^ phase;
      return left === 1 || left === right ? right : 0;
    }
    const bucket = this.bucketOf(isXor, left, right);
    for (let known = this.buckets[bucket]; known !== 0; known = this.at(known).nextInBucket) {
      const other = this.at(known);
      if (other.left === left && other.right === right && other.isXor === isXor) {
        return 2 * known + phase;
      }
    }
    const node = this.size++;
    const gate = this.at(node);
    const leftNode = this.at(left >> 1);
    const rightNode = this.at(right >> 1);
    gate.left = left;
    gate.right = right;
    gate.isXor = isXor;
    gate.readers = gate.firstEdge = gate.window = 0;
    gate.arrival = softMax(leftNode.arrival, rightNode.arrival) + kindOf(isXor).delay;
    gate.nextInBucket = this.buckets[bucket];
    this.buckets[bucket] = node;
    gate.nextLeftEdge = leftNode.firstEdge;
    leftNode.firstEdge = 2 * node;
    gate.nextRightEdge = rightNode.firstEdge;
    rightNode.firstEdge = 2 * node + 1;
    return 2 * node + phase;
  }

  /** Forgets the newest gates, which must be dead. */
  truncate(size: i32): void {
    while (this.size > size) {
      const gate = this.at(--this.size);
      this.buckets[this.bucketOf(gate.isXor, gate.left, gate.right)] = gate.nextInBucket;
      this.at(gate.left >> 1).firstEdge = gate.nextLeftEdge;
      this.at(gate.right >> 1).firstEdge = gate.nextRightEdge;
    }
  }

  /** Adds readers to a node or takes some away. Gives the cost of the gates that wake or die. */
  addReaders(node: i32, count: i32): i32 {
    const step = count > 0 ? 1 : -1;
    if (!this.wakesOrDies(node, count)) return 0;
    const pending = this.pending;
    let cost = 0;
    let waiting = 0;
    pending[waiting++] = node;
    while (waiting > 0) {
      const gate = this.at(pending[--waiting]);
      cost += kindOf(gate.isXor).cost;
      if (this.wakesOrDies(gate.left >> 1, step)) pending[waiting++] = gate.left >> 1;
      if (this.wakesOrDies(gate.right >> 1, step)) pending[waiting++] = gate.right >> 1;
    }
    return cost;
  }

  @inline
  private wakesOrDies(node: i32, change: i32): bool {
    const before = this.at(node).readers;
    this.at(node).readers = before + change;
    return min(before, before + change) === 0 && node > this.inputCount;
  }

  @inline
  private bucketOf(isXor: i32, left: i32, right: i32): i32 {
    return (left * 0x3c6ef372 + left + (right + isXor) * 0x7feb352d) >>> this.bucketShift;
  }
}
