import { InputError, type SourceLocation } from "../../base/errors.js";
import type { Cell, Library, OpaqueCell } from "../../ir/library.js";
import { nameFromFile, type Source } from "../source.js";
import { quote, warnAt, type Warn } from "../text.js";
import { mergeLibraries } from "./combine.js";
import { STATE_GROUPS, cellOf } from "./liberty-cells.js";
import { includedFile, type IncludedFiles } from "./liberty-includes.js";
import { groupsOf, locationOf, parseLiberty, type Group } from "./liberty-syntax.js";
import { TableReader } from "./liberty-tables.js";
import { unitsOf } from "./liberty-values.js";
import { wireLoadsOf } from "./liberty-wires.js";
import { typicalLoad, withTypicalArcs } from "./typical-arcs.js";

const KEPT_GROUPS = new Set([
  ...["library", "lu_table_template", "type"],
  ...["wire_load", "wire_load_selection"],
  ...["cell", "pin", "pg_pin", "bus", "bundle", "timing", "leakage_power", ...STATE_GROUPS],
  ...["rise", "fall"].flatMap((edge) => [
    `cell_${edge}`,
    `${edge}_propagation`,
    `${edge}_transition`,
    `${edge}_constraint`,
  ]),
]);

/** Groups whose loss changes which cells there are, or their delays. */
const MISSED_GROUPS = ["model", "scaled_cell", "wire_load_table", "poly_template"];

export interface LibertySource extends Source {
  /** Without them, an `include_file` is left out with a warning. */
  readonly included?: IncludedFiles;
  /** Is told, once, which parts of the file are not used. */
  readonly note?: (message: string) => void;
}

export function readLiberty(text: string, source: LibertySource): Library {
  const { file, warn, included, note } = source;
  const unused = new Set<string>();
  const onSkipped = (type: string, location: SourceLocation): void => {
    if (MISSED_GROUPS.includes(type) && !unused.has(type))
      warnAt(warn, location, `${type} groups are not read`);
    unused.add(type);
  };
  const include = (name: string, location: SourceLocation) =>
    included
      ? includedFile(included, name, location)
      : void warnAt(warn, location, `include_file is not followed: ${quote(name)} is left out`);
  const groups = parseLiberty({ file, text }, { kept: KEPT_GROUPS, onSkipped, include });
  const libraries = groups.filter(({ type }) => type === "library");
  if (libraries.length === 0) throw new InputError("expected a library group", { file, line: 1 });
  const stray = groups.find(({ type }) => type !== "library");
  if (stray) warnAt(warn, locationOf(stray), `a ${stray.type} group outside a library is not read`);
  for (const library of libraries) addUnused(library, unused);
  if (unused.size > 0) note?.(`not used from ${file}: ${[...unused].sort().join(", ")}`);
  return libraries
    .map((group) => libraryOf(group, warn))
    .reduce((first, second) => mergeLibraries(first, second, warn));
}

/** The checks and limits in a group that is read, which timing and mapping take no account of. */
function addUnused({ attributes, groups }: Group, unused: Set<string>): void {
  const check = /^(hold|removal|min_pulse_width|minimum_period|non_seq|nochange|skew)/.exec(
    attributes.get("timing_type") ?? "",
  );
  if (check) unused.add(`${check[1]} checks`);
  if (attributes.has("max_fanout") || attributes.has("default_max_fanout"))
    unused.add("max_fanout");
  for (const group of groups) addUnused(group, unused);
}

function libraryOf(library: Group, warn: Warn): Library {
  const byName = new Map<string, Group>();
  for (const group of groupsOf(library, "cell")) {
    const [name] = group.names;
    if (!/^\S+$/.test(name))
      throw new InputError("a cell's name must be one word", locationOf(group));
    if (byName.has(name))
      warnAt(warn, locationOf(group), `${name} is defined twice: the first is used`);
    else byName.set(name, group);
  }
  const tables = new TableReader(library);
  const readAt = (load: number): (Cell | OpaqueCell)[] =>
    [...byName.values()].map((group) => cellOf(group, { library, tables, typicalLoad: load }));
  const unloaded = readAt(0);
  // Only the cells tell what load is typical, and the older delay model needs it to be read.
  const isLinear = logicAmong(unloaded).some(({ outputs }) =>
    outputs.some(({ arcs }) => arcs.some(({ delayPerLoad }) => delayPerLoad > 0)),
  );
  const all = isLinear ? readAt(typicalLoad(logicAmong(unloaded))) : unloaded;
  const units = unitsOf(library);
  return {
    name: library.names[0] || nameFromFile(library.file),
    cells: withTypicalArcs(logicAmong(all)),
    opaqueCells: all.filter((cell) => "reason" in cell),
    units,
    ...wireLoadsOf(library, units, warn),
  };
}

const logicAmong = (cells: readonly (Cell | OpaqueCell)[]): Cell[] =>
  cells.filter((cell): cell is Cell => !("reason" in cell));
