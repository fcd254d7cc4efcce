// A Liberty library's wire load models.
import { InputError } from "../../base/errors.js";
import type { Library, NamedWireLoad, SlewThresholds, Units } from "../../ir/library.js";
import { quote, warnAt, type Warn } from "../text.js";
import { groupsOf, locationOf, type Group } from "./liberty-syntax.js";
import { amountOf, numbersOf, unitOf } from "./liberty-values.js";

export function wireLoadsOf(
  library: Group,
  units: Units,
  warn: Warn,
): Pick<Library, "wireLoad" | "wireLoads"> {
  const ohms = unitOf(library, "pulling_resistance_unit", "1kohm");
  const thresholds = thresholdsOf(library);
  const areasByName = selectionOf(library);
  const wireLoads = groupsOf(library, "wire_load").map((group): NamedWireLoad => {
    const [name] = group.names;
    const areas = areasByName.get(name);
    return {
      name,
      capacitance: amountOf(group, "capacitance") ?? 0,
      resistance: ((amountOf(group, "resistance") ?? 0) * ohms * units.farads) / units.seconds,
      slope: numbersOf(group, "slope")?.[0] ?? 0,
      lengths: lengthsOf(group),
      ...(thresholds && { thresholds }),
      ...(areas && { areas }),
    };
  });
  const defaultName = library.attributes.get("default_wire_load");
  const wireLoad = wireLoads.find(({ name }) => name === defaultName);
  if (defaultName && !wireLoad)
    warnAt(warn, locationOf(library), `the default wire load ${quote(defaultName)} is not defined`);
  return { ...(wireLoad && { wireLoad }), ...(wireLoads.length > 0 && { wireLoads }) };
}

function thresholdsOf(library: Group): SlewThresholds | undefined {
  const share = (attribute: string, usual: number): number =>
    (amountOf(library, `${attribute}_threshold_pct_rise`) ?? usual) / 100;
  const [low, middle, high] = [
    share("slew_lower", 20),
    share("output", 50),
    share("slew_upper", 80),
  ];
  const derate = amountOf(library, "slew_derate_from_library") || 1;
  return low < middle && middle < high && high < 1 ? { low, middle, high, derate } : undefined;
}

/** The arguments of each repeat of a complex attribute. */
const repeatsOf = (group: Group | undefined, attribute: string): string[][] =>
  (group?.attributes.get(attribute)?.split(";") ?? []).map(
    (text) => text.match(/[^\s,\\]+/g) ?? [],
  );

function lengthsOf(group: Group): [fanout: number, length: number][] {
  return repeatsOf(group, "fanout_length")
    .map(([fanout, length]): [number, number] => {
      if (Number(fanout) >= 0 && Number(length) >= 0) return [Number(fanout), Number(length)];
      throw new InputError("fanout_length needs a fan-out and a length", locationOf(group));
    })
    .sort(([one], [other]) => one - other);
}

function selectionOf(library: Group): Map<string, [least: number, most: number]> {
  const selections = groupsOf(library, "wire_load_selection");
  const chosen = library.attributes.get("default_wire_load_selection");
  const selection = selections.find(({ names }) => selections.length === 1 || names[0] === chosen);
  return new Map(
    repeatsOf(selection, "wire_load_from_area").map(([least, most, name]) => [
      name,
      [Number(least), Number(most)],
    ]),
  );
}
