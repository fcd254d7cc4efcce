let state: u64 = 0;

export function seedRandom(seed: u32): void {
  state = seed;
}

/** A whole number below `bound`, from the high half of Knuth's 64-bit linear congruence. */
export function below(bound: u32): u32 {
  state = state * 6364136223846793005 + 1442695040888963407; // eslint-disable-line no-loss-of-precision
  return <u32>(((state >> 32) * bound) >> 32);
}
