// A 64-bit linear congruential generator, of which only the high half is used.
let state: u64 = 0;

export function seedRandom(seed: u32): void {
  state = seed;
  randomWord();
}

export function randomWord(): u32 {
  state = state * 6364136223846793005 + 1442695040888963407; // eslint-disable-line no-loss-of-precision
  return (state >> 32) as u32;
}

export function randomBelow(bound: i32): i32 {
  return (((randomWord() as u64) * (bound as u64)) >> 32) as i32;
}

export function chance(percent: i32): bool {
  return randomBelow(100) < percent;
}

/** Exponentially distributed, with mean 1. */
export function randomExponential(): f32 {
  return -Mathf.log(((randomWord() as f32) + 1) / 4294967296);
}
