// The logic being annealed. Node 0 is the constant, the leaves follow, and the rest are gates in
// any order. A gate drives one literal of its node; the other costs an inverter if it is read.
import { copyEntries } from "../memory";
import { MAX_INPUTS, gatePrice, inputCount, inputDelay, inputPrice } from "./library";
import { inverter, switchingPrice } from "./library";

export const MAX_NODES = 256;
export const NEVER: f32 = 1e30;

// A node is a record of these fields.
export const GATE = 0;
export const PHASE = 1;
export const FANINS = 2;
export const RECORD = FANINS + MAX_INPUTS;

export const records = new StaticArray<i32>(MAX_NODES * RECORD);
export const outputs = new StaticArray<i32>(2 * MAX_NODES);
const deadlines = new StaticArray<f32>(2 * MAX_NODES);
const hasSharedInverter = new StaticArray<bool>(MAX_NODES);

export let firstGate = 0;
export let nodeCount = 0;
export let outputCount = 0;
export let timed = false;

/** Per node, its transitions per cycle; 0 unless power counts. */
export const activity = new StaticArray<f32>(MAX_NODES);
/** Per node, when its gate settles. */
export const arrival = new StaticArray<f32>(MAX_NODES);

// What `refresh` works out.
/** The constant, the leaves, and the gates in use, each after its fan-ins. */
export const order = new StaticArray<i32>(MAX_NODES);
export const position = new StaticArray<i32>(MAX_NODES);
export let liveCount = 0;
export let totalCost: f32 = 0;
const gateCost = new StaticArray<f32>(MAX_NODES);
export const inverterCost = new StaticArray<f32>(MAX_NODES);
// These three are per literal. An inverter's reference and time are not counted.
export const references = new StaticArray<i32>(2 * MAX_NODES);
export const isOutput = new StaticArray<bool>(2 * MAX_NODES);
export const required = new StaticArray<f32>(2 * MAX_NODES);

export function resetWindow(isTimed: bool): void {
  timed = isTimed;
  nodeCount = outputCount = 0;
  addLeaf(0, true, -NEVER);
}

/** `sharedInverter` says that logic outside the window pays for the leaf's inverter. */
export function addLeaf(phase: i32, sharedInverter: bool, time: f32): void {
  records[nodeCount * RECORD + PHASE] = phase;
  hasSharedInverter[nodeCount] = sharedInverter;
  arrival[nodeCount] = time;
  firstGate = ++nodeCount;
}

export function addNode(gate: i32, phase: i32): void {
  records[nodeCount * RECORD + GATE] = gate;
  records[nodeCount++ * RECORD + PHASE] = phase;
}

export function addOutput(literal: i32, deadline: f32): void {
  outputs[outputCount] = literal;
  deadlines[outputCount++] = deadline;
}

export function gateOf(node: i32): i32 {
  return records[node * RECORD + GATE];
}

export function phaseOf(node: i32): i32 {
  return records[node * RECORD + PHASE];
}

export function faninOf(node: i32, input: i32): i32 {
  return records[node * RECORD + FANINS + input];
}

export function setFanin(node: i32, input: i32, literal: i32): void {
  records[node * RECORD + FANINS + input] = literal;
}

export function faninCount(node: i32): i32 {
  return inputCount[gateOf(node)];
}

export function isUsed(node: i32): bool {
  return (references[2 * node] | references[2 * node + 1]) !== 0;
}

/** What it costs to read a literal of a node that is there. */
export function literalCost(literal: i32): f32 {
  const isFree = references[literal] > 0 || (literal & 1) === phaseOf(literal >> 1);
  return isFree ? 0 : inverterCost[literal >> 1];
}

export function inverterDelay(): f32 {
  return inputDelay[MAX_INPUTS * inverter];
}

export function literalTime(literal: i32): f32 {
  return arrival[literal >> 1] + ((literal & 1) === phaseOf(literal >> 1) ? 0 : inverterDelay());
}

/** When a node's gate must settle if it drives this phase. */
export function deadlineOf(node: i32, phase: i32): f32 {
  return min(required[2 * node + phase], required[2 * node + 1 - phase] - inverterDelay());
}

export function inverterCostAt(transitions: f32): f32 {
  return gatePrice[inverter] + (switchingPrice + inputPrice[MAX_INPUTS * inverter]) * transitions;
}

/** Adds a reference, and returns the cost of all that it brings into use. */
export function acquire(literal: i32): f32 {
  const node = literal >> 1;
  let cost = literalCost(literal);
  if (node >= firstGate && !isUsed(node)) cost += acquireFanins(node);
  references[literal]++;
  return cost;
}

export function acquireFanins(node: i32): f32 {
  let cost = gateCost[node];
  for (let input = faninCount(node) - 1; input >= 0; input--) cost += acquire(faninOf(node, input));
  return cost;
}

export function release(literal: i32): f32 {
  const node = literal >> 1;
  assert(references[literal] > 0, "a literal is released more often than it was acquired");
  references[literal]--;
  let cost = literalCost(literal);
  if (node >= firstGate && !isUsed(node)) cost += releaseFanins(node);
  return cost;
}

export function releaseFanins(node: i32): f32 {
  let cost = gateCost[node];
  for (let input = faninCount(node) - 1; input >= 0; input--) cost += release(faninOf(node, input));
  return cost;
}

/** A node that is not in use, or -1 if the window is full. Nothing may be released. */
export function spareNode(): i32 {
  for (let node = firstGate; node < nodeCount; node++) if (!isUsed(node)) return node;
  if (nodeCount === MAX_NODES) return -1;
  references[2 * nodeCount] = references[2 * nodeCount + 1] = 0;
  return nodeCount++;
}

/** Works out order, references, costs and times from the records. */
export function refresh(): void {
  for (let literal = 0; literal < 2 * nodeCount; literal++) {
    references[literal] = 0;
    isOutput[literal] = false;
  }
  for (let node = 0; node < firstGate; node++) {
    order[node] = position[node] = node;
    inverterCost[node] = inverterCostAt(activity[node]);
    references[2 * node + 1 - phaseOf(node)] = i32(hasSharedInverter[node]);
  }
  liveCount = firstGate;
  totalCost = 0;
  for (let index = 0; index < outputCount; index++) {
    visit(outputs[index]);
    isOutput[outputs[index]] = true;
  }
  if (timed) refreshTimes();
}

function visit(literal: i32): void {
  const node = literal >> 1;
  if (node >= firstGate && !isUsed(node)) {
    const gate = gateOf(node);
    let cost = gatePrice[gate] + switchingPrice * activity[node];
    for (let input = 0; input < inputCount[gate]; input++) {
      visit(faninOf(node, input));
      cost += inputPrice[MAX_INPUTS * gate + input] * activity[faninOf(node, input) >> 1];
    }
    gateCost[node] = cost;
    inverterCost[node] = inverterCostAt(activity[node]);
    totalCost += cost;
    position[node] = liveCount;
    order[liveCount++] = node;
  }
  totalCost += literalCost(literal);
  references[literal]++;
}

function refreshTimes(): void {
  for (let place = firstGate; place < liveCount; place++) {
    const node = order[place];
    let latest: f32 = 0;
    for (let input = 0; input < faninCount(node); input++) {
      const delay = inputDelay[MAX_INPUTS * gateOf(node) + input];
      latest = max(latest, literalTime(faninOf(node, input)) + delay);
    }
    arrival[node] = latest;
  }
  for (let literal = 0; literal < 2 * nodeCount; literal++) required[literal] = NEVER;
  for (let index = 0; index < outputCount; index++) {
    required[outputs[index]] = min(required[outputs[index]], deadlines[index]);
  }
  for (let place = liveCount - 1; place >= firstGate; place--) {
    const node = order[place];
    const deadline = deadlineOf(node, phaseOf(node));
    for (let input = 0; input < faninCount(node); input++) {
      const fanin = faninOf(node, input);
      required[fanin] = min(
        required[fanin],
        deadline - inputDelay[MAX_INPUTS * gateOf(node) + input],
      );
    }
  }
}

const savedRecords = new StaticArray<i32>(MAX_NODES * RECORD);
const savedOutputs = new StaticArray<i32>(2 * MAX_NODES);

export function saveWindow(): void {
  copyEntries(savedRecords, records, nodeCount * RECORD);
  copyEntries(savedOutputs, outputs, outputCount);
}

/** Brings back the structure only: the tables are no longer those of its nodes. */
export function restoreWindow(): void {
  copyEntries(records, savedRecords, nodeCount * RECORD);
  copyEntries(outputs, savedOutputs, outputCount);
  refresh();
}
