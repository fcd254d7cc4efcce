import { VARIABLE_WORDS } from "./truth-table.js";

/** A truth table of six variables in two words, changed in place. */
export type SmallTable = Int32Array;

export const MAX_VARIABLES = 6;
/** Either word of the table of a gate on the first two variables. */
export const AND_TABLE = 0x88888888 | 0;
export const XOR_TABLE = 0x66666666;

const TOP = MAX_VARIABLES - 1;
const MASKS = Int32Array.from(VARIABLE_WORDS);

export function smallTableOf(variables: number, valueAt: (minterm: number) => number): SmallTable {
  const table = new Int32Array(2);
  const minterms = 1 << variables;
  for (let minterm = 0; minterm < minterms; minterm++) {
    table[minterm >> 5] |= valueAt(minterm) << minterm;
  }
  for (let width = minterms; width < 32; width *= 2) table[0] |= table[0] << width;
  if (variables < MAX_VARIABLES) table[1] = table[0];
  return table;
}

export const valueAt = (table: SmallTable, minterm: number): number =>
  (table[minterm >> 5] >>> minterm) & 1;

/** Exchanges two variables, of which `low` is the lower. */
export function swapVariables(table: SmallTable, low: number, high: number): void {
  if (high === TOP) {
    const moved = ((table[0] >>> (1 << low)) ^ table[1]) & ~MASKS[low];
    table[0] ^= moved << (1 << low);
    table[1] ^= moved;
    return;
  }
  const distance = (1 << high) - (1 << low);
  const mask = MASKS[low] & ~MASKS[high];
  for (let word = 0; word < 2; word++) {
    const moved = ((table[word] >>> distance) ^ table[word]) & mask;
    table[word] ^= moved | (moved << distance);
  }
}

export function flipVariable(table: SmallTable, variable: number): void {
  if (variable === TOP) {
    table.reverse();
    return;
  }
  const mask = MASKS[variable];
  const distance = 1 << variable;
  table[0] = ((table[0] & mask) >>> distance) | ((table[0] << distance) & mask);
  table[1] = ((table[1] & mask) >>> distance) | ((table[1] << distance) & mask);
}

export function usesVariable(table: SmallTable, variable: number): boolean {
  if (variable === TOP) return table[0] !== table[1];
  const distance = 1 << variable;
  const changes = ((table[0] << distance) ^ table[0]) | ((table[1] << distance) ^ table[1]);
  return (changes & MASKS[variable]) !== 0;
}

export function usesAllVariables(table: SmallTable, variables: number): boolean {
  for (let variable = 0; variable < variables; variable++) {
    if (!usesVariable(table, variable)) return false;
  }
  return true;
}
