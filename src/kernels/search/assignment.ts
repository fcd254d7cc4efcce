// The solver's trail of assigned literals, with the reason for each.
import { BYTES_PER_NODE_ARRAY, Ints } from "./storage";

export const TRUE = 1;
/** In `firstReason`, this says that `secondReason` is the address of a learnt clause. */
export const BY_CLAUSE = -1;

/** Per literal: 1 true, -1 false, 0 open. */
export const truth = changetype<Ints>(memory.data(2 * BYTES_PER_NODE_ARRAY));
export const levelOf = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
/** The two true literals that implied a node's value. */
export const firstReason = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
export const secondReason = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
export const trail = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
export const levelStart = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));

export let trailSize = 0;
export let level = 0;

// The implication that met a false literal.
export let conflictLiteral = 0;
export let conflictFirstReason = 0;
export let conflictSecondReason = 0;

/** Makes a literal true, or records a conflict and returns false. */
export function imply(literal: i32, first: i32, second: i32): bool {
  if (truth[literal] > 0) return true;
  if (truth[literal] < 0) {
    conflictLiteral = literal;
    conflictFirstReason = first;
    conflictSecondReason = second;
    return false;
  }
  truth[literal] = 1;
  truth[literal ^ 1] = -1;
  levelOf[literal >> 1] = level;
  firstReason[literal >> 1] = first;
  secondReason[literal >> 1] = second;
  trail[trailSize++] = literal;
  return true;
}

export function decide(literal: i32): void {
  levelStart[++level] = trailSize;
  imply(literal, TRUE, TRUE);
}

export function backtrack(toLevel: i32): void {
  unassignFrom(levelStart[toLevel + 1]);
  level = toLevel;
}

export function clearAssignment(): void {
  unassignFrom(0);
  level = 0;
}

function unassignFrom(position: i32): void {
  for (let index = position; index < trailSize; index++) {
    truth[trail[index]] = 0;
    truth[trail[index] ^ 1] = 0;
  }
  trailSize = position;
}
