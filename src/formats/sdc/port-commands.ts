// The SDC commands on what lies outside the ports, on the limits of nets, and on the library.
import { InputError } from "../../base/errors.js";
import type { Driver } from "../../ir/constraints.js";
import { drivingPinOf } from "../../timing/drivers.js";
import { quote } from "../text.js";
import { parseUnit } from "../units.js";
import { Unused, type Arguments } from "./arguments.js";
import { edgesOf, requireSetup, type Draft, type SdcCommand, type SdcCommands } from "./draft.js";
import { PORTS, type Kind } from "./objects.js";

const CASES = "-min -max -rise -fall";

/** The ports that the command's last operand names. */
function portsOf(given: Arguments, draft: Draft, ...kinds: Kind[]): string[] {
  requireSetup(given);
  return draft.namesOf(draft.find(given.operands.at(-1) ?? "", PORTS), ...kinds);
}

function portDelay(side: "input" | "output"): SdcCommand {
  return {
    usage:
      `${CASES} -clock= -clock_fall -add_delay !-level_sensitive !-reference_pin= ` +
      "!-network_latency_included !-source_latency_included a_delay ports",
    run(given, draft) {
      const delay = draft.time(given.operands[0]);
      const named = given.value("-clock");
      const clock = named === undefined ? undefined : draft.clockNamed(named).name;
      const clockEdge = given.has("-clock_fall") ? "fall" : undefined;
      for (const port of portsOf(given, draft, side)) {
        const earlier = draft.delays[side].get(port) ?? [];
        const same = earlier.find(
          (known) => known.clock === clock && known.clockEdge === clockEdge,
        );
        const entry = same ?? { clock, clockEdge };
        const isAdded = given.has("-add_delay");
        for (const edge of edgesOf(given))
          entry[edge] = isAdded ? Math.max(delay, entry[edge] ?? -Infinity) : delay;
        draft.delays[side].set(port, [...new Set([...(isAdded ? earlier : []), entry])]);
      }
    },
  };
}

function netLimit(
  key: keyof Draft["limits"],
  unit: "time" | "capacitance",
  port: Kind,
): SdcCommand {
  return {
    usage: "-rise -fall -data_path !-clock_path a_limit objects?",
    run({ operands: [text, list] }, draft) {
      const limit = draft.amount(text, unit);
      const found = list === undefined ? undefined : draft.find(list, PORTS, ["design"], ["clock"]);
      if (!found || found.some(({ kind }) => kind === "design" || kind === "clock")) {
        draft.limits[key] = [...draft.limits[key].filter(({ ports }) => ports), { limit }];
      } else draft.limits[key].push({ limit, ports: draft.namesOf(found, port) });
    },
  };
}

const setUnits: SdcCommand = {
  usage: "-time= -capacitance= -resistance= -voltage= -current= -power= -distance=",
  run(given, { design, scale }) {
    const units = design.library?.units;
    if (!units) throw new Unused("the library has no units");
    const own = { time: units.seconds, capacitance: units.farads };
    for (const [quantity, letter] of [
      ["time", "s"],
      ["capacitance", "f"],
    ] as const) {
      const spelling = given.value(`-${quantity}`);
      if (spelling === undefined) continue;
      const unit = spelling.toLowerCase().endsWith(letter) && parseUnit(spelling);
      if (!unit) throw new InputError(`${quote(spelling)} is not a unit of ${quantity}`);
      scale[quantity] = unit / own[quantity];
    }
  },
};

/** A command whose one usual value is what holds anyway. */
const onlyAs = (usual: string): SdcCommand => ({
  usage: "a_value",
  run({ operands: [value] }) {
    if (value !== usual) throw new Unused(`only ${quote(usual)} is supported`);
  },
});

export const DONT_USE_COMMANDS: SdcCommands = {
  set_dont_use: {
    usage: "-power cells value?",
    run({ operands: [list, value = "true"] }, draft) {
      if (!/^(true|1)$/.test(value)) throw new Unused("a cell cannot be allowed again");
      for (const name of draft.namesOf(draft.find(list, ["library cell"]), "library cell"))
        draft.dontUse.add(name);
    },
  },
};

export const PORT_COMMANDS: SdcCommands = {
  set_input_delay: portDelay("input"),
  set_output_delay: portDelay("output"),
  set_driving_cell: {
    usage:
      `${CASES} -lib_cell= -cell= -library= -pin= -from_pin= -input_transition_rise= ` +
      "-input_transition_fall= -dont_scale -no_design_rule -clock= -clock_fall !-multiply_by= ports",
    run(given, draft) {
      const named = given.value("-lib_cell") ?? given.value("-cell");
      if (named === undefined) throw new InputError("set_driving_cell needs -lib_cell");
      const [found] = draft.objects.find([named], [["library cell"]], { isQuiet: true });
      const [riseTransition, fallTransition] = ["rise", "fall"].map((edge) =>
        draft.amount(given.value(`-input_transition_${edge}`) ?? "0", "time"),
      );
      const driver: Driver = {
        cell: found?.name ?? named,
        pin: given.value("-pin"),
        fromPin: given.value("-from_pin"),
        riseTransition,
        fallTransition,
      };
      drivingPinOf(driver, draft.design.library);
      for (const port of portsOf(given, draft, "input")) draft.drivers.set(port, driver);
    },
  },
  set_input_transition: {
    usage: `${CASES} -clock= -clock_fall a_time ports`,
    run(given, draft) {
      const time = draft.amount(given.operands[0], "time");
      const edges = Object.fromEntries(edgesOf(given).map((edge) => [`${edge}Transition`, time]));
      for (const port of portsOf(given, draft, "input")) {
        const earlier = draft.drivers.get(port);
        draft.drivers.set(port, { ...(earlier?.cell === undefined && earlier), ...edges });
      }
    },
  },
  set_load: {
    usage: `${CASES} -pin_load -wire_load !-subtract_pin_load a_capacitance ports`,
    run(given, draft) {
      const load = draft.amount(given.operands[0], "capacitance");
      const part = given.has("-wire_load") ? "wire" : "pin";
      for (const port of portsOf(given, draft, ...PORTS))
        draft.loads.set(port, { load: draft.figures.set(`load ${port}`, part, given, load) });
    },
  },
  set_max_fanout: {
    usage: "a_limit objects?",
    run({ operands: [text, list] }, draft) {
      const limit = Math.floor(draft.amount(text));
      if (list !== undefined) draft.namesOf(draft.find(list, ["design"], PORTS), "design");
      if (limit < 2) throw new InputError("a limit on fan-out must be at least 2");
      draft.maxFanout = limit;
    },
  },
  set_max_transition: netLimit("maxTransitions", "time", "output"),
  set_max_capacitance: netLimit("maxCapacitances", "capacitance", "input"),
  set_wire_load_model: {
    usage: "-name= -library= -min -max objects?",
    run(given, draft) {
      requireSetup(given);
      const name = given.value("-name");
      if (name === undefined) throw new InputError("set_wire_load_model needs -name");
      if (!draft.design.library?.wireLoads?.some((model) => model.name === name))
        throw new InputError(`the library has no wire load model ${quote(name)}`);
      draft.wireLoad = name;
    },
  },
  set_wire_load_mode: onlyAs("top"),
  set_hierarchy_separator: onlyAs("/"),
  set_units: setUnits,
  set_cmd_units: setUnits,
  ...DONT_USE_COMMANDS,
};
