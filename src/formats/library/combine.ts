import { matcherWithSets } from "../../base/glob.js";
import type { Design } from "../../ir/design.js";
import type { Cell, Library, OpaqueCell } from "../../ir/library.js";
import type { Warn } from "../text.js";
import { inUnits } from "./convert-units.js";
import { withTypicalArcs } from "./typical-arcs.js";

/** The cells of both, in the first one's units. Of two cells with one name, the first is kept. */
export function mergeLibraries(first: Library, second: Library, warn: Warn): Library {
  const taken = new Set([...first.cells, ...first.opaqueCells].map(({ name }) => name));
  const isNew = ({ name }: { name: string }): boolean => !taken.has(name);
  const repeated = [...second.cells, ...second.opaqueCells].filter((cell) => !isNew(cell));
  if (repeated.length > 0) {
    warn(
      `${second.name} defines ${repeated.length} cells again, such as ${repeated[0].name}: the first are used`,
    );
  }
  const added = first.units ? inUnits(second, first.units) : second;
  const wiring = first.wireLoad || first.wireLoads ? first : added;
  return {
    ...first,
    name: `${first.name}+${second.name}`,
    cells: withTypicalArcs([...first.cells, ...added.cells.filter(isNew)]),
    opaqueCells: [...first.opaqueCells, ...added.opaqueCells.filter(isNew)],
    ...(wiring.wireLoad && { wireLoad: wiring.wireLoad }),
    ...(wiring.wireLoads && { wireLoads: wiring.wireLoads }),
  };
}

/** Marks the cells whose names match a pattern of `*`, `?` and `[…]`. */
export function excludeCells(library: Library, patterns: readonly string[]): Library {
  const matchers = patterns.map(matcherWithSets);
  const marked = <Kind extends { name: string }>(cell: Kind): Kind =>
    matchers.some((matches) => matches(cell.name)) ? { ...cell, dontUse: true } : cell;
  return {
    ...library,
    cells: library.cells.map(marked),
    opaqueCells: library.opaqueCells.map(marked),
  };
}

/** Pads, isolation cells and their like become plain logic, but for those that the design keeps. */
export function dissolvingOthers({ library, boundaries }: Design): Library | undefined {
  const kept = new Set(boundaries.map((boundary) => boundary.kind === "instance" && boundary.type));
  const logicOf = ({ name, logic }: OpaqueCell): Cell[] =>
    logic && !kept.has(name) ? [logic] : [];
  return (
    library && {
      ...library,
      cells: [...library.cells, ...library.opaqueCells.flatMap(logicOf)],
      opaqueCells: library.opaqueCells.filter((cell) => logicOf(cell).length === 0),
    }
  );
}
