import { popcount } from "../logic/bits.js";
import { VARIABLE_WORDS, tableWords, type TruthTable } from "../logic/truth-table.js";
import { cofactor } from "../logic/truth-table.js";

/** A function that is 1 on `on`, 0 on `off` and free elsewhere. */
export interface PartialFunction {
  readonly on: TruthTable;
  readonly off: TruthTable;
}

export function andTables(left: TruthTable, right: TruthTable, rightMask = 0): TruthTable {
  const result = new Uint32Array(left.length);
  for (let word = 0; word < left.length; word++)
    result[word] = left[word] & (right[word] ^ rightMask);
  return result;
}

export const without = (left: TruthTable, right: TruthTable): TruthTable =>
  andTables(left, right, -1);

/** Whether the tables share a minterm. A mask of -1 complements the right one. */
export function intersects(left: TruthTable, right: TruthTable, rightMask = 0): boolean {
  for (let word = 0; word < left.length; word++) {
    if (left[word] & (right[word] ^ rightMask)) return true;
  }
  return false;
}

/** One word of the table with a variable complemented. */
function flippedWord(table: TruthTable, variable: number, word: number): number {
  if (variable >= 5) return table[word ^ (1 << (variable - 5))];
  const mask = VARIABLE_WORDS[variable];
  return ((table[word] & mask) >>> (1 << variable)) | ((table[word] & ~mask) << (1 << variable));
}

/** Existential quantification. */
export function exists(table: TruthTable, variable: number): TruthTable {
  const result = new Uint32Array(table.length);
  for (let word = 0; word < table.length; word++) {
    result[word] = table[word] | flippedWord(table, variable, word);
  }
  return result;
}

/** The Boolean difference. */
export function derivative(table: TruthTable, variable: number): TruthTable {
  const result = new Uint32Array(table.length);
  for (let word = 0; word < table.length; word++) {
    result[word] = table[word] ^ flippedWord(table, variable, word);
  }
  return result;
}

/** Whether some minterm on and some minterm off differ in this variable alone. */
export function needs({ on, off }: PartialFunction, variable: number): boolean {
  for (let word = 0; word < on.length; word++) {
    if (on[word] & flippedWord(off, variable, word)) return true;
  }
  return false;
}

/** In place: the function with the XOR of the two variables in the place of `target`. */
export function addVariable(table: TruthTable, target: number, control: number): void {
  const controlStride = control < 5 ? 0 : 1 << (control - 5);
  const controlMask = control < 5 ? VARIABLE_WORDS[control] : -1;
  const stride = target < 5 ? 0 : 1 << (target - 5);
  for (let word = 0; word < table.length; word++) {
    if ((word & controlStride) !== controlStride || word & stride) continue;
    const change = (table[word] ^ flippedWord(table, target, word)) & controlMask;
    table[word] ^= change;
    if (stride) table[word | stride] ^= change;
  }
}

export function swapVariables(table: TruthTable, first: number, second: number): void {
  addVariable(table, first, second);
  addVariable(table, second, first);
  addVariable(table, first, second);
}

/** The table with a variable quantified away. The last variable takes its place. */
export function dropVariable(table: TruthTable, variable: number, count: number): TruthTable {
  const result = exists(table, variable);
  if (variable !== count - 1) swapVariables(result, variable, count - 1);
  return result.subarray(0, tableWords(count - 1));
}

export const inverse = ({ on, off }: PartialFunction): PartialFunction => ({ on: off, off: on });

export function fixed(target: PartialFunction, variable: number, value: number): PartialFunction {
  return { on: cofactor(target.on, variable, value), off: cofactor(target.off, variable, value) };
}

/** What must be XORed with a table to give the target. */
export function xorRemainder({ on, off }: PartialFunction, table: TruthTable): PartialFunction {
  const result = { on: new Uint32Array(on.length), off: new Uint32Array(on.length) };
  for (let word = 0; word < on.length; word++) {
    const moved = (on[word] | off[word]) & table[word];
    result.on[word] = on[word] ^ moved;
    result.off[word] = off[word] ^ moved;
  }
  return result;
}

/** A variable in which the function is binate counts this much more than one in which it is unate. */
const BINATE_WEIGHT = 1.5;

/**
 * A guess at the gates that a function needs, plus one. Each variable counts 1, and more the harder
 * it is to tell whether flipping it changes the value.
 */
export function difficulty({ on, off }: PartialFunction, variableCount: number): number {
  let total = 0;
  for (let variable = 0; variable < variableCount; variable++) {
    let [rises, falls, stays] = [0, 0, 0];
    const stride = variable < 5 ? 0 : 1 << (variable - 5);
    const shift = variable < 5 ? 1 << variable : 0;
    const mask = variable < 5 ? ~VARIABLE_WORDS[variable] : -1;
    for (let word = 0; word < on.length; word++) {
      if (word & stride) continue;
      const highOn = (on[word | stride] >>> shift) & mask;
      const highOff = (off[word | stride] >>> shift) & mask;
      rises += popcount(off[word] & highOn);
      falls += popcount(on[word] & highOff);
      stays += popcount((on[word] & highOn) | (off[word] & highOff));
    }
    if (rises + falls === 0) continue;
    const influence = (rises + falls) / (rises + falls + stays);
    total += 1 + 4 * influence * (1 - influence) * (rises && falls ? BINATE_WEIGHT : 1);
  }
  return total;
}
