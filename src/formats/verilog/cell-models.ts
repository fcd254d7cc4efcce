import type { Cell, Library } from "../../ir/library.js";
import { listBits } from "../../logic/bits.js";
import { isop } from "../../logic/isop.js";
import type { TruthTable } from "../../logic/truth-table.js";
import { joinLines } from "../text.js";
import { identifier } from "./syntax.js";

/** A module with the function of each combinational cell. */
export function writeCellModels({ name, cells: usual, opaqueCells }: Library): string {
  const cells = [...usual, ...opaqueCells.flatMap(({ logic }) => logic ?? [])];
  return joinLines([`// The functions of the cells of ${name}`, ...cells.flatMap(cellModel)]);
}

function cellModel(cell: Cell): string[] {
  const [inputs, outputs] = [cell.inputs, cell.outputs].map((pins) =>
    pins.map(({ name }) => identifier(name)),
  );
  return [
    `\nmodule ${identifier(cell.name)} (${[...inputs, ...outputs].join(", ")});`,
    ...(inputs.length > 0 ? [`  input ${inputs.join(", ")};`] : []),
    `  output ${outputs.join(", ")};`,
    ...cell.outputs.map(
      ({ table }, output) => `  assign ${outputs[output]} = ${sumOfProducts(table, inputs)};`,
    ),
    "endmodule",
  ];
}

function sumOfProducts(table: TruthTable, inputs: readonly string[]): string {
  const products = (isop(table, table, inputs.length) ?? []).map((cube) => {
    const literals = listBits(Uint32Array.of(cube)).map(
      (bit) => (bit & 1 ? "~" : "") + inputs[bit >> 1],
    );
    return literals.join(" & ") || "1'b1";
  });
  return products.join(" | ") || "1'b0";
}
