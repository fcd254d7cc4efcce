// Which moves are tried where.
import { NONE } from "../../graph/editable-netlist.js";
import { inputNet } from "../../ir/netlist.js";
import { tryMovePin, tryReroute, trySplit } from "./buffering.js";
import { Remapper } from "./remapping.js";
import { tryResize, trySwapPins } from "./sizing.js";
import { ARRIVAL, NET } from "./records.js";
import type { Workbench } from "./workbench.js";

/** A net's paths are critical, or very critical, if they weigh this many small gates. */
const CRITICAL = 0.1;
const VERY_CRITICAL = 1;
const RESIZE_CHANCE = 0.7;
const SWAP_CHANCE = 0.5;
const MOVE_CHANCE = 0.5;
/** Away from critical paths, sizes and pin orders are tried this much as often. */
const IDLE_CARE = 0.3;

export class Sweeper {
  private readonly remapper: Remapper;

  constructor(private readonly bench: Workbench) {
    this.remapper = new Remapper(bench);
  }

  /**
   * Every net's driver, earliest first. In this order what lies before a gate has been timed since
   * it last changed, and what lies after it has not changed since it was weighed.
   */
  wavefront(instances: Int32Array): Int32Array {
    const { netlist, timer } = this.bench;
    const arrival = (node: number): number => timer.nets[node * NET + ARRIVAL];
    const nodes = new Int32Array(netlist.inputCount + instances.length + netlist.outputCount);
    for (let input = 0; input < netlist.inputCount; input++) nodes[input] = inputNet(input);
    nodes.set(
      instances.slice().sort((left, right) => arrival(left) - arrival(right) || 0),
      netlist.inputCount,
    );
    for (let output = 0; output < netlist.outputCount; output++) {
      nodes[netlist.inputCount + instances.length + output] = netlist.firstOutput + output;
    }
    return nodes;
  }

  /** Tries every kind of move. */
  visit(node: number): void {
    const net = this.arrive(node);
    if (net === NONE) return;
    const care = this.isUrgent(net, CRITICAL) ? 1 : IDLE_CARE;
    this.remapper.tryRemap(net);
    this.adjust(node, net, care);
  }

  /** The same, but only on the most critical paths. */
  visitUrgent(node: number): void {
    const net = this.arrive(node);
    if (net === NONE || !this.isUrgent(net, VERY_CRITICAL)) return;
    this.remapper.tryRemap(net);
    this.adjust(node, net, 1);
  }

  /** Tries only buffering and sizing, and only where paths are critical. */
  tune(node: number): void {
    const net = this.arrive(node);
    if (net !== NONE && this.isUrgent(net, CRITICAL)) this.adjust(node, net, 1);
  }

  /** Deals with a port, or else returns one of an instance's nets with its timing up to date. */
  private arrive(node: number): number {
    const { bench } = this;
    const { netlist, timer, random } = bench;
    timer.work++;
    if (netlist.isInput(node)) this.relieve(node);
    if (netlist.isOutput(node)) tryMovePin(bench, netlist.pinOf(node, 0));
    if (!netlist.isInstance(node)) return NONE;
    const net = node + random.below(netlist.cellOf(node).outputs.length);
    timer.freshen(net);
    timer.sumBackward(net);
    return netlist.readerCount[net] > 0 ? net : NONE;
  }

  private adjust(node: number, net: number, care: number): void {
    const { bench } = this;
    const { netlist, random } = bench;
    if (!netlist.isInstance(node)) return;
    if (random.chance(care * RESIZE_CHANCE)) tryResize(bench, node);
    if (random.chance(care * SWAP_CHANCE)) trySwapPins(bench, node);
    if (bench.inversionOf(node) >= 0) tryReroute(bench, node);
    else {
      for (let place = 0; place < netlist.pinCount[node]; place++) {
        if (random.chance(MOVE_CHANCE)) tryMovePin(bench, netlist.pinOf(node, place));
      }
    }
    if (netlist.isInstance(node)) this.relieve(net);
  }

  private isUrgent(net: number, share: number): boolean {
    const { timer, catalogue } = this.bench;
    return timer.criticality(net) > share * catalogue.unitArea || timer.breaksRule(net);
  }

  /** The more readers a net has, the more ways to split it are tried. */
  private relieve(net: number): void {
    const { netlist, random, timer } = this.bench;
    if (!this.isUrgent(net, CRITICAL)) return;
    const tries = Math.sqrt(netlist.readerCount[net] - 0.9) + Number(timer.breaksRule(net));
    for (let left = tries; netlist.readerCount[net] > 0 && random.chance(left); left--) {
      trySplit(this.bench, net);
    }
  }
}
