import { firstGate, not, type Graph, type Literal } from "../ir/graph.js";

/** The select and the data, if the node is the complement of a multiplexer of three ANDs. */
export function multiplexerAt(graph: Graph, node: number): Literal[] | undefined {
  const { fanin0, fanin1, isXor } = graph;
  const [left, right] = [fanin0[node] >> 1, fanin1[node] >> 1];
  if (!(fanin0[node] & fanin1[node] & 1) || Math.min(left, right) < firstGate(graph))
    return undefined;
  if (isXor[node] || isXor[left] || isXor[right]) return undefined;
  for (const select of [fanin0[left], fanin1[left]]) {
    if (fanin0[right] !== not(select) && fanin1[right] !== not(select)) continue;
    const ifSet = fanin0[left] ^ fanin1[left] ^ select;
    return [select, ifSet, fanin0[right] ^ fanin1[right] ^ not(select)];
  }
  return undefined;
}
