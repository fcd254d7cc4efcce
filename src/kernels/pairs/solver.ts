// A conflict-driven solver for very many small, easy problems, where starting afresh costs nothing.
// It never forgets a clause, so long searches belong to CaDiCaL.
import { resized } from "../memory";
import { END, allocateQueue, append, clearQueue, firstUnassigned } from "./decision-queue";
import { moveToFront, release } from "./decision-queue";

const UNSATISFIABLE = 0;
const SATISFIABLE = 1;
const UNKNOWN = 2;

// A clause is its size, a link for each of its two watches, then its literals, the watched first.
const LINKS = 1;
const LITERALS = 3;
/** No clause starts at 0, so it ends a watch list and stands for a decision's missing reason. */
const NONE = 0;
const RESTART_INTERVAL = 64;

let work: i64 = 0;
let variableCount = 0;
let isContradicted = false;
let clauses!: StaticArray<i32>;
let clauseEnd = 1;
let trailSize = 0;
let propagated = 0;
let level = 0;
/** Per literal: 1 if true, -1 if false, else 0. */
let truth!: StaticArray<i8>;
let firstWatch!: StaticArray<i32>;
let levelOf!: StaticArray<i32>;
let reasonOf!: StaticArray<i32>;
let savedValue!: StaticArray<u8>;
let seen!: StaticArray<bool>;
let trail!: StaticArray<i32>;
let levelStart!: StaticArray<i32>;
/** The clause being put together. */
let draft!: StaticArray<i32>;
let analysed!: StaticArray<i32>;

export function allocateSolver(maxVariables: i32): void {
  const room = maxVariables + 3;
  work = 0;
  clauses = new StaticArray<i32>(1 << 14);
  truth = new StaticArray<i8>(2 * room);
  firstWatch = new StaticArray<i32>(2 * room);
  savedValue = new StaticArray<u8>(room);
  seen = new StaticArray<bool>(room);
  levelOf = new StaticArray<i32>(room);
  reasonOf = new StaticArray<i32>(room);
  trail = new StaticArray<i32>(room);
  levelStart = new StaticArray<i32>(room);
  draft = new StaticArray<i32>(room);
  analysed = new StaticArray<i32>(room);
  allocateQueue(room);
}

/** Variables added and literals propagated since it was allocated. */
export function solverWork(): f64 {
  return f64(work);
}

export function resetSolver(): void {
  variableCount = trailSize = propagated = level = 0;
  clauseEnd = 1;
  isContradicted = false;
  clearQueue();
}

/** Variables are numbered from 0, and the earlier ones are decided first. */
export function addVariable(firstGuess: i32): void {
  const variable = variableCount++;
  truth[2 * variable] = 0;
  truth[2 * variable + 1] = 0;
  firstWatch[2 * variable] = NONE;
  firstWatch[2 * variable + 1] = NONE;
  savedValue[variable] = u8(firstGuess);
  append(variable);
  work++;
}

/** A shorter clause repeats its first literal. */
export function addClause(first: i32, second: i32, third: i32): void {
  if (level > 0) backtrack(0);
  if (truth[first] > 0 || truth[second] > 0 || truth[third] > 0) return;
  let size = 0;
  if (truth[first] === 0) draft[size++] = first;
  if (truth[second] === 0 && second !== first) draft[size++] = second;
  if (truth[third] === 0 && third !== first && third !== second) draft[size++] = third;
  if (size === 0) isContradicted = true;
  else if (size === 1) assign(draft[0], NONE);
  else storeDraft(size);
}

/** After `UNKNOWN`, another call goes on with the same search. */
export function solve(maxConflicts: i32): i32 {
  for (let conflicts = 0; !isContradicted;) {
    const conflict = propagate();
    if (conflict === NONE) {
      const variable = firstUnassigned(truth);
      if (variable === END) return SATISFIABLE;
      levelStart[level++] = trailSize;
      assign(2 * variable + 1 - savedValue[variable], NONE);
    } else if (level === 0) {
      isContradicted = true;
    } else {
      learn(analyse(conflict));
      if (++conflicts >= maxConflicts) return UNKNOWN;
      if (conflicts % RESTART_INTERVAL === 0 && level > 0) backtrack(0);
    }
  }
  return UNSATISFIABLE;
}

/** After `SATISFIABLE`, and before any new clause: the variable's value, 0 or 1. */
export function variableValue(variable: i32): i32 {
  return i32(truth[2 * variable] > 0);
}

function assign(literal: i32, reason: i32): void {
  truth[literal] = 1;
  truth[literal ^ 1] = -1;
  levelOf[literal >> 1] = level;
  reasonOf[literal >> 1] = reason;
  trail[trailSize++] = literal;
}

function backtrack(toLevel: i32): void {
  const start = levelStart[toLevel];
  for (let index = start; index < trailSize; index++) {
    const literal = trail[index];
    truth[literal] = 0;
    truth[literal ^ 1] = 0;
    savedValue[literal >> 1] = u8(~literal & 1);
    release(literal >> 1);
  }
  trailSize = propagated = start;
  level = toLevel;
}

function storeDraft(size: i32): i32 {
  const clause = clauseEnd;
  clauseEnd += LITERALS + size;
  if (clauseEnd > clauses.length) clauses = resized(clauses, 2 * clauseEnd);
  clauses[clause] = size;
  for (let index = 0; index < size; index++) clauses[clause + LITERALS + index] = draft[index];
  watch(clause, 0);
  watch(clause, 1);
  return clause;
}

/** A watch is twice its clause, plus which of the first two literals it is on. */
function watch(clause: i32, slot: i32): void {
  const literal = clauses[clause + LITERALS + slot];
  clauses[clause + LINKS + slot] = firstWatch[literal];
  firstWatch[literal] = 2 * clause + slot;
}

/** Assigns what the clauses force, and returns a falsified clause if there is one. */
function propagate(): i32 {
  const arena = clauses;
  const values = truth;
  while (propagated < trailSize) {
    const falsified = trail[propagated++] ^ 1;
    work++;
    let lastLink = NONE;
    for (let entry = firstWatch[falsified]; entry !== NONE;) {
      const clause = entry >> 1;
      const slot = entry & 1;
      const link = clause + LINKS + slot;
      entry = arena[link];
      const other = arena[clause + LITERALS + (slot ^ 1)];
      if (values[other] <= 0) {
        const end = clause + LITERALS + arena[clause];
        let spare = clause + LITERALS + 2;
        while (spare < end && values[arena[spare]] < 0) spare++;
        if (spare < end) {
          arena[clause + LITERALS + slot] = arena[spare];
          arena[spare] = falsified;
          if (lastLink === NONE) firstWatch[falsified] = entry;
          else arena[lastLink] = entry;
          watch(clause, slot);
          continue;
        }
        if (values[other] < 0) return clause;
        assign(other, clause);
      }
      lastLink = link;
    }
  }
  return NONE;
}

/** Drafts the clause of the first unique implication point, and returns its size. */
function analyse(conflict: i32): i32 {
  let size = 1;
  let analysedCount = 0;
  let open = 0;
  let index = trailSize;
  for (let clause = conflict; ; clause = reasonOf[trail[index] >> 1]) {
    for (let at = clause + LITERALS, end = at + clauses[clause]; at < end; at++) {
      const variable = clauses[at] >> 1;
      if (seen[variable] || levelOf[variable] === 0) continue;
      seen[variable] = true;
      analysed[analysedCount++] = variable;
      if (levelOf[variable] === level) open++;
      else draft[size++] = clauses[at];
    }
    for (index--; !seen[trail[index] >> 1];) index--;
    if (--open === 0) break;
  }
  draft[0] = trail[index] ^ 1;
  let kept = 1;
  for (let at = 1; at < size; at++) if (!isImplied(draft[at])) draft[kept++] = draft[at];
  for (let at = analysedCount - 1; at >= 0; at--) {
    seen[analysed[at]] = false;
    moveToFront(analysed[at]);
  }
  return kept;
}

/** Whether the drafted literal follows from others in the draft. */
function isImplied(literal: i32): bool {
  const reason = reasonOf[literal >> 1];
  if (reason === NONE) return false;
  for (let at = reason + LITERALS, end = at + clauses[reason]; at < end; at++) {
    if (!seen[clauses[at] >> 1] && levelOf[clauses[at] >> 1] > 0) return false;
  }
  return true;
}

/** Jumps back to where the drafted clause forces its first literal. */
function learn(size: i32): void {
  for (let at = 2; at < size; at++) {
    const literal = draft[at];
    if (levelOf[literal >> 1] <= levelOf[draft[1] >> 1]) continue;
    draft[at] = draft[1];
    draft[1] = literal;
  }
  backtrack(size > 1 ? levelOf[draft[1] >> 1] : 0);
  assign(draft[0], size > 1 ? storeDraft(size) : NONE);
}
