// Chooses a wire or up to three gates that compute a net from given signals, and tries them. This
// remaps, resubstitutes, moves late signals forward and shifts inversions.
import { NONE } from "../../graph/editable-netlist.js";
import { NO_MATCH, literalOf } from "../cells/match-table.js";
import { FIRST_FIT, FIT_COUNT } from "./fits.js";
import { Inversion } from "./inversion.js";
import { MAX_SIGNALS, MAX_SUPPORT, NEW_SIGNAL, type Neighbourhood } from "./neighbourhood.js";
import { Demand, Offers } from "./offers.js";
import { SmallFunction } from "./small-function.js";
import type { Workbench } from "./workbench.js";

const MAX_INNER_GATES = 2;
const DECOMPOSITION_ATTEMPTS = 3;
const LATEST_OUTSIDE_CHANCE = 0.5;
const THREE_INPUT_CHANCE = 0.35;
const SHARED_CHANCE = 0.4;
const SECOND_SHARED_CHANCE = 0.25;

// Ranges to draw from, in small gates' delays. The rough models get the benefit of the doubt, and
// what feeds the target's gate is due a little before it.
const GRACE = { least: -0.1, span: 0.4 };
const HEAD_START = { least: 0.3, span: 1.2 };
/** In small gates' areas and loads. */
const DOUBT = 0.1;
const INNER_LOAD = 1.2;
/** Near ties are settled by lot, within this many temperatures. */
const TIE_NOISE = 2;

export class Replacement {
  private readonly offers: Offers;
  private readonly inversion: Inversion;
  private readonly wanted = new SmallFunction();
  /** By phase: for the target's own gate, and for a gate or net that feeds it. */
  private readonly outer = [new Demand(), new Demand()];
  private readonly inner = [new Demand(), new Demand()];
  /** Per literal of a slot, its offer once it has one. The last pair is an inner gate's. */
  private readonly slotOffers = new Int32Array(2 * (MAX_SIGNALS + 1));
  private readonly inputs = new Int32Array(MAX_SUPPORT + 1);

  // About the target.
  private net = 0;
  private dueRising = 0;
  private dueFalling = 0;
  /** What its present gate costs, lateness included. */
  private presentScore = 0;
  private presentFamily = NONE;
  private presentKey = 0;

  constructor(
    private readonly bench: Workbench,
    private readonly around: Neighbourhood,
  ) {
    this.offers = new Offers(bench);
    this.inversion = new Inversion(bench);
  }

  get hasRoom(): boolean {
    return this.offers.hasRoom;
  }

  open(net: number): void {
    const { bench, offers } = this;
    const { netlist, timer } = bench;
    this.net = net;
    offers.open(net);
    this.inversion.open(net);
    this.slotOffers.fill(NONE);
    this.presentScore = offers.released + timer.criticality(net);
    this.dueRising = offers.dueAt(net, 0);
    this.dueFalling = offers.dueAt(net, 1);
    const node = netlist.driver[net];
    this.presentFamily = bench.factsOf(node).family?.index ?? NONE;
    this.presentKey = 0;
    for (let place = 0; place < netlist.pinCount[node]; place++) {
      this.presentKey += keyOf(netlist.fanin(node, place));
    }
  }

  /** Prices the gate that `NEW_SIGNAL` stands for. Returns false if none will do. */
  offerNewSignal(table: number, first: number, second: number): boolean {
    this.bind(0, first);
    this.bind(1, second);
    this.wanted.size = 2;
    return this.offerGate(table, 2, NEW_SIGNAL);
  }

  /** Tries the best replacement over the first `size` of the neighbourhood's support. */
  tryOver(size: number): boolean {
    const { around, bench, wanted, offers, outer, inversion } = this;
    wanted.open(size, around.onSet, around.offSet);
    for (let variable = 0; variable < size; variable++)
      this.bind(variable, around.support[variable]);
    wanted.dropNeedless();
    if (wanted.size < 2) return this.tryWire();

    let leastCost = bench.catalogue.unitArea;
    for (let at = 0; at < 2 * wanted.size; at += 2) {
      leastCost += Math.min(offers.costOf(wanted.offers[at]), offers.costOf(wanted.offers[at + 1]));
    }
    this.openOuter();
    this.bidOuter();
    for (let gates = 0; gates < MAX_INNER_GATES; gates++) {
      leastCost += bench.catalogue.unitArea;
      if (leastCost > Math.max(outer[0].score, outer[1].score) || !this.takeInner()) break;
      this.bidOuter();
    }
    const isInverted =
      outer[1].size && (!outer[0].size || outer[1].score + inversion.area < outer[0].score);
    const offer = offers.ofGate(outer[isInverted ? 1 : 0]);
    if (offer === NONE) return false;
    if (isInverted) inversion.serveFrom(offers.build(offer));
    else this.install(offer);
    return bench.settle();
  }

  private tryWire(): boolean {
    const { bench, wanted, offers } = this;
    const phase = Number(((wanted.onSet & 1) | (wanted.offSet & 2)) !== 0);
    if (wanted.size === 0) bench.netlist.moveReaders(this.net, phase);
    else if (offers.netOf(wanted.offers[phase]) !== NONE) this.install(wanted.offers[phase]);
    else this.inversion.serveFrom(offers.build(wanted.offers[1 - phase]));
    return bench.settle();
  }

  /** A new gate takes the old one's place if it can, so that its readers need not be timed. */
  private install(offer: number): void {
    const isInPlace = this.presentFamily !== NONE && this.offers.netOf(offer) === NONE;
    this.bench.netlist.moveReaders(this.net, this.offers.build(offer, isInPlace ? this.net : NONE));
  }

  private openOuter(): void {
    const { bench, outer, inversion, dueRising, dueFalling } = this;
    const { unitArea, unitDelay } = bench.catalogue;
    const grace = unitDelay * (GRACE.least + GRACE.span * bench.random.fraction());
    const bound = this.presentScore + bench.allowance + DOUBT * unitArea;
    outer[0].open(bench.loadOf(this.net), dueRising + grace, dueFalling + grace, bound);
    const shift = grace - inversion.delay;
    outer[1].open(inversion.load, dueFalling + shift, dueRising + shift, bound - inversion.area);
  }

  private openInner(): void {
    const { catalogue, random } = this.bench;
    const headStart =
      catalogue.unitDelay * (HEAD_START.least + HEAD_START.span * random.fraction());
    const due = Math.min(this.dueRising, this.dueFalling) - headStart;
    for (const demand of this.inner)
      demand.open(INNER_LOAD * catalogue.unitLoad, due, due, Infinity);
  }

  /** Makes a signal one of the variables of `wanted`. */
  private bind(variable: number, slot: number): void {
    const { wanted, slotOffers } = this;
    if (slotOffers[2 * slot] === NONE) this.offerSignal(slot);
    wanted.offers[2 * variable] = slotOffers[2 * slot];
    wanted.offers[2 * variable + 1] = slotOffers[2 * slot + 1];
  }

  /** For each phase of a signal, the net of its tree that suits best. */
  private offerSignal(slot: number): void {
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
      } else offers.withdrawLast();
    }
    this.offerInverter(slot);
  }

  /** Offers both phases of a function of the last `bound` variables of `wanted`. */
  private offerGate(table: number, bound: number, slot: number): boolean {
    const { offers, inner, slotOffers } = this;
    const firstMatch = this.bench.catalogue.matches.find(bound, table, table);
    this.openInner();
    this.bidMatches(firstMatch, 0, this.wanted.size - bound, inner);
    if (!inner[0].size && !inner[1].size) return false;
    slotOffers[2 * slot] = offers.ofGate(inner[0]);
    slotOffers[2 * slot + 1] = offers.ofGate(inner[1]);
    this.offerInverter(slot);
    return true;
  }

  /** The worse phase becomes an inverter on the better, if it has no offer or that scores better. */
  private offerInverter(slot: number): void {
    const { offers, inner, inputs, slotOffers } = this;
    const { inverter } = this.bench.catalogue;
    const isMissing = (phase: number): boolean => slotOffers[2 * slot + phase] === NONE;
    const worse = isMissing(0) || (!isMissing(1) && inner[1].score < inner[0].score) ? 0 : 1;
    const demand = inner[worse];
    demand.inputs[0] = inputs[0] = slotOffers[2 * slot + 1 - worse];
    demand.size = isMissing(worse) ? inverter.sizes[0] : undefined;
    offers.bid(inverter, inputs, 0, demand);
    if (demand.size) slotOffers[2 * slot + worse] = offers.ofGate(demand);
  }

  private bidOuter(): void {
    const { wanted } = this;
    const { fits, widest } = this.bench.catalogue;
    if (wanted.size > widest) return;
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
      for (let input = 0; input < family.gate.inputCount && cost < demand.score; input++) {
        inputs[input] = wanted.offers[2 * first + literalOf(matches.feed[match], input)];
        cost += offers.costOf(inputs[input]);
        key += keyOf(offers.netOf(inputs[input]));
      }
      if (!(cost < demand.score)) continue;
      if (key === this.presentKey && family.index === this.presentFamily) continue;
      offers.bid(family, inputs, TIE_NOISE * bench.temperature * bench.random.fraction(), demand);
    }
  }

  /** Gives two or three of the variables, by lot, to an inner gate. Variable 0 is the least likely. */
  private takeInner(): boolean {
    const { wanted, slotOffers } = this;
    const { random, catalogue } = this.bench;
    const { size } = wanted;
    const isLatestOutside = size > 2 && random.chance(LATEST_OUTSIDE_CHANCE);
    wanted.swap(0, isLatestOutside ? this.latestVariable() : random.below(size));
    for (let attempt = 0; attempt < DECOMPOSITION_ATTEMPTS; attempt++) {
      const bound = size > 3 && catalogue.widest > 2 && random.chance(THREE_INPUT_CHANCE) ? 3 : 2;
      for (let last = size - 1; last >= size - bound && last > 1; last--) {
        wanted.swap(last, 1 + random.below(last));
      }
      let shared = size === 2 ? 2 : 0;
      if (size > 2 && random.chance(SHARED_CHANCE))
        shared = random.chance(SECOND_SHARED_CHANCE) ? 2 : 1;
      const kept = size - bound + shared;
      if (kept >= Math.min(MAX_SUPPORT, catalogue.widest)) continue;
      const tables = catalogue.fits.functions(bound);
      const start = shared > 0 && bound === 2 ? random.below(tables.length) : 0;
      const index = wanted.findInner(kept, bound, tables, start);
      if (index < 0 || !this.offerGate(tables[index], bound, INNER_GATE)) continue;
      wanted.takeInner(kept, bound, tables[index]);
      wanted.offers[2 * kept] = slotOffers[2 * INNER_GATE];
      wanted.offers[2 * kept + 1] = slotOffers[2 * INNER_GATE + 1];
      return true;
    }
    return false;
  }

  private latestVariable(): number {
    const { wanted, offers } = this;
    const readyAt = (at: number): number =>
      Math.min(offers.readyAt(wanted.offers[2 * at]), offers.readyAt(wanted.offers[2 * at + 1]));
    let latest = 0;
    for (let variable = 1; variable < wanted.size; variable++) {
      if (readyAt(variable) > readyAt(latest)) latest = variable;
    }
    return latest;
  }
}

const INNER_GATE = MAX_SIGNALS;

/** Summed over a gate's nets, it tells one set of nets from another. */
const keyOf = (net: number): number => net * net;
