import { withCapacity } from "../../base/arrays.js";
import type { Random } from "../../logic/random.js";
import type { GateSet } from "./gate-set.js";
import type { Splicer } from "./splicer.js";
import { FANINS, type PhasedNetlist } from "../phases/phased-netlist.js";

const MAX_WINDOW_GATES = 120;
/** Of a net with more readers, only so many are looked at. */
const MAX_READERS = 48;
/** A gate's ties to the window are weighted by lot, from this to one more, so that windows vary. */
const LEAST_LUCK = 0.5;

/** Grows windows of reconvergent logic that do not overlap. */
export class WindowGrower {
  /** Per old node, 1 if no further window may hold it. */
  readonly taken: Uint8Array;
  private readonly firstReader: Int32Array;
  private readonly readers: Int32Array;
  /** Per node, old or new, the last window that had it as a gate or a leaf. */
  private memberOf: Int32Array;
  private memberCount = 0;
  private readonly listedIn: Int32Array;
  private windowCount = 0;
  private frontier: number[] = [];
  private gates: number[] = [];

  constructor(
    phased: PhasedNetlist,
    private readonly splicer: Splicer,
    { firstFixed }: GateSet,
    private readonly random: Random,
  ) {
    const count = phased.gate.length;
    this.taken = new Uint8Array(count).fill(1, 0, phased.inputCount + 1);
    this.memberOf = new Int32Array(count);
    this.listedIn = new Int32Array(count);
    this.firstReader = new Int32Array(count + 1);
    for (let node = phased.inputCount + 1; node < count; node++) {
      if (phased.gate[node] >= firstFixed) this.taken[node] = 1;
      for (let input = 0; input < splicer.faninCount(node); input++) {
        this.firstReader[phased.fanins[FANINS * node + input] >> 1]++;
      }
    }
    for (let node = 1; node <= count; node++) this.firstReader[node] += this.firstReader[node - 1];
    this.readers = new Int32Array(this.firstReader[count]);
    for (let node = phased.inputCount + 1; node < count; node++) {
      for (let input = 0; input < splicer.faninCount(node); input++) {
        this.readers[--this.firstReader[phased.fanins[FANINS * node + input] >> 1]] = node;
      }
    }
  }

  /** The gates of a window around `seed`, ascending. It takes next whatever adds the fewest leaves. */
  grow(seed: number, maxLeaves: number): number[] {
    this.windowCount++;
    this.memberOf = withCapacity(this.memberOf, this.splicer.size);
    this.memberCount = 0;
    this.frontier = [];
    this.gates = [];
    for (let next = seed; next > 0 && this.gates.length < MAX_WINDOW_GATES;) {
      this.take(next);
      next = this.takeFreeGates(maxLeaves);
    }
    return this.gates.sort((left, right) => left - right);
  }

  /** Takes the gates that add no leaf, and returns the best of those that do, or 0. */
  private takeFreeGates(maxLeaves: number): number {
    const { frontier, memberOf, windowCount, gates, taken, splicer } = this;
    for (;;) {
      const before = gates.length;
      let best = 0;
      let leastScore = Infinity;
      for (let index = 0; index < frontier.length && gates.length < MAX_WINDOW_GATES; index++) {
        const node = frontier[index];
        if (taken[node]) continue;
        let strangers = 0;
        const isLeaf = Number(memberOf[node] === windowCount);
        let links = isLeaf;
        for (let input = splicer.faninCount(node) - 1; input >= 0; input--) {
          const fanin = splicer.fanin(node, input) >> 1;
          if (memberOf[fanin] !== windowCount) strangers++;
          else links += 1 / Math.sqrt(this.readerCount(fanin));
        }
        const addedLeaves = strangers - isLeaf;
        if (addedLeaves <= 0) {
          this.take(node);
          continue;
        }
        if (this.memberCount - gates.length + addedLeaves > maxLeaves) continue;
        const score = addedLeaves / (links * (LEAST_LUCK + this.random.fraction()));
        if (score >= leastScore) continue;
        best = node;
        leastScore = score;
      }
      if (gates.length === before) return best;
    }
  }

  private readerCount(node: number): number {
    return node < this.taken.length ? this.firstReader[node + 1] - this.firstReader[node] : 2;
  }

  private take(node: number): void {
    this.taken[node] = 1;
    this.gates.push(node);
    this.admit(node);
    for (let input = 0; input < this.splicer.faninCount(node); input++) {
      this.admit(this.splicer.fanin(node, input) >> 1);
    }
  }

  private admit(node: number): void {
    if (this.memberOf[node] === this.windowCount) return;
    this.memberOf[node] = this.windowCount;
    this.memberCount++;
    if (node >= this.taken.length) return;
    this.list(node);
    const count = this.readerCount(node);
    const start = count > MAX_READERS ? this.random.below(count - MAX_READERS + 1) : 0;
    for (let index = start; index < Math.min(count, start + MAX_READERS); index++) {
      this.list(this.readers[this.firstReader[node] + index]);
    }
  }

  private list(node: number): void {
    if (this.taken[node] || this.listedIn[node] === this.windowCount) return;
    this.listedIn[node] = this.windowCount;
    this.frontier.push(node);
  }
}
