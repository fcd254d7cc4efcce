import type { Cell, Library } from "../ir/library.js";
import { listBits } from "../logic/bits.js";
import { isop } from "../logic/isop.js";

const PLAIN_NAME = /^[A-Za-z_]\w*$/;
const MAX_ABC_INPUTS = 6;

/** The cells that ABC can map to: one output, few inputs, and names that need no escaping. */
export function cellsForAbc(library?: Library): Cell[] {
  return (library?.cells ?? []).filter(
    (cell) =>
      !cell.dontUse &&
      cell.outputs.length === 1 &&
      cell.inputs.length <= MAX_ABC_INPUTS &&
      [cell, ...cell.inputs, ...cell.outputs].every(({ name }) => PLAIN_NAME.test(name)),
  );
}

/** ABC needs constant gates, and has names of its own for them, which our BLIF reader knows. */
export function writeGenlib(cells: readonly Cell[]): string {
  const constants = ["GATE _const0_ 0 z=CONST0;", "GATE _const1_ 0 z=CONST1;"];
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
