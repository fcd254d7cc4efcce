import { CONSTANT_GATES } from "../blif/syntax.js";
import type { Cell, Library } from "../../ir/library.js";
import { listBits } from "../../logic/bits.js";
import { isop } from "../../logic/isop.js";

const PLAIN_NAME = /^[A-Za-z_]\w*$/;
const MAX_ABC_INPUTS = 6;

/** The cells that ABC can map to: one output, few inputs, and names that need no escaping. */
export function cellsForAbc(library?: Library): Cell[] {
  const usable = (library?.cells ?? []).filter(
    (cell) =>
      !cell.dontUse &&
      cell.outputs.length === 1 &&
      cell.inputs.length <= MAX_ABC_INPUTS &&
      [cell, ...cell.inputs, ...cell.outputs].every(({ name }) => PLAIN_NAME.test(name)),
  );
  // Given two cells for 0, ABC reads one of them as 1.
  const ties = [0, 1].map((value) => tieFor(value, usable));
  return usable.filter((cell) => cell.inputs.length > 0 || ties.includes(cell));
}

function tieFor(value: number, cells: readonly Cell[]): Cell | undefined {
  return cells.find(({ inputs, outputs }) => !inputs.length && (outputs[0].table[0] & 1) === value);
}

/** ABC needs both constants, so missing ones get the gates that our BLIF reader knows. */
export function writeGenlib(cells: readonly Cell[]): string {
  const constants = CONSTANT_GATES.flatMap((name, value) =>
    tieFor(value, cells) ? [] : [`GATE ${name} 0 z=CONST${value};`],
  );
  const gates = cells.flatMap((cell) => {
    const [{ name, arcs }] = cell.outputs;
    const pins = cell.inputs.map(({ name, capacitance }, pin) => {
      const edge = `${arcs[pin].delay} ${arcs[pin].delayPerLoad}`;
      return `  PIN ${name} UNKNOWN ${capacitance} 999 ${edge} ${edge}`;
    });
    return [`GATE ${cell.name} ${cell.area} ${name}=${formulaOf(cell)};`, ...pins];
  });
  return `${[...gates, ...constants].join("\n")}\n`;
}

function formulaOf({ inputs, outputs: [{ table }] }: Cell): string {
  const products = (isop(table, table, inputs.length) ?? []).map((cube) =>
    listBits(Uint32Array.of(cube))
      .map((literal) => `${literal & 1 ? "!" : ""}${inputs[literal >> 1].name}`)
      .join("*"),
  );
  return products.map((product) => product || "CONST1").join("+") || "CONST0";
}
