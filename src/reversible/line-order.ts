import { minBy } from "../base/arrays.js";
import { unlessTooLarge } from "../base/errors.js";
import { byFrequency, programOfSums, type Sums } from "./program.js";
import { MAX_GATES, measureProgram, type Routing } from "./routing.js";

/** One way to turn some sums into a circuit, and its cost. */
export interface Layout {
  readonly order: readonly number[];
  readonly routing: Routing;
  readonly cost: number;
  /** The gates that were emitted to find it. */
  readonly work: number;
}

/** The most frequent inputs nearest the outputs (Khan, 2008), under the cheapest routing offered. */
export function frequencyLayout(sums: Sums, routings: readonly Routing[]): Layout {
  const order = byFrequency(sums);
  const layouts = routings.map((routing) => layoutOf(sums, order, routing));
  const work = layouts.reduce((total, layout) => total + layout.work, 0);
  return { ...minBy(layouts, ({ cost }) => cost), work };
}

/** Moves one input at a time, near before far, for as long as that helps and work is left. */
export function improveOrder(sums: Sums, start: Layout, maxWork: number): Layout {
  let best = start;
  let work = 0;
  for (let distance = 1; distance < sums.inputCount;) {
    const before = best;
    for (let low = 0; low + distance < sums.inputCount; low++) {
      const high = low + distance;
      // Between neighbours, moving either one gives the same order.
      for (const from of distance === 1 ? [low] : [low, high]) {
        const to = from === low ? high : low;
        if (work > maxWork) return best;
        const order = best.order.toSpliced(from, 1).toSpliced(to, 0, best.order[from]);
        const tried = layoutOf(sums, order, best.routing);
        work += tried.work;
        if (tried.cost < best.cost) best = tried;
      }
    }
    distance = best === before ? distance + 1 : 1;
  }
  return best;
}

/** Sorting a term costs about as much as emitting this many gates. */
const WORK_PER_TERM = 16;

function layoutOf(sums: Sums, order: readonly number[], routing: Routing): Layout {
  const program = programOfSums(sums, order);
  const tooLarge = { cost: Infinity, gates: MAX_GATES };
  const { cost, gates } = unlessTooLarge(() => measureProgram(program, routing)) ?? tooLarge;
  const work = gates + WORK_PER_TERM * (sums.terms.length + program.lineCount);
  return { order, routing, cost, work };
}
