// The layers under the toolbox trust their callers. A plugin's mistakes are caught here instead.
import { tableWords, type TruthTable } from "../../logic/truth-table.js";

/** Tables beyond this take more memory than a pass should. */
export const MAX_TABLE_VARIABLES = 24;

export function requireWithin(what: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new RangeError(`${what} must be a whole number from ${least} to ${most} (given ${value})`);
}

export function requireTable(table: TruthTable, variableCount: number): void {
  requireWithin("the number of variables", variableCount, 0, MAX_TABLE_VARIABLES);
  const repeatsAfter = (bits: number): boolean =>
    bits >= 32 || ((table[0] << bits) | (table[0] >>> (32 - bits))) >>> 0 === table[0];
  if (table.length === tableWords(variableCount) && repeatsAfter(2 ** variableCount)) return;
  throw new RangeError(`this is no truth table of ${variableCount} variables`);
}
