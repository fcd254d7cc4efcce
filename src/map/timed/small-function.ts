// A function of up to five variables, and ways to take an inner gate out of it.
import { VARIABLE_WORDS } from "../../logic/truth-table.js";
import { MAX_SUPPORT } from "./neighbourhood.js";

/**
 * Everything is a 32-bit table over the minterms of the support that it began with, so a variable
 * can stand for an inner gate as well as for a signal.
 */
export class SmallFunction {
  size = 0;
  readonly variables = new Int32Array(MAX_SUPPORT + 1);
  /** Per literal of a variable, its offer. */
  readonly offers = new Int32Array(2 * (MAX_SUPPORT + 1));
  /** Over the minterms of the variables. `swap` leaves them out of date. */
  onSet = 0;
  offSet = 0;
  private on = 0;
  private off = 0;
  private readonly blocks = new Int32Array(1 << MAX_SUPPORT);
  private readonly columns = new Int32Array(8);
  private readonly mixedRows = new Int32Array(2 << MAX_SUPPORT);

  open(size: number, on: number, off: number): void {
    this.size = size;
    this.onSet = this.on = on;
    this.offSet = this.off = off;
    for (let variable = 0; variable < size; variable++)
      this.variables[variable] = VARIABLE_WORDS[variable];
  }

  swap(one: number, other: number): void {
    exchange(this.variables, one, other);
    exchange(this.offers, 2 * one, 2 * other);
    exchange(this.offers, 2 * one + 1, 2 * other + 1);
  }

  dropNeedless(): void {
    for (let variable = this.size - 1; variable >= 0; variable--) {
      if (!this.isNeedless(variable)) continue;
      this.swap(variable, --this.size);
      this.project();
    }
  }

  private isNeedless(variable: number): boolean {
    const { onSet, offSet } = this;
    const distance = 1 << variable;
    const clashes = ((onSet << distance) & offSet) | ((offSet << distance) & onSet);
    return (clashes & VARIABLE_WORDS[variable]) === 0;
  }

  /** Works out `onSet` and `offSet` for the variables as they now are. */
  private project(): void {
    const { blocks, size } = this;
    this.split(blocks, 0, size);
    let [on, off] = [0, 0];
    for (let minterm = 0; minterm < 1 << size; minterm++) {
      if (blocks[minterm] & this.on) on |= 1 << minterm;
      if (blocks[minterm] & this.off) off |= 1 << minterm;
    }
    this.onSet = on;
    this.offSet = off;
  }

  /**
   * Finds a function of the last `bound` variables that, with the first `kept`, is enough: that is
   * a decomposition after Ashenhurst, and one with shared variables if the two ranges overlap.
   * It tries `tables` from `start` on, and returns an index in them or -1.
   */
  findInner(kept: number, bound: number, tables: Int32Array, start: number): number {
    const { blocks, columns, mixedRows } = this;
    this.split(blocks, 0, kept);
    this.split(columns, this.size - bound, bound);
    let rows = 0;
    for (let row = 0; row < 1 << kept; row++) {
      const [on, off] = [blocks[row] & this.on, blocks[row] & this.off];
      if (on === 0 || off === 0) continue;
      let [ones, zeros] = [0, 0];
      for (let column = 0; column < 1 << bound; column++) {
        if (columns[column] & on) ones |= 1 << column;
        if (columns[column] & off) zeros |= 1 << column;
      }
      mixedRows[rows++] = ones;
      mixedRows[rows++] = zeros;
    }
    for (let seen = 0, index = start; seen < tables.length; seen++, index++) {
      if (index === tables.length) index = 0;
      let row = 0;
      for (; row < rows; row += 2) {
        const values = tables[index] & (mixedRows[row] | mixedRows[row + 1]);
        if (values !== mixedRows[row] && values !== mixedRows[row + 1]) break;
      }
      if (row === rows) return index;
    }
    return -1;
  }

  /** Puts the function that `findInner` found in the place of all but the first `kept` variables. */
  takeInner(kept: number, bound: number, table: number): void {
    let values = 0;
    for (let column = 0; column < 1 << bound; column++) {
      if ((table >> column) & 1) values |= this.columns[column];
    }
    this.variables[kept] = values;
    this.size = kept + 1;
    this.project();
  }

  private split(into: Int32Array, first: number, count: number): void {
    into[0] = this.on | this.off;
    for (let variable = 0; variable < count; variable++) {
      const values = this.variables[first + variable];
      for (let at = 0, half = 1 << variable; at < half; at++) {
        into[at + half] = into[at] & values;
        into[at] &= ~values;
      }
    }
  }
}

function exchange(array: Int32Array, one: number, other: number): void {
  const moved = array[one];
  array[one] = array[other];
  array[other] = moved;
}
