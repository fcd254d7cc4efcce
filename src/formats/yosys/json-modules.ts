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
import type { Signal } from "../network/network.js";
import type { Source } from "../source.js";
import { quote, warnAt } from "../text.js";
import { toLiteral } from "./constants.js";
import { GATES } from "./gates.js";
import { parseJsonCell } from "./json-schema.js";
import type { JsonCell, JsonModule, JsonModules, JsonVector } from "./json-schema.js";
import { yosysStateCell } from "./state-cells.js";

type Bit = JsonVector["bits"][number];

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
  private hasUnknownBits = false;

  constructor(
    name: string,
    private readonly json: JsonModule,
    private readonly all: JsonModules,
    private readonly source: Source,
  ) {
    this.module = createModule(name, source.file);
  }

  read(): Module {
    const { module, json, source } = this;
    module.isBlackBox = hasFlag(json, "blackbox");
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
          line: 0,
        });
    }
    for (const [name, cell] of json.cells)
      this.addCell(name, parseJsonCell(name, cell, source.file));
    if (this.hasUnknownBits)
      warnAt(source.warn, { file: source.file }, `x bits in ${module.name} are taken to be 0`);
    return module;
  }

  private fail(cause: string): never {
    throw new InputError(`in module ${this.module.name}, ${cause}`, { file: this.source.file });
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
    const rank = (name: string): number =>
      ports.has(name) ? 1 : name.startsWith("$") || name.includes(DUPLICATE_SUFFIX) ? 2 : 0;
    for (const [name, vector] of [...netnames, ...ports].sort(
      ([one], [other]) => rank(one) - rank(other),
    )) {
      const range = this.rangeOf(name, vector);
      vector.bits.forEach((bit, index) => {
        if (typeof bit !== "number" || this.nets.has(bit)) return;
        this.nets.set(
          bit,
          this.module.network.newNet(range ? `${name}[${indexOfBit(range, index)}]` : name),
        );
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
    if (bit === "z") this.fail("a constant z (high impedance) is not supported");
    this.hasUnknownBits ||= bit === "x";
    if (typeof bit === "string") return bit === "1" ? TRUE : FALSE;
    const signal = this.nets.get(bit) ?? this.module.network.newNet(`$${bit}`);
    this.nets.set(bit, signal);
    return signal;
  }

  private addCell(name: string, cell: JsonCell): void {
    const { type, connections } = cell;
    const { network } = this.module;
    const gate = GATES.get(type);
    if (gate) {
      const pin = (pinName: string): Signal =>
        this.signal(
          connections.get(pinName)?.[0] ??
            this.fail(`pin ${pinName} of ${quote(name)} is not connected`),
        );
      network.drive(pin("Y"), gate[1](network, ...Array.from(gate[0], pin)));
    } else if (!type.startsWith("$") || this.all.has(type) || yosysStateCell(type))
      this.addInstance(name, cell);
    else if (type !== "$scopeinfo")
      throw new NeedsElaboration(`the cell type ${type} is not supported`, network.location());
  }

  private addInstance(
    name: string,
    { type, connections, parameters, attributes, port_directions }: JsonCell,
  ): void {
    const kind = yosysStateCell(type)?.kind;
    const inout = [...port_directions].find(([, direction]) => direction === "inout");
    if (inout) this.fail(`inout pin ${quote(inout[0])} of ${quote(name)} is not supported`);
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
        // A memory's unused pins are x, which calls for no warning.
        signals: bits.map((bit) => (kind === "memory" && bit === "x" ? FALSE : this.signal(bit))),
      })),
      parameters: settingsOf(parameters),
      attributes: [...settingsOf(attributes), ...init],
      outputPins:
        port_directions.size > 0
          ? [...port_directions.keys()].filter((pin) => port_directions.get(pin) === "output")
          : undefined,
      line: 0,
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
