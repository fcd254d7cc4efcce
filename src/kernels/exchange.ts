// How graphs pass between a kernel and its host, src/graph/kernel-graph.ts.
import { Graph } from "./graph";

export { newBytes } from "./memory";

/** Ends all that earlier calls allocated. A job starts with this. */
export function clearHeap(): void {
  heap.reset();
}

export function newGraph(
  inputCount: i32,
  fanin0: StaticArray<i32>,
  fanin1: StaticArray<i32>,
  isXor: StaticArray<u8>,
  outputs: StaticArray<i32>,
): Graph {
  return new Graph(inputCount, fanin0, fanin1, isXor, outputs);
}

export function inputCountOf(graph: Graph): i32 {
  return graph.inputCount;
}

export function fanin0Of(graph: Graph): StaticArray<i32> {
  return graph.fanin0;
}

export function fanin1Of(graph: Graph): StaticArray<i32> {
  return graph.fanin1;
}

export function isXorOf(graph: Graph): StaticArray<u8> {
  return graph.isXor;
}

export function outputsOf(graph: Graph): StaticArray<i32> {
  return graph.outputs;
}
