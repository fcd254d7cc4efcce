// Vectors over GF(2), as bit sets. All vectors of one call have one length.
import { setBit, wordsFor } from "./bits.js";

export type BitVector = Uint32Array;

export function vectorOf(bits: Iterable<number>, bitCount: number): BitVector {
  const vector = new Uint32Array(wordsFor(bitCount));
  for (const bit of bits) setBit(vector, bit);
  return vector;
}

export function addInto(target: BitVector, addend: BitVector): void {
  for (let word = 0; word < addend.length; word++) target[word] ^= addend[word];
}
