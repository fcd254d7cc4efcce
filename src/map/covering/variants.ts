import { multiplexerAt } from "../../graph/multiplexers.js";
import { xorOfAnds } from "../../graph/strash.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import {
  fanoutCounts,
  firstGate,
  gateCount,
  nodeCount,
  not,
  translate,
  translateAll,
} from "../../ir/graph.js";
import type { Graph, Literal } from "../../ir/graph.js";
import { mergeChoices, type ChoiceGraph } from "./choices.js";
import { balancedTrees } from "./wide-ands.js";

/** Each offers what the one before it does, and more. */
export type Variants = "xors" | "trees" | "all";

/**
 * The graph with other structures for its gates as choices. An XOR is offered as three ANDs in both
 * ways, so that it can share one with a carry. For `trees`, (ab)c is offered as a(bc) and b(ac), and
 * likewise for XOR, so that they can be cut to fit the cells. With `all`, a multiplexer is offered on
 * complemented data too. `known` holds pairs of literals that are equal.
 */
export function withVariants(graph: Graph, variants: Variants, known?: Int32Array): ChoiceGraph {
  const nodes = new GraphBuilder(graph.inputCount, 3 * gateCount(graph));
  const copies = nodes.copyNodes(graph);
  const equal = translateAll(copies, known ?? []);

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
    if (variants !== "xors") {
      regroup(graph.fanin0[node], graph.fanin1[node]);
      regroup(graph.fanin1[node], graph.fanin0[node]);
    }
    if (isXor) {
      const left = translate(copies, graph.fanin0[node]);
      const right = translate(copies, graph.fanin1[node]);
      equal.push(copies[node], xorOfAnds(nodes, left, right));
      equal.push(copies[node], not(xorOfAnds(nodes, left, not(right))));
    }
    const mux = variants === "all" ? multiplexerAt(graph, node) : undefined;
    if (mux) {
      const [select, ifSet, ifClear] = mux.map((literal) => translate(copies, literal));
      const halves = [nodes.and(select, not(ifSet)), nodes.and(not(select), not(ifClear))];
      equal.push(copies[node], nodes.or(halves[0], halves[1]));
    }
  }
  if (variants !== "xors")
    for (const literal of balancedTrees(graph, fanouts, nodes, copies)) equal.push(literal);
  const outputs = graph.outputs.map((output) => translate(copies, output));
  const choices = mergeChoices(nodes, leadersOf(nodes.nodeCount, equal), outputs);
  return { ...choices, image: copies.map((copy) => translate(choices.image, copy)) };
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
