// Truth tables of 64-bit words. One of fewer than six variables repeats to fill its word.
import { View } from "./view";

export const WORD_VARIABLES = 6;
export const ALL_ONES: u64 = u64.MAX_VALUE;

/* eslint-disable no-loss-of-precision -- AssemblyScript reads these as 64-bit integers. */
export const VARIABLE_WORDS: StaticArray<u64> = [
  0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00,
  0xffff0000ffff0000, 0xffffffff00000000,
];
/* eslint-enable no-loss-of-precision */

export type Table = View<u64>;

export function wordsFor(variables: i32): i32 {
  return 1 << max(0, variables - WORD_VARIABLES);
}

/** All ones for a complemented literal. */
export function phaseWord(literal: i32): u64 {
  return u64(-i64(literal & 1));
}

export function variableWord(variable: i32, word: i32): u64 {
  if (variable < WORD_VARIABLES) return VARIABLE_WORDS[variable];
  return phaseWord(word >> (variable - WORD_VARIABLES));
}

/** A word with one of its six variables fixed. */
export function cofactorWord(word: u64, variable: i32, value: i32): u64 {
  const shift = u64(1) << variable;
  const half = (value ? word >> shift : word) & ~VARIABLE_WORDS[variable];
  return half | (half << shift);
}

export function readsVariable(word: u64, variable: i32): bool {
  return ((word ^ (word >> (u64(1) << variable))) & ~VARIABLE_WORDS[variable]) !== 0;
}

/** Exchanges two variables, of which `low` is the lower. */
export function swapVariables(word: u64, low: i32, high: i32): u64 {
  const distance = u64((1 << high) - (1 << low));
  const moved = (word ^ (word >> distance)) & VARIABLE_WORDS[low] & ~VARIABLE_WORDS[high];
  return word ^ (moved | (moved << distance));
}
