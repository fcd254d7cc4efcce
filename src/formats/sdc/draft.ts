// The constraints read so far, and what every SDC command needs to add to them.
import { InputError } from "../../base/errors.js";
import type {
  Clock,
  Constraints,
  Driver,
  Edge,
  NetLimit,
  PortDelay,
} from "../../ir/constraints.js";
import type { PathException, PortLoad } from "../../ir/constraints.js";
import type { Design } from "../../ir/design.js";
import { quote, type Warn } from "../text.js";
import { Unused, type Arguments } from "./arguments.js";
import { Objects, type Kind, type SdcObject } from "./objects.js";
import { numberOf } from "./tcl-expression.js";
import type { Tcl } from "./tcl.js";

export interface SdcCommand {
  /** As `Arguments` reads it. */
  readonly usage: string;
  readonly run: (given: Arguments, draft: Draft) => unknown;
}

export type SdcCommands = Readonly<Record<string, SdcCommand>>;

/** A port's delay to one clock edge, for each of its own edges. */
export type EdgeDelays = Omit<PortDelay, "ports" | "delay"> & Partial<Record<Edge, number>>;

export class Draft {
  readonly objects: Objects;
  /** The file's units, in the library's. */
  readonly scale = { time: 1, capacitance: 1 };
  readonly clocks = new Map<string, Clock>();
  readonly delays = {
    input: new Map<string, EdgeDelays[]>(),
    output: new Map<string, EdgeDelays[]>(),
  };
  readonly drivers = new Map<string, Driver>();
  readonly loads = new Map<string, PortLoad>();
  readonly figures = new Figures();
  readonly exceptions: PathException[] = [];
  readonly limits = { maxTransitions: [] as NetLimit[], maxCapacitances: [] as NetLimit[] };
  readonly dontUse = new Set<string>();
  maxFanout?: number;
  wireLoad?: string;

  constructor(
    readonly design: Design,
    readonly tcl: Tcl,
    readonly warn: Warn,
  ) {
    this.objects = new Objects(design, warn);
    for (const clock of design.objective?.constraints?.clocks ?? []) this.setClock(clock);
  }

  setClock(clock: Clock): void {
    this.clocks.set(clock.name, clock);
    this.objects.add("clock", clock.name);
  }

  time(text: string): number {
    return tidy(numberOf(text) * this.scale.time);
  }

  /** A transition time, a capacitance or a count. */
  amount(text: string, unit?: "time" | "capacitance"): number {
    if (numberOf(text) < 0) throw new InputError(`${text} must not be negative`);
    return tidy(numberOf(text) * (unit ? this.scale[unit] : 1));
  }

  /** The objects in a list, which may hold further lists. */
  find(list: string, ...tiers: (readonly Kind[])[]): SdcObject[] {
    return this.objects.find(this.items(list), tiers);
  }

  items(list: string): string[] {
    return this.tcl.list(list).flatMap((item) => (/\s/.test(item) ? this.items(item) : item));
  }

  /** The names of those of these kinds. The command is unused if there are none. */
  namesOf(found: readonly SdcObject[], ...kinds: Kind[]): string[] {
    const [fitting, others] = [true, false].map((fits) =>
      found.filter(({ kind }) => kinds.includes(kind) === fits),
    );
    const misfit =
      others.length > 0 && `it does not apply to the ${others[0].kind} ${others[0].name}`;
    if (fitting.length === 0) throw new Unused(misfit || "it names nothing");
    if (misfit) this.warn(`part of this command is not used: ${misfit}`);
    return fitting.map(({ name }) => name);
  }

  clockNamed(list: string): Clock {
    const found = this.objects.find(this.items(list), [["clock"]], { isQuiet: true });
    const clock = found.length === 1 && this.clocks.get(found[0].name);
    if (clock) return clock;
    if (found.length > 1) throw new InputError("expected one clock");
    throw new InputError(list ? `there is no clock ${quote(list)}` : "the clock is missing");
  }

  /** The design's constraints with these added. */
  finish(): Constraints {
    const earlier = this.design.objective?.constraints ?? {};
    const { drivers = [], loads = [], exceptions = [] } = earlier;
    const { maxTransitions = [], maxCapacitances = [] } = earlier;
    return {
      clocks: [...this.clocks.values()],
      inputDelays: this.portDelays("input", earlier.inputDelays),
      outputDelays: this.portDelays("output", earlier.outputDelays),
      drivers: [...drivers, ...grouped([...this.drivers])],
      loads: [...loads, ...grouped([...this.loads])],
      exceptions: [...exceptions, ...this.exceptions],
      maxFanout: this.maxFanout ?? earlier.maxFanout,
      maxTransitions: [...maxTransitions, ...this.limits.maxTransitions],
      maxCapacitances: [...maxCapacitances, ...this.limits.maxCapacitances],
      wireLoad: this.wireLoad ?? earlier.wireLoad,
    };
  }

  private portDelays(side: "input" | "output", earlier: readonly PortDelay[] = []): PortDelay[] {
    const given = this.delays[side];
    const kept = earlier.map((delay) => ({
      ...delay,
      ports: delay.ports?.filter((port) => !given.has(port)),
    }));
    const added = [...given].flatMap(([port, delays]) =>
      delays.map(({ rise = -Infinity, fall = -Infinity, ...edge }): [string, PortDelay] => [
        port,
        { ...edge, delay: Math.max(rise, fall) },
      ]),
    );
    return [...kept, ...grouped(added)];
  }
}

const tidy = (value: number): number => Number(value.toPrecision(12));

/** Figures that SDC gives in parts and per edge, and of which one total is kept. */
class Figures {
  private readonly parts = new Map<string, Record<Edge, Map<string, number>>>();

  /** Sets one part for the command's edges, and gives the greater of the two edges' totals. */
  set(figure: string, part: string, given: Arguments, value: number): number {
    const edges = this.parts.get(figure) ?? { rise: new Map(), fall: new Map() };
    this.parts.set(figure, edges);
    for (const edge of edgesOf(given)) edges[edge].set(part, value);
    const totalOf = (parts: Map<string, number>): number =>
      [...parts.values()].reduce((sum, each) => sum + each, 0);
    return tidy(Math.max(totalOf(edges.rise), totalOf(edges.fall)));
  }
}

/** One entry for all the ports of which the same is said. */
function grouped<Entry extends object>(entries: readonly [port: string, Entry][]) {
  const groups = new Map<string, Entry & { ports: string[] }>();
  for (const [port, entry] of entries) {
    const key = JSON.stringify(entry);
    const group = groups.get(key) ?? { ...entry, ports: [] };
    groups.set(key, group);
    group.ports.push(port);
  }
  return [...groups.values()];
}

/** Only the latest arrivals are timed, so a command for the earliest alone has no effect. */
export function requireSetup(given: Arguments): void {
  const has = (...options: string[]): boolean => options.some((option) => given.has(option));
  if (has("-min", "-hold") && !has("-max", "-setup"))
    throw new Unused("hold times are not checked");
}

export function edgesOf(given: Arguments): Edge[] {
  const edges = (["rise", "fall"] as const).filter((edge) => given.has(`-${edge}`));
  return edges.length > 0 ? edges : ["rise", "fall"];
}
