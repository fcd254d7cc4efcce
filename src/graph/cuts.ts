// The cuts of every node, with their functions. The enumerator is src/kernels/cuts, which the
// kernels for rewriting and for covering build in as well.
import { fetchArray, sendArray, sharedKernel, type Kernel } from "../base/kernel.js";
import { nodeCount, type Graph } from "../ir/graph.js";

// A cut is a run of an array, with these fields.
/** The node's function of the leaves, in this word and the next. With up to five, they are equal. */
export const LOW = 0;
export const SIZE = 2;
/** The leaves follow in ascending order. */
export const LEAVES = 4;

/** Nodes that each have one or more ways to be computed, as an AND or XOR of earlier nodes. */
export interface Ways {
  readonly inputCount: number;
  /** Node n has the ways from `firstWay[n]` up to `firstWay[n + 1]`. */
  readonly firstWay: Int32Array;
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly isXor: Uint8Array;
  /** 1 if the node is the complement of the way's gate. */
  readonly inverted: Uint8Array;
}

export function waysOf(graph: Graph): Ways {
  const { inputCount, fanin0: left, fanin1: right, isXor } = graph;
  const firstWay = new Int32Array(nodeCount(graph) + 1).map((_, node) => node);
  return { inputCount, firstWay, left, right, isXor, inverted: new Uint8Array(isXor.length) };
}

export function sendWays(kernel: Kernel<"cuts" | "cover">, ways: Ways): number {
  const [firstWay, left, right, isXor, inverted] = (
    ["firstWay", "left", "right", "isXor", "inverted"] as const
  ).map((field) => sendArray(kernel, ways[field]));
  return kernel.newWays(ways.inputCount, firstWay, left, right, isXor, inverted);
}

export class Cuts {
  constructor(
    /** A copy of the kernel's memory from the byte address `base` on. */
    readonly kept: Int32Array,
    private readonly base: number,
    /** Per node, the address of its set: where that ends, the node by itself, and the other cuts. */
    private readonly sets: Uint32Array,
  ) {}

  /** Where in `kept` a node's cuts start, leaving out the node by itself. */
  first(node: number): number {
    return this.next(this.indexOf(this.sets[node]) + 1);
  }

  next(cut: number): number {
    return cut + LEAVES + this.kept[cut + SIZE];
  }

  end(node: number): number {
    return this.indexOf(this.kept[this.indexOf(this.sets[node])]);
  }

  private indexOf(address: number): number {
    return (address - this.base) >>> 2;
  }
}

/** Up to `maxCuts` cuts of every gate, the narrowest, leaving out any that contains an earlier one. */
export function enumerateCuts(graph: Graph, maxLeaves: number, maxCuts: number): Cuts {
  return listed("minimalCuts", waysOf(graph), maxLeaves, maxCuts);
}

/** The narrowest cuts of every node, less the leaves that their functions do not depend on. */
export function functionalCuts(ways: Ways, maxLeaves: number, maxCuts: number): Cuts {
  return listed("functionalCuts", ways, maxLeaves, maxCuts);
}

function listed(
  kind: "minimalCuts" | "functionalCuts",
  ways: Ways,
  maxLeaves: number,
  maxCuts: number,
): Cuts {
  const kernel = sharedKernel("cuts");
  kernel.clearHeap();
  const found = kernel[kind](sendWays(kernel, ways), maxLeaves, maxCuts);
  const sets = new Uint32Array(fetchArray(kernel, found));
  const bytes = kernel.memory.buffer.slice(sets[0], kernel.endOfCuts() >>> 0);
  return new Cuts(new Int32Array(bytes), sets[0], sets);
}
