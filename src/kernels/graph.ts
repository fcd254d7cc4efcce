// The graph of src/ir/graph.ts and its builder, inside a kernel.
import { List } from "./list";
import { clearEntries, resized } from "./memory";

export const FALSE = 0;
export const TRUE = 1;
export const AND = 0;
export const XOR = 1;

export class Graph {
  constructor(
    public inputCount: i32,
    public fanin0: StaticArray<i32>,
    public fanin1: StaticArray<i32>,
    public isXor: StaticArray<u8>,
    public outputs: StaticArray<i32>,
  ) {}

  get nodeCount(): i32 {
    return this.isXor.length;
  }
}

export function translate(image: StaticArray<i32>, literal: i32): i32 {
  return image[literal >> 1] ^ (literal & 1);
}

/** An image in which the constant and the inputs stand for themselves. */
export function imageOfInputs(inputCount: i32, nodeCount: i32): StaticArray<i32> {
  const image = new StaticArray<i32>(nodeCount);
  for (let node = 1; node <= inputCount; node++) image[node] = 2 * node;
  return image;
}

export class GraphBuilder {
  inputCount: i32 = 0;
  nodeCount: i32 = 0;
  fanin0: StaticArray<i32> = new StaticArray<i32>(0);
  fanin1: StaticArray<i32> = new StaticArray<i32>(0);
  isXor: StaticArray<u8> = new StaticArray<u8>(0);
  /** Open addressing over the first `slotCount`; 0 marks a free slot. */
  private slots: StaticArray<i32> = new StaticArray<i32>(0);
  private slotCount: i32 = 0;

  /** Starts afresh, in the memory that it has. */
  start(inputCount: i32, expectedGates: i32): GraphBuilder {
    this.inputCount = inputCount;
    this.nodeCount = inputCount + 1;
    if (this.nodeCount + expectedGates > this.isXor.length) {
      this.grow(max(this.nodeCount + expectedGates, 2 * this.isXor.length));
    }
    clearEntries(this.isXor, this.nodeCount);
    this.rehash(4 << (31 - clz(expectedGates + 2)));
    return this;
  }

  and(left: i32, right: i32): i32 {
    const low = min(left, right);
    const high = max(left, right);
    if (low === FALSE || low === (high ^ 1)) return FALSE;
    if (low === TRUE || low === high) return high;
    return this.share(AND, low, high);
  }

  xor(left: i32, right: i32): i32 {
    const complemented = (left ^ right) & 1;
    const low = min(left, right) & ~1;
    const high = max(left, right) & ~1;
    if (low === high) return complemented;
    return (low === FALSE ? high : this.share(XOR, low, high)) ^ complemented;
  }

  or(left: i32, right: i32): i32 {
    return this.and(left ^ 1, right ^ 1) ^ 1;
  }

  gate(kind: i32, left: i32, right: i32): i32 {
    return kind === XOR ? this.xor(left, right) : this.and(left, right);
  }

  mux(select: i32, whenTrue: i32, whenFalse: i32): i32 {
    if (whenTrue === whenFalse) return whenTrue;
    if (whenTrue === (whenFalse ^ 1)) return this.xor(select, whenFalse);
    if (whenTrue === TRUE) return this.or(select, whenFalse);
    if (whenFalse === TRUE) return this.or(select ^ 1, whenTrue);
    return this.or(this.and(select, whenTrue), this.and(select ^ 1, whenFalse));
  }

  /** A balanced tree over the literals from `start` on, which it takes off the list. */
  joinAll(kind: i32, literals: List<i32>, start: i32): i32 {
    for (let head = start; head + 1 < literals.length; head += 2) {
      literals.push(this.gate(kind, literals[head], literals[head + 1]));
    }
    const root = literals.length > start ? literals.pop() : kind === XOR ? FALSE : TRUE;
    literals.length = start;
    return root;
  }

  /** The graph of these outputs, without the gates that none of them needs. It takes the array. */
  finish(outputs: StaticArray<i32>): Graph {
    const image = imageOfInputs(this.inputCount, this.nodeCount);
    for (let index = 0; index < outputs.length; index++) image[outputs[index] >> 1] |= 1;
    let size = this.inputCount + 1;
    for (let node = this.nodeCount - 1; node > this.inputCount; node--) {
      if (image[node] === 0) continue;
      image[this.fanin0[node] >> 1] |= 1;
      image[this.fanin1[node] >> 1] |= 1;
      size++;
    }
    const fanin0 = new StaticArray<i32>(size);
    const fanin1 = new StaticArray<i32>(size);
    const isXor = new StaticArray<u8>(size);
    for (let node = 0, kept = 0; node < this.nodeCount; node++) {
      if (node > this.inputCount) {
        if (image[node] === 0) continue;
        fanin0[kept] = translate(image, this.fanin0[node]);
        fanin1[kept] = translate(image, this.fanin1[node]);
        isXor[kept] = this.isXor[node];
      }
      image[node] = 2 * kept++;
    }
    for (let index = 0; index < outputs.length; index++) {
      outputs[index] = translate(image, outputs[index]);
    }
    return new Graph(this.inputCount, fanin0, fanin1, isXor, outputs);
  }

  private share(kind: i32, low: i32, high: i32): i32 {
    const slot = this.slotOf(kind, low, high);
    if (this.slots[slot] !== 0) return 2 * this.slots[slot];
    const node = this.nodeCount++;
    if (node === this.isXor.length) this.grow(2 * node);
    this.fanin0[node] = low;
    this.fanin1[node] = high;
    this.isXor[node] = u8(kind);
    this.slots[slot] = node;
    if (2 * (node - this.inputCount) > this.slotCount) this.rehash(4 * this.slotCount);
    return 2 * node;
  }

  /** The slot that holds this gate, or else the free one where it belongs. */
  @inline
  private slotOf(kind: i32, low: i32, high: i32): i32 {
    const mask = this.slotCount - 1;
    const hash = (u32(low) * 0x9e3779b1) ^ (u32(high + kind) * 0x85ebca6b);
    let slot = i32(hash ^ (hash >> 15)) & mask;
    for (let node = this.slots[slot]; node !== 0; node = this.slots[slot]) {
      const isSame = this.fanin0[node] === low && this.fanin1[node] === high;
      if (isSame && i32(this.isXor[node]) === kind) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private grow(capacity: i32): void {
    this.fanin0 = resized(this.fanin0, capacity);
    this.fanin1 = resized(this.fanin1, capacity);
    this.isXor = resized(this.isXor, capacity);
  }

  private rehash(slotCount: i32): void {
    if (slotCount > this.slots.length) this.slots = new StaticArray<i32>(slotCount);
    else clearEntries(this.slots, slotCount);
    this.slotCount = slotCount;
    for (let node = this.inputCount + 1; node < this.nodeCount; node++) {
      this.slots[this.slotOf(this.isXor[node], this.fanin0[node], this.fanin1[node])] = node;
    }
  }
}
