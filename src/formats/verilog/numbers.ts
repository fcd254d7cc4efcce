import { limitOf } from "../limits.js";

const UNSIZED_BITS = 32;
const BITS_PER_DIGIT: Readonly<Record<string, number>> = { b: 1, o: 3, h: 4 };

/** An integer literal's bits (`0 1 x z`), highest first, or `undefined` if it is not one. */
export function literalBits(literal: string): string | undefined {
  const parts = /^(?:(\d*)'s?([bodh]))?([\da-fxz?]+)$/.exec(
    literal.toLowerCase().replace(/[\s_]/g, ""),
  );
  if (!parts) return undefined;
  const [, size, base = "d", digits] = parts;
  const bits = digitBits(digits.replaceAll("?", "z"), base);
  if (bits === undefined) return undefined;
  const width = size ? Number(size) : Math.max(UNSIZED_BITS, bits.length);
  if (width === 0 || width > limitOf("bits in a constant")) return undefined;
  return bits.padStart(width, /^[xz]/.test(bits) ? bits[0] : "0").slice(-width);
}

function digitBits(digits: string, base: string): string | undefined {
  if (base === "d") {
    if (/^[xz]$/.test(digits)) return digits;
    return /^\d+$/.test(digits) ? BigInt(digits).toString(2) : undefined;
  }
  const width = BITS_PER_DIGIT[base];
  const groups = [...digits].map((digit) =>
    "xz".includes(digit)
      ? digit.repeat(width)
      : parseInt(digit, 16).toString(2).padStart(width, "0"),
  );
  return groups.every((group) => group.length === width) ? groups.join("") : undefined;
}
