// Decides whether a replacement that fits the sample is right on every pattern. A counterexample
// goes into the sample, so that the same mistake is not proposed again.
import { TRUE, truth } from "./assignment";
import { capacity, defineGate, fanin0, fanin1, inputCount, isXor, outputCount } from "./network";
import { careRow, computeCare, cone, inCone, isObserved, regionSize } from "./observability";
import { ROW_BYTES, anyColumn, bitAt, careRowOf, claimColumn, phaseMask } from "./patterns";
import { rowBytes, rowOf, rowWork, sampleBlock, setBitAt, simulateColumn } from "./patterns";
import { simulateGate, tableBlock, tableBlockCount } from "./patterns";
import { IMPOSSIBLE, POSSIBLE, solve } from "./solver";
import { BYTES_PER_NODE_ARRAY, Ints } from "./storage";
import { spend } from "./work";

const CONFLICTS_FOR_A_GAIN = 500;
const CONFLICTS_OTHERWISE = 100;

/** The blocks in which the confirmed replacement differs from the target. */
export const changedBlocks = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
export let changedBlockCount = 0;

const differenceRow = memory.data(ROW_BYTES, 16);
/** Per node of the region, its literal with the target flipped. */
const flipped = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
let nextTemporary = 0;

/** `exhaustive` says that the sample, or else the table blocks, hold every pattern. */
export function confirm(
  replacement: i32,
  gates: Ints,
  gateCount: i32,
  exhaustive: bool,
  gains: bool,
): bool {
  changedBlockCount = 0;
  const usesDontCares = differsIn(sampleBlock, replacement, gates, gateCount);
  if (!exhaustive) return confirmBySat(replacement, usesDontCares, gains);
  for (let index = 0; index < tableBlockCount; index++) {
    const block = tableBlock(index);
    if (!differsIn(block, replacement, gates, gateCount)) continue;
    computeCare(block);
    for (let at: usize = 0; at < rowBytes; at += 16) {
      v128.store(careRow + at, v128.and(v128.load(careRow + at), v128.load(differenceRow + at)));
    }
    const wrongColumn = anyColumn(careRow);
    if (wrongColumn < 0) continue;
    copyToSample(block, wrongColumn);
    return false;
  }
  return true;
}

/** Simulates the replacement's gates in a block, and compares it with the target there. */
function differsIn(block: usize, replacement: i32, gates: Ints, gateCount: i32): bool {
  for (let index = 0; index < gateCount; index++) simulateGate(block, gates[index]);
  const before = rowOf(block, cone[0]);
  const after = rowOf(block, replacement >> 1);
  let any = i32x4.splat(0);
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const difference = v128.xor(v128.load(before + at), v128.load(after + at));
    v128.store(differenceRow + at, v128.xor(difference, phaseMask(replacement)));
    any = v128.or(any, v128.load(differenceRow + at));
  }
  spend((gateCount + 2) * rowWork());
  if (!v128.any_true(any)) return false;
  changedBlocks[changedBlockCount++] = block as i32;
  return true;
}

function copyToSample(block: usize, source: i32): void {
  const column = claimColumn();
  for (let input = 1; input <= inputCount; input++) {
    setBitAt(rowOf(sampleBlock, input), column, bitAt(rowOf(block, input), source));
  }
  for (let output = 0; output < outputCount; output++) {
    setBitAt(careRowOf(sampleBlock, output), column, bitAt(careRowOf(block, output), source));
  }
  simulateColumn(column);
}

function confirmBySat(replacement: i32, usesDontCares: bool, gains: bool): bool {
  nextTemporary = capacity;
  const differs = defineGate(nextTemporary++, 1, 2 * cone[0], replacement);
  const answer = solve(
    differs,
    usesDontCares ? buildFlipShows() : TRUE,
    gains ? CONFLICTS_FOR_A_GAIN : CONFLICTS_OTHERWISE,
  );

  if (answer !== POSSIBLE) return answer === IMPOSSIBLE;
  // Inputs that the solver left open keep their bits, and with them older counterexamples.
  const column = claimColumn();
  for (let input = 1; input <= inputCount; input++) {
    const value = truth[2 * input];
    if (value !== 0) setBitAt(rowOf(sampleBlock, input), column, i32(value > 0));
  }
  simulateColumn(column);
  return false;
}

/** Temporary gates that are 1 when flipping the target shows at the edge of the region. */
function buildFlipShows(): i32 {
  flipped[cone[0]] = 2 * cone[0] + 1;
  let hidden = TRUE;
  for (let index = 1; index < regionSize; index++) {
    const gate = cone[index];
    const left = flippedLiteral(fanin0[gate]);
    flipped[gate] = defineGate(nextTemporary++, isXor[gate], left, flippedLiteral(fanin1[gate]));
    if (!isObserved(gate)) continue;
    const changes = defineGate(nextTemporary++, 1, 2 * gate, flipped[gate]);
    hidden = defineGate(nextTemporary++, 0, hidden, changes ^ 1);
  }
  return hidden ^ 1;
}

function flippedLiteral(literal: i32): i32 {
  return inCone[literal >> 1] ? flipped[literal >> 1] ^ (literal & 1) : literal;
}
