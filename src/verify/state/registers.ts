// Every kind of flip-flop and latch in one form, whether BLIF's, Yosys's or a library's.
import { MAX_CELL_INPUTS, formulaTable, formulaVariables } from "../../formats/library/formula.js";
import { fromLiteral } from "../../formats/yosys/constants.js";
import { yosysStateCell, type Control } from "../../formats/yosys/state-cells.js";
import type { Design } from "../../ir/design.js";
import type { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, not, type Literal } from "../../ir/graph.js";
import type { OpaqueCell } from "../../ir/library.js";
import type { Boundary, Instance, Latch, Setting } from "../../ir/ports.js";
import { buildTable } from "../../ir/to-graph.js";
import {
  complement,
  tablesEqual,
  variableTable,
  type TruthTable,
} from "../../logic/truth-table.js";

/** What acts on one bit of state. Where the cell says which wins, `clear` and `preset` exclude each other. */
export interface Controls {
  /** What the clock stores, with any enable, scan input or synchronous reset folded in. */
  readonly next: Literal;
  /** Acts as it rises or, in a latch, while it is 1. Absent where the format only implies it. */
  readonly clock?: Literal;
  readonly clear: Literal;
  readonly preset: Literal;
}

export interface Register {
  readonly isEdgeTriggered: boolean;
  /** The design's inputs that show its state, or the complement. */
  readonly taps: readonly { readonly input: number; readonly inverted: number }[];
  /** The design's outputs that it reads. */
  readonly pins: readonly number[];
  readonly initial?: number;
  /** `pin` gives the literal of one of `pins`. */
  controls(builder: GraphBuilder, pin: (output: number) => Literal, state: Literal): Controls;
}

/** Per boundary its bits of state, or nothing if it is no flip-flop or latch that we understand. */
export function registersOf({ boundaries, library }: Design): (Register[] | undefined)[] {
  const cells = new Map(library?.opaqueCells.map((cell) => [cell.name, cell]));
  const models = new Map<string, CellModel | undefined>();
  return boundaries.map((boundary: Boundary) => {
    if (boundary.kind === "latch") return ofLatch(boundary);
    const cell = cells.get(boundary.type);
    if (!cell) return ofYosysCell(boundary);
    if (!models.has(cell.name)) models.set(cell.name, modelOf(cell));
    const model = models.get(cell.name);
    return model && ofLibraryCell(boundary, cell, model);
  });
}

const bitOf = (digit?: string): number | undefined =>
  digit === "0" || digit === "1" ? Number(digit) : undefined;

function ofLatch({ next, present, clock, initial }: Latch): Register[] | undefined {
  const { type = "re", signal } = clock ?? {};
  if (type === "as" || (type !== "re" && signal === undefined)) return undefined;
  const isLow = Number(type === "fe" || type === "al");
  const register: Register = {
    isEdgeTriggered: type === "re" || type === "fe",
    taps: [{ input: present, inverted: 0 }],
    pins: signal === undefined ? [next] : [next, signal],
    initial: bitOf(initial),
    controls: (_builder, pin) => ({
      next: pin(next),
      clock: signal === undefined ? undefined : pin(signal) ^ isLow,
      clear: FALSE,
      preset: FALSE,
    }),
  };
  return [register];
}

function ofYosysCell({ type, pins, parameters, attributes }: Instance): Register[] | undefined {
  const cell = yosysStateCell(type);
  if (cell?.kind !== "register") return undefined;
  const signals = new Map(pins.map(({ name, signals }) => [name, signals]));
  const needed = [...Object.values(cell.controls).map(({ pin }) => pin), "Q"];
  if (![...needed, ...(cell.hasData ? ["D"] : [])].every((pin) => signals.has(pin)))
    return undefined;
  const digitOf = (settings: readonly Setting[], name: string, bit: number): string | undefined => {
    const value = fromLiteral(settings.find(([key]) => key === name)?.[1] ?? '""');
    return "bits" in value ? value.bits.at(-1 - bit) : undefined;
  };
  /** Of a digit in the type's name, or else of a parameter. */
  const valueOf = (text: string, bit: number): number =>
    bitOf(text) ?? bitOf(digitOf(parameters, text, bit)) ?? 0;
  const isEdgeTriggered = "clock" in cell.controls || Object.keys(cell.controls).length === 0;

  return signals.get("Q")?.map((input, bit): Register => {
    const signalAt = (name: string): number => {
      const bits = signals.get(name) ?? [];
      return bits[bit] ?? bits[0];
    };
    const controls: Register["controls"] = (builder, pin, state) => {
      const active = (control: Control): Literal | undefined => {
        const given = cell.controls[control];
        return given && pin(signalAt(given.pin)) ^ 1 ^ valueOf(given.active, 0);
      };
      const value = valueOf(cell.resetValue ?? "0", bit);
      const [enable, syncReset] = [active("enable"), active("sync-reset")];
      const reset = (data: Literal): Literal =>
        syncReset === undefined ? data : builder.mux(syncReset, value, data);
      const enabled = (data: Literal): Literal =>
        enable === undefined || !isEdgeTriggered ? data : builder.mux(enable, data, state);
      const data = cell.hasData ? pin(signalAt("D")) : state;
      const force = active("reset") ?? active("load") ?? FALSE;
      const forced = cell.controls.load ? pin(signalAt("AD")) : value;
      const clear = active("clear") ?? builder.and(force, not(forced));
      return {
        next: cell.enableGatesReset ? enabled(reset(data)) : reset(enabled(data)),
        clock: isEdgeTriggered ? active("clock") : (enable ?? FALSE),
        clear,
        preset: cell.controls.set
          ? builder.and(active("set") ?? FALSE, not(clear))
          : builder.and(force, forced),
      };
    };
    return {
      isEdgeTriggered,
      taps: [{ input, inverted: 0 }],
      pins: pins.filter(({ direction }) => direction === "input").map(({ name }) => signalAt(name)),
      initial: bitOf(digitOf(attributes, "init", bit)),
      controls,
    };
  });
}

/** A Liberty `ff` or `latch` group. Its tables read the input pins, then its two variables. */
interface CellModel {
  readonly isEdgeTriggered: boolean;
  readonly tables: readonly TruthTable[];
  /** Per output pin, which of the two variables it shows, and whether that is the state's complement. */
  readonly outputs: ReadonlyMap<string, { readonly variable: number; readonly inverted: number }>;
  /** Per variable, the state that it shows while `clear` and `preset` both act. */
  readonly underBoth: readonly (number | undefined)[];
}

function modelOf({ name, inputs, behaviour }: OpaqueCell): CellModel | undefined {
  if (behaviour?.states.length !== 1) return undefined;
  const [{ type, names, formulas }] = behaviour.states;
  if ((type !== "ff" && type !== "latch") || formulas.clocked_on_also || formulas.enable_also) {
    return undefined;
  }
  const variables = [...inputs, names[0], names[1] ?? ""];
  const parts = type === "ff" ? ["next_state", "clocked_on"] : ["data_in", "enable"];
  const texts = [...parts, "clear", "preset"].map((part) => formulas[part] ?? "0");
  const read = [...texts, ...behaviour.outputs.map(({ formula }) => formula)].flatMap(
    formulaVariables,
  );
  if (variables.length > MAX_CELL_INPUTS || !read.every((word) => variables.includes(word))) {
    return undefined;
  }
  const tableOf = (text: string): TruthTable =>
    formulaTable(text, variables, "liberty", { file: name });
  const outputs = new Map<string, { variable: number; inverted: number }>();
  for (const { pin, formula, threeState } of behaviour.outputs) {
    const table = tableOf(formula);
    for (const variable of [0, 1]) {
      const plain = variableTable(inputs.length + variable, variables.length);
      const phase = [plain, complement(plain)].findIndex((form) => tablesEqual(form, table));
      if (phase >= 0) outputs.set(pin, { variable, inverted: variable ^ phase });
    }
    if (threeState || !outputs.has(pin)) return undefined;
  }
  const underBoth = [0, 1].map((variable) => {
    const level = ["L", "H"].indexOf(formulas[`clear_preset_var${variable + 1}`] ?? "");
    return level < 0 ? undefined : level ^ variable;
  });
  return { isEdgeTriggered: type === "ff", tables: texts.map(tableOf), outputs, underBoth };
}

function ofLibraryCell(
  instance: Instance,
  cell: OpaqueCell,
  model: CellModel,
): Register[] | undefined {
  const signals = new Map(instance.pins.map(({ name, signals }) => [name, signals[0]]));
  const pins = cell.inputs.flatMap((name) => signals.get(name) ?? []);
  if (pins.length < cell.inputs.length) return undefined;
  const taps = [...model.outputs].flatMap(([name, shown]) => {
    const input = signals.get(name);
    return input === undefined ? [] : [{ input, ...shown }];
  });
  const [winner, rival = winner] = taps.map(({ variable }) => model.underBoth[variable]);
  const held = taps.length > 1 && winner !== rival ? undefined : winner;
  const controls: Register["controls"] = (builder, pin, state) => {
    const variables = [...pins.map(pin), state, not(state)];
    const [next, clock, clear, preset] = model.tables.map((table) =>
      buildTable(builder, table, variables),
    );
    return {
      next,
      clock,
      clear: held === 1 ? builder.and(clear, not(preset)) : clear,
      preset: held === 0 ? builder.and(preset, not(clear)) : preset,
    };
  };
  return [{ isEdgeTriggered: model.isEdgeTriggered, taps, pins, controls }];
}
