import { GraphBuilder } from "../ir/graph-builder.js";
import { FALSE, firstGate, inputLiteral, type Graph, type Literal } from "../ir/graph.js";

export interface Cone {
  /** It has one output, and an input for each entry of `support`. */
  readonly logic: Graph;
  /** The inputs that the literal reads, ascending. */
  readonly support: readonly number[];
}

/** The logic of one literal, in time that depends only on the size of that logic. */
export function coneOf(graph: Graph, root: Literal): Cone {
  const reached = new Set([root >> 1]);
  for (const node of reached) {
    if (node >= firstGate(graph)) reached.add(graph.fanin0[node] >> 1).add(graph.fanin1[node] >> 1);
  }
  reached.delete(0);
  const nodes = Array.from(Int32Array.from(reached).sort());
  const support = nodes.filter((node) => node < firstGate(graph)).map((node) => node - 1);
  const builder = new GraphBuilder(support.length, nodes.length);
  const image = new Map(support.map((input, index) => [input + 1, inputLiteral(index)]));
  const imageOf = (literal: Literal): Literal => (image.get(literal >> 1) ?? FALSE) ^ (literal & 1);
  for (const node of nodes.slice(support.length)) {
    const [left, right] = [imageOf(graph.fanin0[node]), imageOf(graph.fanin1[node])];
    image.set(node, graph.isXor[node] ? builder.xor(left, right) : builder.and(left, right));
  }
  return { logic: builder.finish([imageOf(root)]), support };
}
