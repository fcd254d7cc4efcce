// A CDCL solver that works on the gates themselves. A gate joins in only once it is assigned, and
// decisions only justify assigned gates, so a local question costs nothing for the rest of the
// network. That suits millions of tiny queries on a network that changes between them.
import { TRUE, backtrack, clearAssignment, decide, imply, level, levelStart } from "./assignment";
import { trail, trailSize, truth } from "./assignment";
import { activity, firstWatch, forgetClauses, hasRoomToLearn, learn } from "./clauses";
import { propagateClauses } from "./clauses";
import { fanin0, fanin1, inputCount, isXor } from "./network";
import { randomBelow } from "../random";
import { BYTES_PER_NODE_ARRAY, Ints, MAX_NODES } from "./storage";
import { spend } from "./work";

export const IMPOSSIBLE = 0;
export const POSSIBLE = 1;
export const UNKNOWN = 2;

const FRONTIER_SIZE = 8 * MAX_NODES;
const CONFLICTS_BEFORE_JOINING_ALL = 8;
const NO_GATE = -1;
const NO_ROOM = -2;

const hasJoined = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
/** The joined gates and their fan-ins, with repeats: all that the next query must reset. */
const touched = changetype<Ints>(memory.data(3 * BYTES_PER_NODE_ARRAY));
/** Per node, a list of the joined gates that read it. An entry is twice the gate plus the pin. */
const firstReader = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
const nextReader = changetype<Ints>(memory.data(2 * BYTES_PER_NODE_ARRAY));
/** Level by level, the assigned gates whose fan-ins do not yet explain their value. */
const frontier = changetype<Ints>(memory.data(4 * FRONTIER_SIZE));
const frontierStart = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));

let touchedCount = 0;
let propagated = 0;

/** Can both literals be true? If so, `truth` holds inputs that suffice, until the next call. */
export function solve(first: i32, second: i32, conflictLimit: i32): i32 {
  reset();
  imply(TRUE, TRUE, TRUE);
  if (!imply(first, TRUE, TRUE) || !imply(second, TRUE, TRUE)) return IMPOSSIBLE;
  let conflicts = 0;
  while (true) {
    if (propagate()) {
      const gate = pickUnjustified();
      if (gate < 0) return gate === NO_GATE ? POSSIBLE : UNKNOWN;
      const side = activity[fanin1[gate] >> 1] - activity[fanin0[gate] >> 1];
      const fanin = side > 0 || (side === 0 && randomBelow(2)) ? fanin1[gate] : fanin0[gate];
      decide(fanin ^ (isXor[gate] ? randomBelow(2) : 1));
      continue;
    }
    if (level === 0) return IMPOSSIBLE;
    if (++conflicts > conflictLimit || !hasRoomToLearn()) return UNKNOWN;
    learn();
    spend(100);
    propagated = trailSize - 1;
    if (conflicts === CONFLICTS_BEFORE_JOINING_ALL) restartWithWholeCone();
  }
}

function reset(): void {
  for (let index = 0; index < touchedCount; index++) {
    const node = touched[index];
    hasJoined[node] = 0;
    firstReader[node] = 0;
    activity[node] = 0;
    firstWatch[2 * node] = 0;
    firstWatch[2 * node + 1] = 0;
  }
  clearAssignment();
  forgetClauses();
  touchedCount = 0;
  propagated = 0;
}

function propagate(): bool {
  while (propagated < trailSize) {
    const literal = trail[propagated++];
    const node = literal >> 1;
    spend(35);
    if (node > inputCount) {
      if (!hasJoined[node]) join(node);
      if (!checkGate(node)) return false;
    }
    for (let reader = firstReader[node]; reader !== 0; reader = nextReader[reader]) {
      if (!checkGate(reader >> 1)) return false;
    }
    if (firstWatch[literal ^ 1] !== 0 && !propagateClauses(literal ^ 1)) return false;
  }
  return true;
}

/** A hard question gains from values flowing forward through gates that are not yet assigned. */
function restartWithWholeCone(): void {
  if (level > 0) backtrack(0);
  for (let index = 0; index < touchedCount; index++) {
    const node = touched[index];
    if (node > inputCount && !hasJoined[node]) join(node);
  }
  propagated = 0;
  spend(2 * touchedCount);
}

function join(gate: i32): void {
  hasJoined[gate] = 1;
  touched[touchedCount++] = gate;
  addReader(fanin0[gate] >> 1, 2 * gate);
  addReader(fanin1[gate] >> 1, 2 * gate + 1);
}

function addReader(node: i32, reader: i32): void {
  touched[touchedCount++] = node;
  nextReader[reader] = firstReader[node];
  firstReader[node] = reader;
}

/** The one of a literal and its complement that is true. */
function holding(literal: i32): i32 {
  return literal ^ i32(truth[literal] < 0);
}

/** Makes whatever implication the gate allows. False means a conflict. */
function checkGate(gate: i32): bool {
  const output = 2 * gate;
  const left = fanin0[gate];
  const right = fanin1[gate];
  if (isXor[gate]) {
    if (truth[left] && truth[right]) return implyParity(output, left, right);
    if (truth[output] && truth[left]) return implyParity(right, output, left);
    if (truth[output] && truth[right]) return implyParity(left, output, right);
    return true;
  }
  if (truth[left] < 0) return imply(output ^ 1, left ^ 1, TRUE);
  if (truth[right] < 0) return imply(output ^ 1, right ^ 1, TRUE);
  if (truth[left] > 0 && truth[right] > 0) return imply(output, left, right);
  if (truth[output] > 0) return imply(left, output, TRUE) && imply(right, output, TRUE);
  if (truth[output] === 0) return true;
  if (truth[left] > 0) return imply(right ^ 1, output ^ 1, left);
  return truth[right] === 0 || imply(left ^ 1, output ^ 1, right);
}

function implyParity(sum: i32, first: i32, second: i32): bool {
  return imply(sum ^ i32(truth[first] === truth[second]), holding(first), holding(second));
}

/** After propagation, an assigned gate lacks a reason only if both its fan-ins are open. */
function isUnjustified(node: i32): bool {
  return node > inputCount && (truth[fanin0[node]] | truth[fanin1[node]]) === 0;
}

/** Lists this level's frontier, and returns its most active gate, the oldest on a tie. */
function pickUnjustified(): i32 {
  const inherited = level > 0 ? frontierStart[level - 1] : 0;
  const start = frontierStart[level];
  if (start + trailSize > FRONTIER_SIZE) return NO_ROOM;
  let end = start;
  for (let index = inherited; index < start; index++) {
    if (isUnjustified(frontier[index])) frontier[end++] = frontier[index];
  }
  for (let index = levelStart[level]; index < trailSize; index++) {
    if (isUnjustified(trail[index] >> 1)) frontier[end++] = trail[index] >> 1;
  }
  frontierStart[level + 1] = end;
  spend(20 + 3 * (end - inherited));

  let best = NO_GATE;
  let bestActivity = -1;
  for (let index = start; index < end; index++) {
    const gate = frontier[index];
    const gateActivity = max(activity[fanin0[gate] >> 1], activity[fanin1[gate] >> 1]);
    best = select(gate, best, gateActivity > bestActivity);
    bestActivity = max(gateActivity, bestActivity);
  }
  return best;
}
