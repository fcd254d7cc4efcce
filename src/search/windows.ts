// Lifts parts of a graph out as graphs of their own, and puts rebuilt ones back.
import { GraphBuilder } from "../ir/graph-builder.js";
import { fanoutCounts, gateCount, nodeCount, translate, type Graph } from "../ir/graph.js";

export interface Window {
  readonly graph: Graph;
  /** The nodes of the whole that are the window's inputs and outputs. */
  readonly leaves: readonly number[];
  readonly roots: readonly number[];
}

export function extractWindows(graph: Graph, parts: readonly Int32Array[]): Window[] {
  const outsideReaders = fanoutCounts(graph);
  const image = new Int32Array(nodeCount(graph));
  return parts.map((gates) => {
    const inside = new Set(gates);
    const leafSet = new Set<number>();
    for (const gate of gates) {
      for (const fanin of [graph.fanin0[gate] >> 1, graph.fanin1[gate] >> 1]) {
        if (inside.has(fanin)) outsideReaders[fanin]--;
        else leafSet.add(fanin);
      }
    }
    const leaves = [...leafSet];
    const roots = [...inside].filter((gate) => outsideReaders[gate] > 0);
    const builder = new GraphBuilder(leaves.length, gates.length);
    builder.inputs().forEach((input, leaf) => (image[leaves[leaf]] = input));
    for (const gate of gates) image[gate] = builder.copyGate(graph, gate, image);
    return { graph: builder.finish(roots.map((root) => image[root])), leaves, roots };
  });
}

/** The graph with each window's logic replaced by a graph of the same function. */
export function replaceWindows(
  graph: Graph,
  windows: readonly Window[],
  replacements: readonly Graph[],
): Graph {
  const builder = new GraphBuilder(graph.inputCount, gateCount(graph));
  const image = new Int32Array(nodeCount(graph));
  image.set(builder.inputs(), 1);
  windows.forEach(({ leaves, roots }, index) => {
    const inputs = leaves.map((leaf) => image[leaf]);
    const outputs = builder.append(replacements[index], inputs);
    outputs.forEach((output, root) => (image[roots[root]] = output));
  });
  return builder.finish(graph.outputs.map((output) => translate(image, output)));
}
