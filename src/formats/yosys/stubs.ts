import type { Library } from "../../ir/library.js";
import { floatsOf, pinsOfCell } from "../network/cell-types.js";
import { identifier } from "../verilog/syntax.js";
import { NEVER_FLOATS } from "./repairs.js";

/** Declarations of the wanted library cells, by name. A library gives no order of pins. */
export function cellStubs(
  isWanted: (name: string) => boolean,
  library?: Library,
): Map<string, string> {
  const cells = [...(library?.cells ?? []), ...(library?.opaqueCells ?? [])];
  return new Map(
    cells
      .filter(({ name }) => isWanted(name))
      .map((cell) => {
        const pins = pinsOfCell(cell).map(({ name, direction, range }) => {
          const bounds = range ? `[${range.left}:${range.right}] ` : "";
          return `${direction} ${bounds}${identifier(name)}`;
        });
        const marks = !("reason" in cell)
          ? NEVER_FLOATS
          : floatsOf(cell) === "never"
            ? `keep, ${NEVER_FLOATS}`
            : "keep";
        const ports = ["output connected_by_position", ...pins].join(", ");
        return [cell.name, `(* ${marks} *) module ${identifier(cell.name)} (${ports}); endmodule`];
      }),
  );
}
