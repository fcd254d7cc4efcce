import { VARIABLE_WORDS, tableWords, type TruthTable } from "./truth-table.js";

/** A product of up to 16 variables: bit 2v stands for variable v, bit 2v + 1 for its complement. */
export type SmallCube = number;

/**
 * An irredundant sum of prime products that covers `lower` and stays within `upper` (Minato and
 * Morreale), or `undefined` if it has more than `maxCubes` cubes.
 */
export function isop(
  lower: TruthTable,
  upper: TruthTable,
  variableCount: number,
  maxCubes = Infinity,
): SmallCube[] | undefined {
  const cubes: SmallCube[] = [];

  function coverWord(low: number, high: number, top: number, prefix: SmallCube): number {
    if (low === 0 || cubes.length > maxCubes) return 0;
    if (high === -1) {
      cubes.push(prefix);
      return -1;
    }
    const mask = VARIABLE_WORDS[top];
    const shift = 1 << top;
    const low0 = (low & ~mask) | ((low & ~mask) << shift);
    const low1 = (low & mask) | ((low & mask) >>> shift);
    const high0 = (high & ~mask) | ((high & ~mask) << shift);
    const high1 = (high & mask) | ((high & mask) >>> shift);
    const only0 = coverWord(low0 & ~high1, high0, top - 1, prefix | (2 << (2 * top)));
    const only1 = coverWord(low1 & ~high0, high1, top - 1, prefix | (1 << (2 * top)));
    const both = coverWord((low0 & ~only0) | (low1 & ~only1), high0 & high1, top - 1, prefix);
    return both | (only0 & ~mask) | (only1 & mask);
  }

  // A call on tables of w words finds its bounds at `lows[w…2w)` and `highs[w…2w)`, and leaves the
  // function of its cubes at `covered[w…2w)`.
  const words = tableWords(variableCount);
  const [lows, highs, covered] = [0, 1, 2].map(() => new Int32Array(2 * words));

  function coverTable(size: number, top: number, prefix: SmallCube): void {
    if (size === 1) {
      covered[1] = coverWord(lows[1], highs[1], top, prefix);
      return;
    }
    let [anyLow, allHigh] = [0, -1];
    for (let word = size; word < 2 * size; word++) {
      anyLow |= lows[word];
      allHigh &= highs[word];
    }
    if (anyLow === 0 || allHigh === -1 || cubes.length > maxCubes) {
      if (anyLow !== 0) cubes.push(prefix);
      covered.fill(anyLow === 0 ? 0 : -1, size, 2 * size);
      return;
    }
    const half = size >> 1;
    for (let value = 0; value < 2; value++) {
      const own = size + value * half;
      const other = size + (1 - value) * half;
      for (let word = 0; word < half; word++) {
        lows[half + word] = lows[own + word] & ~highs[other + word];
        highs[half + word] = highs[own + word];
      }
      coverTable(half, top - 1, prefix | ((2 - value) << (2 * top)));
      covered.copyWithin(own, half, size);
    }
    for (let word = size; word < size + half; word++) {
      lows[word - half] =
        (lows[word] & ~covered[word]) | (lows[word + half] & ~covered[word + half]);
      highs[word - half] = highs[word] & highs[word + half];
    }
    coverTable(half, top - 1, prefix);
    for (let word = 0; word < size; word++) covered[size + word] |= covered[half + (word % half)];
  }

  lows.set(lower.subarray(0, words), words);
  highs.set(upper.subarray(0, words), words);
  coverTable(words, variableCount - 1, 0);
  return cubes.length > maxCubes ? undefined : cubes;
}
