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
  return rowBytes > 16 ? keepAvoiding(result, result, count, set, 0) : count;
}

/** Keeps the literals that are 0 throughout the set, or 1 if `phase` is 1. May work in place. */
export function keepAvoiding(
  result: Ints,
  literals: Ints,
  count: i32,
  set: usize,
  phase: i32,
): i32 {
  let source = literals;
  let visits = 8;
  for (let at: usize = 0; at < rowBytes && count > 0; at += 16) {
    const patterns = v128.load(set + at);
    if (!v128.any_true(patterns)) continue;
    const vectors = sampleBlock + at;
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const literal = source[index];
      const values = v128.xor(v128.load(rowOf(vectors, literal >> 1)), phaseMask(literal ^ phase));
      result[kept] = literal;
      kept += i32(!v128.any_true(v128.and(values, patterns)));
    }
    visits += count + 4;
    count = kept;
    source = result;
  }
  spend(2 * visits);
  return count;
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
