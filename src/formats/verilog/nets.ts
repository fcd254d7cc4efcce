import { InputError } from "../../base/errors.js";
import { checkLimit } from "../limits.js";
import {
  NeedsElaboration,
  bitOfIndex,
  indexOfBit,
  widthOf,
  type Range,
} from "../network/module.js";
import type { Network, Signal } from "../network/network.js";
import { quote } from "../text.js";

export interface NetType {
  readonly range?: Range;
  readonly signed?: boolean;
}

interface Bus {
  readonly range: Range;
  readonly line: number;
  /** Each is made when first used, so that a wide wire costs nothing until then. */
  readonly signals: Map<number, Signal>;
}

/** A module's nets. A name that is never declared is a one-bit wire. Bits come lowest first. */
export class Nets {
  private readonly buses = new Map<string, Bus>();
  private readonly signedNames = new Set<string>();

  constructor(readonly network: Network) {}

  declare(name: string, { range, signed }: NetType): void {
    const { network } = this;
    if (signed) this.signedNames.add(name);
    const known = this.buses.get(name)?.range;
    if (!range && !known) return void network.net(name);
    if (known && range?.left === known.left && range.right === known.right) return;
    if (known || !range || network.has(name)) {
      throw new NeedsElaboration(
        `${quote(name)} is used with two different ranges`,
        network.location(),
      );
    }
    checkLimit("bits in a vector", widthOf(range), network.location());
    this.buses.set(name, { range, line: network.line, signals: new Map() });
  }

  typeOf(name: string): NetType {
    return { range: this.buses.get(name)?.range, signed: this.isSigned(name) };
  }

  isSigned(name: string): boolean {
    return this.signedNames.size > 0 && this.signedNames.has(name);
  }

  whole(name: string): readonly Signal[] {
    const bus = this.buses.get(name);
    return bus ? this.bits(name, bus, 0, widthOf(bus.range)) : [this.network.net(name)];
  }

  select(name: string, part: Range): readonly Signal[] {
    const location = this.network.location();
    const bus = this.buses.get(name);
    if (!bus) throw new NeedsElaboration(`${quote(name)} has not been declared a bus`, location);
    const { left, right } = bus.range;
    const [low, high] = [bitOfIndex(bus.range, part.right), bitOfIndex(bus.range, part.left)];
    if (low >= 0 && low <= high && high < widthOf(bus.range))
      return this.bits(name, bus, low, high + 1);
    const selected = part.left === part.right ? part.left : `${part.left}:${part.right}`;
    throw new InputError(
      `${name}[${selected}] does not fit the range [${left}:${right}]`,
      location,
    );
  }

  private bits(name: string, { range, line, signals }: Bus, first: number, end: number): Signal[] {
    const { network } = this;
    const bits: Signal[] = [];
    for (let bit = first; bit < end; bit++) {
      let signal = signals.get(bit);
      if (signal === undefined) {
        signals.set(bit, (signal = network.newNet(`${name}[${indexOfBit(range, bit)}]`)));
        network.lines[signal >> 1] = line;
      }
      bits.push(signal);
    }
    return bits;
  }
}
