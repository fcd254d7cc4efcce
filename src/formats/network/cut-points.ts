// The ports and boundaries at which a flat network is cut.
import { InputError } from "../../base/errors.js";
import { TRUE } from "../../ir/graph.js";
import type { PinDirection } from "../../ir/library.js";
import type { Boundary, Instance, InstancePin, Latch, Port } from "../../ir/ports.js";
import { checkLimit } from "../limits.js";
import { quote, warnAt, type Warn } from "../text.js";
import { isSupplyName, type Floats } from "./cell-types.js";
import { KEPT_NET, MODULE_PORTS, ownerOf } from "./keep.js";
import { NeedsElaboration, indexOfBit, type ModuleLatch, type ModulePort } from "./module.js";
import { Driver, type Network, type Signal } from "./network.js";

export interface CutPin {
  readonly name: string;
  readonly direction: PinDirection;
  readonly signals: readonly Signal[];
}

export interface CutInstance extends Omit<Instance, "kind" | "pins"> {
  readonly pins: readonly CutPin[];
  readonly floats: Floats;
}

/** A port with the side of the logic that its signals are on. */
interface OrientedPort {
  readonly port: ModulePort;
  readonly signals: readonly Signal[];
  readonly side: "input" | "output";
}

/**
 * A net with three-state drivers is one input of the logic, which all its drivers' pins name. An
 * `inout` is one more such driver, unless plain logic drives its net: then it only reads.
 */
export class CutPoints {
  readonly ports = { input: [] as Port[], output: [] as Port[] };
  readonly signals = { input: [] as Signal[], output: [] as Signal[] };
  private readonly modulePorts: ModulePort[] = [];
  private readonly elements: { name: string; type?: string; cut: () => Boundary }[] = [];
  /** The nets whose drivers can float, each with its input once it has one. */
  private readonly sharedNets = new Map<Signal, number | undefined>();

  constructor(
    private readonly network: Network,
    private readonly warn: Warn,
  ) {}

  addPort(port: ModulePort): void {
    this.network.line = port.line;
    if (port.direction === "input") for (const net of port.signals) this.claim(net, "never");
    this.modulePorts.push(port);
  }

  addLatch(latch: ModuleLatch): void {
    this.network.line = latch.line;
    this.claim(latch.present, "never");
    const name = this.network.names[latch.present >> 1] ?? "";
    this.elements.push({ name, cut: () => this.cutLatch(latch) });
  }

  addInstance(instance: CutInstance): void {
    const { line } = this.network;
    for (const { direction, signals } of instance.pins) {
      if (direction === "output") for (const net of signals) this.claim(net, instance.floats);
    }
    this.elements.push({ ...instance, cut: () => this.cutInstance(instance, line) });
  }

  /** Numbers the ports and returns the boundaries. All logic must be in the network by now. */
  finish(): Boundary[] {
    const ports = this.modulePorts.map((port) => this.oriented(port));
    const isInterleaved = ports.some(
      ({ side }, index) => side === "input" && ports[index - 1]?.side === "output",
    );
    let count = 0;
    for (const { port: declared, side, signals } of ports) {
      const { name, direction, range, signed, line } = declared;
      this.network.line = line;
      const type = [signed && { signed }, direction === "inout" && { inout: true }];
      for (let bit = signals.length - 1; bit >= 0; bit--) {
        if (side === "input" && this.sharedNets.get(signals[bit]) !== undefined) {
          const cause = `inout port ${quote(name)} is joined to another, which no cell can do`;
          throw new InputError(cause, this.network.location());
        }
        const bus = range && { name, index: indexOfBit(range, bit) };
        const port = bus ? { name: `${name}[${bus.index}]`, bus } : { name };
        const place = isInterleaved && { position: count++ };
        this.cut(side, Object.assign(port, ...type, place), signals[bit]);
      }
    }
    return this.inWrittenOrder().map(({ cut }) => cut());
  }

  /** Module by module, with the kept nets last, so that a written design reads back in one order. */
  private inWrittenOrder(): CutPoints["elements"] {
    const { elements } = this;
    const kept = new Set(
      elements.flatMap(({ type, name }) => (type === MODULE_PORTS ? `${name}.` : [])),
    );
    const keyed = elements.map((element) => {
      const owner = kept.size > 0 ? ownerOf(element.name, kept) : "";
      return { element, key: `${owner} ${Number(element.type === KEPT_NET)}` };
    });
    keyed.sort((one, other) => Number(one.key > other.key) - Number(one.key < other.key));
    return keyed.map(({ element }) => element);
  }

  private claim(net: Signal, floats: Floats): void {
    const { network } = this;
    if (floats === "never" || !this.sharedNets.has(net)) network.setDriver(net, Driver.source);
    else if (floats === "maybe") {
      const cause = `net ${quote(network.names[net >> 1] ?? "")} has several drivers, which are taken to be three-state`;
      warnAt(this.warn, network.location(), cause);
    }
    if (floats !== "never") this.sharedNets.set(net, this.sharedNets.get(net));
  }

  private canShare(net: Signal): boolean {
    const { network } = this;
    const root = network.rootOf(net);
    if (root !== net && (this.sharedNets.has(root) || !network.isDriven(root))) {
      const cause = `${quote(network.names[net >> 1] ?? "")} is an inout that is assigned a net which can float`;
      throw new NeedsElaboration(cause, network.location());
    }
    return net % 2 === 0 && (this.sharedNets.has(net) || !network.isDriven(net));
  }

  private oriented(port: ModulePort): OrientedPort {
    const { name, direction, signals, line } = port;
    if (direction !== "inout") return { port, signals, side: direction };
    this.network.line = line;
    if (!signals.some((net) => this.canShare(net))) return { port, signals, side: "output" };
    const nets = signals.map((signal, bit) =>
      this.canShare(signal) ? signal : this.alwaysDriven(`${name}_driver${bit}`, signal),
    );
    for (const net of nets) this.claim(net, "yes");
    return { port, signals: nets, side: "input" };
  }

  /** A port has one direction, so in a bidirectional bus even a plain output needs a driver. */
  private alwaysDriven(name: string, value: Signal): Signal {
    const net = this.network.newNet(name);
    const pins: CutPin[] = [
      { name: "A", direction: "input", signals: [value] },
      { name: "E", direction: "input", signals: [TRUE] },
      { name: "Y", direction: "output", signals: [net] },
    ];
    this.addInstance({
      type: "$_TBUF_",
      name,
      pins,
      parameters: [],
      attributes: [],
      floats: "yes",
    });
    return net;
  }

  private cut(side: "input" | "output", port: Port, signal: Signal): number {
    const isShared = side === "input" && this.sharedNets.has(signal);
    const known = isShared ? this.sharedNets.get(signal) : undefined;
    if (known !== undefined) return known;
    checkLimit(`${side}s`, this.ports[side].push(port), this.network.location());
    const index = this.signals[side].push(signal) - 1;
    if (isShared) this.sharedNets.set(signal, index);
    return index;
  }

  private cutLatch({ next, present, clock, initial, line }: ModuleLatch): Latch {
    this.network.line = line;
    const name = this.network.names[present >> 1] ?? "";
    const output = (suffix: string, signal: Signal): number =>
      this.cut("output", { name: `${name}.${suffix}`, internal: true }, signal);
    return {
      kind: "latch",
      present: this.cut("input", { name, internal: true }, present),
      next: output("next", next),
      initial,
      ...(clock && {
        clock:
          clock.signal === undefined ? clock : { ...clock, signal: output("clock", clock.signal) },
      }),
    };
  }

  private cutInstance(instance: CutInstance, line: number): Instance {
    this.network.line = line;
    const { type, name, parameters, attributes } = instance;
    const { network } = this;
    // A netlist may leave its supply nets for the layout to drive.
    const isIdleSupply = (pin: CutPin): boolean =>
      pin.direction === "input" &&
      isSupplyName(pin.name) &&
      !pin.signals.some((net) => network.isDriven(network.rootOf(net)));
    const pins = instance.pins
      .filter((pin) => !isIdleSupply(pin))
      .map((pin) => this.cutPin(name, pin));
    return { kind: "instance", type, name, pins, parameters, attributes };
  }

  private cutPin(instance: string, { name, direction, signals }: CutPin): InstancePin {
    const shares = direction === "inout" && signals.every((net) => this.canShare(net));
    if (shares) for (const net of signals) this.claim(net, "yes");
    const drives = shares || direction === "output";
    const indices = signals.map((signal, bit) => {
      const pinName = `${instance}.${name}${signals.length > 1 ? `[${bit}]` : ""}`;
      return drives
        ? this.cut(
            "input",
            { name: this.network.names[signal >> 1] ?? pinName, internal: true },
            signal,
          )
        : this.cut("output", { name: pinName, internal: true }, signal);
    });
    return { name, direction: drives ? "output" : "input", signals: indices };
  }
}
