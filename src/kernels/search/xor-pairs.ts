// Finds the pairs of divisors whose XOR is a given function, in linear time: a fingerprint that is
// linear over GF(2) turns the question into a hash look-up.
import { divisorCount, divisors } from "./divisors";
import { ROW_BYTES, anyColumn, bitAt, phaseMask, rowBytes, rowOf, sampleBlock } from "./patterns";
import { randomBelow } from "../random";
import { BYTES_PER_NODE_ARRAY, Ints } from "./storage";
import { spend } from "./work";

const SLOT_BITS = 13;
const MAX_PAIRS = 16;

/** Pairs of literals, one after the other. */
export const xorPairs = changetype<Ints>(memory.data(8 * MAX_PAIRS));
/** Lossy: a slot names the last divisor that hashed to it, perhaps in an earlier call. */
const slots = changetype<Ints>(memory.data(4 << SLOT_BITS));
const fingerprints = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
const careRow = memory.data(ROW_BYTES, 16);

export function forgetXorPairs(): void {
  memory.fill(changetype<usize>(slots), 0, 4 << SLOT_BITS);
}

function fingerprint(row: usize): i32 {
  let folded = v128.and(v128.load(row), v128.load(careRow));
  for (let at: usize = 16, end = rowBytes; at < end; at += 16) {
    folded = v128.xor(folded, v128.and(v128.load(row + at), v128.load(careRow + at)));
  }
  const half = i64x2.extract_lane(folded, 0) ^ i64x2.extract_lane(folded, 1);
  return (half ^ (half >> 32)) as i32;
}

/** A function and its complement share a slot. */
function slotOf(print: i32, carePrint: i32): i32 {
  return (min(print, print ^ carePrint) * -1640531535) >>> (32 - SLOT_BITS);
}

/** Fills `xorPairs` with pairs whose XOR is 1 on `onSet` and 0 on `offSet`, and counts them. */
export function findXorPairs(onSet: usize, offSet: usize): i32 {
  for (let at: usize = 0; at < rowBytes; at += 16) {
    v128.store(careRow + at, v128.or(v128.load(onSet + at), v128.load(offSet + at)));
  }
  const carePrint = fingerprint(careRow);
  const wanted = fingerprint(onSet);
  const count = divisorCount;
  for (let index = 0; index < count; index++) {
    const print = fingerprint(rowOf(sampleBlock, divisors[index]));
    fingerprints[index] = print;
    slots[slotOf(print, carePrint)] = index;
  }
  spend(count * (4 + ((rowBytes >> 5) as i32)));

  const column = anyColumn(onSet);
  let found = 0;
  for (let step = 0, index = randomBelow(count); step < count && found < MAX_PAIRS; step++) {
    index = select(0, index + 1, index + 1 === count);
    const missing = fingerprints[index] ^ wanted;
    const partner = slots[slotOf(missing, carePrint)];
    const difference = fingerprints[partner] ^ missing;
    if ((difference !== 0 && difference !== carePrint) || partner >= count) continue;
    const left = rowOf(sampleBlock, divisors[index]);
    const right = rowOf(sampleBlock, divisors[partner]);
    const phase = bitAt(left, column) ^ bitAt(right, column) ^ 1;
    if (!xorMatches(left, right, phase, onSet)) continue;
    xorPairs[2 * found] = 2 * divisors[index];
    xorPairs[2 * found++ + 1] = 2 * divisors[partner] + phase;
  }
  return found;
}

function xorMatches(left: usize, right: usize, phase: i32, onSet: usize): bool {
  spend(20);
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const sum = v128.xor(v128.xor(v128.load(left + at), v128.load(right + at)), phaseMask(phase));
    if (v128.any_true(v128.xor(v128.and(sum, v128.load(careRow + at)), v128.load(onSet + at)))) {
      return false;
    }
  }
  return true;
}
