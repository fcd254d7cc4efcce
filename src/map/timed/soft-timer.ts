// A smooth stand-in for the worst path, under which an edit can be priced from its surroundings.
//
// The weight of a path is exp(lateness / softness), and the cost of timing is the sum over all
// paths. That sum factors at every net into `forward`, over the paths that reach the net, times
// `backward`, over those that leave it. So an edit is priced by timing the few gates that it
// touches, however many paths run through them. This is the log-sum-exp form of the multipliers in
// Lagrangian gate sizing (Chen, Chu and Wong, "Fast and exact simultaneous gate and wire sizing by
// Lagrangian relaxation", 1999). Unlike fixed multipliers, it also sees a path turn critical.
import { withCapacity } from "../../base/arrays.js";
import { NONE, type EditableNetlist } from "../../graph/editable-netlist.js";
import { inputNet } from "../../ir/netlist.js";
import { SLEW_PATCH, Wires, sourceArcs, timingOf } from "../../timing/cell-timing.js";
import type { CellTiming, EdgeArc } from "../../timing/cell-timing.js";
import { lookUp } from "../../timing/delay-table.js";
import type { Environment } from "../../timing/environment.js";
import { exponential } from "./exponential.js";
import { ARRIVAL, BACKWARD, BRANCH_CAPACITANCE, BRANCH_RESISTANCE } from "./records.js";
import { CAPACITANCE, DRIVE, FORWARD, KNEE, KNEE_WEIGHT, LOAD, NET, PENALTY } from "./records.js";
import { PIN, PIN_BACKWARD, PIN_PER_SLEW, PIN_SLEW_LIMIT, SLEW, SLEW_DRIVE } from "./records.js";
import { SLEW_LIMIT, SLEW_WEIGHT } from "./records.js";

/** How paths are weighed. It holds from one `retime` to the next. */
export interface Weighing {
  readonly softness: number;
  /** The area that one unit of delay is worth. */
  readonly delayPrice: number;
  /** What breaking a design rule on one net costs. */
  readonly rulePrice: number;
  /** Per input. Arrivals must stay within some hundreds of softnesses of 0, for a double's sake. */
  readonly launch: ArrayLike<number>;
  /** Per output, by the exact timer, less the least of them. This timer's own errors cancel so. */
  readonly slacks: ArrayLike<number>;
}

/** Rules are aimed at with a margin: the exact timer's slews are longer, by the wires' resistance. */
const RULE_MARGIN = 0.94;
/** In place of a slew limit, on a clock's net, which is left to the clock tree. */
const EXEMPT = -1;
const EXCESS_PRICE = 4;
/** An edit brings nets up to date from this many gates before those that it touches. */
const FRESH_DEPTH = 2;
const SETUP_PROBE = 1.1;
const MAX_ARCS = 64;

export class SoftTimer {
  nets = new Float64Array(0);
  pins = new Float64Array(0);
  perSoftness = 1;
  /** The area that a unit of path weight is worth. */
  weightPrice = 0;
  /** Arcs timed so far. */
  work = 0;

  private weighing: Weighing = {
    softness: 1,
    delayPrice: 0,
    rulePrice: 0,
    launch: [],
    slacks: [],
  };
  private readonly required: Float64Array;
  private readonly wires: Wires;
  private readonly sources: EdgeArc[][];
  private readonly timings: CellTiming[];
  /** Per net, the tick of `clock` at which it was last timed. */
  private timedAt = new Float64Array(0);
  private clock = 0;

  // The edit in hand. A node or net is in it if its entry equals `trial`.
  private trial = 1;
  private editedIn = new Int32Array(0);
  private touchedIn = new Int32Array(0);
  private pricedIn = new Int32Array(0);
  private readonly edited: number[] = [];
  private readonly touched: number[] = [];
  /** Edited nodes in the order of timing, and nets with their records as they were. */
  private readonly order: number[] = [];
  private readonly savedNets: number[] = [];
  private saved = new Float64Array(0);
  private areaBefore = 0;
  private weightChange = 0;
  private penaltyChange = 0;
  private isListening = true;
  private readonly arcSlews = new Float64Array(MAX_ARCS);
  private readonly arcSlopes = new Float64Array(MAX_ARCS);

  /** The netlist must already list every cell that it will use. */
  constructor(
    readonly netlist: EditableNetlist,
    private readonly environment: Environment,
  ) {
    this.required = new Float64Array(netlist.outputCount);
    this.wires = new Wires(environment.wireLoad);
    this.sources = environment.sources.map(sourceArcs);
    this.timings = netlist.cells.map(timingOf);
    netlist.watch(this);
  }

  /** Times and weighs the whole netlist, given its instances in topological order. */
  retime(weighing: Weighing, order: Int32Array): void {
    const { netlist } = this;
    this.weighing = weighing;
    this.perSoftness = 1 / weighing.softness;
    this.reserve();
    for (let node = netlist.firstOutput; node < netlist.nodeLimit; node++) this.notePins(node);
    for (let net = inputNet(0); net < netlist.firstOutput; net++) this.refresh(net);
    for (const node of order) this.refresh(node);
    let total = 0;
    for (let node = netlist.firstOutput; node < netlist.firstInstance; node++) {
      const output = node - netlist.firstOutput;
      const settled = Math.max(this.settled(node, 0), this.settled(node, 1));
      this.required[output] = settled > -Infinity ? settled + weighing.slacks[output] : Infinity;
      this.weighPins(node);
      total += this.outputWeight(node);
    }
    for (let place = order.length - 1; place >= 0; place--) this.weighPins(order[place]);
    for (let net = inputNet(0); net < netlist.firstOutput; net++) this.sumBackward(net);
    this.weightPrice = total > 0 ? (weighing.delayPrice * weighing.softness) / total : 0;
    this.endTrial();
  }

  /** Times a net again if something shortly before it has changed. */
  freshen(net: number, depth = FRESH_DEPTH): void {
    const { netlist, timedAt } = this;
    const node = netlist.driver[net];
    if (this.touchedIn[net] === this.trial || this.editedIn[node] === this.trial) return;
    let isStale = false;
    for (let place = 0; place < netlist.pinCount[node]; place++) {
      const fanin = netlist.fanin(node, place);
      if (depth > 0) this.freshen(fanin, depth - 1);
      if (timedAt[fanin] > timedAt[net]) isStale = true;
    }
    if (isStale) this.timeNet(net);
    if (isStale) timedAt[net] = ++this.clock;
  }

  /** The weight of the paths through a net, as area. */
  criticality(net: number): number {
    const { nets } = this;
    const at = net * NET;
    const rising = nets[at + FORWARD] * nets[at + BACKWARD];
    return this.weightPrice * (rising + nets[at + FORWARD + 1] * nets[at + BACKWARD + 1]);
  }

  breaksRule(net: number): boolean {
    return this.nets[net * NET + PENALTY] > 0;
  }

  nodeWillChange(node: number): void {
    if (!this.isListening || this.editedIn[node] === this.trial) return;
    const { netlist } = this;
    if (node >= this.editedIn.length) this.reserve();
    if (netlist.isOutput(node)) {
      this.freshen(netlist.fanin(node, 0));
      this.weighPins(node);
      this.weightChange -= this.outputWeight(node);
    } else if (netlist.isInstance(node)) {
      const end = node + this.timings[netlist.cellIndex[node]].arcs.length;
      for (let net = node; net < end; net++) this.loadWillChange(net);
    } else {
      this.nets.fill(0, node * NET, (node + 1) * NET);
      this.loadWillChange(node);
    }
    this.editedIn[node] = this.trial;
    this.edited.push(node);
  }

  loadWillChange(net: number): void {
    if (!this.isListening || net < inputNet(0) || this.touchedIn[net] === this.trial) return;
    this.freshen(net);
    this.touchedIn[net] = this.trial;
    this.touched.push(net);
  }

  /**
   * Keeps the edits made since the last call if they cost less than `allowance` in area, timing and
   * design rules together, and undoes them otherwise. Instances left unread are removed first.
   */
  settle(allowance: number): boolean {
    const { netlist } = this;
    netlist.removeUnread();
    this.isListening = false;
    const isKept = this.price() < allowance;
    if (isKept) this.keep();
    else this.discard();
    this.endTrial();
    return isKept;
  }

  private price(): number {
    const { netlist, touched, edited, editedIn, touchedIn, trial } = this;
    // Two changes on one path multiply, so a gate between two touched nets is timed exactly.
    for (const net of touched) {
      const node = netlist.driver[net];
      for (let place = 0; place < netlist.pinCount[node] && editedIn[node] !== trial; place++) {
        if (touchedIn[netlist.fanin(node, place)] !== trial) continue;
        editedIn[node] = trial;
        edited.push(node);
      }
    }
    for (const node of edited) this.notePins(node);
    for (const net of touched) {
      const node = netlist.driver[net];
      if (editedIn[node] !== trial) this.priceNet(net, false);
      else if (!netlist.isInstance(node)) this.penaltyChange -= this.nets[net * NET + PENALTY];
    }
    for (const node of edited) this.priceNode(node);
    const timing = this.weightPrice * this.weightChange;
    return netlist.area - this.areaBefore + timing + this.penaltyChange;
  }

  private priceNode(node: number): void {
    const { netlist, trial } = this;
    if (this.pricedIn[node] === trial) return;
    this.pricedIn[node] = trial;
    for (let place = 0; place < netlist.pinCount[node]; place++) {
      const source = netlist.driver[netlist.fanin(node, place)];
      if (this.editedIn[source] === trial) this.priceNode(source);
    }
    this.order.push(node);
    if (netlist.isOutput(node)) {
      this.weighPins(node);
      this.weightChange += this.outputWeight(node);
    } else if (netlist.isInstance(node)) {
      const end = node + this.timings[netlist.cellIndex[node]].arcs.length;
      for (let net = node; net < end; net++) this.priceNet(net, true);
    }
  }

  /** Adds the change in the paths that leave a net through pins that the edit did not touch. */
  private priceNet(net: number, isDriverEdited: boolean): void {
    const { nets, pins, perSoftness, editedIn, trial } = this;
    const { firstReader, nextReader, pinBits } = this.netlist;
    const at = net * NET;
    const was = this.savedNets.length * NET;
    this.savedNets.push(net);
    const saved = (this.saved = withCapacity(this.saved, was + NET));
    for (let field = 0; field < NET; field++) saved[was + field] = nets[at + field];
    this.sumLoads(net);
    if (isDriverEdited) this.timeNet(net);
    else this.shiftByLoad(net, was);
    this.penaltyChange += nets[at + PENALTY] - saved[was + PENALTY];

    for (let edge = 0; edge < 2; edge++) {
      const slew = nets[at + SLEW + edge];
      const formerSlew = saved[was + SLEW + edge];
      let backward = 0;
      let perSlew = 0;
      let capacitance = 0;
      let aside = 0;
      for (let pin = firstReader[net]; pin !== NONE; pin = nextReader[pin]) {
        if (editedIn[pin >> pinBits] === trial) continue;
        const record = pin * PIN + edge;
        backward += pins[record + PIN_BACKWARD];
        perSlew += pins[record + PIN_PER_SLEW];
        capacitance += pins[record + PIN_BACKWARD] * pins[record + CAPACITANCE];
        const knee = pins[record + KNEE];
        const rise = (slew > knee ? slew : knee) - (formerSlew > knee ? formerSlew : knee);
        aside += pins[record + KNEE_WEIGHT] * rise;
      }
      this.weightChange += aside * perSoftness;
      if (backward === 0) continue;
      const resistance = nets[at + BRANCH_RESISTANCE] - saved[was + BRANCH_RESISTANCE];
      const slower = (perSlew * (slew - formerSlew) + resistance * capacitance) / backward;
      const forward = nets[at + FORWARD + edge] * exponential(slower * perSoftness);
      this.weightChange += backward * (forward - saved[was + FORWARD + edge]);
    }
  }

  /** A net with the same driver follows its load along the tangent of the tables. */
  private shiftByLoad(net: number, was: number): void {
    const { nets, saved } = this;
    for (let edge = 0, at = net * NET; edge < 2; edge++, at++) {
      const added = nets[at + LOAD] - saved[was + LOAD + edge];
      nets[at + FORWARD] *= exponential(nets[at + DRIVE] * added * this.perSoftness);
      nets[at + SLEW] += nets[at + SLEW_DRIVE] * added;
    }
    this.checkRules(net);
  }

  private keep(): void {
    const { netlist, order, editedIn, trial } = this;
    netlist.commit();
    for (const net of this.touched) {
      if (editedIn[netlist.driver[net]] !== trial) this.refresh(netlist.driver[net]);
    }
    for (const node of order) if (netlist.isInstance(node)) this.refresh(node);
    for (let place = order.length - 1; place >= 0; place--) this.weighPins(order[place]);
    for (const net of this.touched) {
      if (netlist.isInput(net)) this.sumBackward(net);
      else if (editedIn[netlist.driver[net]] !== trial) this.weighPins(netlist.driver[net]);
    }
  }

  private discard(): void {
    const { netlist, nets, saved, savedNets } = this;
    netlist.undo();
    for (let index = 0; index < savedNets.length; index++) {
      const at = savedNets[index] * NET;
      for (let field = 0; field < NET; field++) nets[at + field] = saved[index * NET + field];
    }
    for (const node of this.edited) {
      this.notePins(node);
      if (netlist.isOutput(node)) this.weighPins(node);
    }
  }

  private endTrial(): void {
    this.trial++;
    this.edited.length = this.touched.length = this.order.length = this.savedNets.length = 0;
    this.weightChange = this.penaltyChange = 0;
    this.areaBefore = this.netlist.area;
    this.isListening = true;
  }

  private refresh(node: number): void {
    const cell = this.netlist.cellIndex[node];
    const end = node + (cell === NONE ? 1 : this.timings[cell].arcs.length);
    for (let net = node; net < end; net++) {
      this.sumLoads(net);
      this.timeNet(net);
      this.timedAt[net] = ++this.clock;
    }
  }

  private notePins(node: number): void {
    const { netlist, pins } = this;
    let at = netlist.pinOf(node, 0) * PIN;
    if (netlist.isOutput(node)) {
      const sink = this.environment.sinks[node - netlist.firstOutput];
      pins[at + CAPACITANCE] = sink.riseLoad;
      pins[at + CAPACITANCE + 1] = sink.fallLoad;
      pins[at + PIN_SLEW_LIMIT] = sink.isClock ? EXEMPT : (sink.maxTransition ?? Infinity);
      return;
    }
    for (let place = 0; place < netlist.pinCount[node]; place++, at += PIN) {
      const { capacitance, slewLimits } = this.timings[netlist.cellIndex[node]];
      pins[at + CAPACITANCE] = capacitance[2 * place];
      pins[at + CAPACITANCE + 1] = capacitance[2 * place + 1];
      pins[at + PIN_SLEW_LIMIT] = slewLimits[place];
    }
  }

  private sumLoads(net: number): void {
    const { netlist, nets, pins, wires } = this;
    const { nextReader } = netlist;
    const fanout = netlist.readerCount[net];
    const wire = wires.capacitance(fanout);
    let rise = wire + (net < netlist.firstOutput ? this.environment.sources[net - 2].load : 0);
    let fall = rise;
    let slewLimit = Infinity;
    for (let pin = netlist.firstReader[net]; pin !== NONE; pin = nextReader[pin]) {
      rise += pins[pin * PIN + CAPACITANCE];
      fall += pins[pin * PIN + CAPACITANCE + 1];
      if (pins[pin * PIN + PIN_SLEW_LIMIT] < slewLimit)
        slewLimit = pins[pin * PIN + PIN_SLEW_LIMIT];
    }
    this.work += fanout >> 2;
    const at = net * NET;
    nets[at + LOAD] = rise;
    nets[at + LOAD + 1] = fall;
    nets[at + SLEW_LIMIT] = slewLimit;
    nets[at + BRANCH_RESISTANCE] = wires.branchResistance(fanout);
    nets[at + BRANCH_CAPACITANCE] = fanout > 0 ? wire / fanout : 0;
  }

  private timeNet(net: number): void {
    if (net < this.netlist.firstOutput) return this.timeInput(net);
    const { netlist, nets, perSoftness } = this;
    const node = netlist.driver[net];
    const { arcs: arcsByOutput, capacitance } = this.timings[netlist.cellIndex[node]];
    const arcs = arcsByOutput[net - node];
    const first = netlist.pinOf(node, 0);
    for (let to = net * NET; to < net * NET + 2; to++) {
      nets[to + SLEW] = nets[to + FORWARD] = nets[to + DRIVE] = nets[to + SLEW_DRIVE] = 0;
      nets[to + ARRIVAL] = -Infinity;
    }
    for (let index = 0; index < arcs.length; index++) {
      const arc = arcs[index];
      const fanin = netlist.netAt[first + arc.input] * NET;
      if (fanin < inputNet(0) * NET) continue;
      const from = fanin + arc.from;
      const to = net * NET + arc.to;
      const slew = nets[from + SLEW];
      const load = nets[to + LOAD];
      const patch = arc.locate(slew, load);
      const branch = nets[fanin + BRANCH_CAPACITANCE] + capacitance[2 * arc.input + arc.from];
      const delay = arc.value(patch, slew, load) + nets[fanin + BRANCH_RESISTANCE] * branch;
      nets[to + FORWARD] += nets[from + FORWARD] * exponential(delay * perSoftness);
      if (nets[from + ARRIVAL] + delay > nets[to + ARRIVAL]) {
        nets[to + ARRIVAL] = nets[from + ARRIVAL] + delay;
        nets[to + DRIVE] = arc.perLoad(patch, slew);
      }
      const outputSlew = arc.value(patch + SLEW_PATCH, slew, load);
      if (outputSlew > nets[to + SLEW]) {
        nets[to + SLEW] = outputSlew;
        nets[to + SLEW_DRIVE] = arc.perLoad(patch + SLEW_PATCH, slew);
      }
    }
    this.work += arcs.length;
    this.checkRules(net);
  }

  private timeInput(net: number): void {
    const { nets } = this;
    const launch = this.weighing.launch[net - inputNet(0)];
    for (const arc of this.sources[net - inputNet(0)]) {
      const at = net * NET + arc.to;
      const patch = arc.locate(0, nets[at + LOAD]);
      nets[at + ARRIVAL] = launch + arc.value(patch, 0, nets[at + LOAD]);
      nets[at + FORWARD] = exponential(nets[at + ARRIVAL] * this.perSoftness);
      nets[at + SLEW] = arc.value(patch + SLEW_PATCH, 0, nets[at + LOAD]);
      nets[at + DRIVE] = arc.perLoad(patch, 0);
      nets[at + SLEW_DRIVE] = arc.perLoad(patch + SLEW_PATCH, 0);
    }
    this.checkRules(net);
  }

  private checkRules(net: number): void {
    const { netlist, nets } = this;
    const { rules, sources } = this.environment;
    const at = net * NET;
    const node = netlist.driver[net];
    let loadLimit = rules.maxCapacitance ?? Infinity;
    let slewLimit = Math.min(rules.maxTransition ?? Infinity, nets[at + SLEW_LIMIT]);
    if (net < netlist.firstOutput) {
      loadLimit = Math.min(loadLimit, sources[net - inputNet(0)].maxCapacitance ?? Infinity);
    } else {
      const { slewLimits, loadLimits } = this.timings[netlist.cellIndex[node]];
      loadLimit = Math.min(loadLimit, loadLimits[net - node]);
      slewLimit = Math.min(slewLimit, slewLimits[netlist.pinCount[node] + net - node]);
    }
    const load = Math.max(nets[at + LOAD], nets[at + LOAD + 1]);
    const slew = Math.max(nets[at + SLEW], nets[at + SLEW + 1]);
    const excess =
      excessOver(load, RULE_MARGIN * loadLimit) +
      excessOver(slew, RULE_MARGIN * slewLimit) +
      excessOver(netlist.readerCount[net], rules.maxFanout ?? Infinity);
    nets[at + PENALTY] =
      excess > 0 && slewLimit !== EXEMPT
        ? this.weighing.rulePrice * (1 + EXCESS_PRICE * excess)
        : 0;
  }

  sumBackward(net: number): void {
    const { nets, pins } = this;
    const { firstReader, nextReader } = this.netlist;
    for (let edge = 0, at = net * NET; edge < 2; edge++, at++) {
      let backward = 0;
      let perSlew = 0;
      let aside = 0;
      for (let pin = firstReader[net]; pin !== NONE; pin = nextReader[pin]) {
        const record = pin * PIN + edge;
        backward += pins[record + PIN_BACKWARD];
        perSlew += pins[record + PIN_PER_SLEW];
        if (nets[at + SLEW] > pins[record + KNEE]) aside += pins[record + KNEE_WEIGHT];
      }
      nets[at + BACKWARD] = backward;
      nets[at + SLEW_WEIGHT] = Math.max(0, nets[at + FORWARD] * perSlew + aside);
    }
  }

  /** Works out the weights of a node's pins from those of the pins that it drives. */
  private weighPins(node: number): void {
    const { netlist, pins } = this;
    const first = netlist.pinOf(node, 0);
    for (let pin = first; pin < first + netlist.pinCount[node]; pin++) {
      for (let field = PIN_BACKWARD; field < PIN_SLEW_LIMIT; field++) pins[pin * PIN + field] = 0;
    }
    if (netlist.isOutput(node)) return this.weighOutput(node);
    if (!netlist.isInstance(node)) return;
    const { arcs } = this.timings[netlist.cellIndex[node]];
    for (let output = 0; output < arcs.length; output++) {
      this.sumBackward(node + output);
      this.weighArcs(node + output, first, arcs[output]);
    }
  }

  private weighArcs(net: number, firstPin: number, arcs: readonly EdgeArc[]): void {
    const { nets, pins, arcSlews, arcSlopes } = this;
    const { netAt } = this.netlist;
    for (let index = 0; index < arcs.length; index++) {
      const arc = arcs[index];
      const fanin = netAt[firstPin + arc.input] * NET;
      const record = (firstPin + arc.input) * PIN + arc.from;
      const slew = nets[fanin + SLEW + arc.from];
      const load = nets[net * NET + LOAD + arc.to];
      const patch = arc.locate(slew, load);
      const branch = nets[fanin + BRANCH_CAPACITANCE] + pins[record + CAPACITANCE];
      const delay = arc.value(patch, slew, load) + nets[fanin + BRANCH_RESISTANCE] * branch;
      const weight = nets[net * NET + BACKWARD + arc.to] * exponential(delay * this.perSoftness);
      pins[record + PIN_BACKWARD] += weight;
      pins[record + PIN_PER_SLEW] += weight * arc.perSlew(patch, load);
      arcSlews[index] = arc.value(patch + SLEW_PATCH, slew, load);
      arcSlopes[index] = arc.perSlew(patch + SLEW_PATCH, load);
    }
    for (let index = 0; index < arcs.length; index++) {
      const arc = arcs[index];
      const weight = nets[net * NET + SLEW_WEIGHT + arc.to] * arcSlopes[index];
      if (!(weight > 0)) continue;
      let rival = 0;
      for (let other = 0; other < arcs.length; other++) {
        if (other === index || arcs[other].to !== arc.to) continue;
        if (arcSlews[other] > rival) rival = arcSlews[other];
      }
      const slew = nets[netAt[firstPin + arc.input] * NET + SLEW + arc.from];
      const knee = Math.max(0, slew + (rival - arcSlews[index]) / arcSlopes[index]);
      const record = (firstPin + arc.input) * PIN + arc.from;
      if (pins[record + KNEE_WEIGHT] > 0 && pins[record + KNEE] < knee) continue;
      pins[record + KNEE] = knee;
      pins[record + KNEE_WEIGHT] = weight;
    }
    this.work += arcs.length;
  }

  private weighOutput(node: number): void {
    const { netlist, nets, pins } = this;
    const at = netlist.fanin(node, 0) * NET;
    for (let edge = 0; edge < 2; edge++) {
      const record = netlist.pinOf(node, 0) * PIN + edge;
      const slew = nets[at + SLEW + edge];
      const delay = this.sinkDelay(node, edge, slew);
      const late = delay - this.required[node - netlist.firstOutput];
      pins[record + PIN_BACKWARD] = exponential(late * this.perSoftness);
      if (slew <= 0) continue;
      const added = this.sinkDelay(node, edge, SETUP_PROBE * slew) - delay;
      pins[record + PIN_PER_SLEW] =
        (pins[record + PIN_BACKWARD] * added) / ((SETUP_PROBE - 1) * slew);
    }
  }

  private settled(output: number, edge: number): number {
    const at = this.netlist.fanin(output, 0) * NET + edge;
    return this.nets[at + ARRIVAL] + this.sinkDelay(output, edge, this.nets[at + SLEW]);
  }

  /** The last wire's delay and the set-up time. */
  private sinkDelay(output: number, edge: number, slew: number): number {
    const { netlist, nets, pins } = this;
    const sink = this.environment.sinks[output - netlist.firstOutput];
    const at = netlist.fanin(output, 0) * NET;
    const load = sink.isPort ? 0 : pins[netlist.pinOf(output, 0) * PIN + CAPACITANCE + edge];
    const setup = edge === 0 ? sink.riseSetup : sink.fallSetup;
    const wire = nets[at + BRANCH_RESISTANCE] * (nets[at + BRANCH_CAPACITANCE] + load);
    return wire + (setup ? lookUp(setup, slew, 0) : 0);
  }

  private outputWeight(node: number): number {
    const { netlist, nets, pins } = this;
    const at = netlist.fanin(node, 0) * NET + FORWARD;
    const record = netlist.pinOf(node, 0) * PIN + PIN_BACKWARD;
    return nets[at] * pins[record] + nets[at + 1] * pins[record + 1];
  }

  private reserve(): void {
    const { nodeLimit, pinBits } = this.netlist;
    this.editedIn = withCapacity(this.editedIn, nodeLimit);
    const nodes = this.editedIn.length;
    this.touchedIn = withCapacity(this.touchedIn, nodes);
    this.pricedIn = withCapacity(this.pricedIn, nodes);
    this.timedAt = withCapacity(this.timedAt, nodes);
    this.nets = withCapacity(this.nets, nodes * NET);
    this.pins = withCapacity(this.pins, (nodes << pinBits) * PIN);
  }
}

function excessOver(value: number, limit: number): number {
  return value > limit && limit > 0 ? value / limit - 1 : 0;
}
