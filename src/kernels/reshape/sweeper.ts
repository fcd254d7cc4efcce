// One sweep copies the network from the inputs up, and offers each gate a few other circuits.
// The cost is size plus a price on soft time. What a gate's lateness adds to that time is known
// from its arrival and its tail alone, so a move is priced without timing anything else.
import { chance, randomBelow, randomExponential } from "../random";
import { Network, Node, kindOf } from "./network";
import { Proposer } from "./proposal";
import { NEVER, TICKS_PER_AND, softMax } from "./time";
import { MAX_LEAVES, MAX_SIGNALS, Window, signalAt } from "./window";

const MIN_LEAVES = 5;
const PROPOSALS_PER_WINDOW = 4;
/** How often a critical gate's window grows at its latest leaf, and a proposal puts that leaf last. */
const LATE_CUT_PERCENT = 45;
const LATE_SPLIT_PERCENT = 70;
/** A gate is critical if its paths cost this share of an AND. */
const CRITICAL_COST: f32 = 0.25;
/** Of a gain upstream, this much counts within the sweep. Beyond it, other paths would take over. */
const TRUSTED_GAIN = TICKS_PER_AND / 2;
const UNVISITED = -1;
const ORDERED = -2;

export class Sweeper {
  network: Network;
  outputs: StaticArray<i32>;
  /** Per output, how much earlier than the last it is required, or NEVER. */
  outputTails: StaticArray<i32>;
  /** The living gates of `network` in topological order. */
  order: StaticArray<i32>;
  gateCount: i32 = 0;
  cost: i32 = 0;
  time: i32 = 0;
  /** The temperature at a gate is `heat`, plus this share of what its paths cost. */
  heat: f32 = 0;
  timeHeat: f32 = 0;
  private next: Network;
  private path: StaticArray<i32>;
  private window: Window;
  private proposer: Proposer;

  constructor(inputCount: i32, outputCount: i32, capacity: i32) {
    const network = new Network(inputCount, capacity);
    const window = new Window();
    this.network = network;
    this.next = new Network(inputCount, capacity);
    this.outputs = new StaticArray<i32>(outputCount);
    this.outputTails = new StaticArray<i32>(outputCount);
    this.order = new StaticArray<i32>(capacity);
    this.path = new StaticArray<i32>(capacity);
    this.window = window;
    this.proposer = new Proposer(window, network);
    network.clear();
  }

  /** Orders the gates anew, and finds their readers and tails, and the cost and time of the whole. */
  survey(): void {
    const network = this.network;
    const outputs = this.outputs;
    for (let node = 0; node < network.size; node++) {
      network.at(node).image = node > network.inputCount ? UNVISITED : 2 * node;
      network.at(node).readers = 0;
      network.at(node).tail = NEVER;
    }
    this.gateCount = this.cost = 0;
    this.time = NEVER;
    // A gate can reuse only those before it, so each sweep takes another order.
    const first = randomBelow(outputs.length);
    const stride = chance(50) ? 1 : outputs.length - 1;
    for (let count = 0, index = first; count < outputs.length; count++) {
      const driver = network.at(outputs[index] >> 1);
      this.orderCone(outputs[index] >> 1);
      driver.readers++;
      driver.tail = softMax(driver.tail, this.outputTails[index]);
      this.time = softMax(this.time, driver.arrival + this.outputTails[index]);
      index = (index + stride) % outputs.length;
    }
    for (let index = this.gateCount - 1; index >= 0; index--) {
      const gate = network.at(this.order[index]);
      const tail = gate.tail + kindOf(gate.isXor).delay;
      this.cost += kindOf(gate.isXor).cost;
      addReader(network.at(gate.left >> 1), tail);
      addReader(network.at(gate.right >> 1), tail);
    }
  }

  /** Every critical gate is tried, and `idlePercent` of the others. */
  sweep(tickCost: f32, idlePercent: i32): void {
    const network = this.network;
    const next = this.next;
    this.proposer.tickCost = tickCost;
    next.clear();
    for (let node = 0; node <= network.inputCount; node++) {
      next.at(node).arrival = network.at(node).arrival;
      next.at(node).readers = network.at(node).readers;
    }
    for (let index = 0; index < this.gateCount; index++) {
      const old = network.at(this.order[index]);
      const left = this.imageOf(old.left);
      const right = this.imageOf(old.right);
      old.image = next.gate(old.isXor, left, right);
      // The copy counts the old gate's readers as its own, until each of them is copied in turn.
      next.addReaders(old.image >> 1, old.readers);
      next.addReaders(left >> 1, -1);
      next.addReaders(right >> 1, -1);
      const copy = next.at(old.image >> 1);
      const hasRoom = next.size + this.gateCount - index + 2 * MAX_SIGNALS < next.capacity;
      if (!hasRoom || old.image >> 1 <= next.inputCount || copy.readers !== old.readers) continue;
      const lead = old.tail - this.time + max(old.arrival - copy.arrival - TRUSTED_GAIN, 0);
      const isCritical =
        this.proposer.timeCost(copy.arrival, lead) > CRITICAL_COST * f32(kindOf(0).cost);
      if (isCritical || chance(idlePercent)) {
        old.image = this.improve(old.image, lead, isCritical);
      }
    }
    for (let index = 0; index < this.outputs.length; index++) {
      this.outputs[index] = this.imageOf(this.outputs[index]);
    }
    this.network = next;
    this.next = network;
    this.survey();
  }

  @inline
  private imageOf(literal: i32): i32 {
    return this.network.at(literal >> 1).image ^ (literal & 1);
  }

  /** Gives the literal that takes over the gate's readers, which may be its own. */
  private improve(literal: i32, lead: i32, isCritical: bool): i32 {
    const network = this.next;
    const window = this.window;
    const proposer = this.proposer;
    const root = literal >> 1;
    const readers = network.at(root).readers;
    const maxLeaves = MIN_LEAVES + randomBelow(MAX_LEAVES - MIN_LEAVES + 1);
    window.cut(network, root, maxLeaves, isCritical ? LATE_CUT_PERCENT : 0);
    window.holdLeaves(network, 1);
    const saving = network.addReaders(root, -readers);
    const table = window.simulate(network, root);
    const divisorCount = window.size;
    const timeCost = proposer.timeCost(network.at(root).arrival, lead);
    // Metropolis's threshold is drawn first, so that a proposal can give up early.
    const limit =
      f32(saving) + timeCost + (this.heat + this.timeHeat * timeCost) * randomExponential();
    const maxCost = min(i32(limit - timeCost / 4), saving + 6 * kindOf(0).cost);
    let chosen = literal;
    for (let attempt = 0; attempt < PROPOSALS_PER_WINDOW && chosen === literal; attempt++) {
      const size = network.size;
      window.size = divisorCount;
      const step = proposer.propose(
        network,
        table,
        lead,
        maxCost,
        isCritical && chance(LATE_SPLIT_PERCENT),
      );
      if (step >= 0) {
        const proposed = signalAt(step >> 1).literal ^ (step & 1);
        const cost = network.addReaders(proposed >> 1, 1);
        network.addReaders(proposed >> 1, -1);
        if (f32(cost) + proposer.timeCost(network.at(proposed >> 1).arrival, lead) <= limit) {
          chosen = proposed ^ (literal & 1);
        }
      }
      if (chosen === literal) network.truncate(size);
    }
    network.addReaders(chosen >> 1, readers);
    window.holdLeaves(network, -1);
    return chosen;
  }

  private orderCone(root: i32): void {
    const network = this.network;
    const path = this.path;
    let length = 0;
    if (network.at(root).image === UNVISITED) path[length++] = root;
    while (length > 0) {
      const gate = network.at(path[length - 1]);
      const leftWaits = network.at(gate.left >> 1).image === UNVISITED;
      const rightWaits = network.at(gate.right >> 1).image === UNVISITED;
      if (leftWaits || rightWaits) {
        path[length++] = (leftWaits && (!rightWaits || chance(50)) ? gate.left : gate.right) >> 1;
      } else {
        gate.image = ORDERED;
        this.order[this.gateCount++] = path[--length];
      }
    }
  }
}

function addReader(node: Node, tail: i32): void {
  node.readers++;
  node.tail = softMax(node.tail, tail);
}
