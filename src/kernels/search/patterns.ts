// Simulation values. A block holds one row of up to 1,024 patterns for every node, followed by a
// row per output that marks where the output matters. Moves are found on the sample block. Table
// blocks, if any, list every input pattern. One more block is for typical patterns.
import { capacity, fanin0, fanin1, inputCount, isXor, liveCount } from "./network";
import { order, outputCount } from "./network";
import { reserveArena } from "../memory";
import { randomBelow } from "../random";
import { spend } from "./work";

export const ROW_BYTES = 128;
const ROW_SHIFT = 7;

/** How much of a row is in use: a multiple of 16. */
export let rowBytes: usize = 0;
export let tableBlockCount = 0;
/** Scratch rows for what-if simulation. */
export let trialBlock: usize = 0;
export let sampleBlock: usize = 0;
let blockBytes: usize = 0;
let nextColumn = 0;

export function layOutPatterns(usedBytes: i32, tableBlocks: i32): void {
  assert(usedBytes <= ROW_BYTES && usedBytes % 16 === 0, "a row has an impossible length");
  rowBytes = usedBytes;
  tableBlockCount = tableBlocks;
  nextColumn = 0;
  blockBytes = (capacity + outputCount) * ROW_BYTES;
  // The trial, the sample and the typical patterns have a block each.
  trialBlock = reserveArena((tableBlocks + 3) * blockBytes);
  sampleBlock = trialBlock + blockBytes;
}

export function tableBlock(index: i32): usize {
  return sampleBlock + ((index + 1) as usize) * blockBytes;
}

export function rowOf(block: usize, node: i32): usize {
  assert(u32(node) < u32(capacity + outputCount), "a row is outside its block");
  return block + ((node as usize) << ROW_SHIFT);
}

export function careRowOf(block: usize, output: i32): usize {
  return rowOf(block, capacity + output);
}

/** All ones for a complemented literal. */
export function phaseMask(literal: i32): v128 {
  return i32x4.splat(-(literal & 1));
}

export function bitAt(row: usize, column: i32): i32 {
  return (load<u8>(row + (column >> 3)) >> ((column & 7) as u8)) & 1;
}

export function setBitAt(row: usize, column: i32, value: i32): void {
  const address = row + (column >> 3);
  store<u8>(address, ((load<u8>(address) as i32) & ~(1 << (column & 7))) | (value << (column & 7)));
}

/** Some column in which the row is 1, or -1 if there is none. */
export function anyColumn(row: usize): i32 {
  const start = randomBelow(8 * (rowBytes as i32));
  const words = (rowBytes >> 3) as i32;
  for (let step = 0; step < words; step++) {
    const word = ((start >> 6) + step) & (words - 1);
    const bits = rotr<u64>(load<u64>(row + 8 * word), start & 63);
    if (bits !== 0) return 64 * word + (((ctz(bits) as i32) + start) & 63);
  }
  return -1;
}

export function computeRow(gate: i32, target: usize, left: usize, right: usize): void {
  const end = rowBytes;
  const leftMask = phaseMask(fanin0[gate]);
  const rightMask = phaseMask(fanin1[gate]);
  if (isXor[gate]) {
    const mask = v128.xor(leftMask, rightMask);
    for (let at: usize = 0; at < end; at += 16) {
      v128.store(
        target + at,
        v128.xor(v128.xor(v128.load(left + at), v128.load(right + at)), mask),
      );
    }
    return;
  }
  for (let at: usize = 0; at < end; at += 16) {
    const leftBits = v128.xor(v128.load(left + at), leftMask);
    v128.store(target + at, v128.and(leftBits, v128.xor(v128.load(right + at), rightMask)));
  }
}

export function simulateGate(block: usize, gate: i32): void {
  const left = rowOf(block, fanin0[gate] >> 1);
  computeRow(gate, rowOf(block, gate), left, rowOf(block, fanin1[gate] >> 1));
}

export function simulateBlock(block: usize): void {
  memory.fill(block, 0, ROW_BYTES);
  for (let index = inputCount + 1; index < liveCount; index++) simulateGate(block, order[index]);
  spend(liveCount * rowWork());
}

/** The work of one pass over a row. */
export function rowWork(): i32 {
  return 4 + ((rowBytes >> 4) as i32);
}

/** The sample column that the next counterexample overwrites. */
export function claimColumn(): i32 {
  nextColumn = (nextColumn + 1) & (8 * (rowBytes as i32) - 1);
  return nextColumn;
}

/** Brings the gates up to date after the inputs changed in one column of the sample. */
export function simulateColumn(column: i32): void {
  const words = sampleBlock + 4 * (column >> 5);
  for (let index = inputCount + 1; index < liveCount; index++) {
    const gate = order[index];
    const left = load<i32>(rowOf(words, fanin0[gate] >> 1)) ^ -(fanin0[gate] & 1);
    const right = load<i32>(rowOf(words, fanin1[gate] >> 1)) ^ -(fanin1[gate] & 1);
    store<i32>(rowOf(words, gate), select(left ^ right, left & right, isXor[gate]));
  }
  spend(3 * liveCount);
}
