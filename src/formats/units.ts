const EXPONENTS: Readonly<Record<string, number>> = {
  k: 3,
  "": 0,
  m: -3,
  u: -6,
  n: -9,
  p: -12,
  f: -15,
};

/** What a spelling such as `10ps`, `1,pf` or `kohm` is in seconds, farads, ohms, volts or watts. */
export function parseUnit(spelling: string): number | undefined {
  const parts = /^\s*(\d+\.?\d*)?[\s,]*([kmunpf]?)(?:[sfwv]|ohm)\s*$/.exec(spelling.toLowerCase());
  const unit = parts && Number(`${parts[1] ?? 1}e${EXPONENTS[parts[2]]}`);
  return unit || undefined;
}
