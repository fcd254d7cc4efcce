// Each node's values, in vectors of 128 patterns. First comes a small sample that guides the search
// and learns from its mistakes, then patterns of typical use if power counts, and last every
// pattern of the leaves, on which a change is proved before it is made.
import { MAX_INPUTS, firstStep, inputCount, steps } from "./library";
import { randomWord } from "../random";
import { MAX_NODES, activity, faninCount, faninOf, firstGate, gateOf, isOutput } from "./window";
import { liveCount, order, phaseOf, position } from "./window";

export const VECTOR = 16;
export const SAMPLE_BYTES = 2 * VECTOR;
const SAMPLE_LEAVES = 8;
const MAX_LEAVES = 15;
const MAX_TYPICAL_BYTES = 32 * VECTOR;
const MAX_TABLE_BYTES = SAMPLE_BYTES + MAX_TYPICAL_BYTES + (1 << MAX_LEAVES) / 8;
const MAX_OPERANDS = 128;
// The flags of a step of a gate's program.
const XOR_STEP = 1 << 16;
const COMPLEMENT_BIT = 17;

const storage = heap.alloc((2 * MAX_NODES + MAX_OPERANDS) * MAX_TABLE_BYTES);
export const tableAt = new StaticArray<usize>(MAX_NODES);
/** What the node's table would be after the change being tried. */
const trialAt = new StaticArray<usize>(MAX_NODES);
const operandAt = new StaticArray<usize>(MAX_OPERANDS);
const operandMask = new StaticArray<i32>(MAX_OPERANDS);

export let typicalBytes = 0;
let tableBytes = 0;
let nextLesson = 0;

/** The target of the last `markDependents`, and then all that depends on it, in order. */
export const dependents = new StaticArray<i32>(MAX_NODES);
export let dependentCount = 0;
const isDependent = new StaticArray<bool>(MAX_NODES);
/** Where on the sample the target's value reaches an output. */
export const care = heap.alloc(SAMPLE_BYTES);

/** Fills in the leaves' tables, but for their typical patterns. */
export function layOutTables(typicalWords: i32): void {
  const leaves = firstGate - 1;
  const isSampleComplete = leaves <= SAMPLE_LEAVES;
  typicalBytes = 4 * typicalWords;
  assert(leaves <= MAX_LEAVES && typicalBytes <= MAX_TYPICAL_BYTES, "the tables are too long");
  const completeFrom = isSampleComplete ? 0 : SAMPLE_BYTES + typicalBytes;
  const completeBytes = max(SAMPLE_BYTES, (1 << leaves) / 8);
  tableBytes = SAMPLE_BYTES + typicalBytes + (isSampleComplete ? 0 : completeBytes);
  for (let node = 0; node < MAX_NODES; node++) {
    tableAt[node] = storage + 2 * node * tableBytes;
    trialAt[node] = tableAt[node] + tableBytes;
    isDependent[node] = false;
    activity[node] = 0;
  }
  dependentCount = 0;
  for (let operand = MAX_INPUTS; operand < MAX_OPERANDS; operand++) {
    operandAt[operand] = storage + (2 * MAX_NODES + operand) * tableBytes;
  }
  memory.fill(tableAt[0], 0, tableBytes);
  for (let variable = 0; variable < leaves; variable++) {
    const table = tableAt[variable + 1];
    for (let byte = 0; byte < SAMPLE_BYTES; byte += 4) store<u32>(table + byte, randomWord());
    const inWord = variable < 5 ? ~(u32.MAX_VALUE / ((1 << (1 << variable)) + 1)) : 0;
    for (let word = 0; word < completeBytes / 4; word++) {
      const value: u32 = variable < 5 ? inWord : -((word >> (variable - 5)) & 1);
      store<u32>(table + completeFrom + 4 * word, value);
    }
  }
}

export function typicalPatternsAt(node: i32): usize {
  return tableAt[node] + SAMPLE_BYTES;
}

export function simulateWindow(): void {
  for (let node = 1; node < firstGate; node++) measureActivity(node);
  for (let place = firstGate; place < liveCount; place++) simulateNode(order[place]);
}

/** Computes the table of a node that does not depend on the target. */
export function simulateNode(node: i32): void {
  evaluate(node, tableAt[node], tableBytes);
  measureActivity(node);
}

export function countOnes(vectorAt: usize): i32 {
  return i32(popcnt(load<u64>(vectorAt)) + popcnt(load<u64>(vectorAt, 8)));
}

export function activityOf(typicalOnes: i32): f32 {
  const probability = f32(typicalOnes) / f32(typicalBytes << 3);
  return 2 * probability * (1 - probability);
}

function measureActivity(node: i32): void {
  if (typicalBytes === 0) return;
  let ones = 0;
  for (let byte = 0; byte < typicalBytes; byte += VECTOR) {
    ones += countOnes(typicalPatternsAt(node) + byte);
  }
  activity[node] = activityOf(ones);
}

/** Runs the program of a node's gate, on the trial tables of fan-ins that depend on the target. */
function evaluate(node: i32, result: usize, bytes: i32): void {
  const gate = gateOf(node);
  for (let input = 0; input < inputCount[gate]; input++) {
    const fanin = faninOf(node, input);
    operandAt[input] = isDependent[fanin >> 1] ? trialAt[fanin >> 1] : tableAt[fanin >> 1];
    operandMask[input] = -(fanin & 1);
  }
  const last = firstStep[gate + 1] - 1;
  for (let index = firstStep[gate], operand = MAX_INPUTS; index <= last; index++, operand++) {
    const step = steps[index];
    const left = (step >> 1) & 0x7f;
    const right = (step >> 9) & 0x7f;
    const leftMask = i32x4.splat(operandMask[left] ^ -(step & 1));
    const rightMask = i32x4.splat(operandMask[right] ^ -((step >> 8) & 1));
    const resultMask = i32x4.splat(
      -(((step >> COMPLEMENT_BIT) & 1) ^ (index === last ? phaseOf(node) : 0)),
    );
    const leftAt = operandAt[left];
    const rightAt = operandAt[right];
    const resultAt = index === last ? result : operandAt[operand];
    if (step & XOR_STEP) {
      const mask = v128.xor(v128.xor(leftMask, rightMask), resultMask);
      for (let byte = 0; byte < bytes; byte += VECTOR) {
        const sum = v128.xor(v128.load(leftAt + byte), v128.load(rightAt + byte));
        v128.store(resultAt + byte, v128.xor(sum, mask));
      }
    } else {
      for (let byte = 0; byte < bytes; byte += VECTOR) {
        const product = v128.and(
          v128.xor(v128.load(leftAt + byte), leftMask),
          v128.xor(v128.load(rightAt + byte), rightMask),
        );
        v128.store(resultAt + byte, v128.xor(product, resultMask));
      }
    }
  }
}

/** The nodes that the target may read: all that do not depend on it. */
export const divisors = new StaticArray<i32>(MAX_NODES);
export let divisorCount = 0;

export function markDependents(target: i32): void {
  for (let index = 0; index < dependentCount; index++) isDependent[dependents[index]] = false;
  dependents[0] = target;
  isDependent[target] = true;
  let marked = 1;
  let unmarked = 0;
  for (let place = 1; place < position[target]; place++) divisors[unmarked++] = order[place];
  for (let place = position[target] + 1; place < liveCount; place++) {
    const node = order[place];
    let depends = 0;
    for (let input = faninCount(node) - 1; input >= 0; input--) {
      depends |= i32(isDependent[faninOf(node, input) >> 1]);
    }
    isDependent[node] = depends !== 0;
    dependents[marked] = divisors[unmarked] = node;
    marked += depends;
    unmarked += 1 - depends;
  }
  dependentCount = marked;
  divisorCount = unmarked;
}

function reachesOutside(node: i32): bool {
  return isOutput[2 * node] || isOutput[2 * node + 1];
}

function copyTable(to: usize, literal: i32, bytes: i32): void {
  const mask = i32x4.splat(-(literal & 1));
  for (let byte = 0; byte < bytes; byte += VECTOR) {
    v128.store(to + byte, v128.xor(v128.load(tableAt[literal >> 1] + byte), mask));
  }
}

export function computeCare(): void {
  const target = dependents[0];
  let first = i32x4.splat(-i32(reachesOutside(target)));
  let second = first;
  copyTable(trialAt[target], 2 * target + 1, SAMPLE_BYTES);
  for (let index = 1; index < dependentCount; index++) {
    if (!v128.any_true(v128.not(v128.and(first, second)))) break;
    const node = dependents[index];
    const trial = trialAt[node];
    evaluate(node, trial, SAMPLE_BYTES);
    if (!reachesOutside(node)) continue;
    first = v128.or(first, v128.xor(v128.load(trial), v128.load(tableAt[node])));
    second = v128.or(second, v128.xor(v128.load(trial, VECTOR), v128.load(tableAt[node], VECTOR)));
  }
  v128.store(care, first);
  v128.store(care, second, VECTOR);
}

/** Whether the target may become this literal. If so the tables are brought up to date. */
export function provesWire(literal: i32): bool {
  copyTable(trialAt[dependents[0]], literal, tableBytes);
  return provesTrial();
}

/** The same for the gate that has been written into the target's record. */
export function provesGate(): bool {
  evaluate(dependents[0], trialAt[dependents[0]], tableBytes);
  return provesTrial();
}

function provesTrial(): bool {
  if (firstDifference(dependents[0]) < 0) return true;
  for (let index = 0; index < dependentCount; index++) {
    const node = dependents[index];
    if (index > 0) evaluate(node, trialAt[node], tableBytes);
    const pattern = reachesOutside(node) ? firstDifference(node) : -1;
    if (pattern < 0) continue;
    learn(pattern);
    return false;
  }
  for (let index = 0; index < dependentCount; index++) {
    const node = dependents[index];
    const old = tableAt[node];
    tableAt[node] = trialAt[node];
    trialAt[node] = old;
    measureActivity(node);
  }
  return true;
}

/** A pattern on which the node's trial table differs from its table, or -1. */
function firstDifference(node: i32): i32 {
  const table = tableAt[node];
  const trial = trialAt[node];
  for (let byte = 0; byte < tableBytes; byte += VECTOR) {
    const difference = v128.xor(v128.load(table + byte), v128.load(trial + byte));
    if (!v128.any_true(difference)) continue;
    const low = i64x2.extract_lane(difference, 0);
    return 8 * byte + i32(low ? ctz(low) : 64 + ctz(i64x2.extract_lane(difference, 1)));
  }
  return -1;
}

/** Puts a pattern that refuted a change into the sample, in place of the oldest. */
function learn(pattern: i32): void {
  nextLesson = (nextLesson + 1) % (8 * SAMPLE_BYTES);
  for (let place = 1; place < liveCount; place++) {
    const table = tableAt[order[place]];
    const bit = (i32(load<u8>(table + (pattern >> 3))) >> (pattern & 7)) & 1;
    const others = i32(load<u8>(table + (nextLesson >> 3))) & ~(1 << (nextLesson & 7));
    store<u8>(table + (nextLesson >> 3), others | (bit << (nextLesson & 7)));
  }
}
