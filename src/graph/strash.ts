import { GraphBuilder } from "../ir/graph-builder.js";
import { firstGate, gateCount, nodeCount, not, translate, xorCount } from "../ir/graph.js";
import type { Graph, Literal } from "../ir/graph.js";

export function xorOfAnds(builder: GraphBuilder, left: Literal, right: Literal): Literal {
  return builder.and(not(builder.and(left, right)), builder.or(left, right));
}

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
