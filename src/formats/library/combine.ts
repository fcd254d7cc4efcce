import { globToRegExp } from "../../base/glob.js";
import type { Cell, Library, Units } from "../../ir/library.js";
import type { Warn } from "../text.js";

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
  const added = second.cells
    .filter(isNew)
    .map((cell) => converted(cell, second.units, first.units));
  return {
    ...first,
    name: `${first.name}+${second.name}`,
    cells: [...first.cells, ...added],
    opaqueCells: [...first.opaqueCells, ...second.opaqueCells.filter(isNew)],
  };
}

function converted(cell: Cell, from?: Units, to?: Units): Cell {
  if (!from || !to) return cell;
  const [time, load] = [from.seconds / to.seconds, from.farads / to.farads];
  return {
    ...cell,
    inputs: cell.inputs.map((pin) => ({ ...pin, capacitance: pin.capacitance * load })),
    outputs: cell.outputs.map((pin) => ({
      ...pin,
      arcs: pin.arcs.map((arc) => ({
        delay: arc.delay * time,
        delayPerLoad: (arc.delayPerLoad * time) / load,
      })),
    })),
    ...(cell.leakage && {
      leakage: cell.leakage.map((power) => (power * from.leakageWatts) / to.leakageWatts),
    }),
  };
}

/** Marks the cells whose names match a pattern, in which `*` is any text and `?` any character. */
export function excludeCells(library: Library, patterns: readonly string[]): Library {
  const expressions = patterns.map(globToRegExp);
  const marked = <Kind extends { name: string }>(cell: Kind): Kind =>
    expressions.some((expression) => expression.test(cell.name))
      ? { ...cell, dontUse: true }
      : cell;
  return {
    ...library,
    cells: library.cells.map(marked),
    opaqueCells: library.opaqueCells.map(marked),
  };
}
