import { range } from "../../base/arrays.js";
import type { OutputPin } from "../../ir/library.js";
import { getBit } from "../../logic/bits.js";
import { MAX_CELL_INPUTS, formulaTable, formulaVariables } from "./formula.js";
import { groupsOf, locationOf, type Group } from "./liberty-syntax.js";
import { numbersOf } from "./liberty-values.js";

/** Per minterm, the sum over supply pins of the state's own figure, or else of the default. */
export function leakageOf(
  cell: Group,
  inputs: readonly string[],
  outputs: readonly OutputPin[],
  library: Group,
): number[] | undefined {
  const variables = [...inputs, ...outputs.map(({ name }) => name)];
  const valueOf = (group: Group, attribute: string): number | undefined =>
    numbersOf(group, attribute)?.[0];
  const states = groupsOf(cell, "leakage_power").flatMap((group) => {
    const when = group.attributes.get("when");
    const canRead =
      variables.length <= MAX_CELL_INPUTS &&
      formulaVariables(when ?? "").every((name) => variables.includes(name));
    if (when && !canRead) return [];
    const holds = when && formulaTable(when, variables, "liberty", locationOf(group));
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
  return range(2 ** inputs.length).map((minterm) => {
    const state = outputs.reduce(
      (bits, { table }, output) => bits | (getBit(table, minterm) << (inputs.length + output)),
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
