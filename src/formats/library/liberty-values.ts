import { InputError } from "../../base/errors.js";
import type { Units } from "../../ir/library.js";
import { quote } from "../text.js";
import { parseUnit } from "../units.js";
import { locationOf, type Group } from "./liberty-syntax.js";

export const isSet = (group: Group, attribute: string): boolean =>
  group.attributes.get(attribute)?.toLowerCase() === "true";

export function numbersOf(group: Group, attribute: string): number[] | undefined {
  return group.attributes
    .get(attribute)
    ?.match(/[^\s,\\]+/g)
    ?.map((word) => {
      if (Number.isFinite(Number(word))) return Number(word);
      throw new InputError(`${attribute} must be a number, not ${quote(word)}`, locationOf(group));
    });
}

/** A quantity that cannot be negative, such as an area or a capacitance. */
export function amountOf(group: Group, attribute: string): number | undefined {
  const amount = numbersOf(group, attribute)?.[0];
  if (amount === undefined || amount >= 0) return amount;
  throw new InputError(`${attribute} is negative`, locationOf(group));
}

export function unitOf(library: Group, attribute: string, fallback: string): number {
  const spelling = library.attributes.get(attribute) ?? fallback;
  const unit = parseUnit(spelling);
  if (unit !== undefined) return unit;
  throw new InputError(`${attribute} ${quote(spelling)} is not a unit`, locationOf(library));
}

export function unitsOf(library: Group): Units {
  const voltage = amountOf(library, "nom_voltage");
  return {
    seconds: unitOf(library, "time_unit", "1ns"),
    farads: unitOf(library, "capacitive_load_unit", "1pf"),
    leakageWatts: unitOf(library, "leakage_power_unit", "1nW"),
    ...(voltage && { nominalVolts: voltage * unitOf(library, "voltage_unit", "1V") }),
  };
}
