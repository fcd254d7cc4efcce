// One Liberty cell, as logic to map to or as an opaque cell.
import type { Behaviour, Cell, OpaqueCell, OpaquePin, OutputPin } from "../../ir/library.js";
import { dependsOn } from "../../logic/truth-table.js";
import { MAX_CELL_INPUTS, formulaTable, formulaVariables } from "./formula.js";
import { leakageOf } from "./liberty-leakage.js";
import {
  bundlesOf,
  busesOf,
  limitOf,
  loadOf,
  namesOf,
  partsOf,
  pinsOf,
  suppliesOf,
  type Pin,
} from "./liberty-pins.js";
import { storageOf, threeStateOf } from "./liberty-storage.js";
import { locationOf, type Group } from "./liberty-syntax.js";
import type { TableReader } from "./liberty-tables.js";
import { linearArcOf, opaqueTimingOf, timingArcsOf } from "./liberty-timing.js";
import { amountOf, isSet } from "./liberty-values.js";

export const STATE_GROUPS = ["ff", "latch", "ff_bank", "latch_bank", "statetable", "memory"];

/** Cells that have a job besides their function: no mapper picks them, and their instances stay. */
const PURPOSES = {
  pad_cell: "a pad",
  is_pad: "a pad",
  is_level_shifter: "a level shifter",
  level_shifter_type: "a level shifter",
  level_shifter_data_pin: "a level shifter",
  level_shifter_enable_pin: "a level shifter",
  isolation_cell_data_pin: "an isolation cell",
  isolation_cell_enable_pin: "an isolation cell",
  is_isolation_cell: "an isolation cell",
  is_clock_isolation_cell: "an isolation cell",
  always_on: "always on",
  is_macro_cell: "a macro",
  switch_cell_type: "a power switch",
  clock_gating_integrated_cell: "a clock gate",
  dont_touch: "dont_touch",
};

/** The purposes that a pin may carry for its cell. */
const PIN_MARK = /^is_pad$|_pin$/;

export interface Setting {
  readonly library: Group;
  readonly tables: TableReader;
  /** At which paths without tables are timed. */
  readonly typicalLoad: number;
}

const having = (pins: readonly Pin[], direction: Pin["direction"]): Pin[] =>
  pins.filter((pin) => pin.direction === direction);
const functionOf = ({ group }: Pin): string => group.attributes.get("function") ?? "";
const areaOf = (cell: Group): number => amountOf(cell, "area") ?? 1;

export function cellOf(cell: Group, setting: Setting): Cell | OpaqueCell {
  const pins = pinsOf(cell);
  const purpose = purposeOf(cell, pins);
  const supplies = suppliesOf(cell);
  const common = {
    name: cell.names[0],
    ...((purpose || isSet(cell, "dont_use")) && { dontUse: true }),
    ...(supplies.length > 0 && { supplies }),
  };
  const reason = reasonToSkip(cell, pins);
  if (reason) return { ...common, reason, ...opaquePartsOf(cell, pins, setting) };
  const logic = { ...common, ...logicOf(cell, pins, setting) };
  if (!purpose) return logic;
  return { ...common, reason: purpose, ...opaquePartsOf(cell, pins, setting), logic };
}

function purposeOf(cell: Group, pins: readonly Pin[]): string | undefined {
  // Libraries mark their tie cells dont_touch, but a constant has no other job.
  if (pins.length === 1 && /^[01]$/.test(functionOf(pins[0]).trim())) return undefined;
  const has = ({ attributes }: Group, mark: string): boolean =>
    (attributes.get(mark)?.toLowerCase() ?? "false") !== "false";
  return Object.entries(PURPOSES).find(
    ([mark]) =>
      has(cell, mark) || (PIN_MARK.test(mark) && pins.some(({ group }) => has(group, mark))),
  )?.[1];
}

function reasonToSkip(cell: Group, pins: readonly Pin[]): string | undefined {
  const [inputs, outputs] = [namesOf(having(pins, "input")), having(pins, "output")];
  if (cell.groups.some(({ type }) => STATE_GROUPS.includes(type))) return "sequential";
  if (outputs.some(({ group }) => group.attributes.has("three_state"))) return "three-state";
  if (cell.groups.some(({ type }) => type === "bus" || type === "bundle")) return "has bus pins";
  if (having(pins, "inout").length > 0) return "has an inout pin";
  if (outputs.length === 0) return "has no output";
  if (inputs.length > MAX_CELL_INPUTS) return `more than ${MAX_CELL_INPUTS} inputs`;
  if (new Set(namesOf(pins)).size < pins.length) return "defines a pin twice";
  const silent = outputs.find((pin) => functionOf(pin).trim() === "");
  if (silent) return `output ${silent.name} has no function`;
  const stranger = outputs
    .flatMap((pin) => formulaVariables(functionOf(pin)))
    .find((name) => !inputs.includes(name));
  return stranger && `its function reads ${stranger}, which is no input pin`;
}

function logicOf(cell: Group, pins: readonly Pin[], setting: Setting): Omit<Cell, "name"> {
  const inputs = having(pins, "input");
  const outputs = having(pins, "output").map((pin) => outputOf(pin, namesOf(inputs), setting));
  const leakage = leakageOf(cell, namesOf(inputs), outputs, setting.library);
  return {
    area: areaOf(cell),
    inputs: inputs.map((pin) => loadOf(pin, setting.library)),
    outputs,
    ...(leakage && { leakage }),
  };
}

function outputOf(pin: Pin, inputs: readonly string[], setting: Setting): OutputPin {
  const { library, tables, typicalLoad } = setting;
  const table = formulaTable(functionOf(pin), inputs, "liberty", locationOf(pin.group));
  const timing = timingArcsOf(pin.group, inputs, table, tables);
  const linear = inputs.map((input) => linearArcOf(pin.group, input, typicalLoad));
  // A path without timing is taken to be like another of its cell, or else to take one unit.
  const guess = linear.find(Boolean) ?? { delay: 1, delayPerLoad: 0 };
  const { capacitance, maxTransition } = loadOf(pin, library);
  const maxCapacitance = limitOf(pin.group, "max_capacitance", library);
  return {
    name: pin.name,
    table,
    arcs: linear.map(
      (arc, input) => arc ?? (dependsOn(table, input) ? guess : { delay: 0, delayPerLoad: 0 }),
    ),
    ...(timing && { timing }),
    ...(capacitance && { capacitance }),
    ...(maxCapacitance && { maxCapacitance }),
    ...(maxTransition && { maxTransition }),
  };
}

function opaquePartsOf(
  cell: Group,
  pins: readonly Pin[],
  { library, tables }: Setting,
): Omit<OpaqueCell, "name" | "reason"> {
  const [inputs, outputs, inouts] = (["input", "output", "inout"] as const).map((direction) =>
    namesOf(having(pins, direction)),
  );
  const [buses, bundles] = [busesOf(cell, library), bundlesOf(cell)];
  const isPlain = inouts.length + buses.length + bundles.length === 0;
  const storage = isPlain && storageOf(cell, inputs, areaOf(cell));
  const threeState = isPlain && threeStateOf(cell, inputs, areaOf(cell));
  const behaviour = isPlain && behaviourOf(cell, having(pins, "output"));
  const timed = (pin: Pin): OpaquePin => {
    const maxCapacitance =
      pin.direction !== "input" && limitOf(pin.group, "max_capacitance", library);
    return {
      ...loadOf(pin, library),
      ...(maxCapacitance && { maxCapacitance }),
      ...opaqueTimingOf(pin.group, tables),
    };
  };
  return {
    inputs,
    outputs,
    ...(inouts.length > 0 && { inouts }),
    ...(buses.length > 0 && { buses }),
    ...(bundles.length > 0 && { bundles }),
    ...(storage && { storage }),
    ...(behaviour && { behaviour }),
    ...(threeState && { threeState }),
    pins: pins.flatMap((pin) => [
      ...partsOf(pin).map((part) => ({ ...timed(part), bits: part.bits })),
      timed(pin),
    ]),
  };
}

function behaviourOf(cell: Group, pins: readonly Pin[]): Behaviour | undefined {
  const outputs = pins.map((pin) => {
    const threeState = pin.group.attributes.get("three_state");
    const formula = pin.group.attributes.get("state_function") ?? functionOf(pin);
    return { pin: pin.name, formula, ...(threeState && { threeState }) };
  });
  if (outputs.length === 0 || outputs.some(({ formula }) => formula.trim() === ""))
    return undefined;
  const states = cell.groups
    .filter(({ type }) => STATE_GROUPS.includes(type))
    .map(({ type, names, attributes }) => ({
      type,
      names,
      formulas: Object.fromEntries(attributes),
    }));
  return { states, outputs };
}
