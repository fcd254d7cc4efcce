// The best replacement for the target found so far: a wire, one gate, or one gate that reads another.
import { ENTRY_FITS, firstFunction, firstMatch, fitCount, fits, fittingFunctions } from "./library";
import {
  functionTable,
  inputCount,
  matchGate,
  matchPolarity,
  switchingPrice,
  widest,
} from "./library";
import { adaptReaders, bindVariable, matchCost, matchFanin, matchTime } from "./pricing";
import { variableActivity, variableCost, variableLiteral, variableTime } from "./pricing";
import { chance, randomBelow, randomWord } from "../random";
import { dropRepeat, offSet, onSet, repeatVariable, support, swapVariables } from "./support";
import { weighMinterms, weighedActivity } from "./support";
import { dependents, typicalBytes } from "./tables";
import { FANINS, GATE, NEVER, PHASE, RECORD, acquire, activity, deadlineOf } from "./window";
import {
  faninCount,
  faninOf,
  firstGate,
  gateOf,
  inverterCostAt,
  inverterDelay,
  isUsed,
} from "./window";
import { literalCost, literalTime, phaseOf, references, release, required, timed } from "./window";

export enum Kind {
  Nothing,
  Wire,
  OneGate,
  TwoGates,
}

export let kind = Kind.Nothing;
export let wire = 0;
export const outerRecord = new StaticArray<i32>(RECORD);
export const innerRecord = new StaticArray<i32>(RECORD);

const TOLERANCE: f32 = 1e-4;
// In percent.
const SHARING_CHANCE = 30;
const SECOND_SHARING_CHANCE = 75;

let target = 0;
let spare = 0;
let presentCost: f32 = 0;
let allowedCost: f32 = 0;
let noise: f32 = 0;
let bestScore: f32 = 0;
/** Per phase of the target's gate, what its readers cost and when it must settle. */
const phaseCost = new StaticArray<f32>(2);
const phaseDeadline = new StaticArray<f32>(2);

/** The target's fan-ins must have been released. `spareNode` is for an inner gate, if not -1. */
export function beginProposals(cost: f32, allowance: f32, temperature: f32, spareNode: i32): void {
  target = dependents[0];
  spare = spareNode;
  kind = Kind.Nothing;
  presentCost = cost;
  allowedCost = cost * (1 + TOLERANCE) + allowance;
  noise = temperature + TOLERANCE * cost;
  bestScore = NEVER;
  for (let phase = 0; phase < 2; phase++) {
    phaseCost[phase] = adaptReaders(phase, false);
    phaseDeadline[phase] = timed ? deadlineOf(target, phase) : NEVER;
  }
}

/** Whether a proposal of this cost displaces the present one. Near ties are settled by lot. */
function wins(cost: f32): bool {
  const score = cost + noise * (f32(randomWord()) / f32(u32.MAX_VALUE));
  if (score >= bestScore) return false;
  bestScore = score;
  return true;
}

const revived = new StaticArray<i32>(RECORD);

/** Proposes ways to compute the target from the first `size` nodes of the support. */
export function proposeFromSupport(size: i32): void {
  let baseCost: f32 = 0;
  let revivedCount = 0;
  for (let variable = 0; variable < size; variable++) {
    const node = support[variable];
    if (node < firstGate || isUsed(node)) continue;
    revived[revivedCount] = 2 * node + phaseOf(node);
    baseCost += acquire(revived[revivedCount++]);
  }
  if (size === 0) proposeWire(i32(onSet !== 0), 0);
  else if (size === 1)
    proposeWire(2 * support[0] + i32(((onSet & 1) | (offSet & 2)) !== 0), baseCost);
  else if (baseCost < allowedCost) proposeGates(size, baseCost);
  while (revivedCount > 0) release(revived[--revivedCount]);
}

function proposeWire(literal: i32, baseCost: f32): void {
  let cost = baseCost;
  for (let phase = 0; phase < 2; phase++) {
    if (references[2 * target + phase] === 0) continue;
    if (timed && literalTime(literal ^ phase) > required[2 * target + phase]) return;
    cost += literalCost(literal ^ phase);
  }
  if (cost > allowedCost || !wins(cost)) return;
  kind = Kind.Wire;
  wire = literal;
}

function proposeGates(size: i32, baseCost: f32): void {
  if (size <= widest) {
    for (let variable = 0; variable < size; variable++)
      bindVariable(variable, 2 * support[variable]);
    if (proposeOuter(size, onSet, offSet, baseCost, typicalBytes > 0) >= 0) kind = Kind.OneGate;
  }
  if (spare < 0) return;
  if (size <= min(widest, 3) && chance(SHARING_CHANCE))
    return proposeWithSharedInputs(size, baseCost);
  if (size < 3) return;
  // An inner gate reads the last variables, so bring some to the end by lot, and then put them back.
  const innerSize = size > 3 && widest > 2 && randomBelow(3) === 0 ? 3 : 2;
  if (size - innerSize + 1 > widest) return;
  const first = randomBelow(size);
  const second = randomBelow(size - 1);
  const third = innerSize === 3 ? randomBelow(size - 2) : size - 3;
  swapVariables(first, size - 1);
  swapVariables(second, size - 2);
  swapVariables(third, size - 3);
  proposeDecompositions(size - innerSize, innerSize, baseCost);
  swapVariables(third, size - 3);
  swapVariables(second, size - 2);
  swapVariables(first, size - 1);
}

/**
 * Two gates that both read one variable, as those of a multiplexer read its select, or that both
 * read two, as a NOR and an AOI do to make an XOR.
 */
function proposeWithSharedInputs(size: i32, baseCost: f32): void {
  const last = randomBelow(size);
  swapVariables(last, size - 1);
  repeatVariable(size, randomBelow(size - 1));
  if (size < widest && chance(SECOND_SHARING_CHANCE)) {
    repeatVariable(size + 1, size - 1);
    proposeDecompositions(size, 2, baseCost);
    dropRepeat(size + 1);
  } else proposeDecompositions(size - 1, 2, baseCost);
  dropRepeat(size);
  swapVariables(last, size - 1);
}

/** Tries the gates that fit over the bound variables. Returns the last match to win, or -1. */
function proposeOuter(size: i32, on: u32, off: u32, baseCost: f32, weigh: bool): i32 {
  const entry = fittingFunctions(size, on, off);
  if (weigh && fitCount(entry) > 0) weighMinterms(0, size);
  let winner = -1;
  for (let answer = 0; answer < fitCount(entry); answer++) {
    const fit = fits[entry + ENTRY_FITS + answer];
    const index = fit >> 1;
    const transitions = weigh ? weighedActivity(functionTable[index], size) : activity[target];
    const fixedCost = baseCost + switchingPrice * transitions;
    for (let match = firstMatch[index]; match < firstMatch[index + 1]; match++) {
      const phase = matchPolarity[match] ^ (fit & 1);
      const cost = fixedCost + phaseCost[phase] + matchCost(match);
      if (cost > allowedCost || cost >= bestScore) continue;
      if (timed && matchTime(match) > phaseDeadline[phase]) continue;
      if (abs(cost - presentCost) <= TOLERANCE * cost && isPresent(match, phase)) continue;
      if (!wins(cost)) continue;
      writeRecord(outerRecord, match, phase);
      winner = match;
    }
  }
  return winner;
}

/** Whether the match is the target's own gate on the same literals, in whatever order. */
function isPresent(match: i32, phase: i32): bool {
  if (phase !== phaseOf(target) || matchGate[match] !== gateOf(target)) return false;
  let difference = 0;
  for (let input = 0; input < faninCount(target); input++) {
    const proposed = matchFanin(match, input);
    difference += proposed * proposed - faninOf(target, input) * faninOf(target, input);
  }
  return difference === 0;
}

function writeRecord(record: StaticArray<i32>, match: i32, phase: i32): void {
  record[GATE] = matchGate[match];
  record[PHASE] = phase;
  for (let input = 0; input < inputCount[matchGate[match]]; input++) {
    record[FANINS + input] = matchFanin(match, input);
  }
}

/** Ashenhurst decomposition: tries each function of the last variables as the inner gate. */
function proposeDecompositions(outerSize: i32, innerSize: i32, baseCost: f32): void {
  const width = 1 << outerSize;
  const column: u32 = (1 << width) - 1;
  for (let index = firstFunction[innerSize]; index < firstFunction[innerSize + 1]; index++) {
    const table = functionTable[index];
    let on: u32 = 0;
    let off: u32 = 0;
    for (let minterm = 0; minterm < 1 << innerSize && (on & off) === 0; minterm++) {
      const shift = ((table >> minterm) & 1) * width;
      on |= ((onSet >> (minterm * width)) & column) << shift;
      off |= ((offSet >> (minterm * width)) & column) << shift;
    }
    if ((on & off) !== 0 || fitCount(fittingFunctions(outerSize + 1, on, off)) === 0) continue;
    proposeTwoGates(outerSize, innerSize, index, on, off, baseCost);
  }
}

/** Per literal of the inner node, the match that gives it most cheaply, its cost and its time. */
const innerMatch = new StaticArray<i32>(2);
const innerCost = new StaticArray<f32>(2);
const innerTime = new StaticArray<f32>(2);

function proposeTwoGates(
  outerSize: i32,
  innerSize: i32,
  index: i32,
  on: u32,
  off: u32,
  baseCost: f32,
): void {
  let transitions: f32 = 0;
  if (typicalBytes > 0) {
    weighMinterms(outerSize, innerSize);
    transitions = weighedActivity(functionTable[index], innerSize);
  }
  bindInner(outerSize, innerSize);
  priceInner(index, transitions);
  for (let variable = 0; variable < outerSize; variable++)
    bindVariable(variable, 2 * support[variable]);
  variableLiteral[outerSize] = 2 * spare;
  variableActivity[outerSize] = transitions;
  for (let phase = 0; phase < 2; phase++) {
    variableCost[2 * outerSize + phase] = innerCost[phase];
    variableTime[2 * outerSize + phase] = innerTime[phase];
  }
  const outer = proposeOuter(
    outerSize + 1,
    on,
    off,
    baseCost + switchingPrice * transitions,
    false,
  );
  if (outer < 0) return;
  kind = Kind.TwoGates;
  let match = 0;
  for (let input = 0; input < inputCount[matchGate[outer]]; input++) {
    if (matchFanin(outer, input) >> 1 === spare) match = innerMatch[matchFanin(outer, input) & 1];
  }
  bindInner(outerSize, innerSize);
  writeRecord(innerRecord, match, matchPolarity[match]);
}

function bindInner(from: i32, size: i32): void {
  for (let variable = 0; variable < size; variable++)
    bindVariable(variable, 2 * support[from + variable]);
}

function priceInner(index: i32, transitions: f32): void {
  innerCost[0] = innerCost[1] = NEVER;
  for (let match = firstMatch[index]; match < firstMatch[index + 1]; match++) {
    const direct = matchCost(match);
    for (let phase = 0; phase < 2; phase++) {
      const isInverted = phase !== matchPolarity[match];
      const cost = isInverted ? direct + inverterCostAt(transitions) : direct;
      if (cost >= innerCost[phase]) continue;
      innerCost[phase] = cost;
      innerMatch[phase] = match;
      if (timed) innerTime[phase] = matchTime(match) + (isInverted ? inverterDelay() : 0);
    }
  }
}
