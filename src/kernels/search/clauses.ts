// Conflict analysis (first unique implication point) and the learnt clauses, with two watches each.
import { BY_CLAUSE, backtrack, conflictFirstReason, conflictLiteral } from "./assignment";
import { conflictSecondReason, firstReason, imply, level, levelOf } from "./assignment";
import { secondReason, trail, trailSize, truth } from "./assignment";
import { BYTES_PER_NODE_ARRAY, Ints, MAX_NODES } from "./storage";
import { spend } from "./work";

const ARENA_SIZE = 4 * MAX_NODES;
// A clause is its length, the next clause in the list of each watched literal, and its literals.
const NEXT_WATCH = 1;
const LITERALS = 3;

/** How much a node took part in recent conflicts. */
export const activity = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
export const firstWatch = changetype<Ints>(memory.data(2 * BYTES_PER_NODE_ARRAY));
const arena = changetype<Ints>(memory.data(4 * ARENA_SIZE));
const seen = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));

let arenaEnd = 1;
let conflictNumber = 0;
let learntEnd = 0;
let openAtLevel = 0;

export function forgetClauses(): void {
  arenaEnd = 1;
  conflictNumber = 0;
}

export function hasRoomToLearn(): bool {
  return arenaEnd + LITERALS + trailSize < ARENA_SIZE;
}

/** Learns from the recorded conflict, jumps back, and asserts the new clause. */
export function learn(): void {
  const clause = arenaEnd;
  const literals = clause + LITERALS;
  learntEnd = literals + 1;
  openAtLevel = 0;
  conflictNumber++;
  addAntecedent(conflictLiteral ^ 1);
  addReason(conflictLiteral, conflictFirstReason, conflictSecondReason);
  let position = trailSize - 1;
  for (; ; position--) {
    const node = trail[position] >> 1;
    if (!seen[node]) continue;
    seen[node] = 0;
    if (--openAtLevel === 0) break;
    addReason(trail[position], firstReason[node], secondReason[node]);
  }
  arena[literals] = trail[position] ^ 1;

  let jumpLevel = 0;
  for (let at = literals + 1; at < learntEnd; at++) {
    const literal = arena[at];
    seen[literal >> 1] = 0;
    if (levelOf[literal >> 1] <= jumpLevel) continue;
    jumpLevel = levelOf[literal >> 1];
    arena[at] = arena[literals + 1];
    arena[literals + 1] = literal;
  }
  arena[clause] = learntEnd - literals;
  arenaEnd = learntEnd;
  if (arena[clause] > 1) {
    watch(clause, 0);
    watch(clause, 1);
  }
  backtrack(jumpLevel);
  imply(arena[literals], BY_CLAUSE, clause);
}

function addReason(implied: i32, first: i32, second: i32): void {
  if (first !== BY_CLAUSE) {
    addAntecedent(first);
    addAntecedent(second);
    return;
  }
  for (let at = second + LITERALS, end = at + arena[second]; at < end; at++) {
    if (arena[at] !== implied) addAntecedent(arena[at] ^ 1);
  }
}

function addAntecedent(literal: i32): void {
  const node = literal >> 1;
  if (seen[node] || levelOf[node] === 0) return;
  seen[node] = 1;
  activity[node] = activity[node] + conflictNumber;
  if (levelOf[node] === level) openAtLevel++;
  else arena[learntEnd++] = literal ^ 1;
}

function watch(clause: i32, side: i32): void {
  const literal = arena[clause + LITERALS + side];
  arena[clause + NEXT_WATCH + side] = firstWatch[literal];
  firstWatch[literal] = clause;
}

/** Visits the clauses that watch a literal which has become false. False means a conflict. */
export function propagateClauses(falsified: i32): bool {
  let clause = firstWatch[falsified];
  let consistent = true;
  firstWatch[falsified] = 0;
  while (clause !== 0) {
    const literals = clause + LITERALS;
    const side = i32(arena[literals] !== falsified);
    const next = arena[clause + NEXT_WATCH + side];
    const other = arena[literals + 1 - side];
    if (consistent && truth[other] <= 0) {
      const end = literals + arena[clause];
      let at = literals + 2;
      while (at < end && truth[arena[at]] < 0) at++;
      if (at === end) {
        consistent = imply(other, BY_CLAUSE, clause);
      } else {
        arena[literals + side] = arena[at];
        arena[at] = falsified;
      }
    }
    watch(clause, side);
    spend(12);
    clause = next;
  }
  return consistent;
}
