// Cuts a graph between its outputs, for work that needs each output's logic down to the inputs.
import { range } from "../base/arrays.js";
import { firstGate, gateCount, nodeCount, type Graph } from "../ir/graph.js";
import { popcount } from "../logic/bits.js";

/** A node's runs are the bits of one word. */
const MAX_RUNS = 32;
/** Logic that several runs need is worked on in each. They may hold this many times the gates. */
const MAX_OVERLAP = 1.4;

/**
 * Two or more runs of outputs, which hold each output once and keep every `groupSize` of them
 * together. Nothing if the graph is small, or they would share much logic.
 */
export function outputRuns(
  graph: Graph,
  groupSize: number,
  usualGates: number,
): number[][] | undefined {
  const count = Math.min(MAX_RUNS, 2 * Math.round(gateCount(graph) / (2 * usualGates)));
  if (count === 0) return undefined;
  const runOfGroup = evenRuns(graph, groupSize, count);
  const runs = range(count).map((): number[] => []);
  const users = new Int32Array(nodeCount(graph));
  graph.outputs.forEach((output, index) => {
    const run = runOfGroup[Math.floor(index / groupSize)];
    runs[run].push(index);
    users[output >> 1] |= 1 << run;
  });
  let gates = 0;
  for (let node = users.length - 1; node >= firstGate(graph); node--) {
    users[graph.fanin0[node] >> 1] |= users[node];
    users[graph.fanin1[node] >> 1] |= users[node];
    gates += popcount(users[node]);
  }
  const used = runs.filter(({ length }) => length > 0);
  return used.length > 1 && gates <= MAX_OVERLAP * gateCount(graph) ? used : undefined;
}

/** Per group, its run. Each run has about as many gates that no earlier group needs. */
function evenRuns(graph: Graph, groupSize: number, count: number): Int32Array {
  const groupCount = graph.outputs.length / groupSize;
  const firstGroup = new Int32Array(nodeCount(graph)).fill(groupCount - 1);
  const lower = (literal: number, group: number): void => {
    firstGroup[literal >> 1] = Math.min(firstGroup[literal >> 1], group);
  };
  graph.outputs.forEach((output, index) => lower(output, Math.floor(index / groupSize)));
  const newGates = new Int32Array(groupCount);
  for (let node = firstGroup.length - 1; node >= firstGate(graph); node--) {
    lower(graph.fanin0[node], firstGroup[node]);
    lower(graph.fanin1[node], firstGroup[node]);
    newGates[firstGroup[node]]++;
  }
  let before = 0;
  return newGates.map((gates) => {
    const middle = before + gates / 2;
    before += gates;
    return Math.min(count - 1, Math.floor((count * middle) / gateCount(graph)));
  });
}
