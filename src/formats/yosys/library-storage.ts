// Puts library cells in place of Yosys's flip-flops, latches and three-state buffers. Whatever a cell
// lacks, be it an enable or a polarity, is left to the logic around it.
import { minBy } from "../../base/arrays.js";
import { FALSE, TRUE, not } from "../../ir/graph.js";
import { smallestCell, type Library, type PinLiteral, type Storage } from "../../ir/library.js";
import type { Connection, Module, ModuleInstance } from "../network/module.js";
import type { Network, Signal } from "../network/network.js";
import type { Source } from "../source.js";
import { asInstance, yosysStateCell, type Control, type Register } from "./state-cells.js";

/** One bit of state. Each control acts when its signal rises, or is 1, and `clear` wins. */
interface Bit {
  readonly isEdgeTriggered: boolean;
  readonly clock: Signal;
  readonly data: Signal;
  readonly clear?: Signal;
  readonly preset?: Signal;
}

/** An instance that is yet to be named and placed. */
type Use = Pick<ModuleInstance, "type" | "connections"> & { readonly suffix?: string };

export function useLibraryStorage(module: Module, source: Source): void {
  const { library, dropInitialValues } = source;
  if (!library?.opaqueCells.length || source.keepStorage) return;
  const mapper = new StorageMapper(library, module.network);
  const mapped = (instance: ModuleInstance): ModuleInstance[] | undefined => {
    const [initial, attributes] = splitOffInitial(instance);
    if (/[01]$/.test(initial) && !dropInitialValues) return undefined;
    module.network.line = instance.line;
    return mapper.cellsFor(instance)?.map(({ type, connections, suffix = "" }) => {
      const name = instance.name && instance.name + suffix;
      return { name, type, connections, attributes, line: instance.line };
    });
  };
  const instances = module.instances.splice(0).flatMap((instance) => mapped(instance) ?? instance);
  for (const instance of instances) module.instances.push(instance);
  for (const latch of module.latches.splice(0)) {
    const instance = asInstance(latch, module.network);
    const cells = instance && mapped(instance);
    if (cells) module.instances.push(...cells);
    else module.latches.push(latch);
  }
}

function splitOffInitial({ attributes = [] }: ModuleInstance) {
  const initial = attributes.find(([name]) => name === "init")?.[1] ?? "";
  return [initial, attributes.filter(([name]) => name !== "init")] as const;
}

class StorageMapper {
  private readonly inverterArea: number;

  constructor(
    private readonly library: Library,
    private readonly network: Network,
  ) {
    this.inverterArea = smallestCell(library.cells, "inverter")?.cell.area ?? 0;
  }

  cellsFor({ type, connections }: ModuleInstance): Use[] | undefined {
    const cell = yosysStateCell(type);
    if (!cell) return undefined;
    const pins = new Map(connections.map(({ pin, signals }) => [pin, signals[0]]));
    const [state, output] = [pins.get("Q"), pins.get("Y")];
    const pin = (name: string): Signal => pins.get(name) ?? FALSE;
    if (cell.kind === "tristate" && output !== undefined) {
      return this.threeState(pin("A"), pin("E"), output);
    }
    if (cell.kind !== "register" || !cell.isSingleBit || state === undefined) return undefined;
    const bit = this.bitOf(cell, pin);
    return bit && (this.oneCell(bit, state) ?? this.threeCells(bit, state));
  }

  private threeState(data: Signal, enable: Signal, output: Signal): Use[] | undefined {
    const candidates = this.library.opaqueCells.flatMap(({ name, threeState, dontUse }) =>
      threeState && !dontUse ? [{ type: name, ...threeState }] : [],
    );
    if (candidates.length === 0) return undefined;
    const cell = minBy(candidates, (candidate) => {
      const inverters = Number(candidate.data.inverted) + Number(candidate.enable.inverted);
      return candidate.area + inverters * this.inverterArea;
    });
    const connections = [
      ...connect(cell.data, data),
      ...connect(cell.enable, enable),
      { pin: cell.output, signals: [output] },
    ];
    return [{ type: cell.type, connections }];
  }

  /** Enables and synchronous resets become logic, and a load becomes a clear and a preset. */
  private bitOf(register: Register, pin: (name: string) => Signal): Bit | undefined {
    const { network } = this;
    const { controls, resetValue, hasData, enableGatesReset } = register;
    const active = (control: Control): Signal | undefined => {
      const given = controls[control];
      return given && pin(given.pin) ^ Number(given.active === "0");
    };
    const [clock, enable, load, syncReset] = (
      ["clock", "enable", "load", "sync-reset"] as const
    ).map(active);
    const forcing = (value: number, control: Control): Signal | undefined =>
      load === undefined
        ? active(resetValue === String(value) && controls.reset ? "reset" : control)
        : network.and(load, pin("AD") ^ (1 - value));
    const [clear, preset] = [forcing(0, "clear"), forcing(1, "set")];
    if (!hasData) return setResetLatch(preset ?? FALSE, clear);
    if (clock === undefined) {
      const latch = { isEdgeTriggered: false, data: pin("D"), clear, preset };
      return enable === undefined ? undefined : { ...latch, clock: enable };
    }
    const reset = (data: Signal): Signal =>
      syncReset === undefined ? data : network.mux(syncReset, Number(resetValue), data);
    const held = (data: Signal): Signal =>
      enable === undefined ? data : network.mux(enable, data, pin("Q"));
    const data = enableGatesReset ? held(reset(pin("D"))) : reset(held(pin("D")));
    return { isEdgeTriggered: true, clock, data, clear, preset };
  }

  /** Each cell that fits, also between inverters, which exchange its clear and its preset. */
  private candidates({ isEdgeTriggered, clock, clear, preset }: Bit) {
    const fits = (storage: Storage, inverted: number): boolean =>
      storage.isEdgeTriggered === isEdgeTriggered &&
      ((inverted ? preset : clear) === undefined || storage.clear !== undefined) &&
      ((inverted ? clear : preset) === undefined || storage.preset !== undefined);
    const all = this.library.opaqueCells.flatMap(({ name, storage, dontUse }) =>
      storage && !dontUse
        ? [0, 1]
            .filter((inverted) => fits(storage, inverted))
            .map((inverted) => ({ name, storage, inverted }))
        : [],
    );
    // An inverter in the clock skews it, so a cell of the right edge is worth any area.
    const direct = all.filter(({ storage }) => Number(storage.clock.inverted) === (clock & 1));
    return direct.length > 0 ? direct : all;
  }

  private oneCell(bit: Bit, state: Signal): Use[] | undefined {
    const { network } = this;
    const candidates = this.candidates(bit);
    if (candidates.length === 0) return undefined;
    const {
      name: type,
      storage,
      inverted,
    } = minBy(
      candidates,
      (candidate) => candidate.storage.area + 2 * candidate.inverted * this.inverterArea,
    );
    const { clear = FALSE, preset = FALSE } = bit;
    const yielding = storage.clearWins && !inverted ? preset : network.and(preset, not(clear));
    const connections = [
      ...connect(storage.clock, bit.clock),
      ...connect(storage.data, bit.data ^ inverted),
      ...connect(storage.clear, inverted ? yielding : clear),
      ...connect(storage.preset, inverted ? clear : yielding),
      {
        pin: storage.output.pin,
        signals: [Number(storage.output.inverted) === inverted ? state : this.complementNet(state)],
      },
    ];
    return [{ type, connections }];
  }

  /** One flip-flop takes the clear and one the preset. A latch remembers which acted last. */
  private threeCells(bit: Bit, state: Signal): Use[] | undefined {
    const { network } = this;
    const { clear, preset } = bit;
    if (!bit.isEdgeTriggered || clear === undefined || preset === undefined) return undefined;
    const parts = Object.entries<Bit>({
      _clear: { ...bit, preset: undefined },
      _preset: { ...bit, clear: undefined },
      _choice: setResetLatch(preset, clear),
    });
    if (parts.some(([, part]) => this.candidates(part).length === 0)) return undefined;
    const nets = parts.map(([suffix]) => network.newNet(`${network.names[state >> 1]}${suffix}`));
    network.drive(state, network.mux(nets[2], nets[1], nets[0]));
    return parts.flatMap(
      ([suffix, part], index) =>
        this.oneCell(part, nets[index])?.map((use) => ({ ...use, suffix })) ?? [],
    );
  }

  /** A new net, whose complement drives the given one. */
  private complementNet(net: Signal): Signal {
    const inverse = this.network.newNet(`${this.network.names[net >> 1]}_n`);
    this.network.drive(net, not(inverse));
    return inverse;
  }
}

const setResetLatch = (set: Signal, clear?: Signal): Bit => ({
  isEdgeTriggered: false,
  clock: set,
  data: TRUE,
  clear,
});

const connect = (literal: PinLiteral | undefined, signal: Signal): Connection[] =>
  literal ? [{ pin: literal.pin, signals: [signal ^ Number(literal.inverted)] }] : [];
