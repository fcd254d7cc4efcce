// Simulated annealing of an AND-XOR network by resubstitution. The host is
// src/search/annealer.ts: it writes a graph and input patterns, and reads a snapshot back.
import { typicalBlock, weighGates } from "./activity";
import { computeSupports } from "./divisors";
import { NO_MOVE, commitMove, prepareMove, useActivity } from "./move";
import { adoptNetwork, fanin0, fanin1, freeCount, inputCount, isXor, liveCount } from "./network";
import { order, outputCount, outputs, setCosts, totalWeight } from "./network";
import { useOutputDontCares } from "./observability";
import { careRowOf, layOutPatterns, rowOf, sampleBlock, simulateBlock } from "./patterns";
import { tableBlock, tableBlockCount } from "./patterns";
import { randomBelow, randomExponential, seedRandom } from "../random";
import { MAX_CHAIN } from "./resubstitute";
import { BYTES_PER_NODE_ARRAY, Ints, MAX_NODES } from "./storage";
import { spend, workDone } from "./work";
import { forgetXorPairs } from "./xor-pairs";

export { fanin0, fanin1, isXor, outputs };

/** The gate count; node, kind and fan-ins of each gate in topological order; the outputs. */
export const snapshot = changetype<Ints>(memory.data(5 * BYTES_PER_NODE_ARRAY));

/** Under SAT, regions have up to 1, 2, 4, … 256 gates. */
const REGION_SCALES = 9;

let cost = 0;
let bestCost = 0;
let exhaustive = false;

export function loadNetwork(
  inputs: i32,
  nodes: i32,
  outputTotal: i32,
  capacity: i32,
  and: i32,
  xor: i32,
  sharing: i32,
): void {
  assert(nodes <= capacity && max(capacity, outputTotal) <= MAX_NODES, "the graph is too large");
  setCosts(and, xor, sharing);
  adoptNetwork(inputs, nodes, outputTotal, capacity);
}

export function reservePatterns(
  rowBytes: i32,
  tableBlocks: i32,
  complete: bool,
  dontCares: bool,
): void {
  layOutPatterns(rowBytes, tableBlocks);
  useOutputDontCares(dontCares);
  exhaustive = complete;
}

/** Block -1 is the sample, and the one after the tables has the typical patterns. */
export function inputRow(block: i32, input: i32): usize {
  return rowOf(tableBlock(block), input + 1);
}

export function outputCareRow(block: i32, output: i32): usize {
  return careRowOf(tableBlock(block), output);
}

export function start(seed: u32, weighsActivity: bool): void {
  seedRandom(seed);
  forgetXorPairs();
  computeSupports();
  simulateBlock(sampleBlock);
  for (let block = 0; block < tableBlockCount; block++) simulateBlock(tableBlock(block));
  useActivity(weighsActivity);
  if (weighsActivity) {
    simulateBlock(typicalBlock());
    weighGates(order, inputCount + 1, liveCount);
  }
  cost = bestCost = totalWeight();
  takeSnapshot();
}

/** Anneals at one temperature. The snapshot ends as the latest of the cheapest networks seen. */
export function anneal(work: f64, temperature: f32): void {
  const end = workDone + (work as i64);
  while (workDone < end && liveCount > inputCount + 1 && freeCount >= MAX_CHAIN) {
    const position = inputCount + 1 + randomBelow(liveCount - inputCount - 1);
    // Drawing the Metropolis threshold first lets the move skip what would be refused.
    const slack = (temperature * randomExponential()) as i32;
    const change = prepareMove(position, slack, drawRegionLimit(), exhaustive);
    if (change === NO_MOVE) continue;
    if (change > 0 && cost === bestCost) takeSnapshot();
    commitMove();
    cost += change;
    bestCost = min(bestCost, cost);
  }
  assert(cost === totalWeight(), "the running cost has drifted from the network's");
  if (cost === bestCost) takeSnapshot();
}

/** How much of the fan-out a move looks through. More finds more don't-cares, and costs more. */
function drawRegionLimit(): i32 {
  if (exhaustive) return MAX_NODES;
  return 1 << randomBelow(REGION_SCALES);
}

/** Records the present network. */
export function takeSnapshot(): void {
  let at = 0;
  snapshot[at++] = liveCount - inputCount - 1;
  for (let index = inputCount + 1; index < liveCount; index++) {
    const gate = order[index];
    snapshot[at++] = gate;
    snapshot[at++] = isXor[gate];
    snapshot[at++] = fanin0[gate];
    snapshot[at++] = fanin1[gate];
  }
  for (let output = 0; output < outputCount; output++) snapshot[at++] = outputs[output];
  spend(2 * liveCount);
}
