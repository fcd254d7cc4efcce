import type { Netlist } from "../ir/netlist.js";

export interface CellUse {
  readonly name: string;
  readonly count: number;
  readonly area: number;
}

/** The cells in use, the largest share of the area first. */
export function cellMix(netlist: Netlist): CellUse[] {
  const counts = new Int32Array(netlist.cells.length);
  for (const cell of netlist.cellIndex) counts[cell]++;
  return netlist.cells
    .map(({ name, area }, cell) => ({ name, count: counts[cell], area: area * counts[cell] }))
    .filter(({ count }) => count > 0)
    .sort((left, right) => right.area - left.area);
}
