import type {
  Cell,
  DelayTable,
  InputPin,
  Library,
  OpaqueCell,
  OpaquePin,
  TimingArc,
  Units,
  WireLoad,
} from "../../ir/library.js";

/** The same library with its figures in other units. One without units stays as it is. */
export function inUnits(library: Library, units: Units): Library {
  if (!library.units) return library;
  const time = library.units.seconds / units.seconds;
  const load = library.units.farads / units.farads;
  const power = library.units.leakageWatts / units.leakageWatts;
  if (time === 1 && load === 1 && power === 1) return library;

  const table = ({ slews, loads, values }: DelayTable, loadFactor = load): DelayTable => ({
    slews: times(slews, time),
    loads: times(loads, loadFactor),
    values: times(values, time),
  });
  const arc = <Timed extends Pick<TimingArc, "rise" | "fall">>(timed: Timed): Timed => {
    const { rise, fall } = timed;
    return {
      ...timed,
      ...(rise && { rise: { delay: table(rise.delay), slew: table(rise.slew) } }),
      ...(fall && { fall: { delay: table(fall.delay), slew: table(fall.slew) } }),
    };
  };
  const pinFactors = {
    capacitance: load,
    riseCapacitance: load,
    fallCapacitance: load,
    maxCapacitance: load,
    maxTransition: time,
  };
  const pin = <Pin extends Partial<InputPin>>(given: Pin): Pin => scaled(given, pinFactors);
  const cell = (given: Cell): Cell => ({
    ...given,
    inputs: given.inputs.map(pin),
    outputs: given.outputs.map((output) => ({
      ...pin(output),
      arcs: output.arcs.map((linear) => scaled(linear, { delay: time, delayPerLoad: time / load })),
      ...(output.timing && { timing: output.timing.map(arc) }),
    })),
    ...(given.leakage && { leakage: times(given.leakage, power) }),
  });
  const opaquePin = (given: OpaquePin): OpaquePin => ({
    ...pin(given),
    arcs: given.arcs.map(arc),
    setups: given.setups.map((setup) => ({
      ...setup,
      ...(setup.rise && { rise: table(setup.rise, time) }),
      ...(setup.fall && { fall: table(setup.fall, time) }),
    })),
  });
  const opaqueCell = (given: OpaqueCell): OpaqueCell => ({
    ...given,
    ...(given.logic && { logic: cell(given.logic) }),
    ...(given.pins && { pins: given.pins.map(opaquePin) }),
  });
  const wire = <Wire extends WireLoad>(given: Wire): Wire =>
    scaled(given, { capacitance: load, resistance: time / load });
  return {
    ...library,
    units,
    cells: library.cells.map(cell),
    opaqueCells: library.opaqueCells.map(opaqueCell),
    ...(library.wireLoad && { wireLoad: wire(library.wireLoad) }),
    ...(library.wireLoads && { wireLoads: library.wireLoads.map(wire) }),
  };
}

const times = (values: readonly number[], factor: number): number[] =>
  values.map((value) => value * factor);

/** A copy in which each field that has a factor is multiplied by it. */
function scaled<Item extends object>(item: Item, factors: Readonly<Record<string, number>>): Item {
  const entries = Object.entries(item).map(([key, value]: [string, unknown]) => [
    key,
    typeof value === "number" ? value * (factors[key] ?? 1) : value,
  ]);
  return Object.fromEntries(entries) as Item;
}
