// Looks for a few gates over divisors that agree with the window's root on its samples. A gate at
// the top is either an XOR with a divisor, or an AND with a cover: a divisor or a gate on two of
// them that is 1 wherever the function is. Either leaves a smaller problem of the same kind.
import { AND, FALSE, TRUE, XOR } from "../graph";
import { COVERS_KEPT, Divisor, Goal, LONE, MAX_DIVISORS, coverSample, divisorAt } from "./goal";
import { goalFor } from "./goal";
import { levelsOf } from "./network";
import { andCost, costOf, xorCost } from "./replacer";
import { ROOT_SAMPLE, sampleCare } from "./samples";
import { recipe, rootStep } from "./window";

export const NOT_FOUND = -1;
const HASH_BITS = 12;

/** What the last solution costs, with the divisors that it keeps alive. */
export let solutionCost = 0;
let divisorCount = 0;
let topGates = 0;

/** A divisor literal that covers a goal, and the goal's zeros at which it is 1 all the same. */
@unmanaged
class Implied {
  misses: u64;
  literal: i32;
}

const implied = memory.data(16 * MAX_DIVISORS, 16);
/** From a hash of a function to a divisor. Entries may be stale, so each hit is checked. */
const byHash = memory.data(1 << HASH_BITS);

function impliedAt(index: i32): Implied {
  return changetype<Implied>(implied + 16 * index);
}

/** So that results do not depend on earlier sweeps. */
export function startDivisorSearch(): void {
  memory.fill(byHash, 0, 1 << HASH_BITS);
}

/** Adds a solution of exactly `gates` gates over the first `count` divisors to the recipe. */
export function findSolution(count: i32, gates: i32, budget: i32, maxLevel: i32): i32 {
  const goal = goalFor(gates);
  goal.sample = ROOT_SAMPLE;
  goal.care = sampleCare;
  goal.budget = budget;
  goal.maxLevel = maxLevel;
  divisorCount = count;
  solutionCost = 0;
  topGates = gates;
  return gates === 0 ? findDivisor(goal) : solve(gates, true);
}

function solve(gates: i32, mayPeelXor: bool): i32 {
  const goal = goalFor(gates);
  if (goal.budget < gates * min(andCost, xorCost)) return NOT_FOUND;
  const isXorFirst = xorCost < andCost;
  let found = isXorFirst ? solveWithXor(gates, mayPeelXor) : NOT_FOUND;
  for (let phase = 0; phase < 2 && found === NOT_FOUND; phase++) {
    found = gates === 1 ? findAnd(goal, phase) : peelCover(gates, phase, mayPeelXor);
  }
  return found === NOT_FOUND && !isXorFirst ? solveWithXor(gates, mayPeelXor) : found;
}

function solveWithXor(gates: i32, mayPeelXor: bool): i32 {
  if (gates === 1) return findXor(goalFor(1));
  return mayPeelXor ? peelXor(gates) : NOT_FOUND;
}

function findDivisor(goal: Goal): i32 {
  if (goal.ones(0) === 0) return FALSE;
  if (goal.ones(1) === 0) return TRUE;
  for (let index = 0; index < divisorCount; index++) {
    const difference = divisorAt(index).sample ^ goal.sample;
    if (difference !== 0 && ~difference !== 0) continue;
    if (fits(divisorAt(index), goal.budget, goal.maxLevel)) {
      return use(2 * index + i32(difference & 1));
    }
  }
  return NOT_FOUND;
}

/** The goal, complemented if `phase` is 1, as the AND of two divisor literals. */
function findAnd(goal: Goal, phase: i32): i32 {
  const count = listImplied(goal, phase);
  for (let second = 1; second < count; second++) {
    const misses = impliedAt(second).misses;
    for (let first = 0; first < second; first++) {
      if (impliedAt(first).misses & misses) continue;
      const left = impliedAt(first).literal;
      const right = impliedAt(second).literal;
      if (!pairFits(left >> 1, right >> 1, goal.budget - andCost)) continue;
      return addGate(AND, use(left), use(right)) ^ phase;
    }
  }
  return NOT_FOUND;
}

/** The same for a function and its complement. */
function slotOf(values: u64, care: u64): usize {
  // eslint-disable-next-line no-loss-of-precision -- AssemblyScript reads it as a 64-bit integer.
  return byHash + usize((min(values, values ^ care) * 0x9e3779b97f4a7c15) >> (64 - HASH_BITS));
}

function findXor(goal: Goal): i32 {
  const care = goal.care;
  const wanted = goal.sample & care;
  const budget = goal.budget - xorCost;
  const maxLevel = goal.maxLevel - levelsOf(XOR);
  if (budget < 0) return NOT_FOUND;
  for (let second = 0, count = divisorCount; second < count; second++) {
    const own = divisorAt(second).sample & care;
    const first = i32(load<u8>(slotOf(own ^ wanted, care)));
    store<u8>(slotOf(own, care), second);
    const rest = (divisorAt(first).sample & care) ^ own ^ wanted;
    if ((rest !== 0 && rest !== care) || first >= second) continue;
    if (max(divisorAt(first).level, divisorAt(second).level) > maxLevel) continue;
    if (!pairFits(first, second, budget)) continue;
    return addGate(XOR, use(2 * first), use(2 * second)) ^ i32(rest !== 0);
  }
  return NOT_FOUND;
}

/** The goal as a divisor XOR something smaller. That is tried only once on a path. */
function peelXor(gates: i32): i32 {
  const goal = goalFor(gates);
  const rest = goalFor(gates - 1);
  const budget = goal.budget - xorCost;
  rest.care = goal.care;
  rest.maxLevel = goal.maxLevel - levelsOf(XOR);
  for (let index = 0; index < divisorCount; index++) {
    const divisor = divisorAt(index);
    if (divisor.isSideAnd || !fits(divisor, budget, rest.maxLevel)) continue;
    rest.sample = goal.sample ^ divisor.sample;
    rest.budget = budget - divisor.price;
    const found = solve(gates - 1, false);
    if (found !== NOT_FOUND) return addGate(XOR, use(2 * index), found);
  }
  return NOT_FOUND;
}

/** The goal, complemented if `phase` is 1, as a cover AND something smaller. */
function peelCover(gates: i32, phase: i32, mayPeelXor: bool): i32 {
  const goal = goalFor(gates);
  rankLoneCovers(goal, phase);
  const found = tryCovers(goal, phase, gates - 1, mayPeelXor);
  if (found !== NOT_FOUND || gates < 3) return found;
  rankPairCovers(goal, phase);
  return tryCovers(goal, phase, gates - 2, false);
}

function tryCovers(goal: Goal, phase: i32, restGates: i32, mayPeelXor: bool): i32 {
  const rest = goalFor(restGates);
  rest.sample = phase ? ~goal.sample : goal.sample;
  rest.maxLevel = goal.maxLevel - 1;
  for (let rank = 0; rank < COVERS_KEPT && goal.cover(rank).score > 0; rank++) {
    const cover = goal.cover(rank);
    rest.care = goal.care & coverSample(cover.kind, cover.left, cover.right);
    rest.budget = goal.budget - andCost - divisorAt(cover.left >> 1).price;
    if (cover.kind !== LONE) rest.budget -= costOf(cover.kind) + divisorAt(cover.right >> 1).price;
    // Peeling XORs under every cover would cost far more than it finds.
    const found = solve(restGates, mayPeelXor && rank === 0);
    if (found === NOT_FOUND) continue;
    const left = use(cover.left);
    const top = cover.kind === LONE ? left : addGate(cover.kind, left, use(cover.right)) ^ 1;
    return addGate(AND, top, found) ^ phase;
  }
  return NOT_FOUND;
}

function rankLoneCovers(goal: Goal, phase: i32): void {
  const count = listImplied(goal, phase);
  const zeros = popcnt(goal.ones(phase ^ 1));
  goal.clearCovers();
  for (let index = 0; index < count; index++) {
    const entry = impliedAt(index);
    goal.offerCover(i32(zeros - popcnt(entry.misses)), LONE, entry.literal, 0);
  }
}

/** A pair is kept as a gate that is 0 wherever the function is 1. Its complement is the cover. */
function rankPairCovers(goal: Goal, phase: i32): void {
  const ones = goal.ones(phase);
  goal.clearCovers();
  // The divisors that are constant on the ones cover the goal by themselves.
  let count = 0;
  for (let index = 0; index < divisorCount; index++) {
    const entry = impliedAt(count);
    entry.misses = divisorAt(index).sample & ones;
    entry.literal = 2 * index;
    count += i32(entry.misses !== 0 && entry.misses !== ones);
  }
  for (let second = 1; second < count; second++) {
    const right = impliedAt(second).misses;
    for (let first = 0; first < second; first++) {
      const left = impliedAt(first).misses;
      const both = left & right;
      const isEverywhere = (left | right) === ones;
      if (!(i32(both === 0) | i32(both === left) | i32(both === right) | i32(isEverywhere)))
        continue;
      const one = impliedAt(first).literal;
      const two = impliedAt(second).literal;
      if (both === 0) offerPair(goal, AND, one, two);
      if (both === left) offerPair(goal, AND, one, two ^ 1);
      if (both === right) offerPair(goal, AND, one ^ 1, two);
      if (isEverywhere) offerPair(goal, AND, one ^ 1, two ^ 1);
      if (left === right) offerPair(goal, XOR, one, two);
      if ((left ^ right) === ones) offerPair(goal, XOR, one ^ 1, two);
    }
  }
}

function offerPair(goal: Goal, kind: i32, left: i32, right: i32): void {
  const one = divisorAt(left >> 1);
  const two = divisorAt(right >> 1);
  if (costOf(kind) + one.price + two.price > goal.budget - andCost - min(andCost, xorCost)) return;
  if (max(one.level, two.level) + levelsOf(kind) >= goal.maxLevel) return;
  goal.offerCover(i32(popcnt(goal.care & ~coverSample(kind, left, right))), kind, left, right);
}

/** Lists the divisor literals that cover the goal, and counts them. */
function listImplied(goal: Goal, phase: i32): i32 {
  const budget = goal.budget - andCost;
  const maxLevel = goal.maxLevel - 1;
  const ones = goal.ones(phase);
  const zeros = goal.ones(phase ^ 1);
  let count = 0;
  for (let index = 0, end = budget < 0 ? 0 : divisorCount; index < end; index++) {
    const divisor = divisorAt(index);
    const within = divisor.sample & ones;
    if (!(i32(within === ones) | i32(within === 0)) || !fits(divisor, budget, maxLevel)) continue;
    const entry = impliedAt(count++);
    entry.literal = 2 * index + i32(within !== ones);
    entry.misses = (within === ones ? divisor.sample : ~divisor.sample) & zeros;
  }
  return count;
}

function fits(divisor: Divisor, budget: i32, maxLevel: i32): bool {
  return divisor.price <= budget && divisor.level <= maxLevel;
}

/** The root's own fan-ins may not be the whole solution. */
function pairFits(first: i32, second: i32, budget: i32): bool {
  const one = divisorAt(first);
  const two = divisorAt(second);
  if (one.price + two.price > budget) return false;
  const left = recipe.left(rootStep) >> 1;
  const right = recipe.right(rootStep) >> 1;
  const isPresent = min(one.step, two.step) === min(left, right);
  return topGates > 1 || !isPresent || max(one.step, two.step) !== max(left, right);
}

/** Pays for a divisor literal, and returns it as a literal of the recipe. */
function use(literal: i32): i32 {
  solutionCost += divisorAt(literal >> 1).price;
  return 2 * divisorAt(literal >> 1).step + (literal & 1);
}

function addGate(kind: i32, left: i32, right: i32): i32 {
  solutionCost += costOf(kind);
  return recipe.add(kind, left, right);
}
