import { InputError } from "../../base/errors.js";
import { FALSE, TRUE } from "../../ir/graph.js";
import { DUPLICATE_SUFFIX } from "../../ir/match-ports.js";
import type { Setting } from "../../ir/ports.js";
import {
  NeedsElaboration,
  createModule,
  indexOfBit,
  type Module,
  type Range,
} from "../network/module.js";
import { isKept } from "../network/keep.js";
import type { Signal } from "../network/network.js";
import type { Source } from "../source.js";
import { quote, warnAt } from "../text.js";
import { toLiteral } from "./constants.js";
import { buildFloatingNets, type FloatingMux } from "./floating-nets.js";
import { GATES } from "./gates.js";
import { parseJsonCell } from "./json-schema.js";
import type { Bit, JsonCell, JsonModule, JsonModules, JsonVector } from "./json-schema.js";
import { FLOATING_MUX, KEPT_BUFFER } from "./lower.js";
import { baseName } from "./repairs.js";
import { buildRom, isWholeRom } from "./roms.js";
import { lineIn } from "./session.js";
import { FLOATING } from "./shield.js";
import { yosysStateCell } from "./state-cells.js";

/** Cells that are there for simulation, formal proof or timing. */
const CHECKER = /^\$(check|print|assert|assume|cover|live|fair|specify[23]|specrule)$/;

/** The nets inside the multiplexers that Yosys makes to read a memory. */
const READ_TREE = /^\$memory.*\$rdmux\[/;

export function modulesFromJson(json: JsonModules, source: Source): Map<string, Module> {
  return new Map(
    [...json].map(([name, module]) => [name, new ModuleReader(name, module, json, source).read()]),
  );
}

export const hasFlag = ({ attributes }: Pick<JsonModule, "attributes">, flag: string): boolean =>
  /[^0]/.test(String(attributes.get(flag) ?? 0));

class ModuleReader {
  private readonly module: Module;
  private readonly nets = new Map<number, Signal>();
  private readonly initialValues = new Map<Bit, string>();
  private readonly unknownBits = new Set<Bit>(["x"]);
  private readonly zBits = new Set<Bit>();
  private readonly floatingMuxes: FloatingMux[] = [];
  private readonly skippedTypes = new Set<string>();

  constructor(
    name: string,
    private readonly json: JsonModule,
    private readonly all: JsonModules,
    private readonly source: Source,
  ) {
    this.module = createModule(baseName(name), source.file, source.locate);
  }

  read(): Module {
    const { module, json, source } = this;
    module.isBlackBox = hasFlag(json, "blackbox");
    module.mayLeaveOutputsOpen = true;
    module.attributes = settingsOf(json.attributes);
    for (const cell of this.cells("$anyseq")) {
      const bits = hasFlag(cell, FLOATING) ? this.zBits : this.unknownBits;
      for (const bit of cell.connections.get("Y") ?? []) bits.add(bit);
    }
    this.nameNets();
    for (const [name, port] of json.ports) {
      const signals = port.bits.map((bit) => this.signal(bit));
      if (signals.length > 0)
        module.ports.push({
          name,
          direction: port.direction,
          signals,
          range: this.rangeOf(name, port),
          signed: port.signed !== 0,
          line: this.lineOf(json.netnames.get(name)),
        });
    }
    for (const [name, cell] of json.cells)
      this.addCell(name, parseJsonCell(name, cell, source.file));
    if (source.locate) this.fillMissingWords();
    if (this.zBits.size + this.floatingMuxes.length > 0) this.addFloatingNets();
    if (this.skippedTypes.size > 0) {
      const cause = `the ${[...this.skippedTypes].join(" and ")} cells of ${module.name} are no hardware, and are skipped`;
      warnAt(source.warn, { file: source.file }, cause);
    }
    return module;
  }

  /** All cells, or those of one type. */
  private *cells(type?: string): Generator<JsonCell> {
    for (const [name, cell] of this.json.cells) {
      if (type === undefined || (cell as Partial<JsonCell> | null)?.type === type)
        yield parseJsonCell(name, cell, this.source.file);
    }
  }

  /** Only what Yosys has just elaborated has lines that the user can look up. */
  private lineOf(item?: Pick<JsonCell, "attributes">): number {
    return this.source.locate ? lineIn(String(item?.attributes.get("src"))) : 0;
  }

  private fail(cause: string): never {
    throw new InputError(`in module ${this.module.name}, ${cause}`, this.module.network.location());
  }

  private rangeOf(name: string, { bits, offset, upto }: JsonVector): Range | undefined {
    const net = this.json.netnames.get(name);
    if (bits.length === 1 && offset === 0 && !(net && hasFlag(net, "single_bit_vector")))
      return undefined;
    const high = offset + bits.length - 1;
    return upto ? { left: offset, right: high } : { left: high, right: offset };
  }

  /** A bit is named after a net of the user's, or else a port, or else what a tool made up. */
  private nameNets(): void {
    const { netnames, ports } = this.json;
    const { network, keptNets } = this.module;
    const rank = (name: string): number =>
      ports.has(name) ? 1 : name.startsWith("$") || name.includes(DUPLICATE_SUFFIX) ? 2 : 0;
    for (const [name, vector] of [...netnames, ...ports].sort(
      ([one], [other]) => rank(one) - rank(other),
    )) {
      const range = this.rangeOf(name, vector);
      const net = netnames.get(name);
      const stays = net && !ports.has(name) && isKept(settingsOf(net.attributes));
      network.line = this.lineOf(net);
      vector.bits.forEach((bit, index) => {
        if (typeof bit !== "number") return;
        const bitName = range ? `${name}[${indexOfBit(range, index)}]` : name;
        const signal = this.nets.get(bit) ?? network.newNet(bitName);
        this.nets.set(bit, signal);
        if (stays) keptNets.push([bitName, signal]);
      });
    }
    for (const { bits, attributes } of netnames.values()) {
      const init = attributes.get("init") ?? "";
      const digits =
        typeof init === "number" ? (init >>> 0).toString(2).padStart(bits.length, "0") : init;
      bits.forEach((bit, index) => {
        const digit = digits.at(-1 - index);
        if (digit === "0" || digit === "1") this.initialValues.set(bit, digit);
      });
    }
  }

  private signal(bit: Bit): Signal {
    const { network } = this.module;
    if (bit === "z") throw new NeedsElaboration("a constant z is no gate", network.location());
    if (this.unknownBits.has(bit)) return network.unknown();
    if (typeof bit === "string") return bit === "1" ? TRUE : FALSE;
    const signal = this.nets.get(bit) ?? network.newNet(`$${bit}`);
    this.nets.set(bit, signal);
    return signal;
  }

  private addCell(name: string, cell: JsonCell): void {
    const { type, connections } = cell;
    const { network, keptNets } = this.module;
    network.line = this.lineOf(cell);
    const bitAt = (pin: string): Bit =>
      connections.get(pin)?.[0] ?? this.fail(`pin ${pin} of ${quote(name)} is not connected`);
    const gate = GATES.get(type === KEPT_BUFFER ? "$_BUF_" : type);
    if (gate) {
      const net = this.signal(bitAt("Y"));
      network.drive(
        net,
        gate[1](network, ...Array.from(gate[0], (pin) => this.signal(bitAt(pin)))),
      );
      if (cell.attributes.has("keep") && isKept(settingsOf(cell.attributes)))
        keptNets.push([network.names[net >> 1] ?? name, net]);
    } else if (isWholeRom(cell)) buildRom(cell, network, (bit) => this.signal(bit));
    else if (type === FLOATING_MUX) {
      const [whenFalse, whenTrue, select, output] = Array.from("ABSY", bitAt);
      this.floatingMuxes.push({ whenFalse, whenTrue, select, output, line: network.line });
    } else if (!type.startsWith("$") || this.all.has(type) || yosysStateCell(type))
      this.addInstance(name, cell);
    else if (CHECKER.test(type)) this.skippedTypes.add(type);
    else if (type !== "$scopeinfo" && type !== "$anyseq")
      throw new NeedsElaboration(`the cell type ${type} is not supported`, network.location());
  }

  /** Yosys reads the addresses that a memory lacks from nets that nothing drives. Any value will do. */
  private fillMissingWords(): void {
    const { network, instances } = this.module;
    const holes = new Set(
      [...this.nets.values()].filter(
        (net) => !network.isDriven(net) && READ_TREE.test(network.names[net >> 1] ?? ""),
      ),
    );
    for (const { connections, outputPins } of holes.size > 0 ? instances : []) {
      const outputs = connections.filter(({ pin = "" }) => outputPins?.includes(pin) ?? true);
      for (const net of outputs.flatMap(({ signals }) => signals)) holes.delete(net);
    }
    for (const net of holes) network.drive(net, FALSE);
  }

  private addFloatingNets(): void {
    const { module } = this;
    const uses = { read: new Set<Bit>(), driven: new Set<Bit>(), outputs: new Set<Bit>() };
    const note = (bits: readonly Bit[], ...sets: Set<Bit>[]): void =>
      bits.forEach((bit) => sets.forEach((set) => set.add(bit)));
    for (const { direction, bits } of this.json.ports.values())
      note(bits, uses.read, direction === "output" ? uses.outputs : uses.driven);
    note(
      this.floatingMuxes.map(({ select }) => select),
      uses.read,
    );
    for (const { type, connections, port_directions } of this.cells()) {
      if (type === FLOATING_MUX || type === "$anyseq") continue;
      for (const [pin, bits] of connections)
        note(bits, port_directions.get(pin) === "input" ? uses.read : uses.driven);
    }
    this.refuseZInGates(uses.driven);
    const signalOf = (bit: Bit): Signal => this.signal(bit);
    const buffered = buildFloatingNets(module, this.floatingMuxes, this.zBits, uses, signalOf);
    const isUnnamed = (net: Signal): boolean => /^\$/.test(module.network.names[net >> 1] ?? "$");
    const stored = new Set(Array.from(buffered, signalOf).filter(isUnnamed));
    for (const { type, connections, line } of module.instances) {
      if (!yosysStateCell(type) || type === "$_TBUF_") continue;
      if (!connections.some(({ signals }) => signals.some((net) => stored.has(net)))) continue;
      const cause =
        "a register cannot store z: register the enable, and drive the net with an assign";
      throw new InputError(cause, module.network.location(line));
    }
  }

  /** Yosys builds a variable index or a comparison from gates, and those would drive the net. */
  private refuseZInGates(driven: ReadonlySet<Bit>): void {
    const muxed = new Set(this.floatingMuxes.map(({ output }) => output));
    const isZ = (bit: Bit): boolean => this.zBits.has(bit) && !driven.has(bit) && !muxed.has(bit);
    for (const cell of this.cells()) {
      const isLogic = GATES.has(cell.type) || isWholeRom(cell);
      if (!isLogic || ![...cell.connections.values()].flat().some(isZ)) continue;
      const cause = "z meets an operator or a variable index: choose it with `? :`, if or case";
      throw new InputError(cause, this.module.network.location(this.lineOf(cell)));
    }
  }

  private addInstance(
    name: string,
    { type, connections, parameters, attributes, port_directions }: JsonCell,
  ): void {
    const kind = yosysStateCell(type)?.kind;
    const initial = (kind === "register" ? (connections.get("Q") ?? []) : []).map(
      (bit) => this.initialValues.get(bit) ?? "x",
    );
    const init: Setting[] = initial.some((digit) => digit !== "x")
      ? [["init", toLiteral({ bits: initial.reverse().join("") })]]
      : [];
    this.module.instances.push({
      type,
      name,
      connections: [...connections].map(([pin, bits]) => ({
        // Yosys numbers the pins that were connected by position from $1 on.
        pin: /^\$\d+$/.test(pin) ? undefined : pin,
        // A memory's unused pins are x, which is no freedom of the logic.
        signals: bits.map((bit) => (kind === "memory" && bit === "x" ? FALSE : this.signal(bit))),
      })),
      parameters: settingsOf(parameters),
      attributes: [...settingsOf(attributes), ...init],
      outputPins:
        port_directions.size > 0
          ? [...port_directions.keys()].filter((pin) => port_directions.get(pin) !== "input")
          : undefined,
      line: this.module.network.line,
    });
  }
}

/** Text that looks like bits carries an extra space. */
function settingsOf(settings: JsonCell["parameters"]): Setting[] {
  return [...settings].map(([name, value]) => {
    if (typeof value === "number") return [name, String(value)];
    return [
      name,
      toLiteral(
        /^[01xz]*$/.test(value) ? { bits: value } : { text: value.replace(/^([01xz]* *) $/, "$1") },
      ),
    ];
  });
}
