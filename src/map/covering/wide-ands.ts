// Wide ANDs in the shape that takes the fewest cells. The moves before mapping see no difference
// between two trees of one AND, but a cover of a ragged tree leaves pins unused and needs inverters.
import { privateAndTest } from "../../graph/private-ands.js";
import type { GraphBuilder } from "../../ir/graph-builder.js";
import { firstGate, nodeCount, translate, type Graph, type Literal } from "../../ir/graph.js";

/** Regrouping reaches the other trees of a narrower AND. */
const MIN_OPERANDS = 6;
/** The widest common cells are NAND4 and NOR4, and AOI22 for a sum of products. */
const CELL_INPUTS = 4;
const PRODUCTS_PER_CELL = 2;

/**
 * Pairs of equal literals of `nodes`: each wide AND, and a balanced tree of its operands. `copies`
 * gives the graph's nodes there.
 */
export function balancedTrees(
  graph: Graph,
  fanouts: Int32Array,
  nodes: GraphBuilder,
  copies: Int32Array,
): Literal[] {
  const { fanin0, fanin1, isXor } = graph;
  const isPrivateAnd = privateAndTest(graph, fanouts);
  const joined = (operands: readonly Literal[], width: number): Literal[] => {
    const groups = [];
    for (let at = 0; at < operands.length; at += width)
      groups.push(nodes.andAll(operands.slice(at, at + width)));
    return groups;
  };

  const equal: Literal[] = [];
  const isInner = new Uint8Array(nodeCount(graph));
  for (let root = nodeCount(graph) - 1; root >= firstGate(graph); root--) {
    if (isInner[root] || isXor[root]) continue;
    const products: Literal[] = [];
    const others: Literal[] = [];
    const pending = [fanin0[root], fanin1[root]];
    for (let operand = pending.pop(); operand !== undefined; operand = pending.pop()) {
      if (!isPrivateAnd(operand)) others.push(translate(copies, operand));
      else if (operand & 1) products.push(translate(copies, operand));
      else {
        isInner[operand >> 1] = 1;
        pending.push(fanin0[operand >> 1], fanin1[operand >> 1]);
      }
    }
    if (products.length + others.length < MIN_OPERANDS) continue;
    let level = [...joined(products, PRODUCTS_PER_CELL), ...others];
    while (level.length > 1) level = joined(level, CELL_INPUTS);
    equal.push(copies[root], level[0]);
  }
  return equal;
}
