// Liberty's tables, compiled for lookup: the non-linear delay model with its extrapolation.
import type { Cell, DelayTable, EdgeTiming, OutputPin, WireLoad } from "../ir/library.js";
import { constantTable, lookUp, resample } from "./delay-table.js";
import type { Source } from "./environment.js";
import { waveformFor, type Waveform } from "./waveform.js";

export const RISE = 0;
export const FALL = 1;

/** A patch is `constant + perSlew * slew + perLoad * load + perBoth * slew * load`. */
const PATCH = 4;
/** Where the patch of the output's slew lies, after that of the delay. */
export const SLEW_PATCH = PATCH;

/** The way from one edge of an input to one edge of an output. */
export class EdgeArc {
  /** The inner points of the slew axis, those of the load axis, and two patches per grid cell. */
  private readonly numbers: Float64Array;
  private readonly slewCuts: number;
  private readonly loadCuts: number;

  /** Of several timings, such as those under different conditions, the worst counts. */
  constructor(
    readonly input: number,
    readonly from: number,
    readonly to: number,
    timings: readonly EdgeTiming[],
  ) {
    const kinds = [timings.map(({ delay }) => delay), timings.map(({ slew }) => slew)];
    const slews = gridOf(kinds.flat().map((table) => table.slews));
    const loads = gridOf(kinds.flat().map((table) => table.loads));
    const numbers = [...slews.slice(1, -1), ...loads.slice(1, -1)];
    const grids = kinds.map((tables) =>
      slews.map((slew) =>
        loads.map((load) => Math.max(...tables.map((table) => lookUp(table, slew, load)))),
      ),
    );
    for (let row = 0; row + 1 < slews.length; row++) {
      for (let column = 0; column + 1 < loads.length; column++) {
        for (const grid of grids) numbers.push(...patchOf(grid, slews, loads, row, column));
      }
    }
    this.numbers = Float64Array.from(numbers);
    this.slewCuts = slews.length - 2;
    this.loadCuts = loads.length - 2;
  }

  /** The patch of the delay at this point. Add `SLEW_PATCH` for that of the output's slew. */
  locate(slew: number, load: number): number {
    const { numbers, slewCuts, loadCuts } = this;
    let row = 0;
    while (row < slewCuts && slew > numbers[row]) row++;
    let column = 0;
    while (column < loadCuts && load > numbers[slewCuts + column]) column++;
    return slewCuts + loadCuts + 2 * PATCH * (row * (loadCuts + 1) + column);
  }

  value(patch: number, slew: number, load: number): number {
    const { numbers } = this;
    const perLoad = numbers[patch + 2] + numbers[patch + 3] * slew;
    return numbers[patch] + numbers[patch + 1] * slew + perLoad * load;
  }

  /** The driver's resistance: the delay's slope a little below this load, where OpenSTA takes it. */
  resistance(slew: number, load: number): number {
    const [light, heavy] = [0.75 * load, 0.825 * load];
    const delayAt = (point: number): number => this.value(this.locate(slew, point), slew, point);
    return Math.abs(delayAt(heavy) - delayAt(light)) / (heavy - light);
  }

  perSlew(patch: number, load: number): number {
    return this.numbers[patch + 1] + this.numbers[patch + 3] * load;
  }

  perLoad(patch: number, slew: number): number {
    return this.numbers[patch + 2] + this.numbers[patch + 3] * slew;
  }
}

/** The union of some axes, of two points at least. Refining a table's grid does not change it. */
function gridOf(axes: readonly (readonly number[])[]): number[] {
  const points = new Set(axes.filter((axis) => axis.length > 1).flat());
  return points.size > 1 ? [...points].sort((left, right) => left - right) : [0, 1];
}

function patchOf(
  grid: readonly number[][],
  slews: readonly number[],
  loads: readonly number[],
  row: number,
  column: number,
): number[] {
  const [slew, load] = [slews[row], loads[column]];
  const [height, width] = [slews[row + 1] - slew, loads[column + 1] - load];
  const corner = grid[row][column];
  const down = (grid[row + 1][column] - corner) / height;
  const across = (grid[row][column + 1] - corner) / width;
  const both = ((grid[row + 1][column + 1] - grid[row][column + 1]) / height - down) / width;
  const constant = corner - down * slew - across * load + both * slew * load;
  return [constant, down - both * load, across - both * slew, both];
}

export interface CellTiming {
  /** Per input pin, rising and then falling. */
  readonly capacitance: Float64Array;
  /** Per output pin: one arc for each pair of edges, no faster than any of its conditions. */
  readonly arcs: readonly (readonly EdgeArc[])[];
  readonly loadLimits: Float64Array;
  /** Per input pin and then per output pin. */
  readonly slewLimits: Float64Array;
}

const compiled = new WeakMap<Cell, CellTiming>();

export function timingOf(cell: Cell): CellTiming {
  const timing = compiled.get(cell) ?? {
    capacitance: Float64Array.from(
      cell.inputs.flatMap((pin) => [
        pin.riseCapacitance ?? pin.capacitance,
        pin.fallCapacitance ?? pin.capacitance,
      ]),
    ),
    arcs: cell.outputs.map((pin) => edgeArcsOf(pin, (timings) => [timings])),
    loadLimits: Float64Array.from(cell.outputs, (pin) => pin.maxCapacitance ?? Infinity),
    slewLimits: Float64Array.from(
      [...cell.inputs, ...cell.outputs],
      (pin) => pin.maxTransition ?? Infinity,
    ),
  };
  compiled.set(cell, timing);
  return timing;
}

const compiledExactly = new WeakMap<Cell, CellTiming>();

/** With an arc for each condition that can be the slowest: merged tables err where they cross. */
export function exactTimingOf(cell: Cell): CellTiming {
  const timing = compiledExactly.get(cell) ?? {
    ...timingOf(cell),
    arcs: cell.outputs.map((pin) =>
      edgeArcsOf(pin, (timings) => withoutOutdone(timings).map((each) => [each])),
    ),
  };
  compiledExactly.set(cell, timing);
  return timing;
}

function withoutOutdone(timings: readonly EdgeTiming[]): EdgeTiming[] {
  const covers = (one: EdgeTiming, other: EdgeTiming): boolean =>
    isNowhereBelow(one.delay, other.delay) && isNowhereBelow(one.slew, other.slew);
  return timings.reduce<EdgeTiming[]>(
    (kept, timing) =>
      kept.some((earlier) => covers(earlier, timing))
        ? kept
        : [...kept.filter((earlier) => !covers(timing, earlier)), timing],
    [],
  );
}

function isNowhereBelow(one: DelayTable, other: DelayTable): boolean {
  const lead = resample([one, other], (...at) => lookUp(one, ...at) - lookUp(other, ...at));
  return lead.values.every((value) => value >= 0);
}

/** A cell without tables, as in a genlib, has fixed delays. */
function edgeArcsOf(
  output: OutputPin,
  split: (timings: EdgeTiming[]) => EdgeTiming[][],
): EdgeArc[] {
  const groups =
    output.timing ??
    output.arcs.map(({ delay }, input) => {
      const edge = { delay: constantTable(delay), slew: constantTable(0) };
      return { input, sense: "positive", rise: edge, fall: edge };
    });
  const arcs: EdgeArc[] = [];
  for (let input = 0; input < output.arcs.length; input++) {
    for (const to of [RISE, FALL]) {
      for (const from of [RISE, FALL]) {
        const senses = ["both", from === to ? "positive" : "negative"];
        const timings = groups
          .filter((group) => group.input === input && senses.includes(group.sense))
          .flatMap((group) => (to === RISE ? group.rise : group.fall) ?? []);
        if (timings.length === 0) continue;
        for (const part of split(timings)) arcs.push(new EdgeArc(input, from, to, part));
      }
    }
  }
  return arcs;
}

const compiledSources = new WeakMap<EdgeTiming, Map<number, EdgeArc>>();

/** What drives an input of the logic, as a cell whose one pin has slew 0. */
export function sourceArcs({ rise, fall }: Source): EdgeArc[] {
  return [rise, fall].map((timing, edge) => {
    const arcs = compiledSources.get(timing) ?? new Map<number, EdgeArc>();
    const arc = arcs.get(edge) ?? new EdgeArc(0, edge, edge, [timing]);
    compiledSources.set(timing, arcs.set(edge, arc));
    return arc;
  });
}

/** A net's wire as a balanced tree: one equal branch to each reader, with Elmore's delay. */
export class Wires {
  private readonly lengths: number[] = [0];

  /** Absent if the wires have no resistance. */
  readonly waveform?: Waveform;

  constructor(private readonly model?: WireLoad) {
    if (model && model.resistance > 0) this.waveform = waveformFor(model.thresholds);
  }

  capacitance(fanout: number): number {
    return this.model ? this.model.capacitance * this.length(fanout, this.model) : 0;
  }

  /** The delay to a pin is this times the pin's capacitance and its share of the wire's. */
  branchResistance(fanout: number): number {
    if (!this.model || fanout === 0) return 0;
    return (this.model.resistance * this.length(fanout, this.model)) / fanout;
  }

  delay(fanout: number, pinCapacitance: number): number {
    return this.branchResistance(fanout) * (this.capacitance(fanout) / fanout + pinCapacitance);
  }

  private length(fanout: number, model: WireLoad): number {
    while (this.lengths.length <= fanout) this.lengths.push(wireLength(model, this.lengths.length));
    return this.lengths[fanout];
  }
}

function wireLength({ lengths, slope }: WireLoad, fanout: number): number {
  if (lengths.length === 0) return slope * fanout;
  const above = lengths.findIndex(([listed]) => listed >= fanout);
  if (above > 0) {
    const [[low, short], [high, long]] = [lengths[above - 1], lengths[above]];
    return short + ((long - short) * (fanout - low)) / (high - low);
  }
  const [nearest, length] = lengths[above === 0 ? 0 : lengths.length - 1];
  return Math.max(0, length + slope * (fanout - nearest));
}
