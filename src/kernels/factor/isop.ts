// Irredundant sums of prime products (Minato and Morreale). A cube has up to 16 variables: bit 2v
// stands for variable v, and bit 2v + 1 for its complement.
import { Run } from "../pile";
import { ALL_ONES, Table, VARIABLE_WORDS, WORD_VARIABLES, cofactorWord } from "../truth-table";
import { wordsFor } from "../truth-table";
import { newTable, scratch } from "./workshop";

let cubes!: Run;
let cubeLimit = 0;

// A call on tables of w words finds its bounds at `lows[w…2w)` and `highs[w…2w)`, and leaves the
// function of its cubes at `covered[w…2w)`.
let lows!: Table;
let highs!: Table;
let covered!: Table;

/**
 * Cubes that cover `lower` and stay within `upper`, both complemented with `flip`. It is null if
 * there are more than `maxCubes`.
 */
export function isop(
  lower: Table,
  upper: Table,
  flip: u64,
  variables: i32,
  maxCubes: i32,
): Run | null {
  const words = wordsFor(variables);
  cubeLimit = min(maxCubes, 1 << variables);
  cubes = scratch.run(cubeLimit + 1);
  lows = newTable(max(variables, WORD_VARIABLES) + 1);
  highs = newTable(max(variables, WORD_VARIABLES) + 1);
  covered = newTable(max(variables, WORD_VARIABLES) + 1);
  for (let word = 0; word < words; word++) {
    lows[words + word] = lower[word] ^ flip;
    highs[words + word] = upper[word] ^ flip;
  }
  coverTable(words, variables - 1, 0);
  return cubes.length > cubeLimit ? null : cubes;
}

function coverWord(low: u64, high: u64, top: i32, prefix: i32): u64 {
  if (low === 0 || cubes.length > cubeLimit) return 0;
  if (high === ALL_ONES) {
    cubes.push(prefix);
    return ALL_ONES;
  }
  const low0 = cofactorWord(low, top, 0);
  const low1 = cofactorWord(low, top, 1);
  const high0 = cofactorWord(high, top, 0);
  const high1 = cofactorWord(high, top, 1);
  const only0 = coverWord(low0 & ~high1, high0, top - 1, prefix | (2 << (2 * top)));
  const only1 = coverWord(low1 & ~high0, high1, top - 1, prefix | (1 << (2 * top)));
  const both = coverWord((low0 & ~only0) | (low1 & ~only1), high0 & high1, top - 1, prefix);
  return both | (only0 & ~VARIABLE_WORDS[top]) | (only1 & VARIABLE_WORDS[top]);
}

function coverTable(size: i32, top: i32, prefix: i32): void {
  if (size === 1) {
    covered[1] = coverWord(lows[1], highs[1], top, prefix);
    return;
  }
  let anyLow: u64 = 0;
  let allHigh = ALL_ONES;
  for (let word = size; word < 2 * size; word++) {
    anyLow |= lows[word];
    allHigh &= highs[word];
  }
  if (anyLow === 0 || allHigh === ALL_ONES || cubes.length > cubeLimit) {
    if (anyLow !== 0 && cubes.length <= cubeLimit) cubes.push(prefix);
    for (let word = size; word < 2 * size; word++) covered[word] = anyLow === 0 ? 0 : ALL_ONES;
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
    for (let word = 0; word < half; word++) covered[own + word] = covered[half + word];
  }
  for (let word = size; word < size + half; word++) {
    lows[word - half] = (lows[word] & ~covered[word]) | (lows[word + half] & ~covered[word + half]);
    highs[word - half] = highs[word] & highs[word + half];
  }
  coverTable(half, top - 1, prefix);
  for (let word = 0; word < size; word++) {
    covered[size + word] = covered[size + word] | covered[half + (word & (half - 1))];
  }
}
