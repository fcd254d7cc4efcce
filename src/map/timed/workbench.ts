import { EditableNetlist, NONE } from "../../graph/editable-netlist.js";
import type { Netlist } from "../../ir/netlist.js";
import type { Random } from "../../logic/random.js";
import type { Environment } from "../../timing/environment.js";
import { MODEL_DRIVE, type Catalogue, type CellFacts, type Family } from "./catalogue.js";
import type { Size } from "./catalogue.js";
import { LOAD, NET } from "./records.js";
import { SoftTimer } from "./soft-timer.js";

/** A search of a repeater tree looks at this many pins. */
const NEARBY_PINS = 48;
const NEARBY_CLIMB = 2;

/**
 * What all moves share: the netlist, its timer and the Metropolis rule. Buffers and inverters are
 * repeaters. A signal is a net that no repeater drives, with the tree of repeaters under it, and a
 * literal is twice that net, plus one for the complement.
 */
export class Workbench {
  readonly netlist: EditableNetlist;
  readonly timer: SoftTimer;
  /** In area. */
  temperature = 0;
  /** What the next edit may cost. */
  allowance = 0;
  /** What `collectNearby` found: twice each net, plus one if its phase is not the start's. */
  readonly nearby = new Int32Array(NEARBY_PINS + 1);
  /** Room for the fan-ins of one gate. */
  readonly fanins = new Int32Array(8);
  /** Per cell, and shifted by one so that NONE has an entry. */
  private readonly inversions: Int8Array;

  constructor(
    start: Netlist,
    readonly catalogue: Catalogue,
    environment: Environment,
    readonly random: Random,
  ) {
    this.netlist = new EditableNetlist(start, catalogue.cells);
    this.timer = new SoftTimer(this.netlist, environment);
    this.inversions = Int8Array.from([-1, ...catalogue.facts.map((facts) => facts.inversion)]);
  }

  factsOf(node: number): CellFacts {
    return this.catalogue.facts[this.netlist.cellIndex[node]];
  }

  /** 0 for a buffer, 1 for an inverter, and -1 for any other node. */
  inversionOf(node: number): number {
    return this.inversions[this.netlist.cellIndex[node] + 1];
  }

  literalOf(start: number): number {
    let [net, phase] = [start, 0];
    for (let inversion; (inversion = this.inversionOf(net)) >= 0;) {
      phase ^= inversion;
      net = this.netlist.fanin(net, 0);
    }
    return 2 * net + phase;
  }

  /** Lists nets of the same signal, but none under `barred`. Returns how many. */
  collectNearby(start: number, barred = NONE): number {
    const { netlist, nearby } = this;
    let top = 2 * start;
    for (let step = 0; step < NEARBY_CLIMB && this.inversionOf(top >> 1) >= 0; step++) {
      top = 2 * netlist.fanin(top >> 1, 0) + ((top & 1) ^ this.inversionOf(top >> 1));
    }
    nearby[0] = top;
    let count = 1;
    for (let next = 0, pins = 0; next < count; next++) {
      let pin = netlist.firstReader[nearby[next] >> 1];
      for (; pin !== NONE && pins < NEARBY_PINS; pin = netlist.nextReader[pin], pins++) {
        const reader = netlist.nodeOf(pin);
        const inversion = this.inversionOf(reader);
        if (inversion < 0 || reader === barred) continue;
        nearby[count++] = 2 * reader + ((nearby[next] & 1) ^ inversion);
      }
    }
    return count;
  }

  loadOf(net: number): number {
    return this.timer.nets[net * NET + LOAD];
  }

  /** A size that suits a load, drawn by lot: the more critical the paths, the stronger. */
  sizeFor({ sizes }: Family, load: number, criticality: number): Size {
    const { unitArea, unitDelay } = this.catalogue;
    const ease = criticality > unitArea ? 1 : criticality > unitArea / 8 ? 2 : 4;
    const allowed = ease * unitDelay * (0.25 + this.random.fraction());
    let best = sizes[0];
    for (let index = 1; index < sizes.length && driveOf(best) * load > allowed; index++) {
      if (driveOf(sizes[index]) < driveOf(best)) best = sizes[index];
    }
    return best;
  }

  addRepeater(size: Size, from: number): number {
    this.fanins[0] = from;
    return this.netlist.add(size.cell, this.fanins);
  }

  /** Gives an instance another cell of its family, wired to the same nets. */
  resize(node: number, from: Size, to: Size, wiring: Int32Array): void {
    const { netlist, fanins } = this;
    const own = from.wirings[0];
    for (let place = 0; place < wiring.length; place++) {
      fanins[place] = netlist.fanin(node, own.indexOf(wiring[place]));
    }
    netlist.replace(node, to.cell, fanins);
  }

  /** Makes a pin's gate read the complement from `net`, if some cell can absorb the inversion. */
  absorb(pin: number, net: number, mostArea: number): boolean {
    const { netlist, fanins } = this;
    const node = netlist.nodeOf(pin);
    const absorber = this.absorberOf(pin);
    if (!absorber || absorber.size.area - netlist.cellOf(node).area > mostArea) return false;
    const { size, places } = absorber;
    for (let place = 0; place < places.length; place++) {
      const isChanged = places[place] === netlist.placeOf(pin);
      fanins[place] = isChanged ? net : netlist.fanin(node, places[place]);
    }
    netlist.replace(node, size.cell, fanins);
    return true;
  }

  absorberOf(pin: number): ReturnType<Catalogue["absorbing"]> {
    const cell = this.netlist.cellIndex[this.netlist.nodeOf(pin)];
    return cell === NONE ? undefined : this.catalogue.absorbing(cell, this.netlist.placeOf(pin));
  }

  /** Draws what the next edit may cost, so that a move can give up on it early. */
  drawAllowance(): number {
    return (this.allowance = -this.temperature * Math.log(1 - this.random.fraction()));
  }

  /** Keeps or undoes the edit in hand. */
  settle(): boolean {
    if (this.netlist.mark() === 0) return false;
    const isKept = this.timer.settle(this.allowance);
    this.drawAllowance();
    return isKept;
  }
}

export const driveOf = ({ model }: Size): number =>
  (model[MODEL_DRIVE] + model[MODEL_DRIVE + 1]) / 2;
