import { range } from "../../base/arrays.js";
import type { Cell, Library } from "../../ir/library.js";
import { countBits } from "../../logic/bits.js";
import type { TruthTable } from "../../logic/truth-table.js";
import { usableCells, wireCell } from "../../map/cells/gates.js";
import { requireTable } from "./arguments.js";

/** One way for a cell to compute a function. */
export interface CellMatch {
  readonly cell: Cell;
  /** Per input pin of the cell, the variable that it reads. */
  readonly variables: readonly number[];
}

const known = new WeakMap<Library, Map<string, readonly CellMatch[]>>();

/**
 * The cells that compute a function, the smallest first, each in every order of its pins that does.
 * They have one output and up to six inputs, and none is marked `dontUse`.
 */
export function matchCells(
  library: Library,
  table: TruthTable,
  variableCount: number,
): readonly CellMatch[] {
  requireTable(table, variableCount);
  const byFunction = known.get(library) ?? new Map<string, readonly CellMatch[]>();
  const key = `${variableCount}:${table.join()}`;
  const matches = byFunction.get(key) ?? Object.freeze(findMatches(library, table, variableCount));
  known.set(library, byFunction.set(key, matches));
  return matches;
}

function findMatches(library: Library, table: TruthTable, variableCount: number): CellMatch[] {
  return usableCells(library)
    .filter(({ inputs, outputs }) => inputs.length === variableCount && outputs.length === 1)
    .filter(({ outputs }) => countBits(outputs[0].table) === countBits(table))
    .sort((one, other) => one.area - other.area)
    .flatMap((cell) => orders(range(variableCount)).map((variables) => ({ cell, variables })))
    .filter(({ cell, variables }) => {
      const wired = wireCell(cell, variables).table;
      return table.every((word, at) => word === wired[at] >>> 0);
    });
}

function orders(items: readonly number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((first, at) =>
    orders(items.toSpliced(at, 1)).map((rest) => [first, ...rest]),
  );
}
