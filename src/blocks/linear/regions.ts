import { range } from "../../base/arrays.js";
import { DisjointSets } from "../../base/disjoint-sets.js";
import { RegionCutter, type Region } from "../../graph/region.js";
import { firstGate, nodeCount, type Graph } from "../../ir/graph.js";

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
export function xorComponents(graph: Graph, schedule: Schedule): number[][] {
  const stages = stagesOf(graph, schedule);
  const xors = gatesByStage(graph, stages).filter((node) => graph.isXor[node]);
  const sets = new DisjointSets(nodeCount(graph));
  const lastUser = Int32Array.from(range(nodeCount(graph)));
  for (const node of xors) {
    for (const fanin of [graph.fanin0[node] >> 1, graph.fanin1[node] >> 1]) {
      if (stages[lastUser[fanin]] === stages[node]) sets.join(lastUser[fanin], node);
      lastUser[fanin] = node;
    }
  }
  return sets
    .groups(xors)
    .flatMap((gates) =>
      range(Math.ceil(gates.length / MAX_REGION_GATES)).map((part) =>
        gates.slice(part * MAX_REGION_GATES, (part + 1) * MAX_REGION_GATES),
      ),
    );
}

/**
 * The regions of at least so many connected XORs of one stage. No leaf depends on a gate of its own
 * region, so each can be rewired freely.
 */
export function linearRegions(graph: Graph, schedule: Schedule, minGates: number): Region[] {
  const cutter = new RegionCutter(graph);
  return xorComponents(graph, schedule)
    .filter(({ length }) => length >= minGates)
    .map((gates) => cutter.ofGates(gates));
}
