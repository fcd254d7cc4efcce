// Expands a hierarchy of modules into one design, cut at its latches and black boxes.
import { InputError } from "../../base/errors.js";
import { createDesign, type Design } from "../../ir/design.js";
import { FALSE } from "../../ir/graph.js";
import type { Cell } from "../../ir/library.js";
import type { Setting } from "../../ir/ports.js";
import { Namer } from "../names.js";
import type { Source } from "../source.js";
import { quote, warnAt } from "../text.js";
import { withTypedLiterals } from "../yosys/constants.js";
import { useLibraryStorage } from "../yosys/library-storage.js";
import { asLatch } from "../yosys/state-cells.js";
import { CellTypes, isSupplyName, type CellType } from "./cell-types.js";
import { Connector, type PinSignals } from "./connections.js";
import { CutPoints, type CutPin } from "./cut-points.js";
import { checkHierarchy, type Modules } from "./hierarchy.js";
import { KEPT_NET, MODULE_PORTS, declarationOf } from "./keep.js";
import { isKeepMark, isKept, isUntouchable } from "./keep.js";
import { NeedsElaboration, type Module, type ModuleInstance, type ModuleLatch } from "./module.js";
import { Driver, Network, type Signal } from "./network.js";
import { resolveBody, type CellUse } from "./resolve.js";

export function flatten(top: Module, modules: Modules, source: Source): Design {
  checkHierarchy(top, modules);
  for (const module of new Set([top, ...modules.values()])) useLibraryStorage(module, source);
  return new Flattener(modules, source).run(top);
}

/** One copy of a module within the flat network. */
interface Scope {
  readonly module: Module;
  readonly prefix: string;
  readonly moved: (signal: Signal) => Signal;
  readonly keepsCells: boolean;
}

const OTHER_SIDE = { input: "output", output: "input", inout: "inout" } as const;

class Flattener {
  private readonly network: Network;
  private readonly types: CellTypes;
  private readonly connector: Connector;
  private readonly cuts: CutPoints;
  private readonly scopes: Scope[] = [];
  private readonly cells: CellUse[] = [];
  private readonly keptNets: [name: string, net: Signal][] = [];
  private readonly moduleNames = new Namer(/(?!)/g);
  private readonly physicalTypes = new Set<string>();

  constructor(
    modules: Modules,
    private readonly source: Source,
  ) {
    this.network = new Network(source.file, source.locate);
    this.types = new CellTypes(modules, source.library);
    this.connector = new Connector(this.types, this.network, source.warn);
    this.cuts = new CutPoints(this.network, source.warn);
  }

  run(top: Module): Design {
    const { network, cells, cuts } = this;
    const { moved } = this.open(top, "", false);
    const ports = top.ports.map((port) => ({ ...port, signals: port.signals.map(moved) }));
    for (const port of ports) cuts.addPort(port);
    // The list grows as submodules are met.
    for (const scope of this.scopes) {
      for (const latch of scope.module.latches) this.addLatch(latch, scope);
      scope.module.instances.forEach((instance, index) => this.addInstance(instance, index, scope));
    }
    if (!this.source.ignoreKeep) for (const [name, net] of this.keptNets) this.keepNet(name, net);
    const boundaries = cuts.finish();
    if (top.mayLeaveOutputsOpen) for (const port of ports) this.tieIfOpen(port);
    const logic = { network, cells, inputs: cuts.signals.input, outputs: cuts.signals.output };
    const { input: inputs, output: outputs } = cuts.ports;
    const body = resolveBody(logic, this.source.warn);
    return createDesign({ name: top.name, inputs, outputs, boundaries, ...body });
  }

  private open(
    module: Module,
    prefix: string,
    keepsCells: boolean,
    aliases?: Map<Signal, Signal>,
  ): Scope {
    const moved = this.network.include(module.network, prefix, aliases);
    const scope = { module, prefix, moved, keepsCells };
    for (const [name, net] of module.keptNets) this.keptNets.push([prefix + name, moved(net)]);
    this.scopes.push(scope);
    return scope;
  }

  private fail(cause: string): never {
    throw new InputError(cause, this.network.location());
  }

  private warn(cause: string): void {
    warnAt(this.source.warn, this.network.location(), cause);
  }

  private tieIfOpen({ name, signals, line }: Module["ports"][number]): void {
    const { network } = this;
    const open = signals.map((net) => network.rootOf(net)).filter((net) => !network.isDriven(net));
    if (open.length === 0) return;
    network.line = line;
    for (const net of new Set(open)) network.drive(net, FALSE);
    const what =
      open.length < signals.length ? `${open.length} of the ${signals.length} bits of ` : "";
    this.warn(`nothing drives ${what}output ${quote(name)}: tied to 0`);
  }

  private addLatch({ next, present, clock, ...latch }: ModuleLatch, { moved }: Scope): void {
    this.cuts.addLatch({
      ...latch,
      next: moved(next),
      present: moved(present),
      clock: clock?.signal === undefined ? clock : { ...clock, signal: moved(clock.signal) },
    });
  }

  private addInstance(instance: ModuleInstance, index: number, scope: Scope): void {
    const latch = asLatch(instance);
    if (latch) return this.addLatch(latch, scope);
    this.network.line = instance.line;
    const type = this.types.of(instance) ?? this.physicalType(instance);
    if (type.kind === "module" && instance.parameters?.length) {
      this.fail(
        `parameters given to ${quote(instance.type)} are not yet applied: run Yosys's hierarchy first`,
      );
    }
    const name = scope.prefix + (instance.name ?? `${instance.type}_${index}`);
    const signals = this.connector.connect(instance, name, type, scope.moved);
    if (type.kind === "module")
      return this.addSubmodule(instance, type.module, name, signals, scope);
    const stays = !this.source.ignoreKeep && (scope.keepsCells || isKept(instance.attributes));
    if (type.kind === "gate") this.addGate(type, name, signals, stays);
    else if (type.kind === "cell" && !stays) this.addCell(type.cell, name, signals);
    else this.addBoundary(instance, name, type, signals);
  }

  /** Liberty files leave out tap and fill cells, which connect to nothing but supplies. */
  private physicalType({ type, connections }: ModuleInstance): CellType {
    const searched = this.source.library ? "the library" : "a library (none is loaded)";
    const cause = `${quote(type)} is defined neither in this file nor in ${searched}`;
    if (type.startsWith("$")) throw new NeedsElaboration(cause, this.network.location());
    if (!connections.every(({ pin }) => pin !== undefined && isSupplyName(pin))) this.fail(cause);
    if (!this.physicalTypes.has(type)) this.warn(`${cause}: kept as a cell without pins`);
    this.physicalTypes.add(type);
    return { kind: "boundary", pins: [], supplies: [], floats: "never" };
  }

  private fanins(pins: readonly { name: string }[], name: string, signals: PinSignals): Signal[] {
    return pins.map(
      (pin, index) => signals[index]?.[0] ?? this.network.newNet(`${name}.${pin.name}`),
    );
  }

  private addCell(cell: Cell, name: string, signals: PinSignals): void {
    const fanins = this.fanins(cell.inputs, name, signals);
    cell.outputs.forEach((_, output) => {
      const net = signals[fanins.length + output]?.[0];
      if (net !== undefined) this.network.setDriver(net, Driver.cell, this.cells.length, output);
    });
    this.cells.push({ cell, fanins });
  }

  private addGate(
    { gate, pins }: CellType & { kind: "gate" },
    name: string,
    signals: PinSignals,
    stays: boolean,
  ): void {
    const { network } = this;
    const net = signals[pins.length - 1]?.[0];
    if (net === undefined) return;
    network.drive(net, gate[1](network, ...this.fanins(pins.slice(0, -1), name, signals)));
    if (stays) this.keptNets.push([network.names[net >> 1] ?? name, net]);
  }

  /** A net that comes from a port or a boundary stays in any case. */
  private keepNet(name: string, net: Signal): void {
    const { network } = this;
    if (network.driver[net >> 1] <= Driver.source) return;
    network.line = network.lines[net >> 1];
    network.names[net >> 1] = name;
    const pins: CutPin[] = [
      { name: "A", direction: "input", signals: [network.takeDriver(net)] },
      { name: "Y", direction: "output", signals: [net] },
    ];
    const attributes: Setting[] = [["keep", "1"]];
    this.cuts.addInstance({
      type: KEPT_NET,
      name,
      pins,
      parameters: [],
      attributes,
      floats: "never",
    });
  }

  private addSubmodule(
    instance: ModuleInstance,
    module: Module,
    name: string,
    signals: PinSignals,
    parent: Scope,
  ): void {
    const { network } = this;
    const { attributes = [], line } = instance;
    const marks = [...new Map([...module.attributes, ...attributes])].filter(isKeepMark);
    if ((marks.length > 0 || parent.keepsCells) && !this.source.ignoreKeep) {
      const scope = this.open(module, `${name}.`, parent.keepsCells || isUntouchable(marks));
      network.line = line;
      return this.keepModule(name, scope, signals, [...new Map([...attributes, ...marks])]);
    }
    if (module.ports.every(({ direction }) => direction === "input"))
      this.warn(`${module.name} ${name} has no outputs, so its logic is dropped`);
    // The two sides of an inout are one net, unless the module's logic drives it.
    const aliases = new Map<Signal, Signal>();
    module.ports.forEach((port, index) => {
      if (port.direction !== "inout") return;
      signals[index]?.forEach((outer, bit) => {
        if (!module.network.isDriven(port.signals[bit])) aliases.set(port.signals[bit], outer);
      });
    });
    const { moved } = this.open(module, `${name}.`, false, aliases);
    network.line = line;
    module.ports.forEach((port, index) =>
      signals[index]?.forEach((outer, bit) => {
        const inner = moved(port.signals[bit]);
        if (port.direction === "input") network.drive(inner, outer);
        else if (inner !== outer) network.drive(outer, inner);
      }),
    );
  }

  /** Each instance gets a module of its own, since each is optimised on its own. */
  private keepModule(
    name: string,
    { module, moved }: Scope,
    signals: PinSignals,
    attributes: Setting[],
  ): void {
    const outside = module.ports.flatMap((port, index): CutPin[] => {
      const nets = signals[index];
      return nets ? [{ ...port, signals: nets }] : [];
    });
    const inside = module.ports.map((port): CutPin => ({
      name: port.name,
      direction: OTHER_SIDE[port.direction],
      signals: port.signals.map(moved),
    }));
    const type = this.moduleNames.claim(module.name);
    this.cuts.addInstance({
      type,
      name,
      pins: outside,
      parameters: [],
      attributes,
      floats: "maybe",
    });
    const parameters = module.ports.map(declarationOf);
    this.cuts.addInstance({
      type: MODULE_PORTS,
      name,
      pins: inside,
      parameters,
      attributes: [],
      floats: "never",
    });
  }

  private addBoundary(
    instance: ModuleInstance,
    name: string,
    type: CellType,
    connected: PinSignals,
  ): void {
    const pins = type.pins.flatMap((pin, index): CutPin[] => {
      const signals = connected[index];
      return signals ? [{ ...pin, signals }] : [];
    });
    const floats = type.kind === "boundary" ? type.floats : "never";
    this.cuts.addInstance({
      type: instance.type,
      name,
      pins,
      floats,
      ...withTypedLiterals(instance),
    });
  }
}
