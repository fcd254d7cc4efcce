// The SDC commands that give lists of objects.
import { InputError, messageOf } from "../../base/errors.js";
import { isClockPin } from "../../timing/terminals.js";
import type { Draft, SdcCommand, SdcCommands } from "./draft.js";
import { PORTS, type Kind, type SdcObject } from "./objects.js";
import { joinList } from "./tcl-syntax.js";

const listOf = (objects: readonly SdcObject[]): string =>
  objects.map(({ handle }) => handle).join(" ");

function query(kinds: readonly Kind[]): SdcCommand {
  return {
    usage: "-quiet -regexp -nocase -hierarchical -hsc= !-filter= !-of_objects= patterns?",
    run(given, draft) {
      const [patterns = "*"] = given.operands;
      const isRegExp = given.has("-regexp");
      const items = isRegExp ? patterns.split(/\s+/).map(checkedRegExp) : draft.items(patterns);
      const style = { isRegExp, ignoresCase: given.has("-nocase"), isQuiet: given.has("-quiet") };
      return listOf(draft.objects.find(items, [kinds], style));
    },
  };
}

function checkedRegExp(pattern: string): string {
  try {
    return new RegExp(pattern).source;
  } catch (error) {
    throw new InputError(messageOf(error));
  }
}

const EVERY_KIND: readonly (readonly Kind[])[] = [PORTS, ["clock"], ["instance"], ["pin"]];

const without: SdcCommand = {
  usage: "a_list what_to_remove",
  run({ operands: [list, removed] }, draft) {
    const unwanted = new Set(draft.find(removed, ...EVERY_KIND));
    return listOf(draft.find(list, ...EVERY_KIND).filter((object) => !unwanted.has(object)));
  },
};

const names: SdcCommand = {
  usage: "objects",
  run({ operands: [list] }, draft) {
    const found = draft.find(list, ...EVERY_KIND).map(({ name }) => name);
    return found.length === 1 ? found[0] : joinList(found);
  },
};

function registers(draft: Draft, pins: "clock" | "data" | "output" | undefined): SdcObject[] {
  const found = draft.objects.registers().flatMap(({ name, inputs, outputs }) => {
    if (!pins) return [name];
    const wanted = inputs.filter((terminal) => isClockPin(terminal) === (pins === "clock"));
    return (pins === "output" ? outputs : wanted).map((terminal) => terminal.name);
  });
  return draft.objects.find(found, [[pins ? "pin" : "instance"]]);
}

const PLURALS: SdcCommands = {
  get_ports: query(PORTS),
  get_clocks: query(["clock"]),
  get_cells: query(["instance"]),
  get_pins: query(["pin"]),
  get_lib_cells: query(["library cell"]),
  get_designs: query(["design"]),
};

export const QUERIES: SdcCommands = {
  ...PLURALS,
  ...Object.fromEntries(Object.entries(PLURALS).map(([name, get]) => [name.slice(0, -1), get])),
  all_inputs: {
    usage: "-no_clocks !-clock= !-edge_triggered !-level_sensitive",
    run(given, { objects, clocks }) {
      const sources = given.has("-no_clocks")
        ? [...clocks.values()].flatMap((clock) => clock.sources)
        : [];
      return listOf(objects.all("input").filter(({ name }) => !sources.includes(name)));
    },
  },
  all_outputs: {
    usage: "!-clock= !-edge_triggered !-level_sensitive",
    run: (_given, { objects }) => listOf(objects.all("output")),
  },
  all_clocks: { usage: "", run: (_given, { objects }) => listOf(objects.all("clock")) },
  all_registers: {
    usage:
      "-cells -clock_pins -data_pins -output_pins -no_hierarchy !-clock= !-rise_clock= " +
      "!-fall_clock= !-async_pins !-edge_triggered !-level_sensitive",
    run(given, draft) {
      const pins = (["clock", "data", "output"] as const).find((kind) =>
        given.has(`-${kind}_pins`),
      );
      return listOf(registers(draft, pins));
    },
  },
  current_design: {
    usage: "name?",
    run({ operands: [name] }, { design, objects, warn }) {
      if (name !== undefined && name !== design.name && !name.startsWith("<"))
        warn(`these constraints are for ${name}, and the design is ${design.name}`);
      return listOf(objects.all("design"));
    },
  },
  remove_from_collection: without,
  delete_from_list: without,
  add_to_collection: {
    usage: "-unique a_list what_to_add",
    run: ({ operands }, draft) => listOf(draft.find(operands.join(" "), ...EVERY_KIND)),
  },
  get_name: names,
  get_full_name: names,
  get_object_name: names,
};
