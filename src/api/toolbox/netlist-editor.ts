import { range } from "../../base/arrays.js";
import { EditableNetlist, NONE } from "../../graph/editable-netlist.js";
import type { Design } from "../../ir/design.js";
import type { Cell } from "../../ir/library.js";
import { inputNet, type Netlist } from "../../ir/netlist.js";
import { environmentOf } from "../../timing/environment-of.js";
import { violationsOf, type Violation } from "../../timing/rules.js";
import { Timer, type TimingPath } from "../../timing/timer.js";
import { requireWithin } from "./arguments.js";

/** What reads a net: an input pin of an instance, or an output of the logic. */
export type Reader =
  { readonly instance: number; readonly pin: number } | { readonly output: number };

/**
 * A netlist that changes in place. Nets are numbers, of which 0 and 1 are the constants. An instance
 * has the number of its first output's net, and its other outputs follow. An edit throws if it would
 * close a loop, or use a cell that the library does not offer. Keeping the function is up to you.
 */
export interface NetlistEditor {
  /** It follows every edit. */
  readonly timer: NetlistTimer;
  area(): number;
  /** The nets of the design's inputs, in order. */
  inputs(): number[];
  /** The nets that the design's outputs read, in order. */
  outputs(): number[];
  /** Each comes after those that it reads. */
  instances(): number[];
  cellOf(instance: number): Cell;
  /** The net on each of its input pins. */
  faninsOf(instance: number): number[];
  /** The instance that drives a net. An input or a constant has none. */
  driverOf(net: number): number | undefined;
  readersOf(net: number): Reader[];
  /** Gives the new instance. */
  add(cell: Cell, fanins: readonly number[]): number;
  /** Gives an instance other fan-ins, or another cell with as many outputs. */
  replace(instance: number, cell: Cell, fanins: readonly number[]): void;
  connect(reader: Reader, net: number): void;
  /**
   * Makes the edits, removes the instances that they leave unread, and then undoes all of it
   * unless `isBetter`. Tells whether the edits were kept. Attempts may be nested.
   */
  attempt(edit: () => void, isBetter: () => boolean): boolean;
  /** The netlist as it is now, less the instances that edits have left unread. */
  finish(): Netlist;
}

/**
 * Static timing under the design's own constraints, port loads, flip-flops and wire-load model, in
 * the library's units. A question times again only what the edits before it have reached.
 */
export interface NetlistTimer {
  /** Without a clock or a maximum delay, all is due at time 0, so the slack is minus the delay. */
  readonly hasDeadline: boolean;
  /** The latest arrival at a timed output, with its set-up time. */
  delay(): number;
  /** The least of any output. Infinity if no path is timed. */
  slack(): number;
  outputSlack(output: number): number;
  /** The least of any path through the net. The first call after an edit visits every net. */
  netSlack(net: number): number;
  /** The later of its two edges. -Infinity if no path reaches the net. */
  arrival(net: number): number;
  slew(net: number): number;
  load(net: number): number;
  /** The path of least slack, to the given output or to any. */
  criticalPath(output?: number): TimingPath | undefined;
  /** The nets past a limit on fan-out, transition or capacitance. It visits every net. */
  violations(): Violation[];
}

/** Opens a copy of the design's netlist. To keep the edits, return `withBody(design, editor.finish())`. */
export function editNetlist(design: Design<Netlist>): NetlistEditor {
  if (design.body.kind !== "netlist") {
    throw new TypeError(`editNetlist needs a netlist, but the design is a ${design.body.kind}`);
  }
  return new CheckedEditor(design);
}

/** It never commits, so the number of a removed instance cannot come to mean another. */
class CheckedEditor implements NetlistEditor {
  readonly #design: Design<Netlist>;
  readonly #netlist: EditableNetlist;
  readonly #offered: ReadonlySet<Cell>;
  #timer?: NetlistTimer;

  constructor(design: Design<Netlist>) {
    this.#design = design;
    this.#netlist = new EditableNetlist(design.body);
    const usable = design.library?.cells.filter(({ dontUse }) => !dontUse) ?? [];
    this.#offered = new Set([...usable, ...design.body.cells]);
  }

  get timer(): NetlistTimer {
    return (this.#timer ??= this.#startTimer());
  }

  area(): number {
    return Number(this.#netlist.area.toPrecision(10));
  }

  inputs(): number[] {
    return range(this.#netlist.inputCount).map(inputNet);
  }

  outputs(): number[] {
    const netlist = this.#netlist;
    return range(netlist.outputCount).map((output) =>
      netlist.fanin(netlist.firstOutput + output, 0),
    );
  }

  instances(): number[] {
    return Array.from(this.#netlist.topologicalOrder());
  }

  cellOf(instance: number): Cell {
    if (this.#netlist.cellIndex[instance] >= 0) return this.#netlist.cellOf(instance);
    throw new RangeError(`there is no instance ${instance}`);
  }

  faninsOf(instance: number): number[] {
    return this.cellOf(instance).inputs.map((_, pin) => this.#netlist.fanin(instance, pin));
  }

  driverOf(net: number): number | undefined {
    return this.#net(net) < this.#netlist.firstOutput ? undefined : this.#netlist.driver[net];
  }

  readersOf(net: number): Reader[] {
    const netlist = this.#netlist;
    return netlist
      .readers(this.#net(net))
      .sort((one, other) => one - other)
      .map((pin) => {
        const node = netlist.nodeOf(pin);
        return netlist.isOutput(node)
          ? { output: node - netlist.firstOutput }
          : { instance: node, pin: netlist.placeOf(pin) };
      });
  }

  add(cell: Cell, fanins: readonly number[]): number {
    return this.#netlist.add(this.#indexOf(cell, fanins), fanins);
  }

  replace(instance: number, cell: Cell, fanins: readonly number[]): void {
    const former = this.cellOf(instance);
    const index = this.#indexOf(cell, fanins);
    if (cell.outputs.length !== former.outputs.length) {
      throw new RangeError(`${cell.name} and ${former.name} have different numbers of outputs`);
    }
    this.#refuseLoop(instance, fanins);
    this.#netlist.replace(instance, index, fanins);
  }

  connect(reader: Reader, net: number): void {
    const netlist = this.#netlist;
    this.#net(net);
    if ("output" in reader) {
      netlist.connect(netlist.pinOf(netlist.firstOutput + this.#output(reader.output), 0), net);
      return;
    }
    requireWithin("the pin", reader.pin, 0, this.cellOf(reader.instance).inputs.length - 1);
    this.#refuseLoop(reader.instance, [net]);
    netlist.connect(netlist.pinOf(reader.instance, reader.pin), net);
  }

  attempt(edit: () => void, isBetter: () => boolean): boolean {
    const mark = this.#netlist.mark();
    let isKept = false;
    try {
      edit();
      this.#netlist.removeUnread(mark);
      isKept = isBetter();
    } finally {
      if (!isKept) this.#netlist.undo(mark);
    }
    return isKept;
  }

  finish(): Netlist {
    this.#netlist.removeUnread();
    return this.#netlist.toNetlist();
  }

  #net(net: number): number {
    const { firstOutput, driver, cellIndex } = this.#netlist;
    if (Number.isInteger(net) && net >= 0 && (net < firstOutput || cellIndex[driver[net]] > NONE))
      return net;
    throw new RangeError(`there is no net ${net}`);
  }

  #output(output: number): number {
    requireWithin("the output", output, 0, this.#netlist.outputCount - 1);
    return output;
  }

  #indexOf(cell: Cell, fanins: readonly number[]): number {
    if (!this.#offered.has(cell)) {
      throw new RangeError(`${cell.name} is not one of the library's usable cells`);
    }
    if (fanins.length !== cell.inputs.length) {
      throw new RangeError(
        `${cell.name} has ${cell.inputs.length} inputs (given ${fanins.length})`,
      );
    }
    for (const net of fanins) this.#net(net);
    return this.#netlist.indexOf(cell);
  }

  /** Searches back from the new fan-ins. What the instance reads already cannot depend on it. */
  #refuseLoop(instance: number, fanins: readonly number[]): void {
    const netlist = this.#netlist;
    const safe = new Set(this.faninsOf(instance).map((net) => netlist.driver[net]));
    const reached = new Set(fanins.map((net) => netlist.driver[net]));
    for (const node of reached) {
      if (node === instance)
        throw new RangeError(`this would close a loop through instance ${node}`);
      if (safe.has(node)) continue;
      for (let pin = 0; pin < netlist.pinCount[node]; pin++) {
        reached.add(netlist.driver[netlist.fanin(node, pin)]);
      }
    }
  }

  #startTimer(): NetlistTimer {
    const design = this.#design;
    const environment = environmentOf(design, design.library, design.objective);
    const timer = new Timer(this.#netlist, environment);
    return {
      hasDeadline: environment.hasDeadline,
      delay: () => timer.delay(),
      slack: () => timer.slack(),
      outputSlack: (output) => timer.outputSlack(this.#output(output)),
      netSlack: (net) => timer.netSlack(this.#net(net)),
      arrival: (net) => timer.arrival(this.#net(net)),
      slew: (net) => timer.slew(this.#net(net)),
      load: (net) => timer.load(this.#net(net)),
      criticalPath: (output) =>
        timer.criticalPath(output === undefined ? output : this.#output(output)),
      violations: () => violationsOf(timer),
    };
  }
}
