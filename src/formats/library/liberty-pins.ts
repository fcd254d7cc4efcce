// The pins, buses and bundles of a Liberty cell.
import { InputError } from "../../base/errors.js";
import type { InputPin, PinBundle, PinBus, PinDirection } from "../../ir/library.js";
import { quote } from "../text.js";
import { groupsOf, locationOf, type Group } from "./liberty-syntax.js";
import { amountOf } from "./liberty-values.js";

export interface Pin {
  readonly name: string;
  readonly direction: PinDirection;
  /** With what it inherits from its bus or bundle. */
  readonly group: Group;
}

export const namesOf = (pins: readonly Pin[]): string[] => pins.map(({ name }) => name);

/** The ports: a bus is one, and so is each member of a bundle. */
export function pinsOf(cell: Group): Pin[] {
  return cell.groups.flatMap((group) => {
    const direction = ["pin", "bus", "bundle"].includes(group.type) && directionOf(group);
    if (!direction) return [];
    if (group.type !== "bundle") return group.names.map((name) => ({ name, direction, group }));
    return membersOf(group).map((name) => {
      const own = groupsOf(group, "pin").find(({ names }) => names.includes(name));
      return { name, direction, group: own ? inheriting(own, group) : group };
    });
  });
}

function directionOf(group: Group): PinDirection | undefined {
  const direction =
    group.attributes.get("direction") ?? groupsOf(group, "pin")[0]?.attributes.get("direction");
  return (["input", "output", "inout"] as const).find((known) => known === direction);
}

const membersOf = (bundle: Group): string[] =>
  bundle.attributes.get("members")?.match(/[^\s,]+/g) ?? [...bundle.names];

const inheriting = (pin: Group, parent: Group): Group => ({
  ...pin,
  attributes: new Map([...parent.attributes, ...pin.attributes]),
  groups: [...pin.groups, ...groupsOf(parent, "timing")],
});

/** The parts of a bus that have a pin group of their own, such as `A[3:0]`. */
export function partsOf(pin: Pin): (Pin & { bits: [low: number, high: number] })[] {
  if (pin.group.type !== "bus") return [];
  return groupsOf(pin.group, "pin").flatMap((part) =>
    part.names.flatMap((name) => {
      const ends = /[[<](\d+)(?:\s*:\s*(\d+))?[\]>]$/.exec(name);
      if (!ends) return [];
      const [first, last] = [Number(ends[1]), Number(ends[2] ?? ends[1])];
      const group = inheriting(part, pin.group);
      return [{ ...pin, group, bits: [Math.min(first, last), Math.max(first, last)] }];
    }),
  );
}

export function busesOf(cell: Group, library: Group): PinBus[] {
  return pinsOf(cell)
    .filter(({ group }) => group.type === "bus")
    .map((pin) => ({ name: pin.name, direction: pin.direction, ...rangeOf(pin, cell, library) }));
}

/** By its `type` group, or failing that by the bits that it lists. */
function rangeOf(bus: Pin, cell: Group, library: Group): { from: number; to: number } {
  const typeName = bus.group.attributes.get("bus_type");
  const type = [...groupsOf(cell, "type"), ...groupsOf(library, "type")].find(
    ({ names }) => names[0] === typeName,
  );
  if (!type) {
    const bits = partsOf(bus).flatMap((part) => part.bits);
    if (bits.length > 0) return { from: Math.max(...bits), to: Math.min(...bits) };
    const cause = `the bus ${quote(bus.name)} has no known bus_type, so its width is unknown`;
    throw new InputError(cause, locationOf(bus.group));
  }
  const [from, to] = [amountOf(type, "bit_from"), amountOf(type, "bit_to")];
  const span = (amountOf(type, "bit_width") ?? 1) - 1;
  if (from !== undefined && to !== undefined) return { from, to };
  if (from !== undefined) return { from, to: from >= span ? from - span : from + span };
  if (to !== undefined) return { from: to >= span && to > 0 ? to - span : to + span, to };
  return type.attributes.get("downto") === "true" ? { from: span, to: 0 } : { from: 0, to: span };
}

export function bundlesOf(cell: Group): PinBundle[] {
  return groupsOf(cell, "bundle").flatMap((group) => {
    const direction = directionOf(group);
    return direction ? [{ name: group.names[0], direction, members: membersOf(group) }] : [];
  });
}

/** Those that a netlist can connect: a supply inside the cell is no port. */
export const suppliesOf = (cell: Group): string[] =>
  groupsOf(cell, "pg_pin")
    .filter(({ attributes }) => attributes.get("direction") !== "internal")
    .flatMap(({ names }) => names);

/** What a pin puts on its net, and the slowest edge that it allows there. */
export function loadOf({ name, direction, group }: Pin, library: Group): InputPin {
  const [rise, fall] = [amountOf(group, "rise_capacitance"), amountOf(group, "fall_capacitance")];
  const capacitance =
    amountOf(group, "capacitance") ??
    (Math.max(rise ?? 0, fall ?? 0) || amountOf(library, `default_${direction}_pin_cap`)) ??
    0;
  const maxTransition = limitOf(group, "max_transition", library);
  return {
    name,
    capacitance,
    ...(rise !== undefined && rise !== capacitance && { riseCapacitance: rise }),
    ...(fall !== undefined && fall !== capacitance && { fallCapacitance: fall }),
    ...(maxTransition && { maxTransition }),
  };
}

export const limitOf = (pin: Group, limit: string, library: Group): number | undefined =>
  amountOf(pin, limit) ?? amountOf(library, `default_${limit}`);
