import { range } from "../../base/arrays.js";
import { InputError } from "../../base/errors.js";
import type { Cell, Library, OpaqueCell } from "../../ir/library.js";
import { getBit } from "../../logic/bits.js";
import { dependsOn, type TruthTable } from "../../logic/truth-table.js";
import { nameFromFile, type Source } from "../source.js";
import { warnAt } from "../text.js";
import { mergeLibraries } from "./combine.js";
import { MAX_CELL_INPUTS, formulaTable, formulaVariables } from "./formula.js";
import { storageOf } from "./liberty-storage.js";
import { groupsOf, parseLiberty, type Group } from "./liberty-syntax.js";
import { DelayModel } from "./liberty-timing.js";
import { amountOf, isSet, numbersOf, unitsOf } from "./liberty-values.js";

const STATE_GROUPS = ["ff", "latch", "ff_bank", "latch_bank", "statetable", "memory"];
const TABLES = [
  "cell_rise",
  "cell_fall",
  "rise_propagation",
  "fall_propagation",
  "rise_transition",
  "fall_transition",
];
const KEPT_GROUPS = [
  "library",
  "lu_table_template",
  "cell",
  "pin",
  "bus",
  "bundle",
  "timing",
  "leakage_power",
  ...STATE_GROUPS,
  ...TABLES,
];
/** Cells that have a function but also another job, so that no mapper should pick them. */
const SPECIAL_PURPOSES = [
  "dont_use",
  "pad_cell",
  "is_pad",
  "is_level_shifter",
  "is_isolation_cell",
  "always_on",
];

export function readLiberty(text: string, source: Source): Library {
  const groups = parseLiberty(text, source.file, new Set(KEPT_GROUPS)).filter(
    ({ type }) => type === "library",
  );
  if (groups.length === 0)
    throw new InputError("expected a library group", { file: source.file, line: 1 });
  return groups
    .map((group) => libraryOf(group, source))
    .reduce((first, second) => mergeLibraries(first, second, source.warn));
}

interface Setting {
  readonly file: string;
  readonly library: Group;
  readonly delays: DelayModel;
}

interface Pin {
  readonly name: string;
  readonly group: Group;
}

function libraryOf(library: Group, { file, warn }: Source): Library {
  const setting = { file, library, delays: new DelayModel(library, file) };
  const byName = new Map<string, Cell | OpaqueCell>();
  for (const group of groupsOf(library, "cell")) {
    const [name] = group.names;
    if (!/^\S+$/.test(name))
      throw new InputError("a cell's name must be one word", { file, line: group.line });
    if (byName.has(name))
      warnAt(warn, { file, line: group.line }, `${name} is defined twice: the first is used`);
    else byName.set(name, cellOf(group, setting));
  }
  const all = [...byName.values()];
  return {
    name: library.names[0] || nameFromFile(file),
    cells: all.filter((cell): cell is Cell => !("reason" in cell)),
    opaqueCells: all.filter((cell) => "reason" in cell),
    units: unitsOf(library, file),
  };
}

function pinsOf(cell: Group, direction: string): Pin[] {
  const directionOf = (group: Group): string | undefined =>
    group.attributes.get("direction") ?? groupsOf(group, "pin")[0]?.attributes.get("direction");
  return cell.groups
    .filter(
      (group) => ["pin", "bus", "bundle"].includes(group.type) && directionOf(group) === direction,
    )
    .flatMap((group) => {
      const members = group.attributes.get("members")?.match(/[^\s,]+/g);
      return (members ?? group.names).map((name) => ({ name, group }));
    });
}

const namesOf = (pins: readonly Pin[]): string[] => pins.map(({ name }) => name);
const functionOf = ({ group }: Pin): string => group.attributes.get("function") ?? "";

function cellOf(cell: Group, setting: Setting): Cell | OpaqueCell {
  const { file, library, delays } = setting;
  const [inputs, outputs] = [pinsOf(cell, "input"), pinsOf(cell, "output")];
  const variables = namesOf(inputs);
  const common = {
    name: cell.names[0],
    ...(SPECIAL_PURPOSES.some((mark) => isSet(cell, mark)) && { dontUse: true }),
  };
  const area = amountOf(cell, "area", file) ?? 1;
  const reason = reasonToSkip(cell, variables, outputs);
  if (reason) {
    const storage = storageOf(cell, variables, area);
    return {
      ...common,
      reason,
      inputs: variables,
      outputs: namesOf(outputs),
      ...(storage && { storage }),
    };
  }
  const leakage = leakageOf(cell, variables, outputs, setting);
  const defaultCapacitance = amountOf(library, "default_input_pin_cap", file) ?? 0;
  return {
    ...common,
    area,
    inputs: inputs.map(({ name, group }) => ({
      name,
      capacitance: amountOf(group, "capacitance", file) ?? defaultCapacitance,
    })),
    outputs: outputs.map((pin) => {
      const table = tableOf(pin, variables, file);
      const timed = variables.map((input) => delays.arc(pin.group, input));
      // A path without timing is taken to be like another of its cell, or else to take one unit.
      const guess = timed.find(Boolean) ?? { delay: 1, delayPerLoad: 0 };
      const arcs = timed.map(
        (arc, input) => arc ?? (dependsOn(table, input) ? guess : { delay: 0, delayPerLoad: 0 }),
      );
      return { name: pin.name, table, arcs };
    }),
    ...(leakage && { leakage }),
  };
}

const tableOf = (pin: Pin, variables: readonly string[], file: string): TruthTable =>
  formulaTable(functionOf(pin), variables, "liberty", { file, line: pin.group.line });

function reasonToSkip(
  cell: Group,
  inputs: readonly string[],
  outputs: readonly Pin[],
): string | undefined {
  if (cell.groups.some(({ type }) => STATE_GROUPS.includes(type))) return "sequential";
  if (outputs.some(({ group }) => group.attributes.has("three_state"))) return "three-state";
  if (cell.groups.some(({ type }) => type === "bus" || type === "bundle")) return "has bus pins";
  if (pinsOf(cell, "inout").length > 0) return "has an inout pin";
  if (outputs.length === 0) return "has no output";
  if (inputs.length > MAX_CELL_INPUTS) return `more than ${MAX_CELL_INPUTS} inputs`;
  if (new Set([...inputs, ...namesOf(outputs)]).size < inputs.length + outputs.length)
    return "defines a pin twice";
  const silent = outputs.find((pin) => functionOf(pin).trim() === "");
  if (silent) return `output ${silent.name} has no function`;
  const stranger = outputs
    .flatMap((pin) => formulaVariables(functionOf(pin)))
    .find((name) => !inputs.includes(name));
  return stranger && `its function reads ${stranger}, which is no input pin`;
}

/** Per minterm, the sum over supply pins of the state's own figure, or else of the default. */
function leakageOf(
  cell: Group,
  inputs: readonly string[],
  outputs: readonly Pin[],
  { file, library }: Setting,
): number[] | undefined {
  const variables = [...inputs, ...namesOf(outputs)];
  const valueOf = (group: Group, attribute: string): number | undefined =>
    numbersOf(group, attribute, file)?.[0];
  const states = groupsOf(cell, "leakage_power").flatMap((group) => {
    const when = group.attributes.get("when");
    const canRead =
      variables.length <= MAX_CELL_INPUTS &&
      formulaVariables(when ?? "").every((name) => variables.includes(name));
    if (when && !canRead) return [];
    const holds = when && formulaTable(when, variables, "liberty", { file, line: group.line });
    return [
      {
        holds,
        value: valueOf(group, "value") ?? 0,
        supply: group.attributes.get("related_pg_pin"),
      },
    ];
  });
  const fallback =
    valueOf(cell, "cell_leakage_power") ?? valueOf(library, "default_cell_leakage_power");
  if (states.length === 0 && fallback === undefined) return undefined;
  const tables = outputs.map((pin) => tableOf(pin, inputs, file));
  return range(2 ** inputs.length).map((minterm) => {
    const state = tables.reduce(
      (bits, table, output) => bits | (getBit(table, minterm) << (inputs.length + output)),
      minterm,
    );
    const matching = states.filter(({ holds }) => holds && getBit(holds, state));
    const chosen = matching.length > 0 ? matching : states.filter(({ holds }) => !holds);
    const perSupply = [...new Map(chosen.map(({ supply, value }) => [supply, value])).values()];
    return Math.max(
      0,
      perSupply.length > 0 ? perSupply.reduce((sum, value) => sum + value) : (fallback ?? 0),
    );
  });
}
