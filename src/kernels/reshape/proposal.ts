// Builds a window's function afresh, partly at random. One recursion covers resubstitution,
// regrouping, factoring, a step of a prefix network, and moving a late signal forward by cofactoring.
import { chance, randomBelow, randomWord } from "../random";
import { Network, kindOf } from "./network";
import { ticksDueTo } from "./time";
import { MAX_SIGNALS, Window, cofactor, signalAt, tableOfStep } from "./window";

/** The step of a proposal that ran out of gates. It stays negative when complemented. */
export const FAILED = -2;

const AND = 0;
const XOR = 1;

/** How often each way to take a function apart is chosen, where it applies. */
const PEEL_PERCENT = 30;
const DAVIO_PERCENT = 30;
const LATEST_PERCENT = 80;

function meet(first: v128, second: v128): bool {
  return v128.any_true(v128.and(first, second));
}

function countOnes(table: v128): i32 {
  return i32(popcnt(i64x2.extract_lane(table, 0)) + popcnt(i64x2.extract_lane(table, 1)));
}

export class Proposer {
  /** The cost of one tick of the whole network's time. */
  tickCost: f32 = 0;
  private network: Network;
  private costLeft: i32 = 0;
  private favoursLatest: bool = false;
  /** The divisors that this proposal may use, as places. */
  private divisors: StaticArray<i32> = new StaticArray<i32>(MAX_SIGNALS);
  private divisorCount: i32 = 0;
  /** Steps that are 1 on all of the on-set, and those that are 1 on all of the off-set. */
  private factors: StaticArray<i32> = new StaticArray<i32>(2 * MAX_SIGNALS);
  private onFactorCount: i32 = 0;
  private offFactorCount: i32 = 0;

  constructor(
    private window: Window,
    network: Network,
  ) {
    this.network = network;
  }

  /** What the paths through a signal cost, if it is `lead` ticks from there to the network's end. */
  @inline
  timeCost(arrival: i32, lead: i32): f32 {
    return this.tickCost * ticksDueTo(arrival + lead);
  }

  /** Gives the step of a new circuit for the table, or FAILED if it would cost more than allowed. */
  propose(network: Network, table: v128, lead: i32, maxCost: i32, favoursLatest: bool): i32 {
    this.network = network;
    this.costLeft = maxCost;
    this.favoursLatest = favoursLatest;
    this.divisorCount = 0;
    // With all of the old gates on offer, the old circuit would nearly always be found again.
    const coins = randomWord();
    for (let place = 1; place < this.window.size; place++) {
      const isHidden = signalAt(place).price > 0 && ((coins >> place) & 1) !== 0;
      if (!isHidden) this.divisors[this.divisorCount++] = place;
    }
    return this.build(table, v128.not(table), lead);
  }

  /** A step that is 1 on the on-set and 0 on the off-set. */
  private build(on: v128, off: v128, lead: i32): i32 {
    if (!v128.any_true(on)) return 0;
    if (!v128.any_true(off)) return 1;
    if (this.costLeft < 0) return FAILED;
    const match = this.findMatchAndFactors(on, off, lead);
    if (match >= 0) return this.use(match);
    if (this.costLeft < min(kindOf(AND).cost, kindOf(XOR).cost)) return FAILED;
    const pair = this.buildFromPair(on, off, lead);
    if (pair >= 0) return pair;
    const hasFactor = this.onFactorCount + this.offFactorCount > 0;
    if (hasFactor && chance(PEEL_PERCENT)) return this.peelFactor(on, off, lead);
    return this.splitOnLeaf(on, off, lead);
  }

  /** Gives the cheapest divisor that does the whole job, if any does, and lists the factors. */
  private findMatchAndFactors(on: v128, off: v128, lead: i32): i32 {
    const factors = this.factors;
    let onCount = 0;
    let offCount = 0;
    let best = FAILED;
    let bestCost = f32.MAX_VALUE;
    for (let index = 0; index < this.divisorCount; index++) {
      const place = this.divisors[index];
      const table = signalAt(place).table;
      // Bit v is set if the divisor takes the value v somewhere in the set.
      const onValues = i32(meet(on, v128.not(table))) | (i32(meet(on, table)) << 1);
      const offValues = i32(meet(off, v128.not(table))) | (i32(meet(off, table)) << 1);
      if (onValues === offValues) continue;
      if (offValues === 3) factors[onCount++] = 2 * place + (onValues & 1);
      else if (onValues === 3) factors[MAX_SIGNALS + offCount++] = 2 * place + (offValues & 1);
      else if (this.costOf(2 * place, lead) < bestCost) {
        bestCost = this.costOf(2 * place, lead);
        best = 2 * place + (onValues & 1);
      }
    }
    this.onFactorCount = onCount;
    this.offFactorCount = offCount;
    return best;
  }

  /** The cheapest single gate on two divisors, if there is one. */
  private buildFromPair(on: v128, off: v128, lead: i32): i32 {
    const factors = this.factors;
    let bestCost = f32.MAX_VALUE;
    let bestLeft = FAILED;
    let bestRight = FAILED;
    let bestPhase = 0;
    const andLead = lead + kindOf(AND).delay;
    for (let phase = 0; phase < 2; phase++) {
      const start = phase * MAX_SIGNALS;
      const end = start + (phase ? this.offFactorCount : this.onFactorCount);
      for (let first = start + 1; first < end; first++) {
        const uncovered = v128.and(phase ? on : off, tableOfStep(factors[first]));
        for (let second = start; second < first; second++) {
          if (meet(uncovered, tableOfStep(factors[second]))) continue;
          const cost = this.pairCost(factors[first], factors[second], andLead);
          if (cost >= bestCost) continue;
          bestCost = cost;
          bestLeft = factors[first];
          bestRight = factors[second];
          bestPhase = phase;
        }
      }
    }
    if (bestLeft >= 0) return this.join(AND, this.use(bestLeft), this.use(bestRight)) ^ bestPhase;
    return this.costLeft < kindOf(XOR).cost ? FAILED : this.buildFromXorPair(on, off, lead);
  }

  private buildFromXorPair(on: v128, off: v128, lead: i32): i32 {
    const divisors = this.divisors;
    const care = v128.or(on, off);
    let bestCost = f32.MAX_VALUE;
    let bestLeft = FAILED;
    let bestRight = FAILED;
    for (let first = 1; first < this.divisorCount; first++) {
      const rest = v128.xor(on, signalAt(divisors[first]).table);
      for (let second = 0; second < first; second++) {
        const differing = v128.xor(rest, signalAt(divisors[second]).table);
        const phase = i32(meet(care, differing));
        if (phase && meet(care, v128.not(differing))) continue;
        const xorLead = lead + kindOf(XOR).delay;
        const cost = this.pairCost(2 * divisors[first], 2 * divisors[second], xorLead);
        if (cost >= bestCost) continue;
        bestCost = cost;
        bestLeft = 2 * divisors[first];
        bestRight = 2 * divisors[second] + phase;
      }
    }
    return bestLeft < 0 ? FAILED : this.join(XOR, this.use(bestLeft), this.use(bestRight));
  }

  /** The function as a factor AND the rest, or the complement of that. Strong factors are likelier. */
  private peelFactor(on: v128, off: v128, lead: i32): i32 {
    let best = 0;
    let bestPhase = 0;
    let bestMerit: f32 = -1;
    for (let phase = 0; phase < 2; phase++) {
      const zeros = phase ? on : off;
      const total = f32(countOnes(zeros));
      const count = phase ? this.offFactorCount : this.onFactorCount;
      for (let index = 0; index < count; index++) {
        const factor = this.factors[phase * MAX_SIGNALS + index];
        const share = f32(countOnes(v128.andnot(zeros, tableOfStep(factor)))) / total;
        const merit = share * f32(randomBelow(16) + 8);
        if (merit <= bestMerit) continue;
        bestMerit = merit;
        best = factor;
        bestPhase = phase;
      }
    }
    this.reserve(AND);
    const ones = bestPhase ? off : on;
    const zeros = v128.and(bestPhase ? on : off, tableOfStep(best));
    const factor = this.use(best);
    return this.finish(AND, factor, this.build(ones, zeros, lead + kindOf(AND).delay)) ^ bestPhase;
  }

  /** Drops leaves that are not needed until it meets one that is, and puts that one last. */
  private splitOnLeaf(on: v128, off: v128, lead: i32): i32 {
    const leafCount = this.window.leafCount;
    let leaf = this.favoursLatest && chance(LATEST_PERCENT) ? 0 : randomBelow(leafCount);
    while (true) {
      const on0 = cofactor(on, leaf, false);
      const on1 = cofactor(on, leaf, true);
      const off0 = cofactor(off, leaf, false);
      const off1 = cofactor(off, leaf, true);
      const rises = meet(off0, on1);
      const falls = meet(on0, off1);
      const step = 2 * (leaf + 1);
      if (rises && falls) return this.splitBinate(step, on0, off0, on1, off1, lead);
      if (rises || falls) {
        const lowOn = rises ? on0 : on1;
        const lowOff = rises ? off0 : off1;
        const highOn = rises ? on1 : on0;
        const highOff = rises ? off1 : off0;
        const rising = step + i32(falls);
        if (chance(50)) return this.splitUnate(rising, lowOn, lowOff, highOn, highOff, lead);
        return this.splitUnate(rising ^ 1, highOff, highOn, lowOff, lowOn, lead) ^ 1;
      }
      on = v128.or(on0, on1);
      off = v128.or(off0, off1);
      if (++leaf === leafCount) leaf = 0;
    }
  }

  /** generate OR (propagate AND leaf), for a function that rises with the leaf. */
  private splitUnate(leaf: i32, on0: v128, off0: v128, on1: v128, off1: v128, lead: i32): i32 {
    const delay = kindOf(AND).delay;
    const generate = this.build(on0, v128.or(off0, off1), lead + delay);
    if (generate < 0) return FAILED;
    const propagate = this.build(v128.andnot(on1, tableOfStep(generate)), off1, lead + 2 * delay);
    return this.join(AND, generate ^ 1, this.join(AND, propagate, leaf) ^ 1) ^ 1;
  }

  /** An XOR with the leaf if that is enough, else a multiplexer or now and then a Davio step. */
  private splitBinate(leaf: i32, on0: v128, off0: v128, on1: v128, off1: v128, lead: i32): i32 {
    const xorLead = lead + kindOf(XOR).delay;
    if (!meet(on0, on1) && !meet(off0, off1)) {
      this.reserve(XOR);
      return this.finish(XOR, leaf, this.build(v128.or(on0, off1), v128.or(off0, on1), xorLead));
    }
    if (chance(DAVIO_PERCENT)) {
      if (chance(50)) return this.splitDavio(leaf, on0, off0, on1, off1, xorLead);
      return this.splitDavio(leaf ^ 1, on1, off1, on0, off0, xorLead);
    }
    const muxLead = lead + 2 * kindOf(AND).delay;
    // Either phase of a multiplexer takes three gates, but they are different gates.
    const phase = randomBelow(2);
    this.reserve(AND);
    const low = this.join(AND, leaf ^ 1, this.build(on0, off0, muxLead) ^ phase);
    if (low < 0) return FAILED;
    const high = this.join(AND, leaf, this.build(on1, off1, muxLead) ^ phase);
    return this.finish(AND, low ^ 1, high ^ 1) ^ 1 ^ phase;
  }

  private splitDavio(leaf: i32, on0: v128, off0: v128, on1: v128, off1: v128, lead: i32): i32 {
    this.reserve(XOR);
    const low = this.build(on0, off0, lead);
    if (low < 0) return FAILED;
    const table = tableOfStep(low);
    const differs = v128.bitselect(off1, on1, table);
    const change = this.build(differs, v128.bitselect(on1, off1, table), lead + kindOf(AND).delay);
    return this.finish(XOR, low, this.join(AND, leaf, change));
  }

  @inline
  private costOf(step: i32, lead: i32): f32 {
    const signal = signalAt(step >> 1);
    return f32(signal.price) + this.timeCost(signal.arrival, lead);
  }

  /** With a little noise, so that equal pairs take turns. */
  private pairCost(left: i32, right: i32, lead: i32): f32 {
    return this.costOf(left, lead) + this.costOf(right, lead) + f32(randomBelow(64)) / 128;
  }

  /** Prices count shared gates twice, so a quarter is charged: the caller prices the result exactly. */
  @inline
  private use(step: i32): i32 {
    this.costLeft -= signalAt(step >> 1).price >> 2;
    return step;
  }

  /** Sets aside the cost of a gate that `finish` will make, so that hopeless recursions end early. */
  @inline
  private reserve(isXor: i32): void {
    this.costLeft -= kindOf(isXor).cost;
  }

  @inline
  private finish(isXor: i32, left: i32, right: i32): i32 {
    this.costLeft += kindOf(isXor).cost;
    return this.join(isXor, left, right);
  }

  private join(isXor: i32, left: i32, right: i32): i32 {
    if ((left | right) < 0 || this.window.size === MAX_SIGNALS) return FAILED;
    if (!isXor && (left === 1 || right === 1)) return left === 1 ? right : left;
    const leftLiteral = signalAt(left >> 1).literal ^ (left & 1);
    const rightLiteral = signalAt(right >> 1).literal ^ (right & 1);
    const literal = this.network.gate(isXor, leftLiteral, rightLiteral);
    if (literal < 2) return literal;
    const gate = this.network.at(literal >> 1);
    if (gate.readers === 0) this.costLeft -= kindOf(isXor).cost;
    const table = isXor
      ? v128.xor(tableOfStep(left), tableOfStep(right))
      : v128.and(tableOfStep(left), tableOfStep(right));
    this.divisors[this.divisorCount++] = this.window.size;
    return this.window.add(table, literal, gate.arrival, 0);
  }
}
