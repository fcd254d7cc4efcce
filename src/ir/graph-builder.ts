import { range, withCapacity } from "../base/arrays.js";
import {
  FALSE,
  TRUE,
  firstGate,
  inputLiteral,
  nodeCount,
  not,
  translate,
  translateAll,
} from "./graph.js";
import type { Graph, Literal } from "./graph.js";

/** Builds a graph, folding constants and sharing equal gates as it goes. */
export class GraphBuilder {
  // Indexed by node and readable while building; replaced when they grow.
  fanin0: Int32Array;
  fanin1: Int32Array;
  isXor: Uint8Array;
  nodeCount: number;
  /** Open addressing; 0 marks a free slot. */
  private slots: Int32Array;

  constructor(
    readonly inputCount: number,
    expectedGates = 32,
  ) {
    this.nodeCount = inputCount + 1;
    this.fanin0 = new Int32Array(this.nodeCount + expectedGates);
    this.fanin1 = new Int32Array(this.fanin0.length);
    this.isXor = new Uint8Array(this.fanin0.length);
    this.slots = new Int32Array(4 << (31 - Math.clz32(expectedGates + 2)));
  }

  inputs(): Literal[] {
    return range(this.inputCount).map(inputLiteral);
  }

  and(left: Literal, right: Literal): Literal {
    const low = Math.min(left, right);
    const high = Math.max(left, right);
    if (low === FALSE || low === not(high)) return FALSE;
    if (low === TRUE || low === high) return high;
    return this.gate(0, low, high);
  }

  xor(left: Literal, right: Literal): Literal {
    const complemented = (left ^ right) & 1;
    const low = Math.min(left, right) & ~1;
    const high = Math.max(left, right) & ~1;
    if (low === high) return complemented;
    return (low === FALSE ? high : this.gate(1, low, high)) ^ complemented;
  }

  or(left: Literal, right: Literal): Literal {
    return not(this.and(not(left), not(right)));
  }

  mux(select: Literal, whenTrue: Literal, whenFalse: Literal): Literal {
    if (whenTrue === whenFalse) return whenTrue;
    if (whenTrue === not(whenFalse)) return this.xor(select, whenFalse);
    if (whenTrue === TRUE) return this.or(select, whenFalse);
    if (whenFalse === TRUE) return this.or(not(select), whenTrue);
    return this.or(this.and(select, whenTrue), this.and(not(select), whenFalse));
  }

  andAll(literals: readonly Literal[]): Literal {
    return balancedTree(literals, TRUE, (left, right) => this.and(left, right));
  }

  orAll(literals: readonly Literal[]): Literal {
    return balancedTree(literals, FALSE, (left, right) => this.or(left, right));
  }

  xorAll(literals: readonly Literal[]): Literal {
    return balancedTree(literals, FALSE, (left, right) => this.xor(left, right));
  }

  /** Copies one gate of another graph, given the counterparts of its fan-ins. */
  copyGate(graph: Graph, node: number, image: ArrayLike<Literal>): Literal {
    const left = translate(image, graph.fanin0[node]);
    const right = translate(image, graph.fanin1[node]);
    return graph.isXor[node] ? this.xor(left, right) : this.and(left, right);
  }

  /** Copies a graph onto the given inputs, and returns the counterpart of each of its nodes. */
  copyNodes(graph: Graph, inputs: ArrayLike<Literal> = this.inputs()): Int32Array {
    const image = new Int32Array(nodeCount(graph));
    image.set(inputs, 1);
    for (let node = firstGate(graph); node < image.length; node++) {
      image[node] = this.copyGate(graph, node, image);
    }
    return image;
  }

  /** Copies a graph onto the given inputs, and returns its outputs. */
  append(graph: Graph, inputs: ArrayLike<Literal> = this.inputs()): Literal[] {
    return translateAll(this.copyNodes(graph, inputs), graph.outputs);
  }

  /** The graph of these outputs. Gates that none of them needs are left out. */
  finish(outputs: ArrayLike<Literal>): Graph {
    const needed = new Uint8Array(this.nodeCount).fill(1, 0, this.inputCount + 1);
    for (let index = 0; index < outputs.length; index++) needed[outputs[index] >> 1] = 1;
    let size = this.inputCount + 1;
    for (let node = this.nodeCount - 1; node > this.inputCount; node--) {
      if (!needed[node]) continue;
      needed[this.fanin0[node] >> 1] = needed[this.fanin1[node] >> 1] = 1;
      size++;
    }
    const fanin0 = new Int32Array(size);
    const fanin1 = new Int32Array(size);
    const isXor = new Uint8Array(size);
    const image = new Int32Array(this.nodeCount);
    for (let node = 0, kept = 0; node < this.nodeCount; node++) {
      if (!needed[node]) continue;
      fanin0[kept] = translate(image, this.fanin0[node]);
      fanin1[kept] = translate(image, this.fanin1[node]);
      isXor[kept] = this.isXor[node];
      image[node] = 2 * kept++;
    }
    const renumbered = Int32Array.from(translateAll(image, outputs));
    const { inputCount } = this;
    return { kind: "graph", inputCount, fanin0, fanin1, isXor, outputs: renumbered };
  }

  private gate(isXor: number, low: Literal, high: Literal): Literal {
    const slot = this.slotOf(isXor, low, high);
    if (this.slots[slot] !== 0) return 2 * this.slots[slot];
    const node = this.nodeCount++;
    if (node === this.isXor.length) {
      this.fanin0 = withCapacity(this.fanin0, this.nodeCount);
      this.fanin1 = withCapacity(this.fanin1, this.nodeCount);
      this.isXor = withCapacity(this.isXor, this.nodeCount);
    }
    this.fanin0[node] = low;
    this.fanin1[node] = high;
    this.isXor[node] = isXor;
    this.slots[slot] = node;
    if (2 * (node - this.inputCount) > this.slots.length) this.rehash();
    return 2 * node;
  }

  /** The slot that holds this gate, or else the free one where it belongs. */
  private slotOf(isXor: number, low: Literal, high: Literal): number {
    const { slots, fanin0, fanin1 } = this;
    const mask = slots.length - 1;
    const hash = Math.imul(low, 0x9e3779b1) ^ Math.imul(high + isXor, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const node = slots[slot];
      if (node === 0) return slot;
      if (fanin0[node] === low && fanin1[node] === high && this.isXor[node] === isXor) return slot;
    }
  }

  private rehash(): void {
    this.slots = new Int32Array(4 * this.slots.length);
    for (let node = this.inputCount + 1; node < this.nodeCount; node++) {
      this.slots[this.slotOf(this.isXor[node], this.fanin0[node], this.fanin1[node])] = node;
    }
  }
}

export function balancedTree(
  literals: readonly Literal[],
  identity: Literal,
  join: (left: Literal, right: Literal) => Literal,
): Literal {
  const queue = [...literals];
  for (let head = 0; head + 1 < queue.length; head += 2) {
    queue.push(join(queue[head], queue[head + 1]));
  }
  return queue.at(-1) ?? identity;
}
