// Set operations between the divisors' sample rows and a row of patterns.
import { divisorCount, divisors } from "./divisors";
import { anyColumn, bitAt, phaseMask, rowBytes, rowOf, sampleBlock } from "./patterns";
import { Ints } from "./storage";
import { spend } from "./work";

/** Writes the patterns of `set` on which the literal is 0, and says whether there are any. */
export function subtractLiteral(result: usize, set: usize, literal: i32): bool {
  const row = rowOf(sampleBlock, literal >> 1);
  const mask = phaseMask(literal);
  let any = i32x4.splat(0);
  for (let at: usize = 0, end = rowBytes; at < end; at += 16) {
    const rest = v128.andnot(v128.load(set + at), v128.xor(v128.load(row + at), mask));
    v128.store(result + at, rest);
    any = v128.or(any, rest);
  }
  return v128.any_true(any);
}

/** Lists the divisor literals that are 0 throughout a non-empty set, and returns their number. */
export function listAvoiding(result: Ints, set: usize): i32 {
  // One pattern of the set settles the phase; the vector around it rules out most divisors.
  const column = anyColumn(set);
  const at = (16 * (column >> 7)) as usize;
  const patterns = v128.load(set + at);
  const block = sampleBlock;
  let count = 0;
  for (let index = 0, end = divisorCount; index < end; index++) {
    const row = rowOf(block, divisors[index]);
    const literal = 2 * divisors[index] + bitAt(row, column);
    result[count] = literal;
    count += i32(
      !v128.any_true(v128.and(v128.xor(v128.load(row + at), phaseMask(literal)), patterns)),
    );
  }
  spend(2 * divisorCount);
  return rowBytes > 16 ? keepWhollyAvoiding(result, count, set, 0) : count;
}

/** Keeps the literals that are 0 throughout the set, or 1 if `phase` is 1. May work in place. */
export function keepAvoiding(
  result: Ints,
  literals: Ints,
  count: i32,
  set: usize,
  phase: i32,
): i32 {
  // One vector of the set rules out most of them.
  let at: usize = 0;
  while (at + 16 < rowBytes && !v128.any_true(v128.load(set + at))) at += 16;
  const patterns = v128.load(set + at);
  const vectors = sampleBlock + at;
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const literal = literals[index];
    const values = v128.xor(v128.load(rowOf(vectors, literal >> 1)), phaseMask(literal ^ phase));
    result[kept] = literal;
    kept += i32(!v128.any_true(v128.and(values, patterns)));
  }
  spend(2 * count + 24);
  return rowBytes > 16 ? keepWhollyAvoiding(result, kept, set, phase) : kept;
}

/** The same in place, on whole rows. */
function keepWhollyAvoiding(literals: Ints, count: i32, set: usize, phase: i32): i32 {
  const block = sampleBlock;
  const end = rowBytes;
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const literal = literals[index];
    const row = rowOf(block, literal >> 1);
    const mask = phaseMask(literal ^ phase);
    let met = meet(row, mask, set, 0);
    if (end > 32) met = v128.or(met, meet(row, mask, set, 32));
    if (end > 64) met = v128.or(met, v128.or(meet(row, mask, set, 64), meet(row, mask, set, 96)));
    literals[kept] = literal;
    kept += i32(!v128.any_true(met));
  }
  spend(count * (2 + (i32(end) >> 4)) + 8);
  return kept;
}

/** Where two vectors of a literal's row meet those of the set, folded into one. */
function meet(row: usize, mask: v128, set: usize, at: usize): v128 {
  const first = v128.and(v128.xor(v128.load(row + at), mask), v128.load(set + at));
  const second = v128.and(v128.xor(v128.load(row + at, 16), mask), v128.load(set + at, 16));
  return v128.or(first, second);
}

/** Keeps the literals that are 1 in a column. */
export function keepCovering(result: Ints, literals: Ints, count: i32, column: i32): i32 {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const literal = literals[index];
    result[kept] = literal;
    kept += bitAt(rowOf(sampleBlock, literal >> 1), column) ^ (literal & 1);
  }
  spend(count + 16);
  return kept;
}
