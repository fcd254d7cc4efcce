import type { PinLiteral, Storage, ThreeState } from "../../ir/library.js";
import { groupsOf, type Group } from "./liberty-syntax.js";

const SECOND_CLOCKS = ["clocked_on_also", "enable_also"];

/** How to use the cell as a plain D flip-flop or latch, if it is one and has no other inputs. */
export function storageOf(
  cell: Group,
  inputs: readonly string[],
  area: number,
): Storage | undefined {
  const [state] = cell.groups.filter(({ type }) => type === "ff" || type === "latch");
  // The output of a master-slave pair changes on its second clock.
  if (!state || SECOND_CLOCKS.some((name) => state.attributes.has(name))) return undefined;
  if (cell.attributes.has("clock_gating_integrated_cell")) return undefined;
  const isEdge = state.type === "ff";
  const [clock, data, clear, preset] = [
    isEdge ? "clocked_on" : "enable",
    isEdge ? "next_state" : "data_in",
    "clear",
    "preset",
  ].map((attribute) => pinLiteral(state.attributes.get(attribute)));
  const [output] = outputsOf(cell)
    .flatMap(({ names, attributes }) => {
      const literal = pinLiteral(attributes.get("function"));
      const variable = state.names.indexOf(literal?.pin ?? "?");
      if (!literal || variable < 0 || attributes.has("three_state")) return [];
      return [{ pin: names[0], inverted: literal.inverted !== (variable === 1), variable }];
    })
    .sort((one, other) => Number(one.inverted) - Number(other.inverted));
  const used = [clock, data, clear, preset].flatMap((literal) => literal?.pin ?? []);
  const isUnderstood =
    Boolean(clear) === state.attributes.has("clear") &&
    Boolean(preset) === state.attributes.has("preset");
  if (
    !clock ||
    !data ||
    !output ||
    !isUnderstood ||
    used.sort().join() !== inputs.toSorted().join()
  )
    return undefined;
  return {
    area,
    isEdgeTriggered: isEdge,
    clock,
    data,
    output: { pin: output.pin, inverted: output.inverted },
    ...(clear && { clear }),
    ...(preset && { preset }),
    clearWins:
      state.attributes.get(`clear_preset_var${output.variable + 1}`) === "LH"[output.variable],
  };
}

/** How to use the cell as a three-state buffer or inverter, if it is one and has no other pins. */
export function threeStateOf(
  cell: Group,
  inputs: readonly string[],
  area: number,
): ThreeState | undefined {
  const [output, ...others] = outputsOf(cell);
  const data = pinLiteral(output?.attributes.get("function"));
  const floats = pinLiteral(output?.attributes.get("three_state"));
  if (!data || !floats || others.length > 0) return undefined;
  if ([data.pin, floats.pin].sort().join() !== inputs.toSorted().join()) return undefined;
  const enable = { pin: floats.pin, inverted: !floats.inverted };
  return { area, data, enable, output: output.names[0] };
}

const outputsOf = (cell: Group): Group[] =>
  groupsOf(cell, "pin").filter(({ attributes }) => attributes.get("direction") === "output");

function pinLiteral(formula = ""): PinLiteral | undefined {
  const parts = /^(!?)(\w+)('?)$/.exec(
    formula.replace(/^[\s(]*(!?)[\s(]*|[\s)]*('?)[\s)]*$/g, "$1$2"),
  );
  return parts ? { pin: parts[2], inverted: parts[1].length !== parts[3].length } : undefined;
}
