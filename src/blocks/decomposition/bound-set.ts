// Ashenhurst-Curtis decomposition: a few variables, the bound set, matter only through the class
// that their values fall in, so fewer signals can stand for them.
import { range } from "../../base/arrays.js";
import { getBit } from "../../logic/bits.js";
import type { Random } from "../../logic/random.js";
import { tableOf } from "../../logic/truth-table.js";
import type { Problem } from "./frame.js";
import { difficulty, needs, type PartialFunction } from "../partial-function.js";

/** Targets are examined together, a bit of a word each. */
export const MAX_JOINT_TARGETS = 32;

/** The size of a bound set and the most classes it may have, in the order in which they are tried. */
export type Shape = readonly [size: number, maxClasses: number];

export interface BoundSet {
  readonly positions: readonly number[];
  /** Functions of the bound set that together tell its class. */
  readonly encoders: readonly PartialFunction[];
  /** The targets that need no other variable. The classes take no account of them. */
  readonly inside: readonly number[];
}

function* subsets(items: readonly number[], size: number, from = 0): Generator<number[]> {
  if (size === 0) yield [];
  for (let first = from; size > 0 && first + size <= items.length; first++) {
    for (const rest of subsets(items, size - 1, first + 1)) yield [items[first], ...rest];
  }
}

/** The decomposition chart of some targets. */
export class Chart {
  /** Minterms visited so far. */
  work = 0;
  /** Per minterm, the targets that are on and that are off. */
  private readonly on: Int32Array;
  private readonly off: Int32Array;
  private readonly supports: number[];
  private readonly size: number;

  constructor({ frame, targets }: Problem) {
    this.size = frame.size;
    this.on = new Int32Array(2 ** frame.size);
    this.off = new Int32Array(2 ** frame.size);
    targets.forEach(({ on, off }, target) => {
      for (let minterm = 0; minterm < this.on.length; minterm++) {
        this.on[minterm] |= getBit(on, minterm) << target;
        this.off[minterm] |= getBit(off, minterm) << target;
      }
    });
    this.work = targets.length * this.on.length;
    this.supports = targets.map((target) => supportMask(target, frame.size));
  }

  /** A bound set of the first shape that has one. It leaves at least one variable free. */
  find(shapes: readonly Shape[], random: Random): BoundSet | undefined {
    const order = random.shuffle(range(this.size));
    for (const [size, maxClasses] of shapes) {
      if (size >= this.size) continue;
      for (const positions of subsets(order, size)) {
        const found = this.examine(positions, maxClasses);
        if (found) return found;
      }
    }
    return undefined;
  }

  private examine(positions: readonly number[], maxClasses: number): BoundSet | undefined {
    const columns = [0];
    for (const position of positions) {
      for (let at = 0, count = columns.length; at < count; at++) {
        columns.push(columns[at] | (1 << position));
      }
    }
    const free = (this.on.length - 1) ^ columns[columns.length - 1];
    const outside = this.supports.reduce(
      (mask, support, target) => (support & free ? mask | (1 << target) : mask),
      0,
    );
    this.work += 8 * columns.length;
    const classes: number[][] = [];
    for (const column of columns) {
      const home = classes.find((members) =>
        members.every((member) => this.agree(column, member, free, outside)),
      );
      if (home) home.push(column);
      else if (classes.push([column]) > maxClasses) return undefined;
    }
    const classOf = columns.map((column) => classes.findIndex((all) => all.includes(column)));
    const inside = range(this.supports.length).filter((target) => !((outside >> target) & 1));
    return { positions, encoders: encodersOf(classOf, classes.length, positions.length), inside };
  }

  private agree(first: number, second: number, free: number, targets: number): boolean {
    const { on, off } = this;
    for (let row = free, visited = 1; ; row = (row - 1) & free, visited++) {
      const clash = (on[row | first] & off[row | second]) | (off[row | first] & on[row | second]);
      if (!(clash & targets) && row !== 0) continue;
      this.work += visited;
      return !(clash & targets);
    }
  }
}

/** The variables that a target depends on, however its don't-cares are used. */
function supportMask(target: PartialFunction, size: number): number {
  const bounds = [target.on, target.off].map((set) => ({ on: set, off: set.map((word) => ~word) }));
  return range(size).reduce(
    (mask, at) => (bounds.some((bound) => needs(bound, at)) ? mask | (1 << at) : mask),
    0,
  );
}

/** The ways to halve four classes, as sets of classes. Any two of them tell all four apart. */
const HALVINGS = [0b1010, 0b1100, 0b0110];

function encodersOf(classOf: number[], classCount: number, size: number): PartialFunction[] {
  const encoders = HALVINGS.slice(0, classCount > 2 ? 3 : classCount - 1).map((half) => ({
    on: tableOf(size, (column) => ((half >> classOf[column]) & 1) === 1),
    off: tableOf(size, (column) => ((half >> classOf[column]) & 1) === 0),
  }));
  return encoders
    .sort((left, right) => difficulty(left, size) - difficulty(right, size))
    .slice(0, 2);
}
