// What a match costs, given what each literal of its variables costs and when it arrives.
import {
  MAX_INPUTS,
  NO_FUNCTION,
  firstMatch,
  gateFunction,
  gatePolarity,
  gatePrice,
} from "./library";
import { inputCount, inputDelay, inputPrice, matchFeed, matchGate, matchPolarity } from "./library";
import { dependentCount, dependents, typicalBytes } from "./tables";
import { GATE, NEVER, RECORD, activity, faninCount, faninOf, gateOf, inverterCost } from "./window";
import { isOutput, literalCost, literalTime, records, references, setFanin, timed } from "./window";

// Indexed by a variable's literal.
export const variableCost = new StaticArray<f32>(2 * MAX_INPUTS);
export const variableTime = new StaticArray<f32>(2 * MAX_INPUTS);
// Indexed by variable.
export const variableLiteral = new StaticArray<i32>(MAX_INPUTS);
export const variableActivity = new StaticArray<f32>(MAX_INPUTS);

export function bindVariable(variable: i32, literal: i32): void {
  variableLiteral[variable] = literal;
  variableActivity[variable] = activity[literal >> 1];
  variableCost[2 * variable] = literalCost(literal);
  variableCost[2 * variable + 1] = literalCost(literal ^ 1);
  if (!timed) return;
  variableTime[2 * variable] = literalTime(literal);
  variableTime[2 * variable + 1] = literalTime(literal ^ 1);
}

/** The literal of the window that one input of a match reads. */
export function matchFanin(match: i32, input: i32): i32 {
  const literal = (matchFeed[match] >> (4 * input)) & 0xf;
  return variableLiteral[literal >> 1] ^ (literal & 1);
}

export function matchCost(match: i32): f32 {
  const gate = matchGate[match];
  const inputs = inputCount[gate];
  let cost = gatePrice[gate];
  for (let input = 0, feed = matchFeed[match]; input < inputs; input++, feed >>= 4) {
    cost += variableCost[feed & 0xf];
  }
  if (typicalBytes === 0) return cost;
  for (let input = 0, feed = matchFeed[match]; input < inputs; input++, feed >>= 4) {
    cost += inputPrice[MAX_INPUTS * gate + input] * variableActivity[(feed & 0xf) >> 1];
  }
  return cost;
}

export function matchTime(match: i32): f32 {
  const gate = matchGate[match];
  let latest: f32 = 0;
  for (let input = 0, feed = matchFeed[match]; input < inputCount[gate]; input++, feed >>= 4) {
    latest = max(latest, variableTime[feed & 0xf] + inputDelay[MAX_INPUTS * gate + input]);
  }
  return latest;
}

/** A literal with more readers than this gets an inverter without more ado. */
const MAX_REMATCHED_READERS = 6;

/**
 * What the target's readers cost if its gate drives this phase: an inverter for those that want the
 * other, or the change to gates that do without. With `apply`, the readers are changed if that pays.
 */
export function adaptReaders(phase: i32, apply: bool): f32 {
  const target = dependents[0];
  const missing = 2 * target + 1 - phase;
  if (references[missing] === 0) return 0;
  const withInverter = inverterCost[target];
  if (timed || isOutput[missing] || references[missing] > MAX_REMATCHED_READERS)
    return withInverter;
  const rematched = rematchReaders(missing, false);
  if (apply && rematched < withInverter) rematchReaders(missing, true);
  return min(rematched, withInverter);
}

function rematchReaders(missing: i32, apply: bool): f32 {
  let change: f32 = 0;
  for (let index = 1, left = references[missing]; left > 0 && index < dependentCount; index++) {
    const reader = dependents[index];
    let reads = 0;
    for (let input = 0; input < faninCount(reader); input++) {
      reads += i32(faninOf(reader, input) === missing);
    }
    if (reads > 0) change += rematch(reader, missing, apply);
    left -= reads;
  }
  return change;
}

function rematch(reader: i32, missing: i32, apply: bool): f32 {
  const gate = gateOf(reader);
  const index = gateFunction[gate];
  if (index === NO_FUNCTION) return NEVER;
  let present = gatePrice[gate];
  for (let input = 0; input < inputCount[gate]; input++) {
    const fanin = faninOf(reader, input);
    bindVariable(input, fanin);
    present += inputPrice[MAX_INPUTS * gate + input] * variableActivity[input];
    if (fanin >> 1 !== missing >> 1) continue;
    variableCost[2 * input + (fanin ^ missing)] = NEVER;
    variableCost[2 * input + (fanin ^ missing ^ 1)] = 0;
  }
  let best = -1;
  let least = NEVER;
  for (let match = firstMatch[index]; match < firstMatch[index + 1]; match++) {
    if (matchPolarity[match] !== gatePolarity[gate]) continue;
    const cost = matchCost(match);
    if (cost >= least) continue;
    least = cost;
    best = match;
  }
  if (apply) {
    records[reader * RECORD + GATE] = matchGate[best];
    for (let input = 0; input < faninCount(reader); input++) {
      setFanin(reader, input, matchFanin(best, input));
    }
  }
  return least - present;
}
