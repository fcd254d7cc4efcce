import type { Cell, Library } from "../../ir/library.js";
import { XOR_TABLE } from "../../logic/small-table.js";
import { gatesOf, isInverter, usableCells, type Gate } from "./gates.js";
import { MatchTable, NO_MATCH } from "./match-table.js";

/** A library, prepared for mapping. */
export interface Target {
  /** Smallest first. */
  readonly gates: readonly Gate[];
  /** Indices in `gates`: the smallest inverter, then each that is faster than those before it. */
  readonly inverters: readonly number[];
  readonly areaMatches: MatchTable;
  readonly timedMatches: MatchTable;
  readonly widestGate: number;
  readonly hasXor: boolean;
  /** Half adders, full adders and other small cells of several outputs. */
  readonly adders: readonly Cell[];
}

export const MAX_ADDER_INPUTS = 3;

const targets = new WeakMap<Library, Target>();

export function targetOf(library: Library): Target {
  const target = targets.get(library) ?? prepare(library);
  targets.set(library, target);
  return target;
}

function prepare(library: Library): Target {
  const gates = gatesOf(library);
  const inverters: number[] = [];
  gates.forEach((gate, index) => {
    const isFaster = (other: number): boolean => gate.delays[0] < gates[other].delays[0];
    if (isInverter(gate) && inverters.every(isFaster)) inverters.push(index);
  });
  const areaMatches = new MatchTable(gates, false);
  return {
    gates,
    inverters,
    areaMatches,
    timedMatches: new MatchTable(gates, true),
    widestGate: gates.reduce((widest, gate) => Math.max(widest, gate.inputCount), 0),
    hasXor: areaMatches.find(2, XOR_TABLE, XOR_TABLE) !== NO_MATCH,
    adders: usableCells(library).filter(
      ({ inputs, outputs }) => outputs.length > 1 && inputs.length <= MAX_ADDER_INPUTS,
    ),
  };
}

/** The area of the smallest gate for a function of a few variables, each read in one phase of any. */
export function leastArea({ areaMatches, gates }: Target, table: number, variables = 2): number {
  const matches = areaMatches.all(variables, table, table);
  const matched = matches.map((match) => gates[areaMatches.gate[match]]);
  return matched.find((gate) => gate.inputCount === variables)?.cell.area ?? Infinity;
}
