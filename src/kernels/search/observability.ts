// Where a target gate's value matters: the patterns on which flipping it shows at the edge of a
// region of its transitive fan-out.
import { fanin0, fanin1, liveCount, order, outputCount } from "./network";
import { outputReferences, outputs } from "./network";
import { ROW_BYTES, careRowOf, computeRow, rowBytes, rowOf, rowWork, trialBlock } from "./patterns";
import { BYTES_PER_NODE_ARRAY, Ints } from "./storage";
import { spend } from "./work";

/** The target and its transitive fan-out, in topological order. The region is a prefix of it. */
export const cone = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
/** Every other live node, in topological order. */
export const others = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
export const inCone = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
/** For a node of the region, whether a gate beyond the region reads it. */
const escapes = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
export const careRow = memory.data(ROW_BYTES, 16);

export let coneSize = 0;
export let regionSize = 0;
export let otherCount = 0;
let outputsHaveDontCares = false;

export function useOutputDontCares(use: bool): void {
  outputsHaveDontCares = use;
}

/** Splits the network around the gate at this position of the order. */
export function selectTarget(position: i32, regionLimit: i32): void {
  for (let index = 0; index < coneSize; index++) inCone[cone[index]] = 0;
  others.copyFrom(order, position);
  cone[0] = order[position];
  inCone[order[position]] = 1;
  let inside = 1;
  let outside = position;
  for (let index = position + 1, end = liveCount; index < end; index++) {
    const gate = order[index];
    const reached = inCone[fanin0[gate] >> 1] | inCone[fanin1[gate] >> 1];
    inCone[gate] = reached;
    cone[inside] = gate;
    others[outside] = gate;
    inside += reached;
    outside += 1 - reached;
  }
  coneSize = inside;
  otherCount = outside;
  regionSize = min(inside, regionLimit);
  for (let index = 0; index < regionSize; index++) escapes[cone[index]] = 0;
  for (let index = regionSize; index < inside; index++) {
    escapes[fanin0[cone[index]] >> 1] = 1;
    escapes[fanin1[cone[index]] >> 1] = 1;
  }
  if (isObserved(cone[0])) regionSize = 1;
  spend(2 * (liveCount - position) + inside);
}

/** Whether the node must keep its value on every pattern. */
export function isObserved(node: i32): bool {
  return escapes[node] !== 0 || (!outputsHaveDontCares && outputReferences[node] > 0);
}

/** Fills `careRow` for the patterns of a block. */
export function computeCare(block: usize): void {
  const target = cone[0];
  for (let at: usize = 0; at < rowBytes; at += 16) {
    v128.store(rowOf(trialBlock, target) + at, v128.not(v128.load(rowOf(block, target) + at)));
    v128.store(careRow + at, i32x4.splat(0));
  }
  for (let index = 0; index < regionSize; index++) {
    const gate = cone[index];
    if (index > 0) {
      const left = flippedRow(block, fanin0[gate] >> 1);
      computeRow(gate, rowOf(trialBlock, gate), left, flippedRow(block, fanin1[gate] >> 1));
    }
    if (isObserved(gate)) addChanges(block, gate, 0);
  }
  spend(regionSize * rowWork());
  if (!outputsHaveDontCares || escapes[target]) return;
  for (let output = 0; output < outputCount; output++) {
    const driver = outputs[output] >> 1;
    if (inCone[driver]) addChanges(block, driver, careRowOf(block, output));
  }
  spend(outputCount * rowWork());
}

function flippedRow(block: usize, node: i32): usize {
  return rowOf(select(trialBlock, block, inCone[node]), node);
}

/** Adds the patterns on which the flip reaches a node, within a mask row if one is given. */
function addChanges(block: usize, node: i32, maskRow: usize): void {
  const before = rowOf(block, node);
  const after = rowOf(trialBlock, node);
  for (let at: usize = 0, end = rowBytes; at < end; at += 16) {
    let changes = v128.xor(v128.load(before + at), v128.load(after + at));
    if (maskRow) changes = v128.and(changes, v128.load(maskRow + at));
    v128.store(careRow + at, v128.or(v128.load(careRow + at), changes));
  }
}
