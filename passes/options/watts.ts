import { InputError } from "../../src/base/errors.js";
import { formatNumber } from "../../src/base/numbers.js";
import type { Library } from "../../src/ir/library.js";
import { option, type OptionValues } from "../../src/manager/options.js";

/** For every pass that turns switching into watts. */
export const ELECTRICAL_OPTIONS = {
  voltage: option.optional(
    option.number("the supply in volts (default: the library's nominal voltage)", { min: 0 }),
  ),
  outputLoad: option.withDefault(
    0,
    option.number("the capacitance on each output, in the library's unit", { min: 0 }),
  ),
  capacitanceUnit: option.optional(
    option.number("farads per unit of pin load, for a library that has no units", { min: 0 }),
  ),
};

type ElectricalOptions = Partial<OptionValues<typeof ELECTRICAL_OPTIONS>>;

/** What one unit of switched load is worth: a transition dissipates CV²/2. */
export function wattsPerSwitchedLoad(
  library: Library | undefined,
  hertz: number,
  { voltage, capacitanceUnit }: ElectricalOptions,
): number {
  const farads = capacitanceUnit ?? library?.units?.farads;
  if (farads === undefined) {
    throw new InputError(
      "watts need a library with units: map to a Liberty library, or give --capacitance-unit and --voltage",
    );
  }
  const volts = voltage ?? library?.units?.nominalVolts;
  if (volts === undefined) {
    throw new InputError("the library states no nominal voltage: give --voltage");
  }
  return 0.5 * farads * volts ** 2 * hertz;
}

const PREFIXES = ["f", "p", "n", "µ", "m", "", "k", "M", "G"];
const NO_PREFIX = PREFIXES.indexOf("");

/** With an SI prefix, such as `12.5 µW`. */
export function formatQuantity(value: number, unit: string): string {
  const step = value === 0 ? 0 : Math.floor(Math.log10(value) / 3);
  const prefix = Math.max(0, Math.min(PREFIXES.length - 1, NO_PREFIX + step));
  return `${formatNumber(value / 1000 ** (prefix - NO_PREFIX))} ${PREFIXES[prefix]}${unit}`;
}
