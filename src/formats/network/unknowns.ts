// An assigned x is a don't-care: an output may take either value wherever the x bits can change it.
import { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, TRUE, firstGate, nodeCount, not, translate } from "../../ir/graph.js";
import type { Graph, Literal } from "../../ir/graph.js";

/** Ways to fill in the x bits, each a pattern that repeats every four bits. */
const FILLINGS = [0b0000, 0b1111, 0b0101, 0b1010, 0b0011, 0b1100];
/** Sets of x bits are hashed to this many, which can only make two sets seem to meet. */
const SET_BITS = 1024;

/**
 * The don't-cares of a graph whose inputs from `inputCount` on are x bits, if it has any.
 *
 * For each literal it builds the condition that some filling makes it 1. Plain three-valued
 * simulation would overstate that where one x reaches both sides of a gate, as in `x ? a : a`, and
 * so excuse a wrong circuit. There, only fillings that are tried outright count.
 */
export function dontCaresOf(graph: Graph, inputCount: number): Graph | undefined {
  const builder = new GraphBuilder(inputCount, nodeCount(graph));
  const unknownCount = graph.inputCount - inputCount;
  const filled = FILLINGS.map((pattern) => {
    const bits = Array.from({ length: unknownCount }, (_, bit) => (pattern >> (bit % 4)) & 1);
    return builder.copyNodes(graph, builder.inputs().concat(bits));
  });
  const canHold = new Int32Array(2 * nodeCount(graph));
  const unknownsIn = new Array<bigint>(nodeCount(graph)).fill(0n);
  const tried = (literal: Literal): Literal =>
    builder.orAll([...new Set(filled.map((image) => translate(image, literal)))]);

  for (let node = 0; node < nodeCount(graph); node++) {
    const literal = 2 * node;
    const [left, right] = [graph.fanin0[node], graph.fanin1[node]];
    const isGate = node >= firstGate(graph);
    if (isGate) unknownsIn[node] = unknownsIn[left >> 1] | unknownsIn[right >> 1];
    else if (node > inputCount) unknownsIn[node] = 1n << BigInt(node % SET_BITS);
    const both = (one: Literal, other: Literal): Literal =>
      builder.and(canHold[one], canHold[other]);
    const set = (one: Literal, zero: Literal): void => canHold.set([one, zero], literal);

    if (unknownsIn[node] === 0n) set(filled[0][node], not(filled[0][node]));
    else if (!isGate) set(TRUE, TRUE);
    else {
      const isApart = (unknownsIn[left >> 1] & unknownsIn[right >> 1]) === 0n;
      if (!graph.isXor[node]) {
        const zero = builder.or(canHold[not(left)], canHold[not(right)]);
        set(isApart ? both(left, right) : tried(literal), zero);
      } else if (isApart) {
        set(
          builder.or(both(left, not(right)), both(not(left), right)),
          builder.or(both(left, right), both(not(left), not(right))),
        );
      } else set(tried(literal), tried(not(literal)));
    }
  }
  const sets = graph.outputs.map((output) => builder.and(canHold[output], canHold[not(output)]));
  return sets.every((set) => set === FALSE) ? undefined : builder.finish(sets);
}
