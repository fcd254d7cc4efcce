// A library, arranged for timed mapping: cells of one function are a family of sizes.
import { minBy, range } from "../../base/arrays.js";
import { buildFactoredTable } from "../../factor/factor-table.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { type Graph } from "../../ir/graph.js";
import { hasDelayTables, type Cell, type Library } from "../../ir/library.js";
import { FALL, RISE, SLEW_PATCH, timingOf } from "../../timing/cell-timing.js";
import { isBuffer, isInverter, usableCells, wireCell, type Gate } from "../cells/gates.js";
import { MatchTable } from "../cells/match-table.js";
import { flipVariable, swapVariables, usesAllVariables } from "../../logic/small-table.js";
import type { SmallTable } from "../../logic/small-table.js";
import { Fits } from "./fits.js";

/** The share of a slew that the gates after it turn into delay, as a rule. */
export const SLEW_COST = 0.3;
/** In place of an edge, for a pin through which either edge of the input matters. */
export const EITHER = 2;

// A pin's straight-line model: its capacitance, and pairs by the edge of the output.
export const MODEL_CAPACITANCE = 0;
export const MODEL_DELAY = 1;
export const MODEL_DRIVE = 3;
export const MODEL_FROM = 5;
export const MODEL = 7;

/** One cell of a family. */
export interface Size {
  /** An index in the catalogue's `cells`. */
  readonly cell: number;
  readonly area: number;
  /** Each way to wire it: per pin, the input of the family's function that it reads. */
  readonly wirings: readonly Int32Array[];
  /** Per pin. Its delays count the slew that the cell leaves behind. */
  readonly model: Float64Array;
}

export interface Family {
  /** Its place in the catalogue's `families`. */
  readonly index: number;
  readonly gate: Gate;
  /** The smallest first. */
  readonly sizes: Size[];
}

/** What a cell is, for a netlist that holds it. */
export interface CellFacts {
  /** Absent for a cell of several outputs, or one that ignores a pin. */
  readonly family?: Family;
  readonly size?: Size;
  /** For a cell without a family, those that could take its place pin for pin. */
  readonly likes: readonly number[];
  /** 0 for a buffer, 1 for an inverter, and otherwise -1. */
  readonly inversion: number;
  readonly logic: Graph;
}

/** Models are fitted at this fan-out. */
const TYPICAL_FANOUT = 3;
/** Of the symmetries of a wide cell, this many are tried. */
const MAX_WIRINGS = 24;

export class Catalogue {
  readonly cells: readonly Cell[];
  readonly facts: readonly CellFacts[];
  /** Smallest first, as are the gates of `matches`, which stand for them. */
  readonly families: Family[] = [];
  readonly matches: MatchTable;
  readonly fits: Fits;
  readonly inverter: Family;
  readonly buffer: Family | undefined;
  readonly widest: number;
  /** Those of a small gate: the units of temperature, load and time. */
  readonly unitArea: number;
  readonly unitLoad: number;
  readonly unitDelay: number;
  /** Per cell and pin, what `absorbing` found. */
  private readonly absorbers = new Map<number, Absorber | undefined>();
  /** Every order of every family's inputs, by the function that results. */
  private readonly orders = new Map<string, { family: Family; wirings: Int32Array[] }>();

  constructor(library: Library) {
    this.cells = usableCells(library).sort((left, right) => left.area - right.area);
    const { unitArea, unitLoad, unitDelay, slew } = unitsOf(library);
    [this.unitArea, this.unitLoad, this.unitDelay] = [unitArea, unitLoad, unitDelay];
    this.facts = this.cells.map((cell, index) => this.enter(cell, index, slew));
    this.matches = new MatchTable(
      this.families.map((family) => family.gate),
      false,
    );
    this.fits = new Fits(this.matches);
    [this.inverter] = this.families.filter(({ gate }) => isInverter(gate));
    this.buffer = this.families.find(({ gate }) => isBuffer(gate));
    this.widest = Math.max(0, ...this.families.map(({ gate }) => gate.inputCount));
  }

  /** The cell that does the same as this one if the pin is inverted, such as XNOR for XOR. */
  absorbing(cell: number, place: number): Absorber | undefined {
    const key = 8 * cell + place;
    if (!this.absorbers.has(key)) this.absorbers.set(key, this.findAbsorber(cell, place));
    return this.absorbers.get(key);
  }

  private findAbsorber(cell: number, place: number): Absorber | undefined {
    const { family, size } = this.facts[cell];
    if (!family || !size) return undefined;
    const { table } = wireCell(this.cells[cell], range(family.gate.inputCount));
    flipVariable(table, place);
    const found = this.orders.get(table.join());
    if (!found) return undefined;
    const drive = (one: Size): number => one.model[MODEL_DRIVE] + one.model[MODEL_DRIVE + 1];
    const isStrongEnough = (one: Size): boolean => drive(one) <= SIMILAR_DRIVE * drive(size);
    const { sizes } = found.family;
    const other = sizes.find(isStrongEnough) ?? sizes[sizes.length - 1];
    const placeOfInput = inverse(found.wirings[0]);
    const moves = (wiring: Int32Array): number =>
      wiring.filter((input, pin) => placeOfInput[input] !== pin).length;
    const wiring = other.wirings.reduce((best, one) => (moves(one) < moves(best) ? one : best));
    return { size: other, places: wiring.map((input) => placeOfInput[input]) };
  }

  private enter(cell: Cell, index: number, slew: number): CellFacts {
    const logic = logicOf(cell);
    const gate = wireCell(cell, range(cell.inputs.length));
    if (cell.outputs.length > 1 || !usesAllVariables(gate.table, gate.inputCount)) {
      const tables = (one: Cell): string =>
        `${one.inputs.length}:${one.outputs.map(({ table }) => table.join()).join(";")}`;
      const likes = range(this.cells.length).filter(
        (at) => tables(this.cells[at]) === tables(cell),
      );
      return { likes, inversion: -1, logic };
    }
    const { family, wirings } = this.orders.get(gate.table.join()) ?? this.found(gate);
    const model = modelOf(cell, slew, this.unitLoad);
    const size = { cell: index, area: cell.area, wirings, model };
    const isOutdone = family.sizes.some((smaller) => outdoes(smaller, size));
    if (!isOutdone) family.sizes.push(size);
    const inversion = isInverter(gate) ? 1 : isBuffer(gate) ? 0 : -1;
    return { family, size, likes: [], inversion, logic };
  }

  /** Starts a family, and lists the function under every order of its inputs. */
  private found(gate: Gate): { family: Family; wirings: Int32Array[] } {
    const family = { index: this.families.length, gate, sizes: [] };
    this.families.push(family);
    const own = { family, wirings: [] };
    this.orders.set(gate.table.join(), own);
    const visit = (table: SmallTable, wiring: Int32Array, place: number): void => {
      if (place === wiring.length) {
        const entry = this.orders.get(table.join()) ?? { family, wirings: [] };
        if (entry.wirings.length < MAX_WIRINGS) entry.wirings.push(wiring);
        this.orders.set(table.join(), entry);
      }
      for (let other = place; other < wiring.length; other++) {
        const swapped = table.slice();
        if (other > place) swapVariables(swapped, place, other);
        visit(swapped, wiring.with(place, wiring[other]).with(other, wiring[place]), place + 1);
      }
    };
    visit(gate.table, Int32Array.from(range(gate.inputCount)), 0);
    return own;
  }
}

export interface Absorber {
  readonly size: Size;
  /** Per pin of the new cell, the old cell's pin whose net it reads. */
  readonly places: Int32Array;
}

const SIMILAR_DRIVE = 1.4;

function inverse(permutation: Int32Array): Int32Array {
  return permutation.map((_, value) => permutation.indexOf(value));
}

/** Delay cells and the like: no smaller than another size, and nowhere better. */
function outdoes(smaller: Size, size: Size): boolean {
  if (smaller.wirings !== size.wirings) return false;
  return size.model.every((value, at) => at % MODEL >= MODEL_FROM || smaller.model[at] <= value);
}

function logicOf(cell: Cell): Graph {
  const builder = new GraphBuilder(cell.inputs.length);
  const pins = builder.inputs();
  return builder.finish(cell.outputs.map(({ table }) => buildFactoredTable(builder, table, pins)));
}

/** Timed mapping needs delay tables, a true inverter, and a gate of two inputs that takes time. */
export function suitsTimedMapping(library: Library): boolean {
  const plain = usableCells(library).filter(({ outputs }) => outputs.length === 1);
  const inverts = (cell: Cell): boolean =>
    cell.inputs.length === 1 && isInverter(wireCell(cell, [0]));
  const hasPair = plain.some(({ inputs }) => inputs.length === 2);
  return (
    hasDelayTables(library) && plain.some(inverts) && hasPair && unitsOf(library).unitDelay > 0
  );
}

/** The figures of the smallest gate of two inputs, which stands for a typical one. */
export function unitsOf(library: Library) {
  const pairs = usableCells(library).filter(({ inputs }) => inputs.length === 2);
  const cell = minBy(pairs, ({ area }) => area || Infinity);
  const unitLoad = cell.inputs[0].capacitance;
  const load = TYPICAL_FANOUT * unitLoad;
  const slew = typicalSlew(cell, load);
  const model = modelOf(cell, slew, unitLoad);
  const delayOf = (edge: number): number =>
    model[MODEL_DELAY + edge] + model[MODEL_DRIVE + edge] * load;
  return {
    unitArea: cell.area || 1,
    unitLoad,
    unitDelay: (delayOf(RISE) + delayOf(FALL)) / 2,
    slew,
  };
}

/** The slew along a chain of one cell. */
function typicalSlew(cell: Cell, load: number): number {
  const [arcs] = timingOf(cell).arcs;
  let slew = 0;
  for (let stage = 0; stage < 3 && arcs.length > 0; stage++) {
    const slews = arcs.map((arc) => arc.value(arc.locate(slew, load) + SLEW_PATCH, slew, load));
    slew = slews.reduce((sum, one) => sum + one) / slews.length;
  }
  return slew;
}

function modelOf(cell: Cell, slew: number, unitLoad: number): Float64Array {
  const { arcs, capacitance } = timingOf(cell);
  const model = new Float64Array(MODEL * cell.inputs.length);
  const load = TYPICAL_FANOUT * Math.max(unitLoad, ...capacitance);
  cell.inputs.forEach((_, input) => {
    const at = MODEL * input;
    model[at + MODEL_CAPACITANCE] = (capacitance[2 * input] + capacitance[2 * input + 1]) / 2;
    for (const edge of [RISE, FALL]) {
      const own = arcs[0].filter((arc) => arc.input === input && arc.to === edge);
      const delayAt = (point: number): number =>
        own.reduce((worst, arc) => {
          const patch = arc.locate(slew, point);
          const slewGained = arc.value(patch + SLEW_PATCH, slew, point) - slew;
          return Math.max(worst, arc.value(patch, slew, point) + SLEW_COST * slewGained);
        }, 0);
      const drive = load > 0 ? (delayAt(2 * load) - delayAt(load / 2)) / (1.5 * load) : 0;
      model[at + MODEL_DELAY + edge] = delayAt(load) - drive * load;
      model[at + MODEL_DRIVE + edge] = drive;
      model[at + MODEL_FROM + edge] = own.length === 1 ? own[0].from : EITHER;
    }
  });
  return model;
}

const catalogues = new WeakMap<Library, Catalogue>();

export function catalogueOf(library: Library): Catalogue {
  const catalogue = catalogues.get(library) ?? new Catalogue(library);
  catalogues.set(library, catalogue);
  return catalogue;
}
