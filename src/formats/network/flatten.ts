// Expands a hierarchy of modules into one design, cut at its latches and black boxes.
import { InputError } from "../../base/errors.js";
import { createDesign, type Design } from "../../ir/design.js";
import { FALSE } from "../../ir/graph.js";
import type { Cell } from "../../ir/library.js";
import type { Boundary, InstancePin, Port } from "../../ir/ports.js";
import { checkLimit } from "../limits.js";
import type { Source } from "../source.js";
import { quote, warnAt } from "../text.js";
import { asLatch } from "../yosys/state-cells.js";
import { CellTypes, type CellType } from "./cell-types.js";
import { checkHierarchy, type Modules } from "./hierarchy.js";
import {
  NeedsElaboration,
  indexOfBit,
  type Module,
  type ModuleInstance,
  type ModuleLatch,
} from "./module.js";
import { Driver, Network, type Signal } from "./network.js";
import { resolveBody, type CellUse } from "./resolve.js";

export function flatten(top: Module, modules: Modules, source: Source): Design {
  checkHierarchy(top, modules);
  return new Flattener(new CellTypes(modules, source.library), source).run(top);
}

/** One copy of a module within the flat network. */
interface Scope {
  readonly module: Module;
  readonly prefix: string;
  readonly moved: (signal: Signal) => Signal;
}

/** An instance's signals by the position of the pin in its type. An open pin has none. */
type PinSignals = readonly (readonly Signal[] | undefined)[];

class Flattener {
  private readonly network: Network;
  private readonly scopes: Scope[] = [];
  private readonly cells: CellUse[] = [];
  private readonly boundaries: Boundary[] = [];
  private readonly ports = { input: [] as Port[], output: [] as Port[] };
  private readonly signals = { input: [] as Signal[], output: [] as Signal[] };

  constructor(
    private readonly types: CellTypes,
    private readonly source: Source,
  ) {
    this.network = new Network(source.file);
  }

  run(top: Module): Design {
    const { network, cells, boundaries, ports, signals, source } = this;
    this.addModulePorts(this.open(top, ""));
    // The list grows as submodules are met.
    for (const scope of this.scopes) {
      for (const latch of scope.module.latches) this.addLatch(latch, scope);
      scope.module.instances.forEach((instance, index) => this.addInstance(instance, index, scope));
    }
    const logic = { network, cells, inputs: signals.input, outputs: signals.output };
    const body = resolveBody(logic, source.warn);
    const { input: inputs, output: outputs } = ports;
    return createDesign({ name: top.name, inputs, outputs, boundaries, body });
  }

  private open(module: Module, prefix: string): Scope {
    const scope = { module, prefix, moved: this.network.include(module.network, prefix) };
    this.scopes.push(scope);
    return scope;
  }

  private fail(cause: string): never {
    throw new InputError(cause, this.network.location());
  }

  private addPort(direction: "input" | "output", port: Port, signal: Signal): number {
    if (direction === "input") this.network.setDriver(signal, Driver.source);
    checkLimit(`${direction}s`, this.ports[direction].push(port), this.network.location());
    return this.signals[direction].push(signal) - 1;
  }

  private addModulePorts({ module, moved }: Scope): void {
    const isInterleaved = module.ports.some(
      ({ direction }, index) =>
        direction === "input" && module.ports[index - 1]?.direction === "output",
    );
    let count = 0;
    for (const { name, direction, signals, range, signed, line } of module.ports) {
      this.network.line = line;
      if (direction === "inout") this.fail(`inout port ${quote(name)} is not supported`);
      for (let bit = signals.length - 1; bit >= 0; bit--) {
        const bus = range && { name, index: indexOfBit(range, bit) };
        const named = bus ? { name: `${name}[${bus.index}]`, bus } : { name };
        const port = signed ? { ...named, signed } : named;
        const placed = isInterleaved ? { ...port, position: count++ } : port;
        this.addPort(direction, placed, moved(signals[bit]));
      }
    }
  }

  private addLatch({ next, present, clock, initial, line }: ModuleLatch, { moved }: Scope): void {
    this.network.line = line;
    const name = this.network.names[moved(present) >> 1] ?? "";
    const output = (suffix: string, signal: Signal): number =>
      this.addPort("output", { name: `${name}.${suffix}`, internal: true }, moved(signal));
    this.boundaries.push({
      kind: "latch",
      present: this.addPort("input", { name, internal: true }, moved(present)),
      next: output("next", next),
      initial,
      ...(clock && {
        clock:
          clock.signal === undefined ? clock : { ...clock, signal: output("clock", clock.signal) },
      }),
    });
  }

  private addInstance(instance: ModuleInstance, index: number, scope: Scope): void {
    const latch = asLatch(instance);
    if (latch) return this.addLatch(latch, scope);
    this.network.line = instance.line;
    const type = this.types.of(instance);
    if (!type) {
      const searched = this.source.library ? "the library" : "a library (none is loaded)";
      this.fail(`${quote(instance.type)} is defined neither in this file nor in ${searched}`);
    }
    if (type.kind === "module" && instance.parameters?.length) {
      this.fail(
        `parameters given to ${quote(instance.type)} are not yet applied: run Yosys's hierarchy first`,
      );
    }
    const name = scope.prefix + (instance.name ?? `${instance.type}_${index}`);
    const signals = this.connect(instance, type, scope);
    if (type.kind === "cell") this.addCell(type.cell, name, signals);
    else if (type.kind === "module") this.addSubmodule(type.module, name, signals);
    else this.addBoundary(instance, name, type, signals);
  }

  private connect(instance: ModuleInstance, type: CellType, { moved }: Scope): PinSignals {
    const connected: (readonly Signal[] | undefined)[] = [];
    const { pins } = type;
    instance.connections.forEach(({ pin, signals, signed }, position) => {
      const isInPlace = pin === undefined || pins[position]?.name === pin;
      const index = isInPlace ? position : this.types.indexOfPin(type, pin);
      if (
        pin === undefined &&
        type.kind !== "module" &&
        !(type.kind === "boundary" && type.ordered)
      ) {
        this.fail(
          `a library gives no pin order: connect the pins of ${quote(instance.type)} by name`,
        );
      }
      if (index < 0) this.fail(`${quote(instance.type)} has no pin ${quote(pin ?? "")}`);
      if (index >= pins.length) this.fail(`${quote(instance.type)} has only ${pins.length} pins`);
      if (connected[index]) this.fail(`pin ${quote(pins[index].name)} is connected twice`);
      const { signals: own = signals, signed: isPortSigned, direction } = pins[index];
      if (
        (direction === "input" ? signed : isPortSigned) &&
        signals.length > 0 &&
        own.length !== signals.length
      ) {
        const cause = `the signed connection of pin ${quote(pins[index].name)} changes its width`;
        throw new NeedsElaboration(cause, this.network.location());
      }
      if (signals.length > 0) connected[index] = signals.map(moved);
    });
    return connected;
  }

  private addCell(cell: Cell, name: string, signals: PinSignals): void {
    const fanins = cell.inputs.map(
      (pin, index) => signals[index]?.[0] ?? this.network.newNet(`${name}.${pin.name}`),
    );
    cell.outputs.forEach((_, output) => {
      const net = signals[fanins.length + output]?.[0];
      if (net !== undefined) this.network.setDriver(net, Driver.cell, this.cells.length, output);
    });
    this.cells.push({ cell, fanins });
  }

  /** Ports connect as assignments do: cut to size, or extended with zeros. */
  private addSubmodule(module: Module, name: string, signals: PinSignals): void {
    const { network } = this;
    const { line } = network;
    const { moved } = this.open(module, `${name}.`);
    network.line = line;
    module.ports.forEach((port, index) => {
      const outer = signals[index];
      if (!outer) return;
      if (port.direction === "inout") this.fail(`inout port ${quote(port.name)} is not supported`);
      const inner = port.signals.map(moved);
      const [targets, values] = port.direction === "input" ? [inner, outer] : [outer, inner];
      if (targets.length > values.length) {
        const cause = `${name}.${port.name} has ${inner.length} bits, but is given ${outer.length}`;
        warnAt(this.source.warn, network.location(), cause);
      }
      targets.forEach((target, bit) => network.drive(target, values[bit] ?? FALSE));
    });
  }

  private addBoundary(
    { type, parameters = [], attributes = [] }: ModuleInstance,
    name: string,
    declared: CellType,
    connected: PinSignals,
  ): void {
    const pins = declared.pins.flatMap((declaration, index): InstancePin[] => {
      const { name: pin, direction } = declaration;
      // A plain `1` has 32 bits, and is cut to size unless a parameter may widen the pin.
      const isFixed = direction === "input" && parameters.length === 0;
      const bits = connected[index]?.slice(0, isFixed ? declaration.signals?.length : undefined);
      if (!bits) return [];
      if (direction === "inout") this.fail(`inout pin ${quote(pin)} is not supported`);
      const signals = bits.map((signal, bit) => {
        const pinName = `${name}.${pin}${bits.length > 1 ? `[${bit}]` : ""}`;
        if (direction === "input")
          return this.addPort("output", { name: pinName, internal: true }, signal);
        const netName = this.network.names[signal >> 1] ?? pinName;
        return this.addPort("input", { name: netName, internal: true }, signal);
      });
      return [{ name: pin, direction, signals }];
    });
    this.boundaries.push({ kind: "instance", type, name, pins, parameters, attributes });
  }
}
