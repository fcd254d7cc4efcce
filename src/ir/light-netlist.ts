import type { Library } from "./library.js";
import type { Netlist } from "./netlist.js";

/** A netlist for another thread. Its cells are places in the library, since their tables are large. */
export type LightNetlist = Omit<Netlist, "cells"> & { readonly cells: readonly number[] };

export function lighten(netlist: Netlist, library: Library): LightNetlist {
  return { ...netlist, cells: netlist.cells.map((cell) => library.cells.indexOf(cell)) };
}

export function withCells(netlist: LightNetlist, library: Library): Netlist {
  return { ...netlist, cells: netlist.cells.map((place) => library.cells[place]) };
}
