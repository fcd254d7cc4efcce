const STEPS = 8;
const RANGE = 700;
const TABLE = Float64Array.from({ length: 2 * RANGE * STEPS + 1 }, (_, step) =>
  Math.exp(step / STEPS - RANGE),
);

/** `Math.exp` to six digits, several times faster. It saturates, and so is never infinite. */
export function exponential(power: number): number {
  if (!(power > -RANGE)) return 0;
  if (power >= RANGE) return TABLE[2 * RANGE * STEPS];
  const step = ((power + RANGE) * STEPS + 0.5) | 0;
  const rest = power + RANGE - step / STEPS;
  return TABLE[step] * (1 + rest * (1 + rest * (1 / 2 + rest * (1 / 6))));
}
