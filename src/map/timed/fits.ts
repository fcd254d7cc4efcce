import type { MatchTable } from "../cells/match-table.js";

const CACHE_BITS = 15;
const ENTRY = 16;
/** An entry is the question, how many answers it has, and the answers. */
export const FIT_COUNT = 3;
export const FIRST_FIT = 4;

/** Finds the cheapest few functions of a library that agree with a partly specified one. */
export class Fits {
  /** An answer is twice the function's first match, plus one if it fits complemented. */
  readonly entries = new Int32Array(ENTRY << CACHE_BITS);
  private readonly tables: Int32Array[] = [];

  constructor(private readonly matches: MatchTable) {}

  /** The truth tables of the library's functions of this many variables, the cheapest first. */
  functions(variables: number): Int32Array {
    return (this.tables[variables] ??= Int32Array.from(this.matches.functions(variables)));
  }

  /** Returns an index in `entries`, which holds until the next call. */
  find(variables: number, on: number, off: number): number {
    const { entries } = this;
    const mixed = Math.imul(on, 0x9e3779b1) + Math.imul(off ^ (off >>> 15), 0x85ebca6b) + variables;
    const entry = (Math.imul(mixed, 0x2c1b3c6d) >>> (32 - CACHE_BITS)) * ENTRY;
    if (entries[entry] === variables && entries[entry + 1] === on && entries[entry + 2] === off) {
      return entry;
    }
    const tables = this.functions(variables);
    let count = 0;
    for (let index = 0; index < tables.length && count < ENTRY - FIRST_FIT; index++) {
      const ones = tables[index] & (on | off);
      if (ones !== on && ones !== off) continue;
      const match = this.matches.find(variables, tables[index], tables[index]);
      entries[entry + FIRST_FIT + count++] = 2 * match + Number(ones !== on);
    }
    entries[entry] = variables;
    entries[entry + 1] = on;
    entries[entry + 2] = off;
    entries[entry + FIT_COUNT] = count;
    return entry;
  }
}
