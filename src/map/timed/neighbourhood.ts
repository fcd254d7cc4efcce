// The signals around a gate as truth tables over a small cut, and the sets of them that can compute it.
import { withCapacity } from "../../base/arrays.js";
import { NONE } from "../../graph/editable-netlist.js";
import { firstGate, nodeCount } from "../../ir/graph.js";
import { lowestBit } from "../../logic/bits.js";
import { variableWord } from "../../logic/truth-table.js";
import type { Workbench } from "./workbench.js";

export const MAX_SUPPORT = 5;
const MAX_LEAVES = 8;
const WORDS = 1 << (MAX_LEAVES - 5);
const MAX_CONE = 24;
export const MAX_SIGNALS = 64;
export const NEW_SIGNAL = MAX_SIGNALS - 1;
const MAX_SCANNED_PINS = 160;
const PINS_PER_SIGNAL = 24;
const MAX_FANINS = 6;

const EXPANSION_CHANCE = 0.6;
const MAX_EXPANSIONS = 3;

export class Neighbourhood {
  /** Signals are numbered by slot: the leaves, the cone with the target last, then the others. */
  count = 0;
  target = 0;
  /** Per slot, a net of the signal and whether it is the complement. */
  readonly seenAt = new Int32Array(MAX_SIGNALS);
  readonly support = new Int32Array(MAX_SUPPORT + MAX_FANINS * MAX_EXPANSIONS);
  /** The target over the support: the minterms where it must be 1, and 0. */
  onSet = 0;
  offSet = 0;

  private readonly roots = new Int32Array(MAX_SIGNALS);
  private readonly faninSlots = new Int32Array(MAX_SIGNALS * MAX_FANINS);
  private readonly faninCounts = new Int32Array(MAX_SIGNALS);
  /** After the signals' tables there is room for the nodes of one cell's logic. */
  private readonly tables: Int32Array;
  private readonly operands: Int32Array;
  private readonly leaves = new Int32Array(MAX_LEAVES + MAX_FANINS);
  private readonly stack = new Int32Array(PINS_PER_SIGNAL + 1);
  /** Per minterm of the base, the patterns that have it. */
  private readonly blocks = new Int32Array(WORDS << MAX_SUPPORT);
  private readonly wanted = new Int32Array(WORDS);
  private baseOn = 0;
  private baseOff = 0;

  // Per net: when it was last met, and its slot or NONE.
  private metIn = new Int32Array(0);
  private slots = new Int32Array(0);
  private visit = 0;

  constructor(private readonly bench: Workbench) {
    const scratch = Math.max(...bench.catalogue.facts.map(({ logic }) => nodeCount(logic)));
    this.tables = new Int32Array(WORDS * (MAX_SIGNALS + scratch));
    this.operands = new Int32Array(scratch);
    for (let word = 0; word < WORDS * MAX_LEAVES; word++) {
      this.tables[word] = variableWord(Math.floor(word / WORDS), word % WORDS);
    }
  }

  /** Returns false if no gate computes the net's signal. */
  open(net: number): boolean {
    const { netlist } = this.bench;
    const literal = this.bench.literalOf(net);
    const root = literal >> 1;
    if (root < netlist.firstInstance) return false;
    this.metIn = withCapacity(this.metIn, netlist.nodeLimit);
    this.slots = withCapacity(this.slots, netlist.nodeLimit);
    this.visit++;
    this.findCut(root);
    this.count = MAX_LEAVES;
    this.target = this.addCone(root);
    for (let word = 0; word < WORDS; word++) {
      this.wanted[word] = this.tables[this.target * WORDS + word] ^ -(literal & 1);
    }
    // Nothing may be built on the target's own signal.
    this.slots[root] = NONE;
    this.addBystanders();
    return true;
  }

  /** Grows a cut where that adds the fewest leaves (Mishchenko and Brayton's reconvergent cut). */
  private findCut(root: number): void {
    const { bench, leaves, metIn, slots, visit } = this;
    const { netlist, random } = bench;
    let count = 1;
    leaves[0] = 2 * root;
    metIn[root] = visit;
    for (let chosen = 0, cone = 1; chosen !== NONE; cone++) {
      const signal = bench.literalOf(leaves[chosen] >> 1) >> 1;
      const node = netlist.driver[signal];
      slots[signal] = NONE;
      leaves[chosen] = leaves[--count];
      for (let place = 0; place < netlist.pinCount[node]; place++) {
        const fanin = netlist.fanin(node, place);
        const literal = bench.literalOf(fanin);
        if (metIn[literal >> 1] === visit) continue;
        metIn[literal >> 1] = visit;
        leaves[count++] = 2 * fanin + (literal & 1);
      }
      chosen = NONE;
      let least = MAX_LEAVES - count + 2;
      for (let seen = 0, at = random.below(count); seen < count && cone < MAX_CONE; seen++) {
        if (++at >= count) at = 0;
        const added = this.newFanins(netlist.driver[bench.literalOf(leaves[at] >> 1) >> 1]);
        if (added >= least) continue;
        least = added;
        chosen = at;
      }
    }
    for (let slot = 0; slot < count; slot++) {
      this.roots[slot] = bench.literalOf(leaves[slot] >> 1) >> 1;
      this.seenAt[slot] = leaves[slot];
      this.faninCounts[slot] = 0;
      slots[this.roots[slot]] = slot;
    }
    // The first slots hold the variables' tables for good, so spare ones stay empty.
    for (let slot = count; slot < MAX_LEAVES; slot++) this.roots[slot] = NONE;
  }

  private newFanins(node: number): number {
    const { bench } = this;
    const { netlist } = bench;
    if (node < netlist.firstInstance) return Infinity;
    let count = 0;
    for (let place = 0; place < netlist.pinCount[node]; place++) {
      if (this.metIn[bench.literalOf(netlist.fanin(node, place)) >> 1] !== this.visit) count++;
    }
    return count;
  }

  private addCone(signal: number): number {
    const { bench, slots } = this;
    const node = bench.netlist.driver[signal];
    for (let place = 0; place < bench.netlist.pinCount[node]; place++) {
      const fanin = bench.literalOf(bench.netlist.fanin(node, place)) >> 1;
      if (slots[fanin] === NONE) this.addCone(fanin);
    }
    return this.addSignal(signal);
  }

  /** Adds the gates outside the cone that read nothing but known signals. */
  private addBystanders(): void {
    const { bench, stack, metIn, visit } = this;
    const { netlist } = bench;
    let pinsLeft = MAX_SCANNED_PINS;
    for (let slot = 0; slot < this.count && pinsLeft > 0; slot++) {
      if (slot === this.target || this.roots[slot] === NONE) continue;
      stack[0] = this.roots[slot];
      if (this.seenAt[slot] >> 1 !== stack[0] && bench.random.chance(0.3)) {
        stack[0] = this.seenAt[slot] >> 1;
      }
      let scanned = 0;
      for (let depth = 1; depth > 0;) {
        let pin = netlist.firstReader[stack[--depth]];
        for (
          ;
          pin !== NONE && scanned < PINS_PER_SIGNAL;
          pin = netlist.nextReader[pin], scanned++
        ) {
          const reader = netlist.nodeOf(pin);
          if (bench.inversionOf(reader) >= 0) stack[depth++] = reader;
          else if (metIn[reader] !== visit && this.count < NEW_SIGNAL && this.readsKnown(reader)) {
            this.addSignal(reader);
          }
        }
      }
      pinsLeft -= scanned;
    }
  }

  private readsKnown(node: number): boolean {
    const { bench } = this;
    const { netlist } = bench;
    for (let place = 0; place < netlist.pinCount[node]; place++) {
      const signal = bench.literalOf(netlist.fanin(node, place)) >> 1;
      if (this.metIn[signal] !== this.visit || this.slots[signal] === NONE) return false;
    }
    return node >= netlist.firstInstance;
  }

  private addSignal(signal: number): number {
    const { bench, tables, operands } = this;
    const { netlist } = bench;
    const node = netlist.driver[signal];
    const slot = this.count++;
    const { logic } = bench.factsOf(node);
    // An operand is a literal whose node is an index in `tables`.
    for (let place = 0; place < logic.inputCount; place++) {
      const literal = bench.literalOf(netlist.fanin(node, place));
      this.faninSlots[slot * MAX_FANINS + place] = this.slots[literal >> 1];
      operands[place + 1] = 2 * this.slots[literal >> 1] + (literal & 1);
    }
    operands[0] = 2 * MAX_SIGNALS;
    const { fanin0, fanin1, isXor } = logic;
    for (let gate = firstGate(logic); gate < isXor.length; gate++) {
      const left = operands[fanin0[gate] >> 1] ^ (fanin0[gate] & 1);
      const right = operands[fanin1[gate] >> 1] ^ (fanin1[gate] & 1);
      const [one, two, to] = [
        (left >> 1) * WORDS,
        (right >> 1) * WORDS,
        (MAX_SIGNALS + gate) * WORDS,
      ];
      operands[gate] = 2 * (MAX_SIGNALS + gate);
      for (let word = 0; word < WORDS; word++) {
        const first = tables[one + word] ^ -(left & 1);
        const second = tables[two + word] ^ -(right & 1);
        tables[to + word] = isXor[gate] ? first ^ second : first & second;
      }
    }
    const output = logic.outputs[signal - node];
    const result = operands[output >> 1] ^ (output & 1);
    for (let word = 0; word < WORDS; word++) {
      tables[slot * WORDS + word] = tables[(result >> 1) * WORDS + word] ^ -(result & 1);
    }
    this.faninCounts[slot] = logic.inputCount;
    this.roots[slot] = signal;
    this.seenAt[slot] = 2 * signal;
    this.metIn[signal] = this.visit;
    this.slots[signal] = slot;
    return slot;
  }

  /** Makes a random cut of the target the support. Returns its size, which may be too large. */
  chooseCut(): number {
    const { support } = this;
    const { random } = this.bench;
    let size = this.addFanins(this.target, 0);
    for (let round = 0; round < MAX_EXPANSIONS && size <= MAX_SUPPORT; round++) {
      const variable = random.below(size);
      const slot = support[variable];
      if (this.faninCounts[slot] === 0 || !random.chance(EXPANSION_CHANCE)) continue;
      support[variable] = support[--size];
      size = this.addFanins(slot, size);
    }
    return size;
  }

  /** Moves one of the first `size` of the support to the end of them, by lot, and returns it. */
  drop(size: number): number {
    const { support } = this;
    const variable = this.bench.random.below(size);
    const slot = support[variable];
    support[variable] = support[size - 1];
    return (support[size - 1] = slot);
  }

  /** Gives `NEW_SIGNAL` the table of a gate that does not exist, on two signals that do. */
  imagine(table: number, first: number, second: number): void {
    const { tables } = this;
    for (let word = 0; word < WORDS; word++) {
      const low = tables[first * WORDS + word];
      const high = tables[second * WORDS + word];
      const ifHigh = (low & -((table >> 3) & 1)) | (~low & -((table >> 2) & 1));
      const ifLow = (low & -((table >> 1) & 1)) | (~low & -(table & 1));
      tables[NEW_SIGNAL * WORDS + word] = (high & ifHigh) | (~high & ifLow);
    }
  }

  private addFanins(slot: number, from: number): number {
    let size = from;
    for (let place = 0; place < this.faninCounts[slot]; place++) {
      const fanin = this.faninSlots[slot * MAX_FANINS + place];
      if (this.isCandidate(fanin, size)) this.support[size++] = fanin;
    }
    return size;
  }

  /** Whether a slot could join the first `size` of the support. */
  isCandidate(slot: number, size: number): boolean {
    for (let variable = 0; variable < size; variable++) {
      if (this.support[variable] === slot) return false;
    }
    return slot !== this.target && this.roots[slot] !== NONE;
  }

  /** Divides the patterns by the values of the base. Returns whether the base is enough. */
  divide(size: number): boolean {
    const { blocks, tables, wanted } = this;
    for (let word = 0; word < WORDS; word++) blocks[word] = -1;
    for (let variable = 0; variable < size; variable++) {
      const table = this.support[variable] * WORDS;
      const half = WORDS << variable;
      for (let at = 0; at < half; at++) {
        const values = tables[table + (at & (WORDS - 1))];
        blocks[at + half] = blocks[at] & values;
        blocks[at] &= ~values;
      }
    }
    let [on, off] = [0, 0];
    for (let minterm = 0; minterm < 1 << size; minterm++) {
      let [ones, zeros] = [0, 0];
      for (let word = 0; word < WORDS; word++) {
        ones |= blocks[minterm * WORDS + word] & wanted[word];
        zeros |= blocks[minterm * WORDS + word] & ~wanted[word];
      }
      if (ones !== 0) on |= 1 << minterm;
      if (zeros !== 0) off |= 1 << minterm;
    }
    this.onSet = this.baseOn = on;
    this.offSet = this.baseOff = off;
    return (on & off) === 0;
  }

  /** Makes a signal the last of the support, if the base and it together are enough. */
  complete(size: number, slot: number): boolean {
    const { blocks, tables, wanted, baseOn, baseOff } = this;
    const table = slot * WORDS;
    let opposed = 0;
    for (let mixed = baseOn & baseOff; mixed !== 0; mixed &= mixed - 1) {
      const block = lowestBit(mixed) * WORDS;
      let [same, different] = [0, 0];
      for (let word = 0; word < WORDS; word++) {
        const change = tables[table + word] ^ wanted[word];
        same |= blocks[block + word] & ~change;
        different |= blocks[block + word] & change;
        if (same !== 0 && different !== 0) return false;
      }
      if (different !== 0) opposed |= mixed & -mixed;
    }
    let [high, low] = [0, 0];
    for (let minterm = 0; minterm < 1 << size; minterm++) {
      let [ones, zeros] = [0, 0];
      for (let word = 0; word < WORDS; word++) {
        ones |= blocks[minterm * WORDS + word] & tables[table + word];
        zeros |= blocks[minterm * WORDS + word] & ~tables[table + word];
      }
      if (ones !== 0) high |= 1 << minterm;
      if (zeros !== 0) low |= 1 << minterm;
    }
    const alike = baseOn & baseOff & ~opposed;
    this.support[size] = slot;
    this.onSet = (baseOn & low & ~alike) | ((baseOn & high & ~opposed) << (1 << size));
    this.offSet = (baseOff & low & ~opposed) | ((baseOff & high & ~alike) << (1 << size));
    return true;
  }
}
