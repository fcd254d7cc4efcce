import { InputError } from "../../base/errors.js";
import type { Latch, Setting } from "../../ir/ports.js";
import { Network, type Locate, type Signal } from "./network.js";

export interface Range {
  readonly left: number;
  readonly right: number;
}

export interface ModulePort {
  readonly name: string;
  readonly direction: "input" | "output" | "inout";
  /** Lowest bit first, which is the right end of `range`. */
  readonly signals: readonly Signal[];
  readonly range?: Range;
  readonly signed?: boolean;
  readonly line: number;
}

export interface Connection {
  /** Absent if connected by position. */
  readonly pin?: string;
  /** Lowest bit first; none if the pin is left open. */
  readonly signals: readonly Signal[];
  readonly signed?: boolean;
}

/** A use of another module, a library cell or a black box. */
export interface ModuleInstance {
  readonly type: string;
  name?: string;
  readonly connections: readonly Connection[];
  parameters?: readonly Setting[];
  attributes?: readonly Setting[];
  /** Where the instance itself says which of its pins are outputs. */
  readonly outputPins?: readonly string[];
  readonly line: number;
}

export interface ModuleLatch {
  readonly next: Signal;
  readonly present: Signal;
  readonly clock?: Latch["clock"];
  readonly initial: Latch["initial"];
  readonly line: number;
}

/** One module or model of a file, as every netlist reader hands it on. */
export interface Module {
  readonly name: string;
  readonly network: Network;
  readonly ports: ModulePort[];
  readonly instances: ModuleInstance[];
  readonly latches: ModuleLatch[];
  /** The nets that are marked to stay, other than ports. */
  readonly keptNets: [name: string, net: Signal][];
  attributes: readonly Setting[];
  isBlackBox: boolean;
  /** As Verilog may. In other formats that is the sign of a damaged file. */
  mayLeaveOutputsOpen?: boolean;
}

export function createModule(name: string, file: string, locate?: Locate): Module {
  const network = new Network(file, locate);
  return {
    name,
    network,
    ports: [],
    instances: [],
    latches: [],
    keptNets: [],
    attributes: [],
    isBlackBox: false,
  };
}

/** Declares the net of this name a one-bit port. */
export function addPort(module: Module, name: string, direction: "input" | "output"): void {
  const { network } = module;
  module.ports.push({ name, direction, signals: [network.net(name)], line: network.line });
}

/** The index that a range gives to one of its bits, counted from the lowest. */
export function indexOfBit({ left, right }: Range, bit: number): number {
  return left >= right ? right + bit : right - bit;
}

export function bitOfIndex({ left, right }: Range, index: number): number {
  return left >= right ? index - right : right - index;
}

export const widthOf = (range?: Range): number =>
  range ? Math.abs(range.left - range.right) + 1 : 1;

/** The file is valid as far as it was read, but only Yosys can turn it into gates. */
export class NeedsElaboration extends InputError {}
