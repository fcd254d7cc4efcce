import { withCapacity } from "../base/arrays.js";
import { EditableNetlist, NONE } from "../graph/editable-netlist.js";
import { inputNet, type Netlist } from "../ir/netlist.js";
import { FALL, RISE, SLEW_PATCH, Wires, exactTimingOf, sourceArcs } from "./cell-timing.js";
import type { CellTiming, EdgeArc } from "./cell-timing.js";
import { lookUp } from "./delay-table.js";
import type { Environment } from "./environment.js";

/** One net on a path. */
export interface PathStep {
  readonly net: number;
  /** The input of the net's driver that the path comes through; absent at the start. */
  readonly input?: number;
  readonly edge: "rise" | "fall";
  readonly arrival: number;
  readonly slew: number;
  readonly load: number;
}

export interface TimingPath {
  readonly output: number;
  readonly steps: readonly PathStep[];
  /** At the output's pin, after the last wire. */
  readonly arrival: number;
  readonly setup: number;
  readonly required: number;
  readonly slack: number;
}

/** With more than this share of the nodes edited, it is quicker to time them all. */
const INCREMENTAL_SHARE = 0.2;

/**
 * Where a net's branches differ by this much, OpenSTA reads the delay at an effective capacitance
 * in place of the waveform. By measurement, that takes off about twice as much.
 */
const UNEVEN = 1.001;
const UNEVEN_SHIELDING = 2;

/**
 * Static timing analysis of a netlist that may change. Each net has a load, a slew and, per path
 * group, an arrival time for each edge. As in other graph-based timers, a net's slew is the worst
 * over its driver's arcs. A question brings up to date only what the edits before it have reached.
 */
export class Timer {
  private readonly wires: Wires;
  private readonly sources: EdgeArc[][];
  private readonly timings: CellTiming[] = [];
  private readonly groupCount: number;
  // Indexed by `2 * net + edge`; the arrivals by that times the groups, plus the group.
  private loads = new Float64Array(0);
  private slews = new Float64Array(0);
  /** The wire's Elmore delay, averaged over the load that it feeds. */
  private lags = new Float64Array(0);
  private isUneven = new Uint8Array(0);
  private arrivals = new Float64Array(0);
  private readonly former: Float64Array;
  /** Per node, more than the level of any node that it reads. */
  private levels = new Int32Array(0);
  private isPending = new Uint8Array(0);
  private readonly edited: number[] = [];
  private netSlacks?: Float64Array;
  /** Of the edge that `gateDelay` last timed. */
  private gateSlew = 0;

  constructor(
    readonly netlist: EditableNetlist,
    readonly environment: Environment,
  ) {
    this.wires = new Wires(environment.wireLoad);
    this.sources = environment.sources.map(sourceArcs);
    this.groupCount = environment.groups.length;
    this.former = new Float64Array(2 * this.groupCount);
    this.timeAll();
    netlist.watch({
      nodeWillChange: (node) => this.noteEdit(node),
      loadWillChange: (net) => this.noteEdit(netlist.driver[net]),
    });
  }

  /** The latest arrival at a timed output, with its set-up time. */
  delay(): number {
    this.update();
    let latest = 0;
    for (let output = 0; output < this.netlist.outputCount; output++) {
      this.environment.groups.forEach(({ required }, group) => {
        if (required[output] === Infinity) return;
        latest = Math.max(latest, this.settled(output, RISE, group));
        latest = Math.max(latest, this.settled(output, FALL, group));
      });
    }
    return latest;
  }

  /** The least slack of any output. Infinity if no path is timed. */
  slack(): number {
    let least = Infinity;
    for (let output = 0; output < this.netlist.outputCount; output++) {
      least = Math.min(least, this.outputSlack(output));
    }
    return least;
  }

  outputSlack(output: number): number {
    this.update();
    let least = Infinity;
    for (let group = 0; group < this.groupCount; group++) {
      const latest = Math.max(this.settled(output, RISE, group), this.settled(output, FALL, group));
      least = Math.min(least, this.environment.groups[group].required[output] - latest);
    }
    return least;
  }

  /** The least slack of any path through a net. The first call after an edit visits every net. */
  netSlack(net: number): number {
    this.update();
    this.netSlacks ??= this.findNetSlacks();
    return this.netSlacks[net];
  }

  /** The latest over both edges and all groups. -Infinity if no path reaches the net. */
  arrival(net: number): number {
    this.update();
    const first = 2 * net * this.groupCount;
    return Math.max(...this.arrivals.subarray(first, first + 2 * this.groupCount));
  }

  slew(net: number): number {
    this.update();
    return Math.max(this.slews[2 * net], this.slews[2 * net + 1]);
  }

  /** One edge of a net, with its arrival in each group. */
  edgeAt(net: number, edge: number): { slew: number; arrivals: number[] } {
    this.update();
    const arrivals = this.environment.groups.map((_, group) => this.arrivalOf(net, edge, group));
    return { slew: this.slews[2 * net + edge], arrivals };
  }

  load(net: number): number {
    this.update();
    return Math.max(this.loads[2 * net], this.loads[2 * net + 1]);
  }

  /** The path of least slack, to the given output or to any. */
  criticalPath(to?: number): TimingPath | undefined {
    this.update();
    let worst: { output: number; edge: number; group: number; slack: number } | undefined;
    for (let output = to ?? 0; output <= (to ?? this.netlist.outputCount - 1); output++) {
      for (let group = 0; group < this.groupCount; group++) {
        for (const edge of [RISE, FALL]) {
          const required = this.environment.groups[group].required[output];
          const slack = required - this.settled(output, edge, group);
          if (slack < (worst?.slack ?? Infinity)) worst = { output, edge, group, slack };
        }
      }
    }
    if (!worst) return undefined;
    const { output, edge, group, slack } = worst;
    const setup = this.setup(output, edge);
    return {
      output,
      steps: this.traceBack(this.outputNet(output), edge, group),
      arrival: this.settled(output, edge, group) - setup,
      setup,
      required: this.environment.groups[group].required[output],
      slack,
    };
  }

  private traceBack(end: number, lastEdge: number, group: number): PathStep[] {
    const { netlist } = this;
    const steps: PathStep[] = [];
    for (let net = end, edge = lastEdge; ;) {
      const node = netlist.driver[net];
      let latest: { arc: EdgeArc; time: number } | undefined;
      for (const arc of netlist.isInstance(node) ? this.cellTiming(node).arcs[net - node] : []) {
        if (arc.to !== edge) continue;
        const start = this.arrivalOf(netlist.fanin(node, arc.input), arc.from, group);
        const time = start + this.arcDelay(net, arc);
        if (time > (latest?.time ?? -Infinity)) latest = { arc, time };
      }
      steps.push({
        net,
        input: latest?.arc.input,
        edge: edge === RISE ? "rise" : "fall",
        arrival: this.arrivalOf(net, edge, group),
        slew: this.slews[2 * net + edge],
        load: this.loads[2 * net + edge],
      });
      if (!latest) return steps.reverse();
      net = netlist.fanin(node, latest.arc.input);
      edge = latest.arc.from;
    }
  }

  private findNetSlacks(): Float64Array {
    const { netlist } = this;
    const slacks = new Float64Array(netlist.nodeLimit).fill(Infinity);
    const backwards = netlist.topologicalOrder().reverse();
    this.environment.groups.forEach(({ required: deadlines }, group) => {
      const required = new Float64Array(2 * netlist.nodeLimit).fill(Infinity);
      const tighten = (net: number, edge: number, time: number): void => {
        required[2 * net + edge] = Math.min(required[2 * net + edge], time);
        slacks[net] = Math.min(slacks[net], time - this.arrivalOf(net, edge, group));
      };
      deadlines.forEach((deadline, output) => {
        for (const edge of [RISE, FALL]) {
          tighten(this.outputNet(output), edge, deadline - this.sinkDelay(output, edge));
        }
      });
      for (const node of backwards) {
        this.cellTiming(node).arcs.forEach((arcs, output) => {
          for (const arc of arcs) {
            const time = required[2 * (node + output) + arc.to] - this.arcDelay(node + output, arc);
            tighten(netlist.fanin(node, arc.input), arc.from, time);
          }
        });
      }
    });
    return slacks;
  }

  private arrivalOf(net: number, edge: number, group: number): number {
    return this.arrivals[(2 * net + edge) * this.groupCount + group];
  }

  private outputNet(output: number): number {
    return this.netlist.fanin(this.netlist.firstOutput + output, 0);
  }

  /** The arrival at an output's pin, plus its set-up time. */
  private settled(output: number, edge: number, group: number): number {
    return this.arrivalOf(this.outputNet(output), edge, group) + this.sinkDelay(output, edge);
  }

  private sinkDelay(output: number, edge: number): number {
    const pin = this.netlist.pinOf(this.netlist.firstOutput + output, 0);
    const fanout = this.netlist.readerCount[this.netlist.netAt[pin]];
    const load = this.environment.sinks[output].isPort ? 0 : this.pinCapacitance(pin, edge);
    return this.wires.delay(fanout, load) + this.setup(output, edge);
  }

  private setup(output: number, edge: number): number {
    const { riseSetup, fallSetup } = this.environment.sinks[output];
    const table = edge === RISE ? riseSetup : fallSetup;
    return table ? lookUp(table, this.slews[2 * this.outputNet(output) + edge], 0) : 0;
  }

  /** From the driver of the arc's input to the given net of its instance. */
  private arcDelay(net: number, arc: EdgeArc): number {
    const pin = this.netlist.pinOf(this.netlist.driver[net], arc.input);
    const slew = this.slews[2 * this.netlist.netAt[pin] + arc.from];
    return this.wireDelay(pin, arc.from) + this.gateDelay(net, arc, slew);
  }

  private gateDelay(net: number, arc: EdgeArc, slew: number): number {
    const { waveform } = this.wires;
    const load = this.loads[2 * net + arc.to];
    const patch = arc.locate(slew, load);
    const delay = arc.value(patch, slew, load);
    this.gateSlew = arc.value(patch + SLEW_PATCH, slew, load);
    if (!waveform) return delay;
    waveform.shape(this.gateSlew, arc.resistance(slew, load) * load, this.lags[2 * net + arc.to]);
    this.gateSlew = waveform.slew;
    return delay + waveform.lateness * (this.isUneven[2 * net + arc.to] ? UNEVEN_SHIELDING : 1);
  }

  private wireDelay(pin: number, edge: number): number {
    const fanout = this.netlist.readerCount[this.netlist.netAt[pin]];
    return this.wires.delay(fanout, this.pinCapacitance(pin, edge));
  }

  private pinCapacitance(pin: number, edge: number): number {
    const { netlist } = this;
    const node = netlist.nodeOf(pin);
    if (!netlist.isOutput(node)) {
      return this.cellTiming(node).capacitance[2 * netlist.placeOf(pin) + edge];
    }
    const sink = this.environment.sinks[node - netlist.firstOutput];
    return edge === RISE ? sink.riseLoad : sink.fallLoad;
  }

  private cellTiming(node: number): CellTiming {
    const { cells, cellIndex } = this.netlist;
    while (this.timings.length < cells.length)
      this.timings.push(exactTimingOf(cells[this.timings.length]));
    return this.timings[cellIndex[node]];
  }

  private noteEdit(node: number): void {
    if (node >= this.isPending.length) this.reserve();
    if (this.isPending[node]) return;
    this.isPending[node] = 1;
    this.edited.push(node);
  }

  private reserve(): void {
    const nodes = this.netlist.nodeLimit;
    this.loads = withCapacity(this.loads, 2 * nodes);
    this.isUneven = withCapacity(this.isUneven, 2 * nodes);
    this.lags = withCapacity(this.lags, 2 * nodes);
    this.slews = withCapacity(this.slews, 2 * nodes);
    this.arrivals = withCapacity(this.arrivals, 2 * nodes * this.groupCount);
    this.levels = withCapacity(this.levels, nodes);
    this.isPending = withCapacity(this.isPending, nodes);
  }

  private timeAll(): void {
    this.reserve();
    this.isPending.fill(0);
    this.arrivals.fill(-Infinity, 0, 2 * inputNet(0) * this.groupCount);
    for (let input = 0; input < this.netlist.inputCount; input++) this.timeNode(inputNet(input));
    for (const node of this.netlist.topologicalOrder()) this.timeNode(node);
  }

  private update(): void {
    if (this.edited.length === 0) return;
    this.netSlacks = undefined;
    if (this.edited.length > INCREMENTAL_SHARE * this.netlist.nodeLimit) this.timeAll();
    else this.propagate();
    this.edited.length = 0;
  }

  /** Level by level from the edits. A node that is reached again is timed again. */
  private propagate(): void {
    const { netlist } = this;
    this.reserve();
    const { levels, isPending } = this;
    const queues: (number[] | undefined)[] = [];
    const enqueue = (node: number, level: number): void => void (queues[level] ??= []).push(node);
    const enqueueReaders = (node: number, level: number): void => {
      for (let net = node; net < netlist.nodeLimit && netlist.driver[net] === node; net++) {
        for (let pin = netlist.firstReader[net]; pin !== NONE; pin = netlist.nextReader[pin]) {
          const reader = netlist.nodeOf(pin);
          if (!isPending[reader]) enqueue(reader, Math.max(levels[reader], level + 1));
          isPending[reader] = 1;
        }
      }
    };
    for (const node of this.edited) enqueue(node, levels[node]);
    // An edited net's fan-out decides its wire delays, so its readers are always timed again.
    for (const node of this.edited) enqueueReaders(node, levels[node]);
    for (let level = 0; level < queues.length; level++) {
      for (const node of queues[level] ?? []) {
        isPending[node] = 0;
        if (this.timeNode(node)) enqueueReaders(node, level);
      }
    }
  }

  /** Returns whether anything that the node's readers see has changed. */
  private timeNode(node: number): boolean {
    const { netlist, levels } = this;
    if (netlist.isInput(node)) return this.timeNet(node, this.sources[node - inputNet(0)]);
    if (!netlist.isInstance(node)) return false;
    let level = 0;
    for (let place = 0; place < netlist.pinCount[node]; place++) {
      level = Math.max(level, levels[netlist.driver[netlist.fanin(node, place)]] + 1);
    }
    let hasChanged = level > levels[node];
    levels[node] = level;
    const { arcs } = this.cellTiming(node);
    for (let output = 0; output < arcs.length; output++) {
      if (this.timeNet(node + output, arcs[output])) hasChanged = true;
    }
    return hasChanged;
  }

  private timeNet(net: number, arcs: readonly EdgeArc[]): boolean {
    const { netlist, slews, arrivals, former, groupCount } = this;
    const node = netlist.driver[net];
    const isInput = netlist.isInput(net);
    const first = 2 * net * groupCount;
    const [formerRise, formerFall] = [slews[2 * net], slews[2 * net + 1]];
    for (let index = 0; index < former.length; index++) {
      former[index] = arrivals[first + index];
      arrivals[first + index] = -Infinity;
    }
    this.sumLoads(net);
    slews[2 * net] = slews[2 * net + 1] = 0;
    for (const arc of arcs) {
      const pin = netlist.pinOf(node, arc.input);
      const from = 2 * netlist.netAt[pin] + arc.from;
      if (!isInput && netlist.netAt[pin] < inputNet(0)) continue;
      const to = 2 * net + arc.to;
      const slew = isInput ? 0 : slews[from];
      const delay = this.gateDelay(net, arc, slew) + (isInput ? 0 : this.wireDelay(pin, arc.from));
      slews[to] = Math.max(slews[to], this.gateSlew);
      for (let group = 0; group < groupCount; group++) {
        const start = isInput
          ? this.environment.groups[group].launch[net - inputNet(0)]
          : arrivals[from * groupCount + group];
        const index = to * groupCount + group;
        arrivals[index] = Math.max(arrivals[index], start + delay);
      }
    }
    let hasChanged = slews[2 * net] !== formerRise || slews[2 * net + 1] !== formerFall;
    for (let index = 0; index < former.length; index++) {
      if (former[index] !== arrivals[first + index]) hasChanged = true;
    }
    return hasChanged;
  }

  private sumLoads(net: number): void {
    const { netlist } = this;
    const fanout = netlist.readerCount[net];
    const node = netlist.driver[net];
    const own = netlist.isInput(net)
      ? this.environment.sources[net - inputNet(0)].load
      : (netlist.cells[netlist.cellIndex[node]].outputs[net - node].capacitance ?? 0);
    const wire = this.wires.capacitance(fanout) / fanout;
    for (let edge = RISE; edge <= FALL; edge++) {
      let load = own;
      let squares = 0;
      let cubes = 0;
      for (let pin = netlist.firstReader[net]; pin !== NONE; pin = netlist.nextReader[pin]) {
        const branch = wire + this.pinCapacitance(pin, edge);
        load += branch;
        squares += branch * branch;
        cubes += branch * branch * branch;
      }
      this.loads[2 * net + edge] = load;
      this.lags[2 * net + edge] = (this.wires.branchResistance(fanout) * squares) / (load || 1);
      this.isUneven[2 * net + edge] = Number(load * cubes > UNEVEN * squares * squares);
    }
  }
}

/** A timer for a netlist that will not change. */
export function timerOf(netlist: Netlist, environment: Environment): Timer {
  return new Timer(new EditableNetlist(netlist), environment);
}
