import { minBy, range } from "../base/arrays.js";
import { InputError } from "../base/errors.js";
import { NetlistBuilder, cellOf, faninNets, inputNet, instanceCount } from "../ir/netlist.js";
import { netCount, type Netlist } from "../ir/netlist.js";
import { isBuffer, isInverter, pinNets, type Gate } from "./cells/gates.js";

/** A pin or an output, and the time from it to the last output that it reaches. */
interface Sink {
  readonly id: number;
  readonly tail: number;
}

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
export function limitFanout(netlist: Netlist, repeater: readonly Gate[], limit: number): Netlist {
  const plan = planRepeaters(netlist, repeater, limit);
  const builder = new NetlistBuilder(netlist.inputCount);
  const image = Int32Array.from(range(netCount(netlist)));
  const repeated = new Map<number, number>();
  const netAt = (sink: number, net: number): number =>
    repeated.get(plan.feeder.get(sink) ?? -1) ?? image[net];
  const addRepeaters = (net: number): void => {
    for (const id of plan.repeaters.get(net)?.reverse() ?? []) {
      const [first, ...rest] = repeater;
      let pin = id;
      const pins = first.wiring.map((input) => (input < 0 ? ~input : netAt(pin++, net)));
      let result = builder.add(first.cell, pins) + first.output;
      for (const gate of rest)
        result = builder.add(gate.cell, pinNets(gate, [result])) + gate.output;
      repeated.set(id, result);
    }
  };
  for (let net = inputNet(0); net < netlist.firstNet[0]; net++) addRepeaters(net);
  for (let instance = 0; instance < instanceCount(netlist); instance++) {
    const fanins = faninNets(netlist, instance).map((net, pin) =>
      netAt(netlist.firstPin[instance] + pin, net),
    );
    const shift = builder.add(cellOf(netlist, instance), fanins) - netlist.firstNet[instance];
    for (let net = netlist.firstNet[instance]; net < netlist.firstNet[instance + 1]; net++) {
      image[net] = net + shift;
      addRepeaters(net);
    }
  }
  return builder.finish(
    netlist.outputs.map((net, output) => netAt(netlist.pins.length + output, net)),
  );
}

/** Sinks are numbered: the netlist's pins, then its outputs, then the repeaters' pins. */
interface Plan {
  /** The repeater that drives a sink, for those that their net does not drive itself. */
  readonly feeder: Map<number, number>;
  /** A net's repeaters, by their first pins, each before those that drive it. */
  readonly repeaters: Map<number, number[]>;
}

function planRepeaters(netlist: Netlist, repeater: readonly Gate[], limit: number): Plan {
  const plan: Plan = { feeder: new Map(), repeaters: new Map() };
  const delay = repeater.length * repeater[0].delays[0];
  const load = pinsOf(repeater[0]);
  let nextId = netlist.pins.length + netlist.outputs.length;
  const sinksOf = new Map<number, Sink[]>();
  const addSink = (net: number, sink: Sink): void => {
    if (!sinksOf.get(net)?.push(sink)) sinksOf.set(net, [sink]);
  };

  /** Returns the net's own tail. Both queues stay sorted, the most critical sink last. */
  const buildTree = (net: number): number => {
    const direct = (sinksOf.get(net) ?? []).sort((left, right) => left.tail - right.tail);
    sinksOf.delete(net);
    const made: Sink[] = [];
    let [nextDirect, nextMade] = [0, 0];
    // The first repeater takes what would be left over, so that those nearer the driver are full.
    let share = ((direct.length - limit - 1) % (limit - load)) + 1 + load;
    for (let pins = direct.length; pins > limit; pins -= share - load, share = limit) {
      let tail = 0;
      for (let moved = 0; moved < share; moved++) {
        const isDirect =
          nextMade === made.length || direct[nextDirect]?.tail <= made[nextMade].tail;
        const sink = isDirect ? direct[nextDirect++] : made[nextMade++];
        plan.feeder.set(sink.id, nextId);
        tail = sink.tail + delay;
      }
      for (let pin = 0; pin < load; pin++) made.push({ id: nextId + pin, tail });
      if (!plan.repeaters.get(net)?.push(nextId)) plan.repeaters.set(net, [nextId]);
      nextId += load;
    }
    return Math.max(direct.at(-1)?.tail ?? 0, made.at(-1)?.tail ?? 0);
  };

  netlist.outputs.forEach((net, output) =>
    addSink(net, { id: netlist.pins.length + output, tail: 0 }),
  );
  for (let instance = instanceCount(netlist) - 1; instance >= 0; instance--) {
    const { outputs } = cellOf(netlist, instance);
    const tails = outputs.map((_, output) => buildTree(netlist.firstNet[instance] + output));
    faninNets(netlist, instance).forEach((net, pin) => {
      const tail = Math.max(...outputs.map(({ arcs }, output) => tails[output] + arcs[pin].delay));
      addSink(net, { id: netlist.firstPin[instance] + pin, tail });
    });
  }
  for (let net = inputNet(0); net < netlist.firstNet[0]; net++) buildTree(net);
  return plan;
}
