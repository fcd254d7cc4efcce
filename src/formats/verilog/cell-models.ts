import type { Cell } from "../../ir/library.js";
import { listBits } from "../../logic/bits.js";
import { isop } from "../../logic/isop.js";
import type { TruthTable } from "../../logic/truth-table.js";
import { identifier, isReserved } from "./syntax.js";

/** ABC takes a module called `\buf ` or `\xor ` for the primitive, so those get a suffix. */
export const modelName = ({ name }: Cell): string => (isReserved(name) ? `${name}_cell` : name);

/** A module with the cell's function. */
export function cellModel(cell: Cell): string[] {
  const [inputs, outputs] = [cell.inputs, cell.outputs].map((pins) =>
    pins.map(({ name }) => identifier(name)),
  );
  return [
    `\nmodule ${identifier(modelName(cell))} (${[...inputs, ...outputs].join(", ")});`,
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
