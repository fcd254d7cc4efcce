// Bit sets in 32-bit words, bit 0 first. `offset` is the word at which a set starts.

export function wordsFor(bitCount: number): number {
  return (bitCount + 31) >>> 5;
}

export function popcount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The index of the lowest set bit of a non-zero word. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export function getBit(words: Uint32Array, bit: number, offset = 0): number {
  return (words[offset + (bit >>> 5)] >>> bit) & 1;
}

export function setBit(words: Uint32Array, bit: number, offset = 0): void {
  words[offset + (bit >>> 5)] |= 1 << bit;
}

export function flipBit(words: Uint32Array, bit: number, offset = 0): void {
  words[offset + (bit >>> 5)] ^= 1 << bit;
}

export function countBits(words: Uint32Array, offset = 0, length = words.length - offset): number {
  let count = 0;
  for (let word = offset; word < offset + length; word++) count += popcount(words[word]);
  return count;
}

/** The indices of the set bits, ascending. */
export function listBits(words: Uint32Array, offset = 0, length = words.length - offset): number[] {
  const bits: number[] = [];
  for (let word = 0; word < length; word++) {
    for (let rest = words[offset + word]; rest !== 0; rest &= rest - 1) {
      bits.push(32 * word + lowestBit(rest));
    }
  }
  return bits;
}
