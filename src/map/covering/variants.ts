import { GraphBuilder } from "../../ir/graph-builder.js";
import { fanoutCounts, firstGate, gateCount, nodeCount, not, translate } from "../../ir/graph.js";
import type { Graph, Literal } from "../../ir/graph.js";
import { mergeChoices, type ChoiceGraph } from "./choices.js";

/** Which other structures the mapper is offered for a graph's gates. */
export interface Variants {
  /** An XOR as three ANDs, in both ways, so that it can share one with a carry. */
  readonly splitXors: boolean;
  /** (ab)c as a(bc) and b(ac), and likewise for XOR, so that trees can be cut to fit cells. */
  readonly regroup: boolean;
}

/** Nodes of a graph that are known to be equal, and which of its outputs are to be mapped. */
export interface Equalities {
  /** Per node, the literal of the lowest node that equals it. */
  readonly leaders: Int32Array;
  readonly outputs: Int32Array;
}

/** The graph with its variants as choices. */
export function withVariants(graph: Graph, variants: Variants, known?: Equalities): ChoiceGraph {
  const nodes = new GraphBuilder(graph.inputCount, 3 * gateCount(graph));
  const copies = nodes.copyNodes(graph);
  const equal: Literal[] = [];
  known?.leaders.forEach((leader, node) => equal.push(copies[node], translate(copies, leader)));

  const fanouts = fanoutCounts(graph);
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    const isXor = graph.isXor[node];
    const join = (left: Literal, right: Literal): Literal =>
      isXor ? nodes.xor(left, right) : nodes.and(left, right);
    const regroup = (inner: Literal, outer: Literal): void => {
      const child = inner >> 1;
      if (inner & 1 || child < firstGate(graph) || graph.isXor[child] !== isXor) return;
      if (fanouts[child] > 1) return;
      const first = translate(copies, graph.fanin0[child]);
      const second = translate(copies, graph.fanin1[child]);
      equal.push(copies[node], join(first, join(second, translate(copies, outer))));
      equal.push(copies[node], join(second, join(first, translate(copies, outer))));
    };
    if (variants.regroup) {
      regroup(graph.fanin0[node], graph.fanin1[node]);
      regroup(graph.fanin1[node], graph.fanin0[node]);
    }
    if (variants.splitXors && isXor) {
      const left = translate(copies, graph.fanin0[node]);
      const right = translate(copies, graph.fanin1[node]);
      equal.push(copies[node], xorOfAnds(nodes, left, right));
      equal.push(copies[node], not(xorOfAnds(nodes, left, not(right))));
    }
  }
  const outputs = (known ?? graph).outputs.map((output) => translate(copies, output));
  const choices = mergeChoices(nodes, leadersOf(nodes.nodeCount, equal), outputs);
  return { ...choices, image: copies.map((copy) => translate(choices.image, copy)) };
}

export function xorOfAnds(builder: GraphBuilder, left: Literal, right: Literal): Literal {
  return builder.and(not(builder.and(left, right)), builder.or(left, right));
}

/** Union-find over pairs of equal literals, in which the lowest node leads. */
function leadersOf(count: number, pairs: readonly Literal[]): Int32Array {
  const leaders = new Int32Array(count).map((_, node) => 2 * node);
  const find = (start: Literal): Literal => {
    let literal = start;
    while (leaders[literal >> 1] >> 1 !== literal >> 1) {
      leaders[literal >> 1] = translate(leaders, leaders[literal >> 1]);
      literal = translate(leaders, literal);
    }
    return literal;
  };
  for (let index = 0; index < pairs.length; index += 2) {
    const low = Math.min(find(pairs[index]), find(pairs[index + 1]));
    const high = Math.max(find(pairs[index]), find(pairs[index + 1]));
    leaders[high >> 1] = low ^ (high & 1);
  }
  for (let node = 0; node < count; node++) leaders[node] = translate(leaders, leaders[node]);
  return leaders;
}
