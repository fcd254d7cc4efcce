import { FALSE, TRUE, not, phaseMask, type Literal } from "../../ir/graph.js";
import { popcount } from "../../logic/bits.js";
import { Goal, coverWord } from "./divisor-goal.js";
import { AND, NONE, XOR, type GateKind } from "../../graph/gate-kinds.js";
import type { Recipe } from "../recipe.js";
import type { Samples } from "./samples.js";

export const MAX_DIVISORS = 160;
export const MAX_NEW_GATES = 3;

const HASH_BITS = 12;

/**
 * Looks for a few gates over divisors that agree with a window's root on its samples. A gate at the
 * top is either an XOR with a divisor, or an AND with a cover: a divisor or a gate on two of them
 * that is 1 wherever the function is. Either leaves a smaller problem of the same kind.
 */
export class DivisorSearch {
  /** What the last solution costs, with the divisors that it keeps alive. */
  cost = 0;
  /** The steps of two divisors that may not be the whole solution, as they are the present one. */
  excludedPair = NONE;
  /** The steps from this one on lie outside the cone of the function. */
  firstSideStep = 0;
  private count = 0;
  private readonly steps = new Int32Array(MAX_DIVISORS);
  private readonly prices = new Int32Array(MAX_DIVISORS);
  private readonly levels = new Int32Array(MAX_DIVISORS);
  private readonly on = new Int32Array(MAX_DIVISORS);
  private readonly off = new Int32Array(MAX_DIVISORS);
  /** Indexed by the gates left to spend. */
  private readonly goals = Array.from({ length: MAX_NEW_GATES + 1 }, () => new Goal());
  /** Triples of a divisor literal and the two words of wanted zeros that it misses. */
  private readonly literals = new Int32Array(6 * MAX_DIVISORS);
  /** From a hash of a function to a divisor. Entries may be stale, so each hit is checked. */
  private readonly byHash = new Uint8Array(1 << HASH_BITS);
  private topGates = 0;

  constructor(
    private readonly recipe: Recipe,
    private readonly gateCosts: Int32Array,
    private readonly gateLevels: Int32Array,
  ) {}

  clear(): void {
    this.count = 0;
  }

  /** `price` is the cost of what using the step would keep alive. There is room for `MAX_DIVISORS`. */
  addDivisor(step: number, price: number, level: number): void {
    this.steps[this.count] = step;
    this.prices[this.count] = price;
    this.levels[this.count++] = level;
  }

  /** Adds a solution of exactly `gates` gates to the recipe and returns it, or returns `NONE`. */
  find(samples: Samples, gates: number, budget: number, maxLevel: number): Literal {
    for (let divisor = 0; divisor < this.count; divisor++) {
      this.on[divisor] = samples.on[this.steps[divisor]];
      this.off[divisor] = samples.off[this.steps[divisor]];
    }
    const goal = this.goals[gates];
    goal.on = -1;
    goal.off = 0;
    goal.onCare = samples.onCare;
    goal.offCare = samples.offCare;
    goal.budget = budget;
    goal.maxLevel = maxLevel;
    this.cost = 0;
    this.topGates = gates;
    return gates === 0 ? this.findDivisor(goal) : this.solve(gates, true);
  }

  private solve(gates: number, mayPeelXor: boolean): Literal {
    const goal = this.goals[gates];
    const xorFirst = this.gateCosts[XOR] < this.gateCosts[AND];
    if (goal.budget < gates * this.gateCosts[xorFirst ? XOR : AND]) return NONE;
    let found = xorFirst ? this.solveWithXor(gates, mayPeelXor) : NONE;
    for (let phase = 0; phase < 2 && found === NONE; phase++) {
      found = gates === 1 ? this.findAnd(goal, phase) : this.peelCover(gates, phase, mayPeelXor);
    }
    return found === NONE && !xorFirst ? this.solveWithXor(gates, mayPeelXor) : found;
  }

  private solveWithXor(gates: number, mayPeelXor: boolean): Literal {
    if (gates === 1) return this.findXor(this.goals[1]);
    return mayPeelXor ? this.peelXor(gates) : NONE;
  }

  private findDivisor({ on, off, onCare, offCare, budget, maxLevel }: Goal): Literal {
    if (onCare === 0 || offCare === 0) return onCare === 0 ? FALSE : TRUE;
    for (let divisor = 0; divisor < this.count; divisor++) {
      const phase = (this.on[divisor] ^ on) & 1;
      if (
        (this.on[divisor] ^ phaseMask(phase)) !== on ||
        (this.off[divisor] ^ phaseMask(phase)) !== off
      )
        continue;
      if (this.fits(divisor, budget, maxLevel)) return this.use(2 * divisor + phase);
    }
    return NONE;
  }

  /** The goal, complemented if `phase` is 1, as the AND of two divisor literals. */
  private findAnd(goal: Goal, phase: number): Literal {
    const { literals } = this;
    const end = this.listLiterals(goal, phase);
    const budget = goal.budget - this.gateCosts[AND];
    for (let second = 3; second < end; second += 3) {
      for (let first = 0; first < second; first += 3) {
        if (literals[first + 1] & literals[second + 1]) continue;
        if (literals[first + 2] & literals[second + 2]) continue;
        if (!this.pairFits(literals[first] >> 1, literals[second] >> 1, budget)) continue;
        return this.gate(AND, this.use(literals[first]), this.use(literals[second])) ^ phase;
      }
    }
    return NONE;
  }

  private findXor(goal: Goal): Literal {
    const { on, off, byHash } = this;
    const { onCare, offCare } = goal;
    const budget = goal.budget - this.gateCosts[XOR];
    const maxLevel = goal.maxLevel - this.gateLevels[XOR];
    if (budget < 0) return NONE;
    // The digest is linear, so those of a sum and of a complement follow from the parts'.
    const ones = digest(onCare, offCare);
    const target = digest(goal.on & onCare, goal.off & offCare);
    for (let second = 0; second < this.count; second++) {
      if (!this.fits(second, budget, maxLevel)) continue;
      const own = digest(on[second] & onCare, off[second] & offCare);
      const first = byHash[slotOf(own ^ target, ones)];
      byHash[slotOf(own, ones)] = second;
      const onRest = (on[first] ^ on[second] ^ goal.on) & onCare;
      if (onRest !== 0 && onRest !== onCare) continue;
      const offRest = (off[first] ^ off[second] ^ goal.off) & offCare;
      const phase = (onRest | offRest) === 0 ? 0 : 1;
      if (phase === 1 && (onRest !== onCare || offRest !== offCare)) continue;
      if (first >= second || this.levels[first] > maxLevel) continue;
      if (!this.pairFits(first, second, budget)) continue;
      return this.gate(XOR, this.use(2 * first), this.use(2 * second)) ^ phase;
    }
    return NONE;
  }

  /**
   * The goal as a divisor XOR something smaller. That is tried only once on a path, and not with an
   * AND from outside the cone: those are most of the divisors, and hardly ever the right one.
   */
  private peelXor(gates: number): Literal {
    const goal = this.goals[gates];
    const rest = this.goals[gates - 1];
    const budget = goal.budget - this.gateCosts[XOR];
    rest.onCare = goal.onCare;
    rest.offCare = goal.offCare;
    rest.maxLevel = goal.maxLevel - this.gateLevels[XOR];
    for (let divisor = 0; divisor < this.count; divisor++) {
      if (!this.fits(divisor, budget, rest.maxLevel) || this.isSideAnd(divisor)) continue;
      rest.on = goal.on ^ this.on[divisor];
      rest.off = goal.off ^ this.off[divisor];
      rest.budget = budget - this.prices[divisor];
      const found = this.solve(gates - 1, false);
      if (found !== NONE) return this.gate(XOR, this.use(2 * divisor), found);
    }
    return NONE;
  }

  /** The goal, complemented if `phase` is 1, as a cover AND something smaller. */
  private peelCover(gates: number, phase: number, mayPeelXor: boolean): Literal {
    const goal = this.goals[gates];
    this.rankLiteralCovers(goal, phase);
    const found = this.tryCovers(goal, phase, gates - 1, mayPeelXor);
    if (found !== NONE || gates < 3) return found;
    this.rankPairCovers(goal, phase);
    return this.tryCovers(goal, phase, gates - 2, false);
  }

  private tryCovers(goal: Goal, phase: number, restGates: number, mayPeelXor: boolean): Literal {
    const { covers } = goal;
    const rest = this.goals[restGates];
    rest.on = goal.on ^ phaseMask(phase);
    rest.off = goal.off ^ phaseMask(phase);
    rest.maxLevel = goal.maxLevel - this.gateLevels[AND];
    for (let rank = 0; rank < covers.length && covers[rank].score > 0; rank++) {
      const { kind, left, right } = covers[rank];
      rest.onCare = goal.onCare & coverWord(this.on, kind, left, right);
      rest.offCare = goal.offCare & coverWord(this.off, kind, left, right);
      rest.budget = goal.budget - this.gateCosts[AND] - this.prices[left >> 1];
      if (kind !== NONE) rest.budget -= this.gateCosts[kind] + this.prices[right >> 1];
      // Peeling XORs under every cover would cost far more than it finds.
      const found = this.solve(restGates, mayPeelXor && rank === 0);
      if (found === NONE) continue;
      const cover =
        kind === NONE ? this.use(left) : not(this.gate(kind, this.use(left), this.use(right)));
      return this.gate(AND, cover, found) ^ phase;
    }
    return NONE;
  }

  private rankLiteralCovers(goal: Goal, phase: number): void {
    const { literals } = this;
    const end = this.listLiterals(goal, phase);
    const zeros = goal.zeroCount(phase);
    goal.clearCovers();
    for (let at = 0; at < end; at += 3) {
      const score = zeros - popcount(literals[at + 1]) - popcount(literals[at + 2]);
      goal.offerCover(score, NONE, literals[at], 0);
    }
  }

  /** A pair is kept as a gate that is 0 wherever the function is 1. Its complement is the cover. */
  private rankPairCovers(goal: Goal, phase: number): void {
    const { on, off } = this;
    const onOnes = (goal.on ^ phaseMask(phase)) & goal.onCare;
    const offOnes = (goal.off ^ phaseMask(phase)) & goal.offCare;
    const budget =
      goal.budget - this.gateCosts[AND] - Math.min(this.gateCosts[AND], this.gateCosts[XOR]);
    const maxLevel = goal.maxLevel - this.gateLevels[AND];
    const offer = (kind: GateKind, left: Literal, right: Literal): void => {
      const price = this.gateCosts[kind] + this.prices[left >> 1] + this.prices[right >> 1];
      const level = Math.max(this.levels[left >> 1], this.levels[right >> 1]);
      if (price > budget || level + this.gateLevels[kind] > maxLevel) return;
      const score =
        popcount(goal.onCare & ~coverWord(on, kind, left, right)) +
        popcount(goal.offCare & ~coverWord(off, kind, left, right));
      goal.offerCover(score, kind, left, right);
    };
    goal.clearCovers();
    // At the top of a search, all the ones lie in a single word.
    const side = onOnes === 0 ? off : on;
    const ones = onOnes | offOnes;
    for (let second = 1; second < this.count; second++) {
      const right = side[second] & ones;
      if (right === 0 || right === ones) continue;
      for (let first = 0; first < second; first++) {
        const left = side[first] & ones;
        const both = left & right;
        if (both !== 0 && both !== left && both !== right && (left | right) !== ones) continue;
        if (left === 0 || left === ones) continue;
        if (both === 0) offer(AND, 2 * first, 2 * second);
        if (both === left) offer(AND, 2 * first, not(2 * second));
        if (both === right) offer(AND, not(2 * first), 2 * second);
        if ((left | right) === ones) offer(AND, not(2 * first), not(2 * second));
        if (left === right) offer(XOR, 2 * first, 2 * second);
        if ((left ^ right) === ones) offer(XOR, not(2 * first), 2 * second);
      }
    }
  }

  /** Lists the divisor literals that cover the goal, and returns the end of the list. */
  private listLiterals(goal: Goal, phase: number): number {
    const { on, off, literals } = this;
    const budget = goal.budget - this.gateCosts[AND];
    const maxLevel = goal.maxLevel - this.gateLevels[AND];
    const onOnes = (goal.on ^ phaseMask(phase)) & goal.onCare;
    const offOnes = (goal.off ^ phaseMask(phase)) & goal.offCare;
    let end = 0;
    if (budget < 0) return end;
    for (let divisor = 0; divisor < this.count; divisor++) {
      const plainMisses = (onOnes & ~on[divisor]) | (offOnes & ~off[divisor]);
      if (plainMisses !== 0 && ((onOnes & on[divisor]) | (offOnes & off[divisor])) !== 0) continue;
      if (!this.fits(divisor, budget, maxLevel)) continue;
      const inverted = plainMisses === 0 ? 0 : 1;
      literals[end++] = 2 * divisor + inverted;
      literals[end++] = (on[divisor] ^ phaseMask(inverted)) & goal.onCare & ~onOnes;
      literals[end++] = (off[divisor] ^ phaseMask(inverted)) & goal.offCare & ~offOnes;
    }
    return end;
  }

  private isSideAnd(divisor: number): boolean {
    const step = this.steps[divisor];
    return step >= this.firstSideStep && this.recipe.steps[3 * step] === AND;
  }

  private fits(divisor: number, budget: number, maxLevel: number): boolean {
    return this.prices[divisor] <= budget && this.levels[divisor] <= maxLevel;
  }

  private pairFits(first: number, second: number, budget: number): boolean {
    if (this.prices[first] + this.prices[second] > budget) return false;
    return (
      this.topGates > 1 || pairKey(this.steps[first], this.steps[second]) !== this.excludedPair
    );
  }

  /** Pays for a divisor literal, and returns it as a literal of the recipe. */
  private use(literal: Literal): Literal {
    this.cost += this.prices[literal >> 1];
    return 2 * this.steps[literal >> 1] + (literal & 1);
  }

  private gate(kind: GateKind, left: Literal, right: Literal): Literal {
    this.cost += this.gateCosts[kind];
    return this.recipe.add(kind, left, right);
  }
}

export function pairKey(first: number, second: number): number {
  return (Math.min(first, second) << 16) | Math.max(first, second);
}

/** Folds two words into one. The shifts are arbitrary; what matters is that it is linear. */
function digest(on: number, off: number): number {
  return on ^ (off << 13) ^ (off >>> 19) ^ (off >>> 7);
}

/** The same for a function and its complement. */
function slotOf(digested: number, ones: number): number {
  return Math.imul(Math.min(digested, digested ^ ones), 0x9e3779b1) >>> (32 - HASH_BITS);
}
