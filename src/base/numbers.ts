/** A whole number in full, and any other to six digits. */
export function formatNumber(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
}

export const clamp = (value: number, least: number, most: number): number =>
  Math.min(Math.max(value, least), most);
