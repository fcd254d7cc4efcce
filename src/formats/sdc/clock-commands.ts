// The SDC commands on clocks, and on the paths that are not simply one period long.
import { InputError } from "../../base/errors.js";
import type { Clock, PathException, PathPoints } from "../../ir/constraints.js";
import { Unused, type Arguments } from "./arguments.js";
import { requireSetup, type Draft, type SdcCommand, type SdcCommands } from "./draft.js";
import { PORTS } from "./objects.js";

function addClock(given: Arguments, draft: Draft, shape: Pick<Clock, "period" | "rise" | "fall">) {
  const [list = ""] = given.operands;
  const found = draft.find(list, PORTS, ["pin"]);
  const sources = found.map(({ name }) => name);
  const name = given.value("-name") ?? sources[0];
  if (name === undefined) throw new InputError("a clock needs -name, or a port that exists");
  if (!(shape.period > 0)) throw new InputError("a clock's period must be more than 0");
  // A source has one clock unless more are added to it.
  for (const other of given.has("-add") ? [] : draft.clocks.values()) {
    draft.setClock({ ...other, sources: other.sources.filter((port) => !sources.includes(port)) });
  }
  draft.setClock({ name, ...shape, sources });
}

const createClock: SdcCommand = {
  usage: "-name= -period= -waveform= -add -comment= sources?",
  run(given, draft) {
    const text = given.value("-period");
    if (text === undefined) throw new InputError("create_clock needs -period");
    const period = draft.time(text);
    const waveform = draft.tcl.list(given.value("-waveform")).map((edge) => draft.time(edge));
    if (given.has("-waveform") && !(waveform.length === 2 && waveform[0] < waveform[1]))
      throw new InputError("-waveform must be the time of a rise and of a later fall");
    const [rise = 0, fall = period / 2] = waveform;
    addClock(given, draft, { period, rise, fall });
  },
};

const createGeneratedClock: SdcCommand = {
  usage:
    "-name= -source= -master_clock= -divide_by= -multiply_by= -invert -combinational -add " +
    "-comment= !-duty_cycle= !-edges= !-edge_shift= sources",
  run(given, draft) {
    const named = given.value("-master_clock");
    const [source] = draft.find(given.value("-source") ?? "", PORTS, ["pin"]);
    const clocks = [...draft.clocks.values()];
    const master = named
      ? draft.clockNamed(named)
      : (clocks.find(({ sources }) => sources.includes(source?.name)) ??
        (clocks.length === 1 && clocks[0]));
    if (!master) throw new Unused("its master clock is not known, so give -master_clock");
    const [divisor, factor] = ["-divide_by", "-multiply_by"].map((option) =>
      draft.amount(given.value(option) ?? "1"),
    );
    const period = (master.period * divisor) / factor;
    const high = divisor % 2 === 0 ? period / 2 : ((master.fall - master.rise) * divisor) / factor;
    const [rise, fall] = given.has("-invert") ? [high, period] : [0, high];
    addClock(given, draft, { period, rise: master.rise + rise, fall: master.rise + fall });
  },
};

function clockProperty(key: "uncertainty" | "latency" | "transition", options: string): SdcCommand {
  return {
    usage: `${options} a_time clocks?`,
    run(given, draft) {
      requireSetup(given);
      const [text, list = ""] = given.operands;
      for (const name of draft.namesOf(draft.find(list, ["clock"], PORTS), "clock")) {
        const clock = draft.clocks.get(name);
        if (!clock) continue;
        // A source's latency is on top of the network's.
        const part = given.has("-source") ? "source" : "network";
        const total = draft.figures.set(`${key} ${name}`, part, given, draft.time(text));
        draft.setClock({ ...clock, [key]: total });
      }
    },
  };
}

const PATH_OPTIONS =
  "-from= -to= -comment= -reset_path !-through= !-rise !-fall !-rise_from= !-fall_from= " +
  "!-rise_to= !-fall_to= !-rise_through= !-fall_through=";

function pathsOf(given: Arguments, draft: Draft): Pick<PathException, "from" | "to"> {
  requireSetup(given);
  const points = (option: string, port: "input" | "output"): PathPoints | undefined => {
    const list = given.value(option);
    if (list === undefined) return undefined;
    const found = draft.find(list, ["clock"], PORTS, ["instance"], ["pin"]);
    draft.namesOf(found, "clock", port, "instance", "pin");
    const [clocks, names] = [true, false].map((isClock) =>
      found.filter(({ kind }) => (kind === "clock") === isClock).map(({ name }) => name),
    );
    return { clocks, names };
  };
  return { from: points("-from", "input"), to: points("-to", "output") };
}

export const CLOCK_COMMANDS: SdcCommands = {
  create_clock: createClock,
  create_generated_clock: createGeneratedClock,
  set_clock_uncertainty: clockProperty(
    "uncertainty",
    "-setup -hold -rise -fall !-from= !-to= !-rise_from= !-fall_from= !-rise_to= !-fall_to=",
  ),
  set_clock_latency: clockProperty(
    "latency",
    "-min -max -rise -fall -source -late !-early !-clock=",
  ),
  set_clock_transition: clockProperty("transition", "-min -max -rise -fall"),
  set_clock_groups: {
    usage:
      "-name= -group= -asynchronous -logically_exclusive -physically_exclusive -comment= " +
      "!-allow_paths",
    run(given, draft) {
      const groups = given
        .values("-group")
        .map((list) => draft.find(list, ["clock"]).map(({ name }) => name));
      if (groups.length === 0) throw new InputError("set_clock_groups needs -group");
      if (groups.length === 1)
        groups.push([...draft.clocks.keys()].filter((name) => !groups[0].includes(name)));
      for (const clocks of groups) {
        const others = groups.filter((group) => group !== clocks).flat();
        const [from, to] = [
          { clocks, names: [] },
          { clocks: others, names: [] },
        ];
        draft.exceptions.push({ kind: "false", from, to });
      }
    },
  },
  set_false_path: {
    usage: `-setup -hold ${PATH_OPTIONS}`,
    run(given, draft) {
      const paths = pathsOf(given, draft);
      if (!paths.from && !paths.to) throw new InputError("set_false_path needs -from or -to");
      draft.exceptions.push({ kind: "false", ...paths });
    },
  },
  set_max_delay: {
    usage: `-ignore_clock_latency -datapath_only ${PATH_OPTIONS} a_delay`,
    run(given, draft) {
      const delay = draft.time(given.operands[0]);
      draft.exceptions.push({ kind: "max-delay", delay, ...pathsOf(given, draft) });
    },
  },
  set_multicycle_path: {
    usage: `-setup -hold -start -end ${PATH_OPTIONS} a_number_of_cycles`,
    run(given, draft) {
      const paths = pathsOf(given, draft);
      const cycles = draft.amount(given.operands[0]);
      const of = given.has("-start") ? "launch" : "capture";
      draft.exceptions.push({ kind: "multicycle", cycles, of, ...paths });
    },
  },
};
