import { range } from "../../base/arrays.js";
import { firstGate, nodeCount, type Graph } from "../../ir/graph.js";

/** The vertex that inputs and outputs are tied to. It has colour 0 and is never removed. */
const REFERENCE = 0;
/** A long cycle is followed only this far from the edge that closes it. */
const MAX_CYCLE_VERTICES = 64;
/** One vertex is removed per round for this many odd cycles, and at least one. */
const CYCLES_PER_REMOVAL = 32;
const MAX_EDGE_VISITS = 2e7;

/** Undirected edges, listed at both ends as twice the other end plus the parity between them. */
interface PolarityGraph {
  readonly firstEdge: Int32Array;
  readonly edges: Int32Array;
}

interface Forest {
  readonly colour: Uint8Array;
  readonly parent: Int32Array;
  readonly depth: Int32Array;
  /** The ends of each edge that closes an odd cycle. */
  readonly conflicts: [number, number][];
}

/**
 * Phase assignment by two-colouring (Jain and Bryant, 1993; Zhao, 2017). While odd cycles remain,
 * the vertices on most of the odd fundamental cycles of a spanning forest are removed. Returns per
 * node 1 if its wire carries the complement: an AND is then a NAND, and otherwise a NOR.
 */
export function colourPhases(graph: Graph): Uint8Array {
  const polarity = polarityGraph(graph);
  const isRemoved = new Uint8Array(nodeCount(graph));
  let forest = spanningForest(polarity, isRemoved);
  for (let visits = 0; forest.conflicts.length > 0; visits += polarity.edges.length) {
    if (visits < MAX_EDGE_VISITS) removeBusiest(forest, isRemoved);
    else for (const [low, high] of forest.conflicts) isRemoved[high] ||= 1 - isRemoved[low];
    forest = spanningForest(polarity, isRemoved);
  }
  const phases = forest.colour.fill(0, 0, firstGate(graph));
  for (let node = firstGate(graph); node < phases.length; node++) {
    if (!isRemoved[node] || graph.isXor[node]) continue;
    const fanin = isRemoved[graph.fanin0[node] >> 1] ? graph.fanin1[node] : graph.fanin0[node];
    phases[node] = 1 ^ phases[fanin >> 1] ^ (fanin & 1);
  }
  return phases;
}

function polarityGraph(graph: Graph): PolarityGraph {
  const forEachEdge = (visit: (from: number, to: number) => void): void => {
    const constrain = (left: number, right: number, parity: number): void => {
      visit(left, 2 * right + (parity & 1));
      visit(right, 2 * left + (parity & 1));
    };
    for (let node = 1; node < firstGate(graph); node++) constrain(REFERENCE, node, 0);
    for (const output of graph.outputs) if (output > 1) constrain(REFERENCE, output >> 1, output);
    for (let node = firstGate(graph); node < nodeCount(graph); node++) {
      if (graph.isXor[node]) continue;
      const [left, right] = [graph.fanin0[node], graph.fanin1[node]];
      constrain(left >> 1, right >> 1, left ^ right);
      constrain(left >> 1, node, 1 ^ left);
      constrain(right >> 1, node, 1 ^ right);
    }
  };
  const firstEdge = new Int32Array(nodeCount(graph) + 1);
  forEachEdge((from) => firstEdge[from]++);
  for (let node = 1; node < firstEdge.length; node++) firstEdge[node] += firstEdge[node - 1];
  const edges = new Int32Array(firstEdge[nodeCount(graph)]);
  forEachEdge((from, to) => (edges[--firstEdge[from]] = to));
  return { firstEdge, edges };
}

/** Breadth first, which keeps the fundamental cycles short. */
function spanningForest({ firstEdge, edges }: PolarityGraph, isRemoved: Uint8Array): Forest {
  const colour = new Uint8Array(isRemoved.length);
  const parent = new Int32Array(isRemoved.length).fill(-1);
  const depth = new Int32Array(isRemoved.length);
  const conflicts: [number, number][] = [];
  for (let root = REFERENCE; root < parent.length; root++) {
    if (isRemoved[root] || parent[root] >= 0) continue;
    parent[root] = root;
    const queue = [root];
    for (const vertex of queue) {
      for (let edge = firstEdge[vertex]; edge < firstEdge[vertex + 1]; edge++) {
        const other = edges[edge] >> 1;
        const wanted = colour[vertex] ^ (edges[edge] & 1);
        if (isRemoved[other]) continue;
        if (parent[other] >= 0) {
          if (colour[other] !== wanted && vertex < other) conflicts.push([vertex, other]);
          continue;
        }
        colour[other] = wanted;
        parent[other] = vertex;
        depth[other] = depth[vertex] + 1;
        queue.push(other);
      }
    }
  }
  return { colour, parent, depth, conflicts };
}

function cycleOf({ parent, depth }: Forest, ends: readonly [number, number]): number[] {
  let [left, right] = ends;
  const cycle: number[] = [];
  for (; left !== right && cycle.length < MAX_CYCLE_VERTICES; left = parent[left]) {
    if (depth[left] < depth[right]) [left, right] = [right, left];
    cycle.push(left);
  }
  if (left === right && left !== REFERENCE) cycle.push(left);
  return cycle;
}

function removeBusiest(forest: Forest, isRemoved: Uint8Array): void {
  const { conflicts } = forest;
  const cycles = new Int32Array(isRemoved.length);
  for (const ends of conflicts) for (const vertex of cycleOf(forest, ends)) cycles[vertex]++;
  const busiest = conflicts.map((ends) =>
    cycleOf(forest, ends).reduce((best, vertex) => (cycles[vertex] > cycles[best] ? vertex : best)),
  );
  const order = range(conflicts.length).sort(
    (left, right) => cycles[busiest[right]] - cycles[busiest[left]],
  );
  let quota = Math.ceil(conflicts.length / CYCLES_PER_REMOVAL);
  for (const index of order) {
    if (cycleOf(forest, conflicts[index]).some((vertex) => isRemoved[vertex])) continue;
    isRemoved[busiest[index]] = 1;
    if (--quota === 0) return;
  }
}
