import type { TruthTable } from "../logic/truth-table.js";

/** The timing of one path through a cell: the worse of its rising and falling edge. */
export interface Arc {
  /** The load-independent figure that mapping uses: genlib's block delay, or at a typical load. */
  readonly delay: number;
  /** The added delay per unit of load capacitance. */
  readonly delayPerLoad: number;
}

/** A Liberty table with its axes in one order. An axis of one point means "does not depend on it". */
export interface DelayTable {
  /** Input transition times, ascending. */
  readonly slews: readonly number[];
  /** Output loads, ascending. */
  readonly loads: readonly number[];
  /** One row per slew. */
  readonly values: readonly number[];
}

/** How long an output takes to make one edge, and the transition time of that edge. */
export interface EdgeTiming {
  readonly delay: DelayTable;
  readonly slew: DelayTable;
}

/** One Liberty timing group. An input may have several, under different conditions. */
export interface TimingArc {
  /** An index in the cell's inputs. */
  readonly input: number;
  readonly sense: "positive" | "negative" | "both";
  /** By the edge of the output. */
  readonly rise?: EdgeTiming;
  readonly fall?: EdgeTiming;
}

/** The shares of a swing at which times are measured. A table's slew times `derate` is such a time. */
export interface SlewThresholds {
  readonly low: number;
  readonly middle: number;
  readonly high: number;
  readonly derate: number;
}

/** The estimate of a net's wire from its fan-out, before there is a placement. */
export interface WireLoad {
  /** Per unit of length. Their product is in the library's unit of time. */
  readonly capacitance: number;
  readonly resistance: number;
  /** The length per fan-out beyond the listed ones. */
  readonly slope: number;
  readonly lengths: readonly (readonly [fanout: number, length: number])[];
  /** Of the library, which matter only behind a wire's resistance. By default 20%, 50% and 80%. */
  readonly thresholds?: SlewThresholds;
}

export interface NamedWireLoad extends WireLoad {
  readonly name: string;
  /** The areas of the designs that the library's `wire_load_selection` gives it to. */
  readonly areas?: readonly [least: number, most: number];
}

export interface InputPin {
  readonly name: string;
  readonly capacitance: number;
  /** Where they differ from `capacitance`. */
  readonly riseCapacitance?: number;
  readonly fallCapacitance?: number;
  readonly maxTransition?: number;
}

export interface OutputPin {
  readonly name: string;
  /** Over the cell's inputs, the first being variable 0. */
  readonly table: TruthTable;
  /** One per input pin. */
  readonly arcs: readonly Arc[];
  /** Absent for genlib, whose cells are timed by `arcs`. */
  readonly timing?: readonly TimingArc[];
  /** The pin's own, which adds to its load. */
  readonly capacitance?: number;
  readonly maxCapacitance?: number;
  readonly maxTransition?: number;
}

/** A combinational library cell. */
export interface Cell {
  readonly name: string;
  readonly area: number;
  readonly inputs: readonly InputPin[];
  readonly outputs: readonly OutputPin[];
  /** Leakage power for each minterm of the inputs, where the library gives any. */
  readonly leakage?: readonly number[];
  /** The cell may be read in a netlist, but the mapper must not choose it. */
  readonly dontUse?: boolean;
  /** Power and ground pins, which a netlist may connect or leave out. */
  readonly supplies?: readonly string[];
  /** Its genlib puts the name in quotes, which ABC takes to be part of the name. */
  readonly isQuoted?: boolean;
}

/** A pin, or its complement. */
export interface PinLiteral {
  readonly pin: string;
  readonly inverted: boolean;
}

/** A plain D flip-flop or latch. Each control acts when its literal rises, or is 1. */
export interface Storage {
  readonly area: number;
  readonly isEdgeTriggered: boolean;
  readonly clock: PinLiteral;
  readonly data: PinLiteral;
  readonly output: PinLiteral;
  readonly clear?: PinLiteral;
  readonly preset?: PinLiteral;
  /** It holds 0 while both `clear` and `preset` act. */
  readonly clearWins: boolean;
}

/** A plain three-state buffer or inverter: `output` is the `data` literal while `enable` is 1. */
export interface ThreeState {
  readonly area: number;
  readonly data: PinLiteral;
  readonly enable: PinLiteral;
  readonly output: string;
}

export type PinDirection = "input" | "output" | "inout";

/** A pin of several bits, as Verilog's `[from:to]`. */
export interface PinBus {
  readonly name: string;
  readonly direction: PinDirection;
  readonly from: number;
  readonly to: number;
}

/** A name for several pins. A netlist connects each member by the member's own name. */
export interface PinBundle {
  readonly name: string;
  readonly direction: PinDirection;
  readonly members: readonly string[];
}

/** A path to an output of an opaque cell. */
export interface OpaqueArc extends Omit<TimingArc, "input"> {
  readonly from: string;
  /** The edge of `from` that starts a path here. Absent where the path only passes through. */
  readonly clockEdge?: "rise" | "fall";
}

/** A set-up or recovery time. In its tables, `loads` holds the clock's transition times. */
export interface SetupCheck {
  readonly clock: string;
  readonly clockEdge: "rise" | "fall";
  /** By the edge of the checked pin. */
  readonly rise?: DelayTable;
  readonly fall?: DelayTable;
}

/** The load and timing of an opaque cell's pin. */
export interface OpaquePin extends InputPin {
  /** Where this holds for only some bits of a bus. The first entry that fits a bit is its own. */
  readonly bits?: readonly [low: number, high: number];
  readonly maxCapacitance?: number;
  readonly arcs: readonly OpaqueArc[];
  readonly setups: readonly SetupCheck[];
}

/** What a cell does, in Liberty's own formulas. Two sizes of one cell have the same. */
export interface Behaviour {
  /** Its `ff`, `latch` and `statetable` groups. */
  readonly states: readonly {
    readonly type: string;
    readonly names: readonly string[];
    readonly formulas: Readonly<Partial<Record<string, string>>>;
  }[];
  readonly outputs: readonly {
    readonly pin: string;
    readonly formula: string;
    readonly threeState?: string;
  }[];
}

/** A cell that logic is not mapped to, such as a flip-flop. Its instances are boundaries. */
export interface OpaqueCell {
  readonly name: string;
  readonly reason: string;
  /** A bus is listed by its name, and a bundle by its members. Internal pins are no ports. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly inouts?: readonly string[];
  readonly buses?: readonly PinBus[];
  readonly bundles?: readonly PinBundle[];
  /** Power and ground pins, which a netlist may connect or leave out. */
  readonly supplies?: readonly string[];
  readonly storage?: Storage;
  /** Absent unless the library gives a function for every output. */
  readonly behaviour?: Behaviour;
  readonly threeState?: ThreeState;
  /** What it computes, where it is opaque only for its purpose, as a pad or an isolation cell is. */
  readonly logic?: Cell;
  /** Absent for genlib. */
  readonly pins?: readonly OpaquePin[];
  readonly dontUse?: boolean;
}

/** What one unit of each of the library's quantities is worth. */
export interface Units {
  readonly seconds: number;
  readonly farads: number;
  readonly leakageWatts: number;
  readonly nominalVolts?: number;
}

export interface Library {
  readonly name: string;
  readonly cells: readonly Cell[];
  readonly opaqueCells: readonly OpaqueCell[];
  /** Absent for genlib, which has no units. */
  readonly units?: Units;
  /** The one that the library names as its default. */
  readonly wireLoad?: WireLoad;
  readonly wireLoads?: readonly NamedWireLoad[];
}

/** The load-independent delay from an input pin to one output, or else to the slowest. */
export function pinDelay({ outputs }: Cell, pin: number, output?: number): number {
  if (output !== undefined) return outputs[output].arcs[pin].delay;
  return Math.max(...outputs.map(({ arcs }) => arcs[pin].delay));
}

/** Without them, as in a genlib, a cell's delay does not depend on its load. */
export const hasDelayTables = ({ cells }: Pick<Library, "cells">): boolean =>
  cells.some(({ outputs }) => outputs.some(({ timing }) => timing));

/** The functions of at most one input, as an input count and a truth table's low bits. */
const SIMPLE_FUNCTIONS = {
  zero: [0, 0b00],
  one: [0, 0b11],
  buffer: [1, 0b10],
  inverter: [1, 0b01],
};

/** The smallest usable cell that has such an output, and which output that is. */
export function smallestCell(
  cells: readonly Cell[],
  kind: keyof typeof SIMPLE_FUNCTIONS,
): { cell: Cell; output: number } | undefined {
  const [inputCount, bits] = SIMPLE_FUNCTIONS[kind];
  return cells
    .filter(
      ({ inputs, outputs }) =>
        inputs.length === inputCount && (inputCount === 0 || outputs.length === 1),
    )
    .map((cell) => ({
      cell,
      output: cell.outputs.findIndex(({ table }) => (table[0] & 0b11) === bits),
    }))
    .filter(({ cell, output }) => output >= 0 && !cell.dontUse)
    .sort((one, other) => one.cell.area - other.cell.area)[0];
}
