// One step of the annealing: take a gate out, look for other ways to compute it, and put one in.
import { MAX_SUPPORT, widest } from "./library";
import { adaptReaders } from "./pricing";
import {
  Kind,
  beginProposals,
  innerRecord,
  kind,
  outerRecord,
  proposeFromSupport,
  wire,
} from "./proposal";
import { chance, randomBelow, randomExponential } from "../random";
import { complete, completes, divideByBase, support } from "./support";
import { computeCare, dependentCount, dependents, divisorCount, divisors } from "./tables";
import { markDependents, provesGate, provesWire, simulateNode } from "./tables";
import { RECORD, acquireFanins, faninCount, faninOf, firstGate, inverterCost } from "./window";
import {
  outputCount,
  outputs,
  phaseOf,
  records,
  references,
  refresh,
  releaseFanins,
} from "./window";
import { setFanin, spareNode } from "./window";

const BASES_PER_STEP = 3;
const MAX_COMPLETIONS = 6;
const EXPANSIONS_PER_BASE = 2;
// In percent.
const WIRE_CHANCE = 25;
const EXPANSION_CHANCE = 60;
const SECOND_DROP_CHANCE = 30;
const STRANGER_CHANCE = 30;

/**
 * The Metropolis rule: a replacement may cost more by a random amount, whose mean is the
 * temperature. Says whether one was made.
 */
export function step(target: i32, temperature: f32): bool {
  markDependents(target);
  computeCare();
  const spare = spareNode();
  const hasInverter = references[2 * target + 1 - phaseOf(target)] > 0;
  const cost = releaseFanins(target) + (hasInverter ? inverterCost[target] : 0);
  beginProposals(cost, temperature * randomExponential(), temperature, spare);
  if (chance(WIRE_CHANCE)) searchFromBase(0);
  for (let trial = 0; trial < BASES_PER_STEP; trial++) searchFromBase(chooseBase(target));
  const isReplaced = kind !== Kind.Nothing && applyProposal(target, spare);
  if (isReplaced) refresh();
  else acquireFanins(target);
  return isReplaced;
}

function searchFromBase(size: i32): void {
  const isEnough = divideByBase(size);
  if (isEnough) proposeFromSupport(size);
  if (size === widestSupport() || (isEnough && size === 0)) return;
  // Any node completes a base that is enough. One that is not needed may still allow a better gate.
  let left = isEnough ? 1 : MAX_COMPLETIONS;
  for (let seen = 0, index = randomBelow(divisorCount); seen < divisorCount && left > 0; seen++) {
    const node = divisors[index];
    if (++index === divisorCount) index = 0;
    if (!completes(node) || isInSupport(node, size)) continue;
    complete(size, node);
    proposeFromSupport(size + 1);
    left--;
  }
}

function widestSupport(): i32 {
  return min(MAX_SUPPORT, widest + 1);
}

function isInSupport(node: i32, size: i32): bool {
  for (let variable = 0; variable < size; variable++) if (support[variable] === node) return true;
  return false;
}

function addToSupport(node: i32, size: i32): i32 {
  if (node === 0 || isInSupport(node, size)) return size;
  support[size] = node;
  return size + 1;
}

function addFanins(node: i32, size: i32): i32 {
  for (let input = 0; input < faninCount(node); input++) {
    size = addToSupport(faninOf(node, input) >> 1, size);
  }
  return size;
}

function dropOne(size: i32): i32 {
  if (size === 0) return 0;
  support[randomBelow(size)] = support[size - 1];
  return size - 1;
}

/** A random cut of the target with a node or two left out, and perhaps a stranger put in. */
function chooseBase(target: i32): i32 {
  let size = addFanins(target, 0);
  for (let round = 0; round < EXPANSIONS_PER_BASE && size > 0 && size <= widestSupport(); round++) {
    const variable = randomBelow(size);
    const node = support[variable];
    if (node < firstGate || !chance(EXPANSION_CHANCE)) continue;
    support[variable] = support[--size];
    size = addFanins(node, size);
  }
  size = dropOne(size);
  if (chance(SECOND_DROP_CHANCE)) size = dropOne(size);
  const addsStranger = divisorCount > 0 && chance(STRANGER_CHANCE);
  while (size + i32(addsStranger) >= widestSupport()) size = dropOne(size);
  return addsStranger ? addToSupport(divisors[randomBelow(divisorCount)], size) : size;
}

function applyProposal(target: i32, spare: i32): bool {
  if (kind === Kind.Wire) {
    if (!provesWire(wire)) return false;
    redirect(target, wire);
    return true;
  }
  if (kind === Kind.TwoGates) {
    exchangeRecord(spare, innerRecord);
    simulateNode(spare);
  }
  exchangeRecord(target, outerRecord);
  if (!provesGate()) {
    exchangeRecord(target, outerRecord);
    return false;
  }
  adaptReaders(phaseOf(target), true);
  return true;
}

function exchangeRecord(node: i32, record: StaticArray<i32>): void {
  for (let field = 0; field < RECORD; field++) {
    const old = records[node * RECORD + field];
    records[node * RECORD + field] = record[field];
    record[field] = old;
  }
}

function redirect(target: i32, literal: i32): void {
  for (let index = 1; index < dependentCount; index++) {
    const reader = dependents[index];
    for (let input = 0; input < faninCount(reader); input++) {
      const fanin = faninOf(reader, input);
      if (fanin >> 1 === target) setFanin(reader, input, literal ^ (fanin & 1));
    }
  }
  for (let index = 0; index < outputCount; index++) {
    if (outputs[index] >> 1 === target) outputs[index] = literal ^ (outputs[index] & 1);
  }
}
