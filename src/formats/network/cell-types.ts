import type { Cell, Library, OpaqueCell, PinDirection } from "../../ir/library.js";
import { cmos5 } from "../library/cmos5.js";
import { GATES, type GateDefinition } from "../yosys/gates.js";
import { yosysStateCell } from "../yosys/state-cells.js";
import type { Modules } from "./hierarchy.js";
import { widthOf, type Module, type ModuleInstance, type Range } from "./module.js";

export interface PinDeclaration {
  readonly name: string;
  readonly direction: PinDirection;
  /** Absent where nothing declares it. */
  readonly width?: number;
  readonly range?: Range;
  readonly signed?: boolean;
}

/** Whether a boundary's outputs can float, and so share a net with other drivers. */
export type Floats = "never" | "maybe" | "yes";

/** What an instance's type stands for. `pins` are in the order of positional connections. */
export type CellType = {
  readonly pins: readonly PinDeclaration[];
  /** Present for a library cell, whose pins have no order. */
  readonly supplies?: readonly string[];
} & (
  | { readonly kind: "module"; readonly module: Module }
  | { readonly kind: "cell"; readonly cell: Cell }
  | { readonly kind: "gate"; readonly gate: GateDefinition }
  | { readonly kind: "boundary"; readonly floats: Floats; readonly ordered?: boolean }
);

/** The names that supplies go by, since Liberty files often leave out the wells, or all of them. */
export const isSupplyName = (name: string): boolean =>
  /^[ad]?(vdd|vss|vcc|gnd|vpwr|vgnd|vpb|vnb|vnw|vpw|vbp|vbn)\w*!?$/i.test(name);

/** The pins of a library cell, without its supplies. */
export function pinsOfCell(cell: Cell | OpaqueCell): PinDeclaration[] {
  const { inouts = [], buses = [] } = "reason" in cell ? cell : {};
  const declare = (direction: PinDirection, pins: readonly (string | { name: string })[]) =>
    pins.map((pin): PinDeclaration => {
      const name = typeof pin === "string" ? pin : pin.name;
      const bus = buses.find((candidate) => candidate.name === name);
      const range = bus && { left: bus.from, right: bus.to };
      return { name, direction, range, width: widthOf(range) };
    });
  return [
    ...declare("input", cell.inputs),
    ...declare("output", cell.outputs),
    ...declare("inout", inouts),
  ];
}

/** The file's own definitions come first, then the library's (`cmos5` if none), then Yosys's. */
export class CellTypes {
  private readonly types = new Map<string, CellType>();
  private readonly pinIndices = new WeakMap<CellType["pins"], Map<string, number>>();

  constructor(modules: Modules, loaded?: Library) {
    const library = loaded ?? cmos5();
    for (const [name, gate] of GATES) {
      const pins = Array.from(`${gate[0]}Y`, (pin): PinDeclaration => {
        return { name: pin, direction: pin === "Y" ? "output" : "input", width: 1 };
      });
      this.types.set(name, { kind: "gate", gate, pins });
    }
    for (const cell of [...library.opaqueCells, ...library.cells]) {
      const common = { pins: pinsOfCell(cell), supplies: cell.supplies ?? [] };
      this.types.set(
        cell.name,
        "reason" in cell
          ? { ...common, kind: "boundary", floats: floatsOf(cell) }
          : { ...common, kind: "cell", cell },
      );
    }
    for (const [name, module] of modules) {
      const pins = module.ports.map((port) => ({ ...port, width: port.signals.length }));
      if (!module.isBlackBox) this.types.set(name, { kind: "module", module, pins });
      else if (!loaded || this.types.get(name)?.kind !== "cell") {
        this.types.set(name, { kind: "boundary", pins, ordered: true, floats: "maybe" });
      }
    }
  }

  of({ type, connections, outputPins }: ModuleInstance): CellType | undefined {
    const known = this.types.get(type);
    if (known) return known;
    const state = yosysStateCell(type);
    const outputs = outputPins ?? state?.outputs;
    if (!outputs) return undefined;
    const pins = connections.map(({ pin = "" }): PinDeclaration => {
      const isOutput = outputs.includes(pin) || outputs.includes(pin.replace(/\[\d+\]$/, ""));
      return { name: pin, direction: isOutput ? "output" : "input" };
    });
    const floats = !state ? "maybe" : state.kind === "tristate" ? "yes" : "never";
    return { kind: "boundary", pins, floats };
  }

  /** The position of a pin in its type, or -1. */
  indexOfPin({ pins }: CellType, pin: string): number {
    const indices =
      this.pinIndices.get(pins) ?? new Map(pins.map(({ name }, index) => [name, index]));
    this.pinIndices.set(pins, indices);
    return indices.get(pin) ?? -1;
  }
}

export function floatsOf({ reason, buses, logic }: OpaqueCell): Floats {
  if (reason === "three-state") return "yes";
  return logic || (reason === "sequential" && !buses) ? "never" : "maybe";
}
