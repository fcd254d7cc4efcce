// Whole-array steps of the sweep. Lengths are in bytes, and a multiple of 16 unless stated.

export const VECTOR: usize = 16;

/** Long loops take this many bytes a step, since V8 does not unroll them. */
const STEP: usize = 4 * VECTOR;

export function xorInto(target: usize, left: usize, right: usize, bytes: usize): void {
  const end = target + bytes;
  for (; target + STEP <= end; target += STEP, left += STEP, right += STEP) {
    v128.store(target, v128.xor(v128.load(left), v128.load(right)));
    v128.store(target, v128.xor(v128.load(left, 16), v128.load(right, 16)), 16);
    v128.store(target, v128.xor(v128.load(left, 32), v128.load(right, 32)), 32);
    v128.store(target, v128.xor(v128.load(left, 48), v128.load(right, 48)), 48);
  }
  for (; target < end; target += VECTOR, left += VECTOR, right += VECTOR) {
    v128.store(target, v128.xor(v128.load(left), v128.load(right)));
  }
}

export function isEmpty(start: usize, bytes: usize): bool {
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    if (v128.any_true(v128.load(start + at))) return false;
  }
  return true;
}

/**
 * Turns the counts of f0, f1 and f0 ^ f1 into those of digits 0, 1 and, if `mixed`, 2, in place.
 * The length may be any number of counters.
 */
export function combine<Counter>(
  low: usize,
  high: usize,
  difference: usize,
  bytes: usize,
  mixed: bool,
): void {
  let at: usize = 0;
  for (; !mixed && at + STEP <= bytes; at += STEP) {
    inline.always(addToBoth<Counter>(low + at, high + at, difference + at));
  }
  for (; at + VECTOR <= bytes; at += VECTOR) {
    const lows = v128.load(low + at);
    const highs = v128.load(high + at);
    const differences = v128.load(difference + at);
    v128.store(low + at, v128.add<Counter>(lows, differences));
    v128.store(high + at, v128.add<Counter>(highs, differences));
    if (mixed) v128.store(difference + at, v128.add<Counter>(lows, highs));
  }
  for (; at < bytes; at += sizeof<Counter>()) {
    const lows = <u32>load<Counter>(low + at);
    const highs = <u32>load<Counter>(high + at);
    const differences = <u32>load<Counter>(difference + at);
    store<Counter>(low + at, lows + differences);
    store<Counter>(high + at, highs + differences);
    store<Counter>(difference + at, lows + highs);
  }
}

function addToBoth<Counter>(low: usize, high: usize, addend: usize): void {
  const first = v128.load(addend, 0);
  v128.store(low, v128.add<Counter>(v128.load(low, 0), first), 0);
  v128.store(high, v128.add<Counter>(v128.load(high, 0), first), 0);
  const second = v128.load(addend, 16);
  v128.store(low, v128.add<Counter>(v128.load(low, 16), second), 16);
  v128.store(high, v128.add<Counter>(v128.load(high, 16), second), 16);
  const third = v128.load(addend, 32);
  v128.store(low, v128.add<Counter>(v128.load(low, 32), third), 32);
  v128.store(high, v128.add<Counter>(v128.load(high, 32), third), 32);
  const fourth = v128.load(addend, 48);
  v128.store(low, v128.add<Counter>(v128.load(low, 48), fourth), 48);
  v128.store(high, v128.add<Counter>(v128.load(high, 48), fourth), 48);
}

/** Doubles the width of each counter, in place. */
export function widen<Counter>(start: usize, bytes: usize): void {
  for (let at = bytes; at > 0;) {
    at -= VECTOR;
    const narrow = v128.load(start + at);
    v128.store(start + 2 * at, v128.extend_low<Counter>(narrow));
    v128.store(start + 2 * at, v128.extend_high<Counter>(narrow), VECTOR);
  }
}

/** The least of `count` 32-bit counters. */
export function least(start: usize, count: usize): u32 {
  const end = start + 4 * count;
  let lanes = i32x4.splat(-1);
  let at = start;
  for (; at + VECTOR <= end; at += VECTOR) lanes = i32x4.min_u(lanes, v128.load(at));
  let result = min(
    min(<u32>i32x4.extract_lane(lanes, 0), <u32>i32x4.extract_lane(lanes, 1)),
    min(<u32>i32x4.extract_lane(lanes, 2), <u32>i32x4.extract_lane(lanes, 3)),
  );
  for (; at < end; at += 4) result = min(result, load<u32>(at));
  return result;
}
