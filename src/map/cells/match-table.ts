import { range, withCapacity } from "../../base/arrays.js";
import { lowestBit } from "../../logic/bits.js";
import type { Gate } from "./gates.js";
import { flipVariable, smallTableOf, swapVariables } from "../../logic/small-table.js";
import { usesAllVariables, valueAt, type SmallTable } from "../../logic/small-table.js";

export const NO_MATCH = -1;

/** A gate's inputs as literals of a function's variables, four bits each. */
export type Feed = number;

export const literalOf = (feed: Feed, input: number): number => (feed >> (4 * input)) & 0xf;

/** A gate fed by literals, and the function of their variables that results. */
interface Shape {
  readonly gate: number;
  readonly literals: readonly number[];
  readonly variables: number;
  readonly table: SmallTable;
}

/**
 * Every way to compute a function, or its complement, with one gate: all orders and phases of its
 * inputs, and a variable feeding two inputs in opposite phases, as when an AOI22 is a multiplexer.
 * Of the matches that read the same literals only the smallest is kept or, if `timed`, those that
 * no smaller one equals in speed. The functions of each size are listed on first use.
 */
export class MatchTable {
  // Indexed by match.
  next = new Int32Array(256);
  gate = new Int32Array(256);
  feed = new Int32Array(256);
  /** The gate's output where all variables are 0. Functions are listed with a 0 there. */
  polarity = new Uint8Array(256);
  private matchCount = 0;

  /** Open addressing; a slot is the function's two words, then its first match plus one. */
  private slots = new Int32Array(3 * 256);
  private functionCount = 0;
  /** Per size, the first word of each function. */
  private readonly listed: number[][] = [];
  private listing: number[] = [];
  private packing?: { readonly matchCount: number; readonly text: Int32Array };
  private readonly shapes: Shape[];

  /** The gates must come smallest first. */
  constructor(
    readonly gates: readonly Gate[],
    private readonly timed: boolean,
  ) {
    this.shapes = gates.map(({ inputCount, table }, gate) => {
      const literals = range(inputCount).map((input) => 2 * input);
      return { gate, literals, variables: inputCount, table };
    });
  }

  /** The first match of a function that uses all of its variables. */
  find(variables: number, low: number, high: number): number {
    if (!this.listed[variables]) this.list(variables);
    const polarity = -(low & 1);
    return this.slots[this.slotOf(low ^ polarity, high ^ polarity) + 2] - 1;
  }

  /** The same function's matches, smallest gate first. */
  all(variables: number, low: number, high: number): number[] {
    const matches: number[] = [];
    for (
      let match = this.find(variables, low, high);
      match !== NO_MATCH;
      match = this.next[match]
    ) {
      matches.push(match);
    }
    return matches.reverse();
  }

  /** The first words of the functions of this many variables that have a match, the cheapest first. */
  functions(variables: number): readonly number[] {
    if (!this.listed[variables]) this.list(variables);
    return this.listed[variables];
  }

  /** All functions of up to so many variables with their matches, as src/kernels/cover takes them. */
  packed(maxVariables: number): Int32Array {
    for (let variables = 2; variables <= maxVariables; variables++) this.functions(variables);
    if (this.packing?.matchCount === this.matchCount) return this.packing.text;
    const { slots, next, gate, polarity, feed, matchCount } = this;
    const text = new Int32Array(3 * this.functionCount + 2 * matchCount);
    for (let slot = 0, at = 0; slot < slots.length; slot += 3) {
      if (slots[slot + 2] === 0) continue;
      text[at++] = slots[slot];
      text[at++] = slots[slot + 1];
      const countAt = at++;
      for (let match = slots[slot + 2] - 1; match !== NO_MATCH; match = next[match]) {
        text[at++] = 2 * gate[match] + polarity[match];
        text[at++] = feed[match];
        text[countAt]++;
      }
    }
    this.packing = { matchCount, text };
    return text;
  }

  private list(variables: number): void {
    this.listing = this.listed[variables] = [];
    for (const shape of this.shapes.flatMap((plain) => narrowed(plain, variables))) {
      for (const order of this.addOrders(shape)) this.addPhases(order);
    }
  }

  /** Adds the distinct orders of a shape's variables, which adjacent swaps generate. */
  private addOrders(shape: Shape): Shape[] {
    const orders = this.add(shape.gate, packed(shape.literals), shape.table) ? [shape] : [];
    for (const order of orders) {
      for (let low = 0; low + 1 < shape.variables; low++) {
        const table = order.table.slice();
        swapVariables(table, low, low + 1);
        const literals = order.literals.map((literal) =>
          literal >> 1 === low ? literal + 2 : literal >> 1 === low + 1 ? literal - 2 : literal,
        );
        if (this.add(shape.gate, packed(literals), table))
          orders.push({ ...shape, literals, table });
      }
    }
    return orders;
  }

  private addPhases({ gate, literals, variables, table }: Shape): void {
    const flips = range(variables).map((variable) =>
      packed(literals.map((literal) => Number(literal >> 1 === variable))),
    );
    const flipped = table.slice();
    for (let step = 1, feed = packed(literals); step < 1 << variables; step++) {
      flipVariable(flipped, lowestBit(step));
      feed ^= flips[lowestBit(step)];
      this.add(gate, feed, flipped);
    }
  }

  /** Adds a match unless an earlier one is as good. */
  private add(gate: number, feed: Feed, table: SmallTable): boolean {
    const polarity = table[0] & 1;
    const low = table[0] ^ -polarity;
    const high = table[1] ^ -polarity;
    const slot = this.slotOf(low, high);
    const first = this.slots[slot + 2] - 1;
    for (let other = first; other !== NO_MATCH; other = this.next[other]) {
      if (this.polarity[other] === polarity && this.isAsGood(other, gate, feed)) return false;
    }
    const match = this.matchCount++;
    if (match === this.next.length) {
      this.next = withCapacity(this.next, this.matchCount);
      this.gate = withCapacity(this.gate, this.matchCount);
      this.feed = withCapacity(this.feed, this.matchCount);
      this.polarity = withCapacity(this.polarity, this.matchCount);
    }
    this.next[match] = first;
    this.gate[match] = gate;
    this.feed[match] = feed;
    this.polarity[match] = polarity;
    this.slots[slot] = low;
    this.slots[slot + 1] = high;
    this.slots[slot + 2] = match + 1;
    if (first === NO_MATCH) this.listing.push(low);
    if (first === NO_MATCH && 6 * ++this.functionCount > this.slots.length) this.rehash();
    return true;
  }

  /** Whether a match reads no literal that the other does not, and none of them more slowly. */
  private isAsGood(match: number, gate: number, feed: Feed): boolean {
    const known = this.gates[this.gate[match]];
    const { inputCount, delays } = this.gates[gate];
    for (let input = 0; input < known.inputCount; input++) {
      const literal = literalOf(this.feed[match], input);
      let same = 0;
      while (same < inputCount && literalOf(feed, same) !== literal) same++;
      if (same === inputCount || (this.timed && known.delays[input] > delays[same])) return false;
    }
    return true;
  }

  private slotOf(low: number, high: number): number {
    const { slots } = this;
    const mask = slots.length / 3 - 1;
    const hash =
      Math.imul(low ^ (low >>> 15), 0x9e3779b1) + Math.imul(high ^ (high >>> 13), 0x85ebca6b);
    for (let index = (hash >>> 12) & mask; ; index = (index + 1) & mask) {
      const slot = 3 * index;
      if (slots[slot + 2] === 0 || (slots[slot] === low && slots[slot + 1] === high)) return slot;
    }
  }

  private rehash(): void {
    const old = this.slots;
    this.slots = new Int32Array(4 * old.length);
    for (let from = 0; from < old.length; from += 3) {
      if (old[from + 2] === 0) continue;
      const to = this.slotOf(old[from], old[from + 1]);
      for (let field = 0; field < 3; field++) this.slots[to + field] = old[from + field];
    }
  }
}

const packed = (literals: readonly number[]): Feed =>
  literals.reduce((feed, literal, input) => feed | (literal << (4 * input)), 0);

/** Larger gates would give many functions that are all rare. */
const MAX_OPPOSED_INPUTS = 5;

/** The shapes of this many variables that result from feeding pairs of inputs in opposite phases. */
function narrowed(shape: Shape, variables: number): Shape[] {
  const pairs = shape.variables - variables;
  if (pairs === 0) return [shape];
  if (pairs < 0 || pairs > variables || shape.literals.length > MAX_OPPOSED_INPUTS) return [];
  const isSingle = (variable: number): boolean => !shape.literals.includes(2 * variable + 1);
  const singles = range(shape.variables).filter(isSingle);
  return singles
    .flatMap((high) => singles.filter((low) => low < high).map((low) => opposed(shape, low, high)))
    .filter((merged) => usesAllVariables(merged.table, merged.variables))
    .flatMap((merged) => narrowed(merged, variables));
}

/** Replaces variable `high` by the complement of `low`, and closes the gap. */
function opposed(shape: Shape, low: number, high: number): Shape {
  const literals = shape.literals.map((literal) =>
    literal >> 1 === high ? 2 * low + 1 : literal >> 1 > high ? literal - 2 : literal,
  );
  const table = smallTableOf(shape.variables - 1, (minterm) => {
    const below = minterm & ((1 << high) - 1);
    return valueAt(
      shape.table,
      below | (((~minterm >> low) & 1) << high) | ((minterm - below) << 1),
    );
  });
  return { gate: shape.gate, literals, variables: shape.variables - 1, table };
}
