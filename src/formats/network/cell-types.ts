import type { Cell, Library, OpaqueCell } from "../../ir/library.js";
import { cmos5 } from "../library/cmos5.js";
import { yosysStateCell } from "../yosys/state-cells.js";
import type { Modules } from "./hierarchy.js";
import type { Module, ModuleInstance } from "./module.js";
import type { Signal } from "./network.js";

export interface PinDeclaration {
  readonly name: string;
  readonly direction: "input" | "output" | "inout";
  /** Known only for a module of the file. */
  readonly signals?: readonly Signal[];
  readonly signed?: boolean;
}

/** What an instance's type stands for. `pins` are in the order of positional connections. */
export type CellType = { readonly pins: readonly PinDeclaration[] } & (
  | { readonly kind: "module"; readonly module: Module }
  | { readonly kind: "cell"; readonly cell: Cell }
  | { readonly kind: "boundary"; readonly ordered?: boolean }
);

const declare = (inputs: readonly string[], outputs: readonly string[]): PinDeclaration[] => [
  ...inputs.map((name) => ({ name, direction: "input" as const })),
  ...outputs.map((name) => ({ name, direction: "output" as const })),
];

/** The file's own definitions come first, then the library's (`cmos5` if none), then Yosys's. */
export class CellTypes {
  private readonly types = new Map<string, CellType>();
  private readonly pinIndices = new WeakMap<CellType["pins"], Map<string, number>>();

  constructor(modules: Modules, loaded?: Library) {
    const library = loaded ?? cmos5();
    for (const opaque of library.opaqueCells) this.addOpaque(opaque);
    for (const cell of library.cells) {
      const names = (pins: readonly { name: string }[]): string[] => pins.map(({ name }) => name);
      const pins = declare(names(cell.inputs), names(cell.outputs));
      this.types.set(cell.name, { kind: "cell", cell, pins });
    }
    for (const [name, module] of modules) {
      const { isBlackBox, ports: pins } = module;
      if (!isBlackBox) this.types.set(name, { kind: "module", module, pins });
      else if (!loaded || this.types.get(name)?.kind !== "cell") {
        this.types.set(name, { kind: "boundary", pins, ordered: true });
      }
    }
  }

  of({ type, connections, outputPins }: ModuleInstance): CellType | undefined {
    const known = this.types.get(type);
    if (known) return known;
    const outputs = outputPins ?? yosysStateCell(type)?.outputs;
    if (!outputs) return undefined;
    const pins = connections.map(({ pin = "" }): PinDeclaration => {
      const isOutput = outputs.includes(pin) || outputs.includes(pin.replace(/\[\d+\]$/, ""));
      return { name: pin, direction: isOutput ? "output" : "input" };
    });
    return { kind: "boundary", pins };
  }

  /** The position of a pin in its type, or -1. */
  indexOfPin({ pins }: CellType, pin: string): number {
    const indices =
      this.pinIndices.get(pins) ?? new Map(pins.map(({ name }, index) => [name, index]));
    this.pinIndices.set(pins, indices);
    return indices.get(pin) ?? -1;
  }

  private addOpaque({ name, inputs, outputs }: OpaqueCell): void {
    this.types.set(name, { kind: "boundary", pins: declare(inputs, outputs) });
  }
}
