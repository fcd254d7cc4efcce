import { pinDelay, type Cell } from "./library.js";

/**
 * Cell instances in topological order. Nets 0 and 1 are the constants, the inputs come next, and
 * then each instance's outputs in turn. An output may be any net, and several may share one.
 */
export interface Netlist {
  readonly kind: "netlist";
  readonly inputCount: number;
  readonly cells: readonly Cell[];
  /** Per instance, its index in `cells`. */
  readonly cellIndex: Int32Array;
  /** Instance i reads the nets from `pins[firstPin[i]]` up to `pins[firstPin[i + 1]]`. */
  readonly firstPin: Int32Array;
  readonly pins: Int32Array;
  /** Instance i drives the nets from `firstNet[i]` up to `firstNet[i + 1]`. */
  readonly firstNet: Int32Array;
  readonly outputs: Int32Array;
}

export const inputNet = (input: number): number => input + 2;
export const instanceCount = (netlist: Netlist): number => netlist.cellIndex.length;
export const netCount = (netlist: Netlist): number => netlist.firstNet[instanceCount(netlist)];

export function cellOf(netlist: Netlist, instance: number): Cell {
  return netlist.cells[netlist.cellIndex[instance]];
}

export function faninNets(netlist: Netlist, instance: number): Int32Array {
  return netlist.pins.subarray(netlist.firstPin[instance], netlist.firstPin[instance + 1]);
}

export function netlistArea(netlist: Netlist): number {
  const area = netlist.cellIndex.reduce((sum, cell) => sum + netlist.cells[cell].area, 0);
  return Number(area.toPrecision(10));
}

/** Per net, when its value settles, with load-independent delays and inputs at time 0. */
export function arrivalTimes(netlist: Netlist): Float64Array {
  const arrival = new Float64Array(netCount(netlist));
  const { cells, cellIndex, firstPin, firstNet, pins } = netlist;
  const delays = cells.map((cell) =>
    cell.outputs.map((_, output) => cell.inputs.map((_, pin) => pinDelay(cell, pin, output))),
  );
  for (let instance = 0; instance < instanceCount(netlist); instance++) {
    const perOutput = delays[cellIndex[instance]];
    for (let output = 0; output < perOutput.length; output++) {
      let latest = 0;
      for (let pin = 0; pin < perOutput[output].length; pin++) {
        latest = Math.max(latest, arrival[pins[firstPin[instance] + pin]] + perOutput[output][pin]);
      }
      arrival[firstNet[instance] + output] = latest;
    }
  }
  return arrival;
}

export function netlistDelay(netlist: Netlist): number {
  const arrival = arrivalTimes(netlist);
  const delay = netlist.outputs.reduce((latest, net) => Math.max(latest, arrival[net]), 0);
  return Number(delay.toPrecision(10));
}

/** Collects instances, each after those that drive it. */
export class NetlistBuilder {
  private readonly indexOfCell = new Map<Cell, number>();
  private readonly cellIndex: number[] = [];
  private readonly firstPin = [0];
  private readonly pins: number[] = [];
  private readonly firstNet: number[];

  constructor(readonly inputCount: number) {
    this.firstNet = [inputNet(inputCount)];
  }

  /** Adds an instance and returns the net of its first output; any others follow it. */
  add(cell: Cell, fanins: Iterable<number>): number {
    const index = this.indexOfCell.get(cell) ?? this.indexOfCell.size;
    this.indexOfCell.set(cell, index);
    const net = this.firstNet[this.cellIndex.length];
    this.cellIndex.push(index);
    this.firstPin.push(this.pins.push(...fanins));
    this.firstNet.push(net + cell.outputs.length);
    return net;
  }

  /** Adds a copy of a netlist that reads these nets, and returns the nets of its outputs. */
  append(netlist: Netlist, inputs: readonly number[]): number[] {
    const firstAdded = this.firstNet[this.cellIndex.length];
    const outer = [0, 1, ...inputs];
    const netOf = (net: number): number => outer[net] ?? firstAdded + net - outer.length;
    for (let instance = 0; instance < instanceCount(netlist); instance++)
      this.add(cellOf(netlist, instance), faninNets(netlist, instance).map(netOf));
    return Array.from(netlist.outputs, netOf);
  }

  finish(outputs: ArrayLike<number>): Netlist {
    return {
      kind: "netlist",
      inputCount: this.inputCount,
      cells: [...this.indexOfCell.keys()],
      cellIndex: Int32Array.from(this.cellIndex),
      firstPin: Int32Array.from(this.firstPin),
      pins: Int32Array.from(this.pins),
      firstNet: Int32Array.from(this.firstNet),
      outputs: Int32Array.from(outputs),
    };
  }
}
