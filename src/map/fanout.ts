import { minBy } from "../base/arrays.js";
import { InputError } from "../base/errors.js";
import { EditableNetlist } from "../graph/editable-netlist.js";
import { pinDelay } from "../ir/library.js";
import { inputNet, netCount, type Netlist } from "../ir/netlist.js";
import { isBuffer, isInverter, pinNets, type Gate } from "./cells/gates.js";

/** The most cell pins and outputs that any net but a constant drives. */
export function largestFanout(netlist: Netlist): number {
  const fanouts = new Int32Array(netCount(netlist));
  for (const net of netlist.pins) fanouts[net]++;
  for (const net of netlist.outputs) fanouts[net]++;
  return fanouts.subarray(inputNet(0)).reduce((most, count) => Math.max(most, count), 0);
}

/** The smallest buffer, or pair of inverters, that reads a net with fewer than `limit` pins. */
export function repeaterFor(gates: readonly Gate[], limit: number): Gate[] {
  const usable = gates.filter((gate) => pinsOf(gate) < limit);
  const chains = [
    ...usable.filter(isBuffer).map((buffer) => [buffer]),
    ...usable.filter(isInverter).map((inverter) => [inverter, inverter]),
  ];
  if (chains.length === 0) {
    throw new InputError(
      `a fan-out of ${limit} cannot be met: every buffer or inverter that the library offers loads its input with ${limit} pins or more`,
    );
  }
  return minBy(chains, (chain) => chain.length * chain[0].cell.area);
}

const pinsOf = (gate: Gate): number => gate.wiring.filter((input) => input >= 0).length;

/**
 * Inserts as few repeaters as bring each net down to `limit` pins and outputs. Like Huffman's
 * algorithm it puts the least critical sinks deepest (Hoover, Klawe and Pippenger, 1984).
 */
export function limitFanout(start: Netlist, repeater: readonly Gate[], limit: number): Netlist {
  const netlist = new EditableNetlist(start);
  const load = pinsOf(repeater[0]);
  /** Per net, the time from it to the last output that it reaches. */
  const tails = new Float64Array(netlist.nodeLimit);
  const sinkAt = (pin: number): Sink => {
    const node = netlist.nodeOf(pin);
    if (netlist.isOutput(node)) return { pin, tail: 0 };
    const cell = netlist.cellOf(node);
    const viaOutputs = cell.outputs.map(
      (_, output) => tails[node + output] + pinDelay(cell, netlist.placeOf(pin), output),
    );
    return { pin, tail: Math.max(...viaOutputs) };
  };

  /** Feeds the sinks through a new repeater on the net, and returns the repeater's own pins. */
  const addRepeater = (net: number, sinks: readonly Sink[]): Sink[] => {
    let repeated = net;
    const nodes = repeater.map((gate) => {
      const node = netlist.add(netlist.indexOf(gate.cell), pinNets(gate, [repeated]));
      repeated = node + gate.output;
      return node;
    });
    for (const { pin } of sinks) netlist.connect(pin, repeated);
    const tail = sinks[sinks.length - 1].tail + repeater.length * repeater[0].delays[0];
    return repeater[0].wiring.flatMap((input, place) =>
      input < 0 ? [] : { pin: netlist.pinOf(nodes[0], place), tail },
    );
  };

  const buildTree = (net: number): void => {
    const sinks = new SinkQueue(netlist.readers(net).map(sinkAt));
    // The first repeater takes what would be left over, so that those nearer the driver are full.
    let share = ((netlist.readerCount[net] - limit - 1) % (limit - load)) + 1 + load;
    for (; netlist.readerCount[net] > limit; share = limit) {
      sinks.add(addRepeater(net, sinks.take(share)));
    }
    tails[net] = sinks.longestTail();
  };

  for (const node of netlist.topologicalOrder().reverse()) {
    netlist.cellOf(node).outputs.forEach((_, output) => buildTree(node + output));
  }
  for (let net = inputNet(0); net < netlist.firstOutput; net++) buildTree(net);
  return netlist.toNetlist();
}

/** A pin, and the time from it to the last output that it reaches. */
interface Sink {
  readonly pin: number;
  readonly tail: number;
}

/** Gives the least critical sinks first. Those added later must come in that order already. */
class SinkQueue {
  private readonly added: Sink[] = [];
  private nextFirst = 0;
  private nextAdded = 0;

  constructor(private readonly first: Sink[]) {
    first.sort((left, right) => left.tail - right.tail);
  }

  add(sinks: readonly Sink[]): void {
    this.added.push(...sinks);
  }

  take(count: number): Sink[] {
    const { first, added } = this;
    return Array.from({ length: count }, () =>
      this.nextAdded === added.length || first[this.nextFirst]?.tail <= added[this.nextAdded].tail
        ? first[this.nextFirst++]
        : added[this.nextAdded++],
    );
  }

  longestTail(): number {
    return Math.max(this.first.at(-1)?.tail ?? 0, this.added.at(-1)?.tail ?? 0);
  }
}
