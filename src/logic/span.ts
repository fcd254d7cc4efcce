// Linear algebra over GF(2) on vectors of any length, held as big integers.
import type { BitVector } from "./gf2.js";

export function toBigInt(vector: BitVector): bigint {
  return vector.reduceRight((high, word) => (high << 32n) | BigInt(word), 0n);
}

/** The indices of the set bits, ascending. */
export function onesOf(vector: bigint): number[] {
  const digits = vector.toString(2);
  const ones: number[] = [];
  for (let bit = 0; bit < digits.length; bit++) {
    if (digits[digits.length - 1 - bit] === "1") ones.push(bit);
  }
  return ones;
}

interface Row {
  readonly pivot: bigint;
  readonly vector: bigint;
  /** A bit for each member of the basis that it sums. */
  readonly coordinates: bigint;
}

/** The sums of some vectors, by Gaussian elimination. */
export class Span {
  /** The vectors that were independent when added, in that order. */
  readonly basis: bigint[] = [];
  private readonly rows: Row[] = [];

  constructor(vectors: Iterable<bigint> = []) {
    for (const vector of vectors) this.add(vector);
  }

  /** Whether the span grew. */
  add(added: bigint): boolean {
    const [vector, sum] = this.reduce(added);
    if (vector === 0n) return false;
    const coordinates = sum | (1n << BigInt(this.basis.length));
    this.rows.push({ pivot: vector & -vector, vector, coordinates });
    this.basis.push(added);
    return true;
  }

  has(vector: bigint): boolean {
    return this.reduce(vector)[0] === 0n;
  }

  /** A bit for each member of the basis in the sum that gives the vector, which must be spanned. */
  coordinatesOf(vector: bigint): bigint {
    const [rest, coordinates] = this.reduce(vector);
    if (rest !== 0n) throw new Error("The vector lies outside the span");
    return coordinates;
  }

  private reduce(vector: bigint): [rest: bigint, coordinates: bigint] {
    let [rest, coordinates] = [vector, 0n];
    for (const row of this.rows) {
      if ((rest & row.pivot) === 0n) continue;
      rest ^= row.vector;
      coordinates ^= row.coordinates;
    }
    return [rest, coordinates];
  }
}
