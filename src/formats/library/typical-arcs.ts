// Reduces delay tables to one figure per path, read at a load and slew typical of the library.
import { isDeepStrictEqual } from "node:util";
import { minBy } from "../../base/arrays.js";
import type { Arc, Cell, EdgeTiming, OutputPin, TimingArc } from "../../ir/library.js";
import { getBit } from "../../logic/bits.js";
import { lookUp } from "../../timing/delay-table.js";

/** The typical load, in input pins of the smallest inverter. */
const TYPICAL_FANOUT = 3;

export const typicalLoad = (cells: readonly Cell[]): number =>
  TYPICAL_FANOUT * (referenceCell(cells)?.inputs[0].capacitance ?? 0);

/** The cells, with the `arcs` of those that have tables all read at one point. */
export function withTypicalArcs(cells: readonly Cell[]): Cell[] {
  const tabled = cells.filter(({ outputs }) => outputs.some(({ timing }) => timing));
  const load = typicalLoad(tabled);
  // What that inverter's output does when its input is as slow: a few steps reach the fixed point.
  const edges = edgesOf(referenceCell(tabled)?.outputs[0].timing ?? []);
  const step = (slew: number): number =>
    Math.max(0, ...edges.map((edge) => lookUp(edge.slew, slew, load)));
  const slew = step(step(step(0)));

  const arcOf = ({ delay: table }: EdgeTiming): Arc => {
    const delay = lookUp(table, slew, load);
    return { delay, delayPerLoad: load > 0 ? (lookUp(table, slew, 2 * load) - delay) / load : 0 };
  };
  const retimed = (pin: OutputPin): OutputPin => {
    const { timing } = pin;
    if (!timing) return pin;
    const arcs = pin.arcs.map((_, input) =>
      worstArc(edgesOf(timing.filter((arc) => arc.input === input)).map(arcOf)),
    );
    return isDeepStrictEqual(arcs, pin.arcs) ? pin : { ...pin, arcs };
  };
  return cells.map((cell) => {
    const outputs = cell.outputs.map(retimed);
    return outputs.every((pin, index) => pin === cell.outputs[index]) ? cell : { ...cell, outputs };
  });
}

export function worstArc(arcs: readonly Arc[]): Arc {
  const worst = (key: keyof Arc): number =>
    Number(arcs.reduce((most, arc) => Math.max(most, arc[key]), 0).toPrecision(6));
  return { delay: worst("delay"), delayPerLoad: worst("delayPerLoad") };
}

const edgesOf = (arcs: readonly TimingArc[]): EdgeTiming[] =>
  arcs.flatMap(({ rise, fall }) => [rise, fall]).filter((edge) => edge !== undefined);

/** The smallest inverter, or failing that the smallest cell with an input. */
function referenceCell(cells: readonly Cell[]): Cell | undefined {
  const gates = cells.filter(({ inputs }) => inputs.length > 0);
  const inverters = gates.filter(
    ({ inputs, outputs: [{ table }, ...others] }) =>
      inputs.length === 1 && others.length === 0 && getBit(table, 0) > getBit(table, 1),
  );
  if (gates.length === 0) return undefined;
  return minBy(inverters.length > 0 ? inverters : gates, ({ area }) => area);
}
