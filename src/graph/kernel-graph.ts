// Passes graphs to and from a kernel that exports src/kernels/exchange.ts.
import { fetchArray, sendArray, type Kernel } from "../base/kernel.js";
import type { Graph } from "../ir/graph.js";

type GraphKernel = Kernel<"factor" | "moves" | "signatures">;

/** Gives the graph's address. */
export function sendGraph(kernel: GraphKernel, graph: Graph): number {
  const [fanin0, fanin1, isXor, outputs] = [
    graph.fanin0,
    graph.fanin1,
    graph.isXor,
    graph.outputs,
  ].map((array) => sendArray(kernel, array));
  return kernel.newGraph(graph.inputCount, fanin0, fanin1, isXor, outputs);
}

export function fetchGraph(kernel: GraphKernel, address: number): Graph {
  return {
    kind: "graph",
    inputCount: kernel.inputCountOf(address),
    fanin0: new Int32Array(fetchArray(kernel, kernel.fanin0Of(address))),
    fanin1: new Int32Array(fetchArray(kernel, kernel.fanin1Of(address))),
    isXor: new Uint8Array(fetchArray(kernel, kernel.isXorOf(address))),
    outputs: new Int32Array(fetchArray(kernel, kernel.outputsOf(address))),
  };
}
