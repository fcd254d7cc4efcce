import type { XorCandidates } from "../ir/annotations.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import {
  fanoutCounts,
  firstGate,
  gateCount,
  nodeCount,
  not,
  translate,
  translateAll,
} from "../ir/graph.js";
import type { Gates, Graph, Literal } from "../ir/graph.js";
import { XOR_TABLE } from "../logic/small-table.js";
import { LEAVES, LOW, SIZE, functionalCuts, waysOf, type Cuts } from "./cuts.js";

export const FUNCTIONAL = 0;

/** Wider cuts find XORs whose structure reads signals that cancel out. */
const CUT_SIZE = 4;
const CUTS_PER_NODE = 12;

type Operands = readonly [Literal, Literal];

/**
 * Finds the ANDs that compute an XOR as (uv)'(u'v')'. The type is I, II or III as none, one or both
 * of the inner ANDs have other readers (Zhao, 2017). With `functional` it also finds any AND with
 * a two-leaf cut whose function is XOR, whatever the structure between.
 */
export function detectXors(graph: Graph, functional = false): XorCandidates {
  const fanouts = fanoutCounts(graph);
  const cuts = functional ? functionalCuts(waysOf(graph), CUT_SIZE, CUTS_PER_NODE) : undefined;
  const [roots, left, right, types]: number[][] = [[], [], [], []];
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    if (graph.isXor[node]) continue;
    const byStructure = xorOperands(graph, graph.fanin0[node], graph.fanin1[node]);
    const operands = byStructure ?? (cuts && xorCut(cuts, node));
    if (!operands) continue;
    const isShared = (fanin: Literal): number => Number(fanouts[fanin >> 1] > 1);
    roots.push(node);
    left.push(operands[0]);
    right.push(operands[1]);
    types.push(
      byStructure ? 1 + isShared(graph.fanin0[node]) + isShared(graph.fanin1[node]) : FUNCTIONAL,
    );
  }
  return {
    roots: Int32Array.from(roots),
    left: Int32Array.from(left),
    right: Int32Array.from(right),
    types: Uint8Array.from(types),
  };
}

/** The operands u and v, if the AND of these two literals has the shape (uv)'(u'v')'. */
export function xorOperands(gates: Gates, left: Literal, right: Literal): Operands | undefined {
  if (!isNand(gates, left) || !isNand(gates, right)) return undefined;
  const { fanin0, fanin1 } = gates;
  const one = left >> 1;
  const two = right >> 1;
  const isOpposite = fanin0[one] === not(fanin0[two]) && fanin1[one] === not(fanin1[two]);
  return isOpposite ? [fanin0[one], fanin1[one]] : undefined;
}

function isNand(gates: Gates, literal: Literal): boolean {
  return (literal & 1) === 1 && literal >> 1 > gates.inputCount && !gates.isXor[literal >> 1];
}

/** Copies a graph with every XOR that is spelt in three or four ANDs as a node, and gives its outputs. */
export function appendWithXors(builder: GraphBuilder, graph: Graph): Literal[] {
  const image = new Int32Array(nodeCount(graph));
  image.set(builder.inputs(), 1);
  for (let node = firstGate(graph); node < image.length; node++) {
    const left = translate(image, graph.fanin0[node]);
    const right = translate(image, graph.fanin1[node]);
    image[node] = graph.isXor[node] ? builder.xor(left, right) : andOrXor(builder, left, right);
  }
  return translateAll(image, graph.outputs);
}

export function withXorNodes(graph: Graph): Graph {
  const builder = new GraphBuilder(graph.inputCount, gateCount(graph));
  return builder.finish(appendWithXors(builder, graph));
}

function andOrXor(builder: GraphBuilder, left: Literal, right: Literal): Literal {
  const low = Math.min(left, right);
  const high = Math.max(left, right);
  if (!isNand(builder, high)) return builder.and(low, high);
  // u(uv)' is uv', which brings an XOR of four NANDs to the shape of three.
  if (low === builder.fanin0[high >> 1]) return builder.and(low, not(builder.fanin1[high >> 1]));
  if (low === builder.fanin1[high >> 1]) return builder.and(low, not(builder.fanin0[high >> 1]));
  const operands = xorOperands(builder, low, high);
  return operands ? builder.xor(...operands) : builder.and(low, high);
}

function xorCut(cuts: Cuts, node: number): Operands | undefined {
  const { kept } = cuts;
  for (let cut = cuts.first(node); cut < cuts.end(node); cut = cuts.next(cut)) {
    const complemented = kept[cut + LOW] & 1;
    if (kept[cut + SIZE] !== 2 || (kept[cut + LOW] ^ -complemented) !== XOR_TABLE) continue;
    return [2 * kept[cut + LEAVES] + complemented, 2 * kept[cut + LEAVES + 1]];
  }
  return undefined;
}

/** Makes an XOR node of each candidate that thereby frees a gate, which type III does not. */
export function buildAxig(graph: Graph, { roots, left, right }: XorCandidates): Graph {
  const fanouts = fanoutCounts(graph);
  const builder = new GraphBuilder(graph.inputCount, gateCount(graph));
  const image = new Int32Array(nodeCount(graph));
  image.set(builder.inputs(), 1);
  const isFreed = (fanin: Literal, candidate: number): boolean =>
    fanin >> 1 >= firstGate(graph) &&
    fanouts[fanin >> 1] === 1 &&
    fanin >> 1 !== left[candidate] >> 1 &&
    fanin >> 1 !== right[candidate] >> 1;
  for (let node = firstGate(graph), next = 0; node < image.length; node++) {
    const candidate = roots[next] === node ? next++ : -1;
    const pays =
      candidate >= 0 &&
      (isFreed(graph.fanin0[node], candidate) || isFreed(graph.fanin1[node], candidate));
    image[node] = pays
      ? builder.xor(translate(image, left[candidate]), translate(image, right[candidate]))
      : builder.copyGate(graph, node, image);
  }
  return builder.finish(graph.outputs.map((output) => translate(image, output)));
}
