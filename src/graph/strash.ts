import { GraphBuilder } from "../ir/graph-builder.js";
import { firstGate, gateCount, nodeCount, translate, xorCount, type Graph } from "../ir/graph.js";
import { xorOfAnds } from "../map/covering/variants.js";

/** The graph with each XOR as three ANDs. */
export function strash(graph: Graph): Graph {
  if (xorCount(graph) === 0) return graph;
  const builder = new GraphBuilder(graph.inputCount, gateCount(graph) + 2 * xorCount(graph));
  const image = new Int32Array(nodeCount(graph));
  image.set(builder.inputs(), 1);
  for (let node = firstGate(graph); node < image.length; node++) {
    image[node] = graph.isXor[node]
      ? xorOfAnds(
          builder,
          translate(image, graph.fanin0[node]),
          translate(image, graph.fanin1[node]),
        )
      : builder.copyGate(graph, node, image);
  }
  return builder.finish(graph.outputs.map((output) => translate(image, output)));
}
