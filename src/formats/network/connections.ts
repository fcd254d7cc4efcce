// Fits an instance's connections to the pins of its type.
import { InputError } from "../../base/errors.js";
import { FALSE, TRUE } from "../../ir/graph.js";
import { quote, warnAt, type Warn } from "../text.js";
import { isSupplyName, type CellType, type CellTypes, type PinDeclaration } from "./cell-types.js";
import { NeedsElaboration, bitOfIndex, type ModuleInstance } from "./module.js";
import type { Network, Signal } from "./network.js";

/** An instance's signals by the position of the pin in its type. An open pin has none. */
export type PinSignals = readonly (readonly Signal[] | undefined)[];

export class Connector {
  private hasDroppedSupplies = false;

  constructor(
    private readonly types: CellTypes,
    private readonly network: Network,
    private readonly warn: Warn,
  ) {}

  /** `moved` says where the signals of the instance's module are in the network. */
  connect(
    instance: ModuleInstance,
    name: string,
    type: CellType,
    moved: (signal: Signal) => Signal,
  ): PinSignals {
    const connected: (Signal[] | undefined)[] = [];
    const { pins, supplies } = type;
    const isOrdered = type.kind === "boundary" ? type.ordered : type.kind !== "cell";
    // A parameter may change the width of a black box's pin.
    const isSized = supplies !== undefined || !instance.parameters?.length;
    const typeName = (): string => quote(instance.type);
    instance.connections.forEach(({ pin, signals, signed }, position) => {
      if (pin === undefined && !isOrdered)
        this.fail(`a library gives no pin order: connect the pins of ${typeName()} by name`);
      const isInPlace = pin === undefined || pins[position]?.name === pin;
      const index = isInPlace ? position : this.types.indexOfPin(type, pin);
      if (index < 0 && pin !== undefined) {
        if (supplies && (supplies.includes(pin) || isSupplyName(pin))) return this.dropSupply();
        const [bus, bit] =
          this.busBit(type, pin) ?? this.fail(`${typeName()} has no pin ${quote(pin)}`);
        const bits = (connected[bus] ??= this.openBits(name, pins[bus], 0));
        if (signals.length > 0) bits[bit] = moved(signals[0]);
        return;
      }
      if (index >= pins.length) this.fail(`${typeName()} has only ${pins.length} pins`);
      if (connected[index]) this.fail(`pin ${quote(pins[index].name)} is connected twice`);
      if (signals.length === 0) return;
      const bits = signals.map(moved);
      const mayNeedSign = signed && bits.length < (pins[index].width ?? 0);
      connected[index] =
        isSized || mayNeedSign ? this.resized(name, pins[index], bits, signed) : bits;
    });
    return connected;
  }

  private dropSupply(): void {
    if (this.hasDroppedSupplies) return;
    this.hasDroppedSupplies = true;
    const cause = "connections to power and ground pins are read, but not written";
    warnAt(this.warn, this.network.location(), cause);
  }

  private fail(cause: string): never {
    throw new InputError(cause, this.network.location());
  }

  /** BLIF connects a bus bit by bit, as `A[2]`. */
  private busBit(type: CellType, pin: string): [bus: number, bit: number] | undefined {
    const [, name = "", index] = /^(.*)\[(-?\d+)\]$/.exec(pin) ?? [];
    const bus = this.types.indexOfPin(type, name);
    const { range, width = 0 } = type.pins[bus] ?? {};
    const bit = range ? bitOfIndex(range, Number(index)) : -1;
    return bit >= 0 && bit < width ? [bus, bit] : undefined;
  }

  private openBits(instance: string, { name, width = 0 }: PinDeclaration, first: number): Signal[] {
    return Array.from({ length: width - first }, (_, bit) =>
      this.network.newNet(`${instance}.${name}[${first + bit}]`),
    );
  }

  /** Pins connect as assignments do: cut to size, or extended with zeros. */
  private resized(instance: string, pin: PinDeclaration, bits: Signal[], signed = false): Signal[] {
    const { network } = this;
    const { name, direction, width = bits.length } = pin;
    if (width === bits.length) return bits;
    const cause = `${instance}.${name} has ${width} ${width > 1 ? "bits" : "bit"}, but is given ${bits.length}`;
    if (direction === "input" ? signed && width > bits.length : pin.signed && width < bits.length)
      throw new NeedsElaboration(`${cause}, and is signed`, network.location());
    // A plain `1` has 32 bits, and `1'b0` is a common way to tie a whole bus.
    if (bits.some((bit) => bit > TRUE)) warnAt(this.warn, network.location(), cause);
    if (width < bits.length) {
      if (direction === "output") for (const net of bits.slice(width)) network.drive(net, FALSE);
      return bits.slice(0, width);
    }
    return direction === "input"
      ? bits.concat(new Array<Signal>(width - bits.length).fill(FALSE))
      : bits.concat(this.openBits(instance, pin, bits.length));
  }
}
