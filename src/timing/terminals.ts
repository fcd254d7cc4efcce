// The pins at which the logic meets flip-flops, macros and kept cells, with their library timing.
import type { Design } from "../ir/design.js";
import type { Cell, Library, OpaqueArc, OpaqueCell, OpaquePin } from "../ir/library.js";
import type { Instance, Latch } from "../ir/ports.js";
import { constantTable } from "./delay-table.js";

/** One bit of a boundary's pin. */
export interface Terminal {
  /** An output of the body if the pin is an input, and an input of the body if it is an output. */
  readonly signal: number;
  readonly pin: OpaquePin;
  /** `instance/pin` */
  readonly name: string;
  readonly element: Element;
}

export interface Element {
  readonly name: string;
  readonly type: string;
  readonly inputs: Terminal[];
  readonly outputs: Terminal[];
}

/** A path through a cell that holds no state on it, such as a pad or a three-state driver. */
export interface Passage {
  readonly from: Terminal;
  readonly to: Terminal;
  readonly arc: OpaqueArc;
}

export function elementsOf(design: Design, library: Library | undefined): Element[] {
  const pinsByType = new Map<string, readonly OpaquePin[]>();
  return design.boundaries.map((boundary) => {
    const instance = boundary.kind === "latch" ? asInstance(boundary, design) : boundary;
    const pins = pinsByType.get(instance.type) ?? libraryPinsOf(instance.type, library);
    if (pins) pinsByType.set(instance.type, pins);
    return elementOf(instance, pins ?? genericPinsOf(instance));
  });
}

export const terminalsNamed = (terminals: readonly Terminal[], pin: string): Terminal[] =>
  terminals.filter((terminal) => terminal.pin.name === pin);

/** Whether its edges start paths, or other pins are checked against them. */
export function isClockPin({ pin: { name }, element: { inputs, outputs } }: Terminal): boolean {
  return (
    inputs.some(({ pin }) => pin.setups.some(({ clock }) => clock === name)) ||
    outputs.some(({ pin }) => pin.arcs.some(({ from, clockEdge }) => clockEdge && from === name))
  );
}

/** A latch's data pin has a set-up time, and paths end there. */
export function passagesOf({ inputs, outputs }: Element): Passage[] {
  return outputs.flatMap((to) =>
    to.pin.arcs.flatMap((arc) =>
      (arc.clockEdge ? [] : terminalsNamed(inputs, arc.from))
        .filter(({ pin }) => pin.setups.length === 0)
        .map((from) => ({ from, to, arc })),
    ),
  );
}

function elementOf(instance: Instance, timed: readonly TimedPin[]): Element {
  const element: Element = { name: instance.name, type: instance.type, inputs: [], outputs: [] };
  for (const { name, direction, signals } of instance.pins) {
    const entries = timed.filter((pin) => pin.name === name);
    signals.forEach((signal, place) => {
      const bit = entries[0]?.indexOf?.(place) ?? place;
      const pin = entries.find(({ bits }) => !bits || (bits[0] <= bit && bit <= bits[1]));
      element[`${direction}s`].push({
        signal,
        pin: pin ?? untimedPin(name),
        name: `${instance.name}/${name}${signals.length > 1 ? `[${bit}]` : ""}`,
        element,
      });
    });
  }
  return element;
}

/** `indexOf` turns a place in a connection, lowest first, into the index of a bus's bit. */
type TimedPin = OpaquePin & { readonly indexOf?: (place: number) => number };

const untimedPin = (name: string): OpaquePin => ({ name, capacitance: 0, arcs: [], setups: [] });

export function libraryPinsOf(type: string, library?: Library): readonly TimedPin[] | undefined {
  const opaque = library?.opaqueCells.find(({ name }) => name === type);
  const cell = opaque?.logic ?? library?.cells.find(({ name }) => name === type);
  if (cell) return logicPinsOf(cell);
  return opaque && opaquePinsOf(opaque);
}

function logicPinsOf({ inputs, outputs }: Cell): OpaquePin[] {
  return [
    ...inputs.map((pin) => ({ ...pin, arcs: [], setups: [] })),
    ...outputs.map(({ name, capacitance = 0, maxCapacitance, timing, arcs }) => ({
      name,
      capacitance,
      maxCapacitance,
      arcs:
        timing?.map((arc) => ({ ...arc, from: inputs[arc.input].name })) ??
        arcs.map(({ delay }, input) => fixedArc(inputs[input].name, delay)),
      setups: [],
    })),
  ];
}

function opaquePinsOf(cell: OpaqueCell): readonly TimedPin[] {
  const { storage, buses, outputs } = cell;
  const pins = cell.pins ?? [...cell.inputs, ...outputs].map(untimedPin);
  if (storage && pins.every(({ arcs }) => arcs.length === 0))
    return clockedBy(storage.clock.pin, storage.clock.inverted, pins, outputs);
  // Set and reset may be checked against each other, which makes neither a clock.
  const isClock = (clock: string): boolean =>
    pins.some(({ arcs }) => arcs.some(({ from, clockEdge }) => clockEdge && from === clock)) ||
    pins.every(({ name, setups }) => name !== clock || setups.length === 0);
  return pins.map((given) => {
    const pin = { ...given, setups: given.setups.filter(({ clock }) => isClock(clock)) };
    const bus = buses?.find(({ name }) => name === pin.name);
    if (!bus) return pin;
    return { ...pin, indexOf: (place) => bus.to + (bus.from >= bus.to ? place : -place) };
  });
}

/** Yosys's own flip-flops and latches take no time. Of other cells nothing is known. */
function genericPinsOf({ type, pins, parameters }: Instance): OpaquePin[] {
  const clocks = /^\$.*dff/i.test(type) ? /^(C|CLK)$/ : /^\$.*dlatch/i.test(type) && /^EN?$/;
  if (!clocks) return [];
  const clock = pins.find(({ name }) => clocks.test(name))?.name ?? "C";
  const polarity = parameters.find(([name]) => name === `${clock}_POLARITY`)?.[1];
  const isInverted = polarity ? polarity.endsWith("0") : /^\$_[A-Z]+_N/.test(type);
  return clockedBy(
    clock,
    isInverted,
    pins.map(({ name }) => untimedPin(name)),
    ["Q"],
  );
}

/** The pins of a flip-flop that has no delay and no set-up time. */
function clockedBy(
  clock: string,
  isInverted: boolean,
  pins: readonly OpaquePin[],
  outputs: readonly string[],
): OpaquePin[] {
  const clockEdge = isInverted ? "fall" : "rise";
  return pins.map((pin) => {
    if (outputs.includes(pin.name)) return { ...pin, arcs: [{ ...fixedArc(clock, 0), clockEdge }] };
    return pin.name === clock || pin.setups.length > 0
      ? pin
      : { ...pin, setups: [{ clock, clockEdge }] };
  });
}

function fixedArc(from: string, delay: number): OpaqueArc {
  const edge = { delay: constantTable(delay), slew: constantTable(0) };
  return { from, sense: "both", rise: edge, fall: edge };
}

function asInstance({ next, present, clock }: Latch, { inputs }: Design): Instance {
  const isInverted = clock?.type === "fe" || clock?.type === "al";
  return {
    kind: "instance",
    type: isInverted ? "$_DFF_N_" : "$_DFF_P_",
    name: inputs[present].name,
    pins: [
      { name: "C", direction: "input", signals: clock?.signal === undefined ? [] : [clock.signal] },
      { name: "D", direction: "input", signals: [next] },
      { name: "Q", direction: "output", signals: [present] },
    ],
    parameters: [],
    attributes: [],
  };
}
