// Rough prices for the parts of a replacement, by straight-line delay models. They only choose what
// to try: the soft timer decides.
import { withCapacity } from "../../base/arrays.js";
import { NONE } from "../../graph/editable-netlist.js";
import { EITHER, MODEL, MODEL_CAPACITANCE, MODEL_DELAY, MODEL_DRIVE } from "./catalogue.js";
import { MODEL_FROM, SLEW_COST, type Family, type Size } from "./catalogue.js";
import { exponential } from "./exponential.js";
import { ARRIVAL, BACKWARD, CAPACITANCE, DRIVE, FORWARD, NET, PIN } from "./records.js";
import { PIN_BACKWARD, SLEW, SLEW_DRIVE, SLEW_WEIGHT } from "./records.js";
import type { Workbench } from "./workbench.js";

// An offer's figures: when it is ready without load (rising, falling, and the later of the two),
// the delay that a unit of load adds, what that load costs other paths, and its own cost.
const READY = 0;
const RESISTANCE = 3;
const LOAD_PRICE = 4;
const COST = 5;
const FIGURES = 6;

const MAX_OFFERS = 1024;
const MAX_PINS = 6;
/** Gates that only the target reads are counted as saved this far back. */
const RELEASE_DEPTH = 5;

/** What a gate is wanted for, and the best one found for it so far. */
export class Demand {
  load = 0;
  /** By edge, the time at which being late costs one small gate. */
  dueRising = 0;
  dueFalling = 0;
  /** The score to beat, and who has it. */
  score = 0;
  size?: Size;
  readonly inputs = new Int32Array(MAX_PINS);

  open(load: number, dueRising: number, dueFalling: number, bound: number): void {
    this.load = load;
    this.dueRising = dueRising;
    this.dueFalling = dueFalling;
    this.score = bound;
    this.size = undefined;
  }
}

/** An offer is a way to have a literal: a net that exists, or a gate to be built on other offers. */
export class Offers {
  private count = 0;
  /** What would be saved with the target gone. */
  released = 0;
  private readonly figures = new Float64Array(FIGURES * MAX_OFFERS);
  private readonly nets = new Int32Array(MAX_OFFERS);
  private readonly cells = new Int32Array(MAX_OFFERS);
  private readonly inputs = new Int32Array(MAX_PINS * MAX_OFFERS);
  /** The nets made for offers by the build in hand. */
  private readonly built = new Int32Array(MAX_OFFERS);
  private readonly builtIn = new Int32Array(MAX_OFFERS);
  private building = 0;

  // Per net, about the pins that would go with the target.
  private releasedIn = new Int32Array(0);
  private releasedPins = new Int32Array(0);
  private releasedLoad = new Float64Array(0);
  private releasedWeight = new Float64Array(0);
  /** For a net that would lose all its readers, the cost of keeping it. */
  private upkeep = new Float64Array(0);
  private visit = 0;
  private rising = 0;
  private falling = 0;

  constructor(private readonly bench: Workbench) {}

  get hasRoom(): boolean {
    return this.count < MAX_OFFERS / 2;
  }

  /** Forgets all offers, and works out what replacing a net's driver would free. */
  open(target: number): void {
    const { netlist } = this.bench;
    this.releasedIn = withCapacity(this.releasedIn, netlist.nodeLimit);
    const capacity = this.releasedIn.length;
    this.releasedPins = withCapacity(this.releasedPins, capacity);
    this.releasedLoad = withCapacity(this.releasedLoad, capacity);
    this.releasedWeight = withCapacity(this.releasedWeight, capacity);
    this.upkeep = withCapacity(this.upkeep, capacity);
    this.visit++;
    this.count = 0;
    const node = netlist.driver[target];
    const isShared = netlist.cellOf(node).outputs.length > 1;
    this.released = isShared ? netlist.cellOf(node).area : this.release(node, RELEASE_DEPTH);
  }

  private release(node: number, depth: number): number {
    const { bench, releasedPins, releasedLoad, releasedWeight, upkeep } = this;
    const { netlist } = bench;
    const { pins } = bench.timer;
    let saving = netlist.cellOf(node).area;
    for (let place = 0; place < netlist.pinCount[node]; place++) {
      const net = netlist.fanin(node, place);
      const record = netlist.pinOf(node, place) * PIN;
      if (this.releasedIn[net] !== this.visit) {
        this.releasedIn[net] = this.visit;
        releasedPins[net] = releasedLoad[net] = releasedWeight[net] = upkeep[net] = 0;
      }
      releasedLoad[net] += pins[record + CAPACITANCE];
      releasedWeight[net] += pins[record + PIN_BACKWARD] + pins[record + PIN_BACKWARD + 1];
      const isUnread = ++releasedPins[net] === netlist.readerCount[net];
      if (isUnread && depth > 0 && netlist.isInstance(net) && bench.factsOf(net).family) {
        saving += upkeep[net] = this.release(net, depth - 1);
      } else {
        saving += this.loadPrice(net) * pins[record + CAPACITANCE];
      }
    }
    return saving;
  }

  /** What a unit of load on a net costs the paths that would stay on it. */
  private loadPrice(net: number): number {
    const { nets, weightPrice, perSoftness } = this.bench.timer;
    const at = net * NET;
    const all = nets[at + BACKWARD] + nets[at + BACKWARD + 1];
    const gone = this.releasedIn[net] === this.visit ? this.releasedWeight[net] : 0;
    if (!(all > gone)) return 0;
    let price = 0;
    for (let edge = at; edge < at + 2; edge++) {
      price += nets[edge + FORWARD] * nets[edge + BACKWARD] * nets[edge + DRIVE];
      price += nets[edge + SLEW_WEIGHT] * nets[edge + SLEW_DRIVE];
    }
    return price * weightPrice * perSoftness * (1 - gone / all);
  }

  /** When a net's edge has arrived, with the harm that its slew will do. */
  private timeOf(net: number, edge: number): number {
    const { nets } = this.bench.timer;
    return nets[net * NET + ARRIVAL + edge] + SLEW_COST * nets[net * NET + SLEW + edge];
  }

  /** The time at which an edge's paths would weigh as much as one small gate. */
  dueAt(net: number, edge: number): number {
    const { timer, catalogue } = this.bench;
    const at = net * NET + edge;
    const weight = timer.weightPrice * timer.nets[at + FORWARD] * timer.nets[at + BACKWARD];
    if (!(weight > 0)) return Infinity;
    return this.timeOf(net, edge) + Math.log(catalogue.unitArea / weight) / timer.perSoftness;
  }

  withdrawLast(): void {
    this.count--;
  }

  readyAt(offer: number): number {
    return this.figures[offer * FIGURES + READY + EITHER];
  }

  netOf(offer: number): number {
    return this.nets[offer];
  }

  ofNet(net: number): number {
    const { figures } = this;
    const { nets } = this.bench.timer;
    const offer = this.count++;
    const at = offer * FIGURES;
    const isReleased = this.releasedIn[net] === this.visit;
    const relief = isReleased ? this.releasedLoad[net] : 0;
    let resistance = 0;
    for (let edge = 0; edge < 2; edge++) {
      const drive =
        nets[net * NET + DRIVE + edge] + SLEW_COST * nets[net * NET + SLEW_DRIVE + edge];
      figures[at + READY + edge] = this.timeOf(net, edge) - drive * relief;
      resistance += drive / 2;
    }
    figures[at + READY + EITHER] = Math.max(figures[at + READY], figures[at + READY + 1]);
    figures[at + RESISTANCE] = resistance;
    figures[at + LOAD_PRICE] = this.loadPrice(net);
    figures[at + COST] = isReleased ? this.upkeep[net] : 0;
    this.nets[offer] = net;
    return offer;
  }

  /** The winner of a demand as an offer, or NONE if nothing won. */
  ofGate({ size, inputs }: Demand): number {
    if (!size) return NONE;
    const { figures } = this;
    const offer = this.count++;
    const at = offer * FIGURES;
    for (let place = 0; place < MAX_PINS; place++)
      this.inputs[offer * MAX_PINS + place] = inputs[place];
    figures[at + COST] = this.estimate(size, inputs, IN_ORDER, 0);
    figures[at + READY] = this.rising;
    figures[at + READY + 1] = this.falling;
    figures[at + READY + EITHER] = Math.max(this.rising, this.falling);
    figures[at + RESISTANCE] = (size.model[MODEL_DRIVE] + size.model[MODEL_DRIVE + 1]) / 2;
    figures[at + LOAD_PRICE] = 0;
    this.nets[offer] = NONE;
    this.cells[offer] = size.cell;
    return offer;
  }

  /** The score of an offer that meets a demand by itself. */
  scoreOf(offer: number, demand: Demand): number {
    const { figures } = this;
    const at = offer * FIGURES;
    const delay = figures[at + RESISTANCE] * demand.load;
    this.rising = figures[at + READY] + delay;
    this.falling = figures[at + READY + 1] + delay;
    return figures[at + COST] + figures[at + LOAD_PRICE] * demand.load + this.lateness(demand);
  }

  costOf(offer: number): number {
    return this.figures[offer * FIGURES + COST];
  }

  /** Enters the best size and pin order of a family, whose inputs are the given offers. */
  bid(family: Family, inputs: Int32Array, extra: number, demand: Demand): void {
    const { sizes } = family;
    const negligible = this.bench.catalogue.unitArea / 32;
    let previous = Infinity;
    for (let index = 0; index < sizes.length; index++) {
      const size = sizes[index];
      const { wirings } = size;
      let least = Infinity;
      for (let order = 0; order < wirings.length; order++) {
        const cost = extra + this.estimate(size, inputs, wirings[order], demand.load);
        if (order === 0 && cost >= demand.score) return;
        const lateness = this.lateness(demand);
        least = Math.min(least, cost + lateness);
        if (cost + lateness < demand.score) {
          demand.score = cost + lateness;
          demand.size = size;
          const wiring = wirings[order];
          for (let place = 0; place < wiring.length; place++)
            demand.inputs[place] = inputs[wiring[place]];
        }
        if (lateness < negligible) return;
        if (lateness > HOPELESS * demand.score) break;
      }
      if (least > 2 * previous) return;
      previous = least;
    }
  }

  private lateness({ dueRising, dueFalling }: Demand): number {
    const { perSoftness } = this.bench.timer;
    const rising = exponential((this.rising - dueRising) * perSoftness);
    const falling = exponential((this.falling - dueFalling) * perSoftness);
    return this.bench.catalogue.unitArea * (rising + falling);
  }

  /** Returns a gate's cost, and leaves its times in `rising` and `falling`. */
  private estimate(size: Size, inputs: Int32Array, wiring: Int32Array, load: number): number {
    const { figures } = this;
    const { model } = size;
    let cost = size.area;
    let rising = -Infinity;
    let falling = -Infinity;
    for (let place = 0, pin = 0; pin < model.length; place++, pin += MODEL) {
      const at = inputs[wiring[place]] * FIGURES;
      const capacitance = model[pin + MODEL_CAPACITANCE];
      const slowed = figures[at + RESISTANCE] * capacitance;
      cost += figures[at + COST] + figures[at + LOAD_PRICE] * capacitance;
      const up = model[pin + MODEL_DELAY] + model[pin + MODEL_DRIVE] * load + slowed;
      const down = model[pin + MODEL_DELAY + 1] + model[pin + MODEL_DRIVE + 1] * load + slowed;
      const rise = figures[at + (model[pin + MODEL_FROM] | 0)] + up;
      const fall = figures[at + (model[pin + MODEL_FROM + 1] | 0)] + down;
      if (rise > rising) rising = rise;
      if (fall > falling) falling = fall;
    }
    this.rising = rising;
    this.falling = falling;
    this.bench.timer.work++;
    return cost;
  }

  /** Adds to the netlist what an offer needs, and returns its net. It may take over `node`. */
  build(offer: number, node = NONE): number {
    this.building++;
    return this.buildOnce(offer, node);
  }

  private buildOnce(offer: number, node: number): number {
    if (this.nets[offer] !== NONE) return this.nets[offer];
    if (this.builtIn[offer] === this.building) return this.built[offer];
    const { netlist, fanins } = this.bench;
    const cell = this.cells[offer];
    const pinCount = netlist.cells[cell].inputs.length;
    const first = offer * MAX_PINS;
    for (let place = 0; place < pinCount; place++) this.buildOnce(this.inputs[first + place], NONE);
    for (let place = 0; place < pinCount; place++) {
      fanins[place] = this.buildOnce(this.inputs[first + place], NONE);
    }
    if (node !== NONE) netlist.replace(node, cell, fanins);
    this.builtIn[offer] = this.building;
    return (this.built[offer] = node === NONE ? netlist.add(cell, fanins) : node);
  }
}

const IN_ORDER = Int32Array.of(0, 1, 2, 3, 4, 5);
/** No other order of the pins will save a gate that is this many times too costly. */
const HOPELESS = 30;
