// Which moves are tried where.
import { inputNet } from "../../ir/netlist.js";
import { tryMovePin, tryReroute, trySplit } from "./buffering.js";
import { Remapper } from "./remapping.js";
import { tryResize, trySwapPins } from "./sizing.js";
import { ARRIVAL, NET } from "./soft-timer.js";
import { TUNE } from "./tune.js";
import type { Workbench } from "./workbench.js";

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

  visit(node: number): void {
    const { bench } = this;
    const { netlist, timer, random } = bench;
    timer.work++;
    if (netlist.isInput(node)) return this.relieve(node);
    if (netlist.isOutput(node)) return void tryMovePin(bench, netlist.pinOf(node, 0));
    if (!netlist.isInstance(node)) return;
    const net = node + random.below(netlist.cellOf(node).outputs.length);
    timer.freshen(net);
    timer.sumBackward(net);
    const isUrgent = this.isUrgent(net);
    if (netlist.readerCount[net] > 0)
      this.remapper.tryRemap(net, isUrgent ? TUNE.basesUrgent : TUNE.bases);
    if (!netlist.isInstance(node)) return;
    const care = isUrgent ? 1 : TUNE.idle;
    if (random.chance(care * TUNE.resize)) tryResize(bench, node);
    if (random.chance(care * TUNE.swap)) trySwapPins(bench, node);
    if (bench.inversionOf(node) >= 0) tryReroute(bench, node);
    else {
      for (let place = 0; place < netlist.pinCount[node]; place++) {
        if (random.chance(TUNE.move)) tryMovePin(bench, netlist.pinOf(node, place));
      }
    }
    if (netlist.isInstance(node)) this.relieve(net);
  }

  private isUrgent(net: number): boolean {
    const { timer, catalogue } = this.bench;
    return timer.criticality(net) > TUNE.urgent * catalogue.unitArea || timer.breaksRule(net);
  }

  /** The more readers a net has, the more ways to split it are tried. */
  private relieve(net: number): void {
    const { netlist, random, timer } = this.bench;
    if (!this.isUrgent(net)) return;
    const tries =
      TUNE.split * Math.sqrt(netlist.readerCount[net] - 0.9) + Number(timer.breaksRule(net));
    for (let left = tries; netlist.readerCount[net] > 0 && random.chance(left); left--) {
      trySplit(this.bench, net);
    }
  }
}
