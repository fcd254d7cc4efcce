// Linear algebra over GF(2). A vector is a bit set; all vectors of one call have one length.
import { getBit, lowestBit, setBit, wordsFor } from "./bits.js";

export type BitVector = Uint32Array;

export function vectorOf(bits: Iterable<number>, bitCount: number): BitVector {
  const vector = new Uint32Array(wordsFor(bitCount));
  for (const bit of bits) setBit(vector, bit);
  return vector;
}

export function addInto(target: BitVector, addend: BitVector): void {
  for (let word = 0; word < addend.length; word++) target[word] ^= addend[word];
}

function firstBit(vector: BitVector): number {
  const word = vector.findIndex((bits) => bits !== 0);
  return word < 0 ? -1 : 32 * word + lowestBit(vector[word]);
}

/** Gaussian elimination, a vector at a time. It remembers how each row came about. */
export class Span {
  private readonly rows: { pivot: number; vector: BitVector; sum: BitVector }[] = [];
  private added = 0;

  /** `capacity` is the most vectors that will be added. */
  constructor(private readonly capacity: number) {}

  get rank(): number {
    return this.rows.length;
  }

  add(original: BitVector): void {
    const { vector, sum } = this.reduce(original);
    setBit(sum, this.added++);
    const pivot = firstBit(vector);
    if (pivot >= 0) this.rows.push({ pivot, vector, sum });
  }

  /** The set of added vectors, by order of adding, that sums to the target, if there is one. */
  solve(target: BitVector): BitVector | undefined {
    const { vector, sum } = this.reduce(target);
    return firstBit(vector) < 0 ? sum : undefined;
  }

  private reduce(original: BitVector): { vector: BitVector; sum: BitVector } {
    const vector = original.slice();
    const sum = vectorOf([], this.capacity);
    for (const row of this.rows) {
      if (!getBit(vector, row.pivot)) continue;
      addInto(vector, row.vector);
      addInto(sum, row.sum);
    }
    return { vector, sum };
  }
}
