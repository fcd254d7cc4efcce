// Moves on a signal's tree of buffers and inverters. Trees grow, shrink and regroup by these alone.
import { NONE } from "../../graph/editable-netlist.js";
import type { Family } from "./catalogue.js";
import { editSize } from "./sizing.js";
import { CAPACITANCE, PIN, PIN_BACKWARD } from "./records.js";
import type { Workbench } from "./workbench.js";

/** How often a move also resizes the gate whose load it changes. */
const RESIZE_CHANCE = 0.3;
const CLONE_CHANCE = 0.25;
const FROM_ELSEWHERE_CHANCE = 0.5;
const EXCHANGE_CHANCE = 0.3;

/** Puts some of a net's least critical readers behind a new repeater, or a copy of the driver. */
export function trySplit(bench: Workbench, net: number): boolean {
  const { netlist, timer, random } = bench;
  const { pins } = timer;
  const urgency = (pin: number): number =>
    pins[pin * PIN + PIN_BACKWARD] + pins[pin * PIN + PIN_BACKWARD + 1];
  const readers = netlist.readers(net).sort((left, right) => urgency(left) - urgency(right));
  readers.length = Math.max(1 + random.below(readers.length), 1 + random.below(readers.length));
  let [load, moved] = [0, 0];
  for (const pin of readers) {
    load += pins[pin * PIN + CAPACITANCE];
    moved += urgency(pin);
  }
  const all = netlist.readers(net).reduce((sum, pin) => sum + urgency(pin), 0);
  const criticality = all > 0 ? (timer.criticality(net) * moved) / all : 0;
  const isAll = readers.length === netlist.readerCount[net];
  const canClone = !isAll && netlist.isInstance(net) && bench.factsOf(net).family !== undefined;
  const branch =
    canClone && random.chance(CLONE_CHANCE)
      ? addClone(bench, net, load, criticality)
      : addBranch(bench, net, load, criticality);
  if (branch === NONE) return false;
  for (const pin of readers) netlist.connect(pin, branch);
  if (netlist.isInstance(net) && random.chance(RESIZE_CHANCE)) editSize(bench, net, -1);
  return bench.settle();
}

function addClone(bench: Workbench, node: number, load: number, criticality: number): number {
  const { netlist, fanins } = bench;
  const { family, size } = bench.factsOf(node);
  if (!family || !size) return NONE;
  for (let place = 0; place < netlist.pinCount[node]; place++) {
    fanins[place] = netlist.fanin(node, place);
  }
  const clone = netlist.add(size.cell, fanins);
  const suited = bench.sizeFor(family, load, criticality);
  bench.resize(clone, size, suited, suited.wirings[0]);
  return clone;
}

/** A new net equal to `net`, fed from it or from a net that is not under any of its readers. */
function addBranch(bench: Workbench, net: number, load: number, criticality: number): number {
  const { catalogue, random } = bench;
  const isElsewhere = bench.inversionOf(net) >= 0 && random.chance(FROM_ELSEWHERE_CHANCE);
  const from = isElsewhere ? bench.nearby[random.below(bench.collectNearby(net, net))] : 2 * net;
  const add = (family: Family, source: number, driven: number): number =>
    bench.addRepeater(bench.sizeFor(family, driven, criticality), source);
  const { buffer, inverter } = catalogue;
  if (from & 1) return add(inverter, from >> 1, load);
  if (buffer && random.chance(0.8)) return add(buffer, from >> 1, load);
  return add(inverter, add(inverter, from >> 1, load / 4), load);
}

/** Hands all of a repeater's readers to an equal net, or feeds the repeater from another net. */
export function tryReroute(bench: Workbench, repeater: number): boolean {
  const { netlist, catalogue, random } = bench;
  const other = bench.nearby[random.below(bench.collectNearby(repeater, repeater))];
  const family = other & 1 ? catalogue.inverter : catalogue.buffer;
  const isFeeder = other >> 1 === netlist.fanin(repeater, 0);
  if ((other & 1) === 0 && (isFeeder || !family || random.chance(0.5))) {
    netlist.moveReaders(repeater, other >> 1);
    if (netlist.isInstance(other >> 1) && random.chance(RESIZE_CHANCE))
      editSize(bench, other >> 1, 1);
  } else if (family === bench.factsOf(repeater).family) {
    netlist.connect(netlist.pinOf(repeater, 0), other >> 1);
  } else if (family) {
    const size = bench.sizeFor(family, bench.loadOf(repeater), bench.timer.criticality(repeater));
    bench.fanins[0] = other >> 1;
    netlist.replace(repeater, size.cell, bench.fanins);
  }
  return bench.settle();
}

/** Moves a pin to another net of its signal, and perhaps one of that net's pins the other way. */
export function tryMovePin(bench: Workbench, pin: number): boolean {
  const { netlist, random } = bench;
  const net = netlist.netAt[pin];
  const count = bench.collectNearby(net, netlist.nodeOf(pin));
  const other = bench.nearby[random.below(count)];
  if (other >> 1 === net) return false;
  if (other & 1) {
    bench.absorb(pin, other >> 1, Infinity);
    return bench.settle();
  }
  if (random.chance(EXCHANGE_CHANCE)) {
    const back = random.pick(netlist.readers(other >> 1));
    if (bench.inversionOf(netlist.nodeOf(back)) < 0 && bench.inversionOf(netlist.nodeOf(pin)) < 0) {
      netlist.connect(back, net);
    }
  }
  netlist.connect(pin, other >> 1);
  return bench.settle();
}
