import { range } from "../../base/arrays.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { fanoutCounts, firstGate, gateCount, nodeCount, translate } from "../../ir/graph.js";
import type { Graph, Literal } from "../../ir/graph.js";

/** Connected XOR gates of one stage. No leaf depends on any of them, so they can be rewired freely. */
export interface Region {
  readonly gates: readonly number[];
  readonly leaves: readonly number[];
  /** The gates that something outside reads. */
  readonly roots: readonly number[];
  /** Computes the roots from the leaves. */
  readonly program: Graph;
}

/** A larger region is cut into consecutive parts. */
const MAX_REGION_GATES = 4000;

/** Whether each gate joins the first stage that it can or the last. */
export type Schedule = "early" | "late";

/** Parts the gates into stages of ANDs (even) and of XORs (odd), each reading no later one. */
function stagesOf(graph: Graph, schedule: Schedule): Int32Array {
  const { fanin0, fanin1, isXor } = graph;
  const stages = new Int32Array(nodeCount(graph));
  if (schedule === "early") {
    for (let node = firstGate(graph); node < stages.length; node++) {
      const below = Math.max(stages[fanin0[node] >> 1], stages[fanin1[node] >> 1]);
      stages[node] = below + ((below ^ isXor[node]) & 1);
    }
    return stages;
  }
  stages.fill(2 * stages.length + 1);
  for (let node = stages.length - 1; node >= firstGate(graph); node--) {
    stages[node] -= (stages[node] ^ isXor[node]) & 1;
    stages[fanin0[node] >> 1] = Math.min(stages[fanin0[node] >> 1], stages[node]);
    stages[fanin1[node] >> 1] = Math.min(stages[fanin1[node] >> 1], stages[node]);
  }
  return stages.fill(0, 0, firstGate(graph));
}

/** The gates by stage, which is a topological order. */
function gatesByStage(graph: Graph, stages: Int32Array): number[] {
  return range(nodeCount(graph))
    .slice(firstGate(graph))
    .sort((left, right) => stages[left] - stages[right]);
}

/** Joins XORs of one stage that read each other or the same node. */
function components(graph: Graph, schedule: Schedule): number[][] {
  const stages = stagesOf(graph, schedule);
  const xors = gatesByStage(graph, stages).filter((node) => graph.isXor[node]);
  const leaders = Int32Array.from(range(nodeCount(graph)));
  const leaderOf = (node: number): number => {
    while (leaders[node] !== node) node = leaders[node] = leaders[leaders[node]];
    return node;
  };
  const lastUser = leaders.slice();
  for (const node of xors) {
    for (const fanin of [graph.fanin0[node] >> 1, graph.fanin1[node] >> 1]) {
      if (stages[lastUser[fanin]] === stages[node])
        leaders[leaderOf(lastUser[fanin])] = leaderOf(node);
      lastUser[fanin] = node;
    }
  }
  const members = new Map<number, number[]>();
  for (const node of xors) {
    const list = members.get(leaderOf(node)) ?? [];
    members.set(leaderOf(node), list);
    list.push(node);
  }
  return [...members.values()].flatMap((gates) =>
    range(Math.ceil(gates.length / MAX_REGION_GATES)).map((part) =>
      gates.slice(part * MAX_REGION_GATES, (part + 1) * MAX_REGION_GATES),
    ),
  );
}

function lift(graph: Graph, gates: readonly number[], readers: Int32Array): Region {
  const fanins = gates.flatMap((gate) => [graph.fanin0[gate] >> 1, graph.fanin1[gate] >> 1]);
  const inside = new Set(gates);
  const leaves = [...new Set(fanins)].filter((node) => !inside.has(node));
  const builder = new GraphBuilder(leaves.length, gates.length);
  const image = new Map(builder.inputs().map((literal, leaf) => [leaves[leaf], literal]));
  const imageOf = (node: number): Literal => image.get(node) ?? 0;
  gates.forEach((gate, at) => {
    image.set(gate, builder.xor(imageOf(fanins[2 * at]), imageOf(fanins[2 * at + 1])));
  });
  for (const fanin of fanins) readers[fanin]--;
  const roots = gates.filter((gate) => readers[gate] > 0);
  for (const fanin of fanins) readers[fanin]++;
  return { gates, leaves, roots, program: builder.finish(roots.map(imageOf)) };
}

/** The regions of at least so many gates. */
export function linearRegions(graph: Graph, schedule: Schedule, minGates: number): Region[] {
  const readers = fanoutCounts(graph);
  return components(graph, schedule)
    .filter(({ length }) => length >= minGates)
    .map((gates) => lift(graph, gates, readers));
}

/** The graph with each of these regions computed by its `program`. */
export function withRegions(graph: Graph, schedule: Schedule, regions: readonly Region[]): Graph {
  const builder = new GraphBuilder(graph.inputCount, gateCount(graph));
  const image = new Int32Array(nodeCount(graph));
  image.set(builder.inputs(), 1);
  const isReplaced = new Uint8Array(nodeCount(graph));
  const byFirstGate = new Map(regions.map((region) => [region.gates[0], region]));
  for (const node of gatesByStage(graph, stagesOf(graph, schedule))) {
    const region = byFirstGate.get(node);
    if (region) {
      const leaves = region.leaves.map((leaf) => image[leaf]);
      builder.append(region.program, leaves).forEach((sum, at) => (image[region.roots[at]] = sum));
      for (const gate of region.gates) isReplaced[gate] = 1;
    }
    if (!isReplaced[node]) image[node] = builder.copyGate(graph, node, image);
  }
  return builder.finish(graph.outputs.map((output) => translate(image, output)));
}
