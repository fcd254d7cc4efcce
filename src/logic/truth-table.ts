import { getBit, wordsFor } from "./bits.js";

/**
 * Bit m is the value at minterm m, whose lowest bit is variable 0. A function of fewer than five
 * variables repeats to fill its one word, so word-wise operations need no mask.
 */
export type TruthTable = Uint32Array;

/** The tables of variables 0 to 4 within one word. */
export const VARIABLE_WORDS = Uint32Array.of(
  0xaaaaaaaa,
  0xcccccccc,
  0xf0f0f0f0,
  0xff00ff00,
  0xffff0000,
);

export function tableWords(variableCount: number): number {
  return wordsFor(2 ** variableCount);
}

/** One word of the table of a single variable. */
export function variableWord(variable: number, word: number): number {
  if (variable < 5) return VARIABLE_WORDS[variable];
  return -((word >>> (variable - 5)) & 1) >>> 0;
}

export function variableTable(variable: number, variableCount: number): TruthTable {
  return new Uint32Array(tableWords(variableCount)).map((_, word) => variableWord(variable, word));
}

export function tableOf(variableCount: number, valueAt: (minterm: number) => boolean): TruthTable {
  const table = new Uint32Array(tableWords(variableCount));
  const lastMinterm = 2 ** variableCount - 1;
  for (let bit = 0; bit < 32 * table.length; bit++) {
    if (valueAt(bit & lastMinterm)) table[bit >>> 5] |= 1 << bit;
  }
  return table;
}

/** The function with one variable fixed, over the same variables. */
export function cofactor(table: TruthTable, variable: number, value: number): TruthTable {
  const result = new Uint32Array(table.length);
  if (variable >= 5) {
    const stride = 1 << (variable - 5);
    for (let word = 0; word < table.length; word++) {
      result[word] = table[value ? word | stride : word & ~stride];
    }
    return result;
  }
  const shift = 1 << variable;
  const mask = value ? VARIABLE_WORDS[variable] : ~VARIABLE_WORDS[variable];
  for (let word = 0; word < table.length; word++) {
    const kept = table[word] & mask;
    result[word] = kept | (value ? kept >>> shift : kept << shift);
  }
  return result;
}

export function complement(table: TruthTable): TruthTable {
  return table.map((word) => ~word);
}

export function tablesEqual(left: TruthTable, right: TruthTable): boolean {
  return left.every((word, index) => word === right[index]);
}

export function isZero(table: TruthTable): boolean {
  return table.every((word) => word === 0);
}

export function dependsOn(table: TruthTable, variable: number): boolean {
  return !tablesEqual(table, cofactor(table, variable, 0));
}

/** Entry i is how much more often the function agrees with the parity of i's variables than not. */
export function walshSpectrum(table: TruthTable, variableCount: number): Int32Array {
  const spectrum = new Int32Array(2 ** variableCount);
  for (let minterm = 0; minterm < spectrum.length; minterm++) {
    spectrum[minterm] = 1 - 2 * getBit(table, minterm);
  }
  for (let stride = 1; stride < spectrum.length; stride *= 2) {
    for (let high = stride; high < spectrum.length; high = (high + 1) | stride) {
      const difference = spectrum[high - stride] - spectrum[high];
      spectrum[high - stride] += spectrum[high];
      spectrum[high] = difference;
    }
  }
  return spectrum;
}
