// Cuts a graph into parts of bounded size by recursive bisection. Each cut follows a topological
// order, so no path leaves a part and comes back, and the parts can be rebuilt independently.
import { minBy, range } from "../base/arrays.js";
import { firstGate, gateCount, levels, nodeCount, type Graph } from "../ir/graph.js";
import type { Random } from "../logic/random.js";
import { RegionCutter, type Region } from "./region.js";

/** Regions of at most so many gates, each of which reads only inputs and the regions before it. */
export function partition(graph: Graph, maxGates: number, random: Random): Region[] {
  const cutter = new RegionCutter(graph);
  return splitGates(graph, maxGates, random).map((gates) => cutter.ofGates(gates));
}

function splitGates(graph: Graph, maxGates: number, random: Random): Int32Array[] {
  const gates = new Int32Array(gateCount(graph)).map((_, gate) => firstGate(graph) + gate);
  if (gates.length <= maxGates) return [gates];
  const outputs = Array.from(graph.outputs);
  const level = levels(graph);
  const orders = [
    depthFirstOrder(graph, outputs, random),
    depthFirstOrder(graph, outputs.toReversed(), random),
    depthFirstOrder(graph, random.shuffle(outputs), random),
    gates.toSorted((left, right) => level[left] - level[right]),
  ];

  const stamps = new Int32Array(nodeCount(graph));
  let stamp = 0;
  const meet = (node: number): number => {
    const isNew = stamps[node] !== stamp;
    stamps[node] = stamp;
    return Number(isNew);
  };
  const leafCount = (part: Int32Array): number => {
    stamp++;
    for (let at = 0; at < part.length; at++) stamps[part[at]] = stamp;
    let leaves = 0;
    for (let at = 0; at < part.length; at++) {
      leaves += meet(graph.fanin0[part[at]] >> 1) + meet(graph.fanin1[part[at]] >> 1);
    }
    return leaves;
  };

  /** Takes one set of gates, listed in each of the orders. */
  const bisect = (lists: Int32Array[]): Int32Array[] => {
    const size = lists[0].length;
    if (size <= maxGates) return [lists[0]];
    const cuts = range(2 * lists.length).map((attempt) => {
      const list = lists[attempt >> 1];
      const at = Math.floor(size * (0.35 + 0.3 * random.fraction()));
      return [list.subarray(0, at), list.subarray(at)];
    });
    const [early] = minBy(cuts, ([first, second]) => leafCount(first) + leafCount(second));
    stamp++;
    for (const gate of early) stamps[gate] = stamp;
    const sorted = lists.map((list) => {
      const result = new Int32Array(size);
      for (let at = 0, first = 0, second = early.length; at < size; at++) {
        result[stamps[list[at]] === stamp ? first++ : second++] = list[at];
      }
      return result;
    });
    return [
      ...bisect(sorted.map((list) => list.subarray(0, early.length))),
      ...bisect(sorted.map((list) => list.subarray(early.length))),
    ];
  };
  return bisect(orders);
}

/** The gates in post-order from the given outputs, with each gate's fan-ins in random order. */
function depthFirstOrder(graph: Graph, outputs: readonly number[], random: Random): Int32Array {
  const order = new Int32Array(gateCount(graph));
  const visited = new Uint8Array(nodeCount(graph)).fill(1, 0, firstGate(graph));
  // A negated entry stands for a gate whose fan-ins are done.
  const stack = outputs.map((output) => output >> 1).reverse();
  let listed = 0;
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (node < 0) order[listed++] = -node;
    if (node < 0 || visited[node]) continue;
    visited[node] = 1;
    const left = graph.fanin0[node] >> 1;
    const right = graph.fanin1[node] >> 1;
    if (random.chance(0.5)) stack.push(-node, left, right);
    else stack.push(-node, right, left);
  }
  return order;
}
