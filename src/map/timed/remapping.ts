// The move that changes structure: a net is computed anew from signals near it, by a wire or by up
// to three gates. It remaps, resubstitutes, moves late signals forward and shifts inversions.
import { NONE } from "../../graph/editable-netlist.js";
import { NO_MATCH, literalOf } from "../cells/match-table.js";
import { inversionCost, invertReaders } from "./buffering.js";
import { FIRST_FIT, FIT_COUNT, Fits } from "./fits.js";
import { MAX_SUPPORT, Neighbourhood } from "./neighbourhood.js";
import { Demand, Offers } from "./offers.js";
import { SmallFunction } from "./small-function.js";
import { BACKWARD, CAPACITANCE, FORWARD, NET, PIN } from "./soft-timer.js";
import { TUNE } from "./tune.js";
import type { Workbench } from "./workbench.js";

const MAX_SLOTS = 64;
const MAX_INNER_GATES = 2;

export class Remapper {
  private readonly around: Neighbourhood;
  private readonly offers: Offers;
  private readonly fits: Fits;
  private readonly wanted = new SmallFunction();
  /** By phase: for the target's own gate, and for a gate or net that feeds it. */
  private readonly outer = [new Demand(), new Demand()];
  private readonly inner = [new Demand(), new Demand()];
  /** Per literal of a slot, its offer once it has one. */
  private readonly slotOffers = new Int32Array(2 * MAX_SLOTS);
  private readonly inputs = new Int32Array(MAX_SUPPORT + 1);

  // About the target.
  private net = 0;
  private readonly due = new Float64Array(2);
  /** What its present gate costs, lateness included. */
  private presentScore = 0;
  private presentFamily = NONE;
  private presentKey = 0;
  /** For a gate of the opposite phase: what the readers would cost, and their load and delay. */
  private readonly flipped = { adapts: false, area: 0, load: 0, delay: 0 };

  constructor(private readonly bench: Workbench) {
    this.around = new Neighbourhood(bench);
    this.offers = new Offers(bench);
    this.fits = new Fits(bench.catalogue.matches);
  }

  /** Tries replacements from this many random cuts, until one is kept. */
  tryRemap(net: number, bases: number): boolean {
    const { around, bench } = this;
    if (!around.open(net)) return false;
    this.study(net);
    for (let trial = 0; trial < bases && this.offers.hasRoom; trial++) {
      const dropped = bench.random.chance(TUNE.plainCut)
        ? 0
        : bench.random.chance(TUNE.secondDrop)
          ? 2
          : 1;
      let size = around.chooseBase(dropped, dropped > 0 ? MAX_SUPPORT - 1 : MAX_SUPPORT);
      if (bench.random.chance(TUNE.wire)) size = 0;
      else if (dropped > 1 && size < MAX_SUPPORT - 1 && bench.random.chance(TUNE.stranger)) {
        const slot = bench.random.below(around.count);
        if (around.isCandidate(slot, size)) around.support[size++] = slot;
      }
      bench.timer.work += TUNE.baseWork;
      if (this.tryBase(size)) return true;
    }
    bench.timer.work += TUNE.windowWork;
    return false;
  }

  private tryBase(size: number): boolean {
    const { around } = this;
    if (around.divide(size)) return this.trySupport(size);
    if (size === MAX_SUPPORT) return false;
    let left = TUNE.completions;
    let slot = this.bench.random.below(around.count);
    for (let seen = 0; seen < around.count && left > 0; seen++) {
      if (++slot === around.count) slot = 0;
      if (!around.isCandidate(slot, size) || !around.complete(size, slot)) continue;
      if (this.trySupport(size + 1)) return true;
      left--;
    }
    return false;
  }

  private study(net: number): void {
    const { bench, offers, due } = this;
    const { netlist, timer, catalogue } = bench;
    this.net = net;
    offers.open(net);
    this.slotOffers.fill(NONE);
    this.presentScore = offers.released + timer.criticality(net);
    for (let edge = 0; edge < 2; edge++) {
      const at = net * NET + edge;
      const weight = timer.weightPrice * timer.nets[at + FORWARD] * timer.nets[at + BACKWARD];
      const slack = Math.log(catalogue.unitArea / weight) / timer.perSoftness;
      due[edge] = weight > 0 ? offers.timeOf(net, edge) + slack : Infinity;
    }
    const node = netlist.driver[net];
    const { family } = bench.factsOf(node);
    this.presentFamily = family ? family.index : NONE;
    this.presentKey = 0;
    for (let place = 0; place < netlist.pinCount[node]; place++) {
      this.presentKey += keyOf(netlist.fanin(node, place));
    }
    this.studyReaders(net);
  }

  private studyReaders(net: number): void {
    const { bench, flipped } = this;
    const { netlist, timer, catalogue } = bench;
    flipped.adapts = bench.random.chance(TUNE.adapts);
    flipped.area = flipped.load = flipped.delay = 0;
    let stubborn = 0;
    for (let pin = netlist.firstReader[net]; pin !== NONE; pin = netlist.nextReader[pin]) {
      const cost = flipped.adapts ? inversionCost(bench, pin) : Infinity;
      const reader = netlist.nodeOf(pin);
      const load = timer.pins[pin * PIN + CAPACITANCE];
      if (cost > catalogue.unitArea) {
        stubborn += load;
        continue;
      }
      flipped.area += cost;
      flipped.load += bench.inversionOf(reader) === 1 ? bench.loadOf(reader) : load;
      if (bench.inversionOf(reader) === 1) flipped.delay = -catalogue.unitDelay / 2;
    }
    if (stubborn === 0) return;
    const size = bench.sizeFor(catalogue.inverter, stubborn, timer.criticality(net));
    flipped.area += size.area;
    flipped.load += size.model[0];
    flipped.delay +=
      (size.model[1] + size.model[2] + (size.model[3] + size.model[4]) * stubborn) / 2;
  }

  private trySupport(supportSize: number): boolean {
    const { around, bench, wanted, outer, flipped, due } = this;
    const { random, catalogue } = bench;
    wanted.open(supportSize, around.onSet, around.offSet);
    let upkeep = 0;
    for (let variable = 0; variable < supportSize; variable++) {
      const slot = around.support[variable];
      if (this.slotOffers[2 * slot] === NONE) this.makeOffers(slot);
      wanted.offers[2 * variable] = this.slotOffers[2 * slot];
      wanted.offers[2 * variable + 1] = this.slotOffers[2 * slot + 1];
    }
    this.dropNeedless();
    if (wanted.size < 2) return this.tryWire();
    for (let variable = 0; variable < wanted.size; variable++) {
      upkeep += Math.min(
        this.offers.costOf(wanted.offers[2 * variable]),
        this.offers.costOf(wanted.offers[2 * variable + 1]),
      );
    }

    // The models err by a part of a gate's delay, so they are given the benefit of the doubt.
    const grace = catalogue.unitDelay * (TUNE.graceLow + TUNE.grace * random.fraction());
    const bound = this.presentScore + bench.allowance + TUNE.margin * catalogue.unitArea;
    outer[0].open(bench.loadOf(this.net), due[0] + grace, due[1] + grace, bound);
    const sooner = grace - flipped.delay;
    outer[1].open(flipped.load, due[1] + sooner, due[0] + sooner, bound - flipped.area);
    this.bidOuter();
    for (let gates = 0; gates < MAX_INNER_GATES; gates++) {
      const least = upkeep + (gates + 2) * catalogue.unitArea;
      if (least > Math.max(outer[0].score, outer[1].score) || !this.takeInner()) break;
      this.bidOuter();
    }
    const isFlipped =
      outer[1].size && (!outer[0].size || outer[1].score + flipped.area < outer[0].score);
    const offer = this.offers.ofGate(outer[isFlipped ? 1 : 0]);
    if (offer === NONE) return false;
    if (isFlipped) invertReaders(bench, this.net, this.offers.build(offer), flipped.adapts);
    else this.install(offer);
    return bench.settle();
  }

  private dropNeedless(): void {
    const { wanted } = this;
    for (let variable = wanted.size - 1; variable >= 0; variable--) {
      if (!wanted.isNeedless(variable)) continue;
      wanted.swap(variable, wanted.size - 1);
      wanted.project(--wanted.size);
    }
  }

  private install(offer: number): void {
    const { netlist } = this.bench;
    const isOwn = this.presentFamily !== NONE && this.offers.netOf(offer) === NONE;
    netlist.moveReaders(this.net, this.offers.build(offer, isOwn ? this.net : NONE));
  }

  private tryWire(): boolean {
    const { bench, wanted } = this;
    const phase = Number(((wanted.onSet & 1) | (wanted.offSet & 2)) !== 0);
    if (wanted.size === 0) bench.netlist.moveReaders(this.net, phase);
    else if (this.offers.netOf(wanted.offers[phase]) !== NONE) this.install(wanted.offers[phase]);
    else
      invertReaders(
        bench,
        this.net,
        this.offers.build(wanted.offers[1 - phase]),
        this.flipped.adapts,
      );
    return bench.settle();
  }

  /** Sets the demands for something that feeds the target's gate. */
  private openInner(): void {
    const { catalogue, random } = this.bench;
    const due =
      Math.min(this.due[0], this.due[1]) -
      catalogue.unitDelay * (TUNE.innerLow + TUNE.inner * random.fraction());
    for (const demand of this.inner)
      demand.open(TUNE.innerLoad * catalogue.unitLoad, due, due, Infinity);
  }

  /** For each phase of a signal, the net of its tree that suits best, or else a new inverter. */
  private makeOffers(slot: number): void {
    const { bench, offers, inner, slotOffers } = this;
    const seenAt = this.around.seenAt[slot];
    this.openInner();
    const count = bench.collectNearby(seenAt >> 1);
    for (let index = 0; index < count; index++) {
      const phase = (bench.nearby[index] ^ seenAt) & 1;
      const offer = offers.ofNet(bench.nearby[index] >> 1);
      const score =
        offers.scoreOf(offer, inner[phase]) + bench.temperature * bench.random.fraction();
      if (score < inner[phase].score || slotOffers[2 * slot + phase] === NONE) {
        inner[phase].score = score;
        slotOffers[2 * slot + phase] = offer;
      } else offers.count--;
    }
    this.offerInverters(slotOffers, 2 * slot);
  }

  /** Lets either phase be an inverter on the other, where that scores better. */
  private offerInverters(pair: Int32Array, at: number): void {
    const { offers, inner, inputs } = this;
    const better =
      pair[at] === NONE || (pair[at + 1] !== NONE && inner[1].score < inner[0].score) ? 1 : 0;
    const demand = inner[1 - better];
    inputs[0] = pair[at + better];
    demand.size = undefined;
    offers.bid(this.bench.catalogue.inverter, inputs, 0, demand);
    if (!demand.size && pair[at + 1 - better] === NONE) {
      demand.size = this.bench.catalogue.inverter.sizes[0];
      demand.inputs[0] = inputs[0];
    }
    if (demand.size) pair[at + 1 - better] = offers.ofGate(demand);
  }

  private bidOuter(): void {
    const { wanted, fits } = this;
    if (wanted.size > this.bench.catalogue.widest) return;
    const entry = fits.find(wanted.size, wanted.onSet, wanted.offSet);
    for (let index = 0; index < fits.entries[entry + FIT_COUNT]; index++) {
      const fit = fits.entries[entry + FIRST_FIT + index];
      this.bidMatches(fit >> 1, fit & 1, 0, this.outer);
    }
  }

  /** Bids each gate of one function, whose variables are those of `wanted` from `first` on. */
  private bidMatches(firstMatch: number, phase: number, first: number, demands: Demand[]): void {
    const { bench, offers, inputs, wanted } = this;
    const { matches, families } = bench.catalogue;
    for (let match = firstMatch; match !== NO_MATCH; match = matches.next[match]) {
      const family = families[matches.gate[match]];
      const demand = demands[matches.polarity[match] ^ phase];
      let cost = family.sizes[0].area;
      let key = 0;
      for (let input = 0; input < family.gate.inputCount; input++) {
        inputs[input] = wanted.offers[2 * first + literalOf(matches.feed[match], input)];
        cost += offers.costOf(inputs[input]);
        key += keyOf(offers.netOf(inputs[input]));
      }
      if (cost >= demand.score) continue;
      if (key === this.presentKey && family.index === this.presentFamily) continue;
      offers.bid(family, inputs, TUNE.noise * bench.temperature * bench.random.fraction(), demand);
    }
  }

  /** Gives two or three of the variables, by lot, to an inner gate. */
  private takeInner(): boolean {
    const { bench, wanted, offers, inner } = this;
    const { random, catalogue } = bench;
    const { size } = wanted;
    if (size > 2 && random.chance(TUNE.spareLatest)) this.putLatestFirst();
    else wanted.swap(0, random.below(size));
    for (let attempt = 0; attempt < TUNE.attempts; attempt++) {
      const bound = size > 3 && catalogue.widest > 2 && random.chance(TUNE.triple) ? 3 : 2;
      for (let last = size - 1; last >= size - bound && last > 1; last--) {
        wanted.swap(last, 1 + random.below(last));
      }
      const shared =
        size === 2 ? 2 : random.chance(TUNE.shared) ? (random.chance(TUNE.sharedTwo) ? 2 : 1) : 0;
      const kept = size - bound + shared;
      if (kept >= Math.min(MAX_SUPPORT, catalogue.widest)) continue;
      const tables = this.fits.functions(bound);
      const index = wanted.findInner(
        kept,
        bound,
        tables,
        shared > 0 && bound === 2 ? random.below(tables.length) : 0,
      );
      if (index < 0) continue;
      this.openInner();
      this.bidMatches(
        catalogue.matches.find(bound, tables[index], tables[index]),
        0,
        size - bound,
        inner,
      );
      this.pair[0] = offers.ofGate(inner[0]);
      this.pair[1] = offers.ofGate(inner[1]);
      if (this.pair[0] === NONE && this.pair[1] === NONE) continue;
      this.offerInverters(this.pair, 0);
      wanted.takeInner(kept, bound, tables[index], this.pair[0], this.pair[1]);
      return true;
    }
    wanted.project(size);
    return false;
  }

  private readonly pair = new Int32Array(2);

  private putLatestFirst(): void {
    const { wanted, offers } = this;
    const readyAt = (variable: number): number =>
      Math.min(
        offers.readyAt(wanted.offers[2 * variable]),
        offers.readyAt(wanted.offers[2 * variable + 1]),
      );
    let latest = 0;
    for (let variable = 1; variable < wanted.size; variable++) {
      if (readyAt(variable) > readyAt(latest)) latest = variable;
    }
    wanted.swap(0, latest);
  }
}

/** Summed over a gate's nets, it tells one set of nets from another. */
const keyOf = (net: number): number => net * net;
