// A mutable AND-XOR network with reference counts. Literals are as in src/ir/graph.ts, but nothing
// is hashed or normalised: a later move merges equal gates and folds trivial ones.
import { BYTES_PER_NODE_ARRAY, Ints } from "./storage";

export const fanin0 = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
export const fanin1 = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
export const isXor = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
export const outputs = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
/** One per gate that reads a node and two per output. The constant and the inputs hold one more. */
export const references = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
export const outputReferences = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
/** What each gate costs. */
export const weights = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
/** What each node costs more while it has several references. */
export const sharingWeights = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
/** The live nodes in topological order, the constant and the inputs first. */
export const order = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));

const freeNodes = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
const pending = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));

export let inputCount = 0;
export let outputCount = 0;
export let liveCount = 0;
export let freeCount = 0;
/** Node numbers stay below this. */
export let capacity = 0;
export let andCost = 1;
export let xorCost = 1;
let sharingCost = 0;

export function setCosts(and: i32, xor: i32, sharing: i32): void {
  andCost = and;
  xorCost = xor;
  sharingCost = sharing;
}

/** Takes up the graph that the host wrote to the arrays. */
export function adoptNetwork(inputs: i32, nodes: i32, outputTotal: i32, nodeLimit: i32): void {
  inputCount = inputs;
  outputCount = outputTotal;
  liveCount = nodes;
  capacity = nodeLimit;
  freeCount = 0;
  for (let node = capacity - 1; node >= 0; node--) {
    order[node] = node;
    references[node] = i32(node <= inputs);
    outputReferences[node] = 0;
    weights[node] = select(xorCost, andCost, isXor[node]);
    sharingWeights[node] = node > inputs && !isXor[node] ? sharingCost : 0;
    if (node >= nodes) freeNode(node);
  }
  for (let output = 0; output < outputCount; output++) {
    outputReferences[outputs[output] >> 1] += 1;
    retain(outputs[output]);
    retain(outputs[output]);
  }
}

export function defineGate(gate: i32, xor: i32, left: i32, right: i32): i32 {
  isXor[gate] = xor;
  fanin0[gate] = left;
  fanin1[gate] = right;
  weights[gate] = select(xorCost, andCost, xor);
  sharingWeights[gate] = select(0, sharingCost, xor);
  return 2 * gate;
}

export function allocateNode(): i32 {
  return freeNodes[--freeCount];
}

export function freeNode(node: i32): void {
  freeNodes[freeCount++] = node;
}

/** Adds a reference, and returns the cost of the gates that this brings to life. */
export function retain(literal: i32): i32 {
  return changeReferences(literal >> 1, 1, 0);
}

/** Drops a reference, and returns the cost of the gates that die of it. */
export function release(literal: i32): i32 {
  return changeReferences(literal >> 1, -1, 1);
}

/** The change spreads to the fan-ins of each node whose count was `turningPoint`. */
function changeReferences(root: i32, change: i32, turningPoint: i32): i32 {
  let cost = 0;
  let depth = 0;
  pending[depth++] = root;
  while (depth > 0) {
    const node = pending[--depth];
    const before = references[node];
    assert(before + change >= 0, "a node is released more often than it was retained");
    references[node] = before + change;
    if (before === turningPoint + 1) cost += sharingWeights[node];
    if (before !== turningPoint) continue;
    cost += weights[node];
    pending[depth++] = fanin0[node] >> 1;
    pending[depth++] = fanin1[node] >> 1;
  }
  return cost;
}

export function totalWeight(): i32 {
  let total = 0;
  for (let index = inputCount + 1; index < liveCount; index++) {
    total += weights[order[index]] + paidForSharing(order[index]);
  }
  return total;
}

export function paidForSharing(node: i32): i32 {
  return select(sharingWeights[node], 0, references[node] > 1);
}

/** What one more reference to a live node costs. */
export function costOfSharing(node: i32): i32 {
  return select(sharingWeights[node], 0, references[node] === 1);
}

export function restartOrder(): void {
  liveCount = 0;
}

/** Appends those of the nodes that are alive to the order, and frees the others. */
export function extendOrder(nodes: Ints, count: i32): void {
  let length = liveCount;
  for (let index = 0; index < count; index++) {
    const node = nodes[index];
    if (references[node] > 0) order[length++] = node;
    else freeNode(node);
  }
  liveCount = length;
}
