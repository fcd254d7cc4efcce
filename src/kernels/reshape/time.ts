// Soft time. A path of length t weighs base^t, and a node's time is the length that weighs as much
// as all its paths together. That is near the longest path, but every path has a say, and a signal
// that feeds f equally late gates costs log f, as it does once it is buffered.

/** Times are whole numbers of these parts of an AND's delay. */
export const TICKS_PER_AND = 64;
/** The time of what no output waits for. */
export const NEVER = -(1 << 29);

/** Beyond these gaps, a shorter path weighs nothing and a longer one is out of the question. */
const MAX_LEAD = 12 * TICKS_PER_AND;
const MAX_LAG = 12 * TICKS_PER_AND;

const excesses = memory.data(4 * (MAX_LEAD + 1));
const weights = memory.data(4 * (MAX_LEAD + MAX_LAG + 1));

export function setBase(base: f64): void {
  const rate = Math.log(base) / TICKS_PER_AND;
  for (let gap = 0; gap <= MAX_LEAD; gap++) {
    store<i32>(excesses + 4 * gap, i32(Math.round(Math.log1p(Math.exp(-rate * gap)) / rate)));
  }
  for (let gap = -MAX_LEAD; gap <= MAX_LAG; gap++) {
    store<f32>(weights + 4 * (gap + MAX_LEAD), f32(Math.exp(rate * gap) / rate));
  }
}

/** The time of two sets of paths together. */
export function softMax(first: i32, second: i32): i32 {
  return max(first, second) + load<i32>(excesses + 4 * min(abs(first - second), MAX_LEAD));
}

/** About how many ticks of the whole are due to paths that end so long after the whole does. */
export function ticksDueTo(lag: i32): f32 {
  return load<f32>(weights + 4 * (min(max(lag, -MAX_LEAD), MAX_LAG) + MAX_LEAD));
}
