import { InputError } from "../../base/errors.js";
import type { Units } from "../../ir/library.js";
import { quote } from "../text.js";
import type { Group } from "./liberty-syntax.js";

export const isSet = (group: Group, attribute: string): boolean =>
  group.attributes.get(attribute)?.toLowerCase() === "true";

export function numbersOf(group: Group, attribute: string, file: string): number[] | undefined {
  return group.attributes
    .get(attribute)
    ?.match(/[^\s,\\]+/g)
    ?.map((word) => {
      if (Number.isFinite(Number(word))) return Number(word);
      throw new InputError(`${attribute} must be a number, not ${quote(word)}`, {
        file,
        line: group.line,
      });
    });
}

/** A quantity that cannot be negative, such as an area or a capacitance. */
export function amountOf(group: Group, attribute: string, file: string): number | undefined {
  const amount = numbersOf(group, attribute, file)?.[0];
  if (amount === undefined || amount >= 0) return amount;
  throw new InputError(`${attribute} is negative`, { file, line: group.line });
}

const EXPONENTS: Readonly<Record<string, number>> = { "": 0, m: -3, u: -6, n: -9, p: -12, f: -15 };

export function unitsOf(library: Group, file: string): Units {
  const unit = (attribute: string, fallback: string): number => {
    const spelling = library.attributes.get(attribute) ?? fallback;
    const parts = /^\s*(\d+\.?\d*)[\s,]*([munpf]?)[sfwv]\s*$/.exec(spelling.toLowerCase());
    if (parts && Number(parts[1]) > 0) return Number(`${parts[1]}e${EXPONENTS[parts[2]]}`);
    throw new InputError(`${attribute} ${quote(spelling)} is not a unit`, {
      file,
      line: library.line,
    });
  };
  const voltage = amountOf(library, "nom_voltage", file);
  return {
    seconds: unit("time_unit", "1ns"),
    farads: unit("capacitive_load_unit", "1pf"),
    leakageWatts: unit("leakage_power_unit", "1nW"),
    ...(voltage && { nominalVolts: voltage * unit("voltage_unit", "1V") }),
  };
}
