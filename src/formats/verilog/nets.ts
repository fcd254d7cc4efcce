import { InputError } from "../../base/errors.js";
import { checkLimit } from "../limits.js";
import { NeedsElaboration, indexOfBit, type Range } from "../network/module.js";
import type { Network, Signal } from "../network/network.js";
import { quote } from "../text.js";

export interface NetType {
  readonly range?: Range;
  readonly signed?: boolean;
}

interface Bus {
  readonly range: Range;
  readonly signals: readonly Signal[];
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
    const length = Math.abs(range.left - range.right) + 1;
    checkLimit("bits in a vector", length, network.location());
    const signals = Array.from({ length }, (_, bit) =>
      network.newNet(`${name}[${indexOfBit(range, bit)}]`),
    );
    this.buses.set(name, { range, signals });
  }

  typeOf(name: string): NetType {
    return { range: this.buses.get(name)?.range, signed: this.isSigned(name) };
  }

  isSigned(name: string): boolean {
    return this.signedNames.size > 0 && this.signedNames.has(name);
  }

  whole(name: string): readonly Signal[] {
    return this.buses.get(name)?.signals ?? [this.network.net(name)];
  }

  select(name: string, part: Range): readonly Signal[] {
    const location = this.network.location();
    const bus = this.buses.get(name);
    if (!bus) throw new NeedsElaboration(`${quote(name)} has not been declared a bus`, location);
    const { left, right } = bus.range;
    const bitOf = (index: number): number => (left >= right ? index - right : right - index);
    const [low, high] = [bitOf(part.right), bitOf(part.left)];
    if (low >= 0 && low <= high && high < bus.signals.length)
      return bus.signals.slice(low, high + 1);
    const selected = part.left === part.right ? part.left : `${part.left}:${part.right}`;
    throw new InputError(
      `${name}[${selected}] does not fit the range [${left}:${right}]`,
      location,
    );
  }
}
