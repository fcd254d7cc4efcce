import { range } from "../../base/arrays.js";
import { InputError } from "../../base/errors.js";
import { pinDelay, type Cell, type Library } from "../../ir/library.js";
import { getBit, popcount } from "../../logic/bits.js";
import {
  MAX_VARIABLES,
  smallTableOf,
  usesAllVariables,
  type SmallTable,
} from "../../logic/small-table.js";

/**
 * A way to wire up a cell. Pins may share an input: a NAND with its pins tied is an inverter, and
 * in some libraries an AND-OR cell with two pairs tied is the smallest XOR.
 */
export interface Gate {
  readonly cell: Cell;
  /** Which of the cell's outputs is the gate's. */
  readonly output: number;
  /** Per pin, the input that it reads, or `~value` if it is tied to a constant. */
  readonly wiring: readonly number[];
  readonly inputCount: number;
  readonly table: SmallTable;
  /** Per input, the delay of its slowest pin and the capacitance of all its pins. */
  readonly delays: readonly number[];
  readonly loads: readonly number[];
}

/** Tying the pins of a six-input cell to more inputs than this gives many functions, all rare. */
const WIDEST_CELL_TIED_INPUTS = 3;

export function wireCell(cell: Cell, wiring: readonly number[], output = 0): Gate {
  const inputCount = Math.max(-1, ...wiring) + 1;
  const { table } = cell.outputs[output];
  const pinValues = (minterm: number): number =>
    wiring.reduce(
      (all, input, pin) => all | ((input < 0 ? ~input : (minterm >> input) & 1) << pin),
      0,
    );
  const delays = new Array<number>(inputCount).fill(0);
  const loads = delays.slice();
  wiring.forEach((input, pin) => {
    if (input < 0) return;
    delays[input] = Math.max(delays[input], pinDelay(cell, pin, output));
    loads[input] += cell.inputs[pin].capacitance;
  });
  const wired = smallTableOf(inputCount, (minterm) => getBit(table, pinValues(minterm)));
  return { cell, output, wiring, inputCount, table: wired, delays, loads };
}

export const isInverter = (gate: Gate): boolean =>
  gate.inputCount === 1 && (gate.table[0] & 3) === 1;
export const isBuffer = (gate: Gate): boolean => gate.inputCount === 1 && (gate.table[0] & 3) === 2;

/** AND, with its inputs and output in any phase. */
const isAndLike = (gate: Gate): boolean =>
  gate.inputCount === 2 && popcount(gate.table[0] & 0xf) % 2 === 1;

export function usableCells(library: Library): Cell[] {
  return library.cells.filter(
    ({ dontUse, inputs }) => !dontUse && inputs.length > 0 && inputs.length <= MAX_VARIABLES,
  );
}

/** The library's gates, smallest first. They include an inverter and some kind of AND. */
export function gatesOf(library: Library): Gate[] {
  const cells = usableCells(library);
  const gates = cells.filter((cell) => cell.outputs.length === 1).flatMap(tiedGates);
  const essentials = [
    [isInverter, "an inverter"],
    [isAndLike, "a two-input AND, OR, NAND or NOR"],
  ] as const;
  for (const [serves, description] of essentials) {
    if (gates.some(serves)) continue;
    const makeshifts = cells.flatMap(makeshiftGates).filter(serves);
    if (makeshifts.length === 0) {
      throw new InputError(
        `library ${library.name} is incomplete: no usable cell can serve as ${description}`,
      );
    }
    for (const gate of makeshifts) gates.push(gate);
  }
  return gates.sort(
    (left, right) =>
      left.cell.area - right.cell.area ||
      left.wiring.length - right.wiring.length ||
      Math.max(...left.delays) - Math.max(...right.delays),
  );
}

/** Every way to tie pins together, with inputs numbered in the order they first appear. */
function tiedGates(cell: Cell): Gate[] {
  const pins = cell.inputs.length;
  const mostInputs = pins === MAX_VARIABLES ? WIDEST_CELL_TIED_INPUTS : pins;
  const ties = wirings(pins, (used) => range(Math.min(used + 1, mostInputs)));
  if (mostInputs < pins) ties.push(range(pins));
  return ties.map((wiring) => wireCell(cell, wiring)).filter(usesAllInputs);
}

/** Gates of one or two inputs from any output of a cell, with constants allowed on its pins. */
function makeshiftGates(cell: Cell): Gate[] {
  return wirings(cell.inputs.length, (used) => [~0, ~1, ...range(Math.min(used + 1, 2))])
    .flatMap((wiring) => cell.outputs.map((_, output) => wireCell(cell, wiring, output)))
    .filter(usesAllInputs);
}

function wirings(pins: number, choices: (inputsUsed: number) => number[]): number[][] {
  let partial: number[][] = [[]];
  for (let pin = 0; pin < pins; pin++) {
    partial = partial.flatMap((wiring) =>
      choices(Math.max(-1, ...wiring) + 1).map((input) => [...wiring, input]),
    );
  }
  return partial;
}

const usesAllInputs = (gate: Gate): boolean => usesAllVariables(gate.table, gate.inputCount);

/** The nets on the cell's pins, given those on the gate's inputs. */
export function pinNets(gate: Gate, inputNets: ArrayLike<number>): number[] {
  return gate.wiring.map((input) => (input < 0 ? ~input : inputNets[input]));
}
