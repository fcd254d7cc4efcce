import { firstGate, type Graph, type Literal } from "../ir/graph.js";

/** Tells whether a literal is of an AND gate with one reader, which may therefore take it in. */
export function privateAndTest(graph: Graph, fanouts: Int32Array): (literal: Literal) => boolean {
  return (literal) =>
    literal >> 1 >= firstGate(graph) && fanouts[literal >> 1] === 1 && !graph.isXor[literal >> 1];
}
