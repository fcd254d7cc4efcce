/** Twice a node's number, plus one if the edge is complemented. */
export type Literal = number;

export const FALSE: Literal = 0;
export const TRUE: Literal = 1;

/**
 * Structurally hashed AND and XOR nodes. Node 0 is the constant 0, nodes 1 to `inputCount` are the
 * inputs, and gates follow in topological order. The arrays are indexed by node. A gate's `fanin0`
 * is below its `fanin1`, an XOR's fan-ins are never complemented, and every gate reaches an output.
 */
export interface Graph {
  readonly kind: "graph";
  readonly inputCount: number;
  readonly fanin0: Int32Array;
  readonly fanin1: Int32Array;
  readonly isXor: Uint8Array;
  readonly outputs: Int32Array;
}

/** The part of a graph that can also be read while it is being built. */
export type Gates = Pick<Graph, "inputCount" | "fanin0" | "fanin1" | "isXor">;

export const nodeOf = (literal: Literal): number => literal >> 1;
export const not = (literal: Literal): Literal => literal ^ 1;
/** All ones for a complemented literal. Negating the bit would give -0, which is no integer. */
export const phaseMask = (literal: Literal): number => (literal << 31) >> 31;
export const inputLiteral = (input: number): Literal => 2 * (input + 1);

/** A literal's counterpart, given the counterpart of every node. */
export const translate = (image: ArrayLike<Literal>, literal: Literal): Literal =>
  image[literal >> 1] ^ (literal & 1);

export function translateAll(image: ArrayLike<Literal>, literals: ArrayLike<Literal>): Literal[] {
  const counterparts = [];
  for (let at = 0; at < literals.length; at++) counterparts.push(translate(image, literals[at]));
  return counterparts;
}

export const nodeCount = (graph: Graph): number => graph.isXor.length;
export const firstGate = (graph: Graph): number => graph.inputCount + 1;
export const gateCount = (graph: Graph): number => nodeCount(graph) - firstGate(graph);
export const andCount = (graph: Graph): number => gateCount(graph) - xorCount(graph);

export function xorCount({ isXor }: Graph): number {
  let count = 0;
  for (let node = 0; node < isXor.length; node++) count += isXor[node];
  return count;
}

/** Per node, the gates on its longest path from an input. An XOR counts for `xorLevels`. */
export function levels(graph: Graph, xorLevels = 1): Int32Array {
  const level = new Int32Array(nodeCount(graph));
  for (let node = firstGate(graph); node < level.length; node++) {
    const latest = Math.max(level[graph.fanin0[node] >> 1], level[graph.fanin1[node] >> 1]);
    level[node] = latest + (graph.isXor[node] ? xorLevels : 1);
  }
  return level;
}

export function depth(graph: Graph, xorLevels = 1): number {
  const level = levels(graph, xorLevels);
  return graph.outputs.reduce((deepest, output) => Math.max(deepest, level[output >> 1]), 0);
}

/** The most ANDs on any path, which secure computation pays for in rounds. */
export const andDepth = (graph: Graph): number => depth(graph, 0);

/** Per node, the gates and outputs that read it. */
export function fanoutCounts(graph: Graph): Int32Array {
  const count = new Int32Array(nodeCount(graph));
  for (let node = firstGate(graph); node < count.length; node++) {
    count[graph.fanin0[node] >> 1]++;
    count[graph.fanin1[node] >> 1]++;
  }
  for (const output of graph.outputs) count[output >> 1]++;
  return count;
}
