let state: u64 = 1;

export function seedRandom(seed: u32): void {
  state = (u64(seed) << 1) | 1;
}

/** The high half of a 64-bit linear congruential generator, with Knuth's constants. */
export function randomWord(): u32 {
  state = state * 6364136223846793005 + 1442695040888963407;
  return u32(state >> 32);
}

export function randomBelow(bound: i32): i32 {
  return i32((u64(randomWord()) * u64(bound)) >> 32);
}

/** Uniform in (0, 1]. */
export function randomFraction(): f32 {
  return f32((randomWord() >> 8) + 1) / f32(1 << 24);
}
