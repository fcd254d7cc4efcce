// Liberty's tables as functions: linear between their points, and beyond them.
import type { DelayTable } from "../ir/library.js";

export const constantTable = (value: number): DelayTable => ({
  slews: [0],
  loads: [0],
  values: [value],
});

export function lookUp({ slews, loads, values }: DelayTable, slew: number, load: number): number {
  const row = segmentOf(slews, slew);
  const column = segmentOf(loads, load);
  const alongLoad = (start: number): number =>
    loads.length === 1
      ? values[start]
      : between(values[start + column], values[start + column + 1], loads, column, load);
  const low = alongLoad(row * loads.length);
  if (slews.length === 1) return low;
  return between(low, alongLoad((row + 1) * loads.length), slews, row, slew);
}

/** A function sampled at every point that one of the tables has. */
export function resample(
  tables: readonly DelayTable[],
  valueAt: (slew: number, load: number) => number,
): DelayTable {
  const pointsOf = (axis: "slews" | "loads"): number[] => {
    const points = tables.flatMap((table) => (table[axis].length > 1 ? table[axis] : []));
    return points.length > 0 ? [...new Set(points)].sort((one, other) => one - other) : [0];
  };
  const [slews, loads] = [pointsOf("slews"), pointsOf("loads")];
  const values = slews.flatMap((slew) => loads.map((load) => valueAt(slew, load)));
  return { slews, loads, values };
}

/** The greatest of the tables at each of their points. With none it is 0 throughout. */
export function worstTable(tables: readonly DelayTable[]): DelayTable {
  if (tables.length <= 1) return tables[0] ?? constantTable(0);
  return resample(tables, (slew, load) =>
    Math.max(...tables.map((table) => lookUp(table, slew, load))),
  );
}

/** The table at one slew, so that it depends on the load alone. */
export const atSlew = (table: DelayTable, slew: number): DelayTable => ({
  slews: [0],
  loads: table.loads,
  values: table.loads.map((load) => lookUp(table, slew, load)),
});

/** The table at one load, so that it depends on the slew alone. */
export const atLoad = (table: DelayTable, load: number): DelayTable => ({
  slews: table.slews,
  loads: [0],
  values: table.slews.map((slew) => lookUp(table, slew, load)),
});

function segmentOf(points: readonly number[], at: number): number {
  let segment = 0;
  while (segment < points.length - 2 && points[segment + 1] <= at) segment++;
  return segment;
}

function between(
  low: number,
  high: number,
  points: readonly number[],
  segment: number,
  at: number,
): number {
  return low + ((high - low) * (at - points[segment])) / (points[segment + 1] - points[segment]);
}
