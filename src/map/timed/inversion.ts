// Serving a net's readers from its complement, so that its gate can be of the opposite phase.
import { NONE } from "../../graph/editable-netlist.js";
import { MODEL_CAPACITANCE, MODEL_DELAY } from "./catalogue.js";
import { CAPACITANCE, PIN } from "./records.js";
import { driveOf, type Workbench } from "./workbench.js";

/** Otherwise the readers stay as they are behind an inverter, which also shields their load. */
const ADAPT_CHANCE = 0.8;

export class Inversion {
  // Estimates: what the readers would add in area and delay, and the load on the complement.
  area = 0;
  delay = 0;
  load = 0;
  private net = 0;
  private adapts = false;

  constructor(private readonly bench: Workbench) {}

  open(net: number): void {
    const { bench } = this;
    const { netlist, timer, catalogue } = bench;
    this.net = net;
    this.adapts = bench.random.chance(ADAPT_CHANCE);
    this.area = this.load = this.delay = 0;
    let behindInverter = 0;
    for (let pin = netlist.firstReader[net]; pin !== NONE; pin = netlist.nextReader[pin]) {
      const reader = netlist.nodeOf(pin);
      const load = timer.pins[pin * PIN + CAPACITANCE];
      const absorber = this.adapts ? bench.absorberOf(pin) : undefined;
      const growth = absorber ? absorber.size.area - netlist.cellOf(reader).area : Infinity;
      if (this.adapts && bench.inversionOf(reader) === 1) {
        this.area -= netlist.cellOf(reader).area;
        this.load += bench.loadOf(reader);
        this.delay = -catalogue.unitDelay / 2;
      } else if (growth <= catalogue.unitArea) {
        this.area += growth;
        this.load += load;
      } else behindInverter += load;
    }
    if (behindInverter === 0) return;
    const size = bench.sizeFor(catalogue.inverter, behindInverter, timer.criticality(net));
    const { model } = size;
    this.area += size.area;
    this.load += model[MODEL_CAPACITANCE];
    this.delay +=
      (model[MODEL_DELAY] + model[MODEL_DELAY + 1]) / 2 + driveOf(size) * behindInverter;
  }

  /** Inverters go, gates that can absorb the inversion do, and the rest get a new inverter. */
  serveFrom(complement: number): void {
    const { bench, net, adapts } = this;
    const { netlist, timer, catalogue } = bench;
    const waiting: number[] = [];
    let load = 0;
    for (const pin of netlist.readers(net)) {
      const node = netlist.nodeOf(pin);
      if (bench.inversionOf(node) === 1 && (adapts || bench.random.chance(0.5))) {
        netlist.moveReaders(node, complement);
      } else if (
        !adapts ||
        !this.readsOnce(node) ||
        !bench.absorb(pin, complement, catalogue.unitArea)
      ) {
        waiting.push(pin);
        load += timer.pins[pin * PIN + CAPACITANCE];
      }
    }
    if (waiting.length === 0) return;
    const size = bench.sizeFor(catalogue.inverter, load, timer.criticality(net));
    if (netlist.cellOf(netlist.driver[net]).outputs.length === 1) {
      bench.fanins[0] = complement;
      return netlist.replace(net, size.cell, bench.fanins);
    }
    const inverter = bench.addRepeater(size, complement);
    for (const pin of waiting) netlist.connect(pin, inverter);
  }

  /** Absorbing may reorder a gate's pins, and a second pin on the net would then be lost track of. */
  private readsOnce(node: number): boolean {
    const { netlist } = this.bench;
    let count = 0;
    for (let place = 0; place < netlist.pinCount[node]; place++) {
      if (netlist.fanin(node, place) === this.net) count++;
    }
    return count === 1;
  }
}
