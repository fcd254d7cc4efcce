import { withCapacity } from "../base/arrays.js";
import { DecisionQueue } from "./decision-queue.js";
import type { SatResult } from "./sat.js";

// A clause is its size, a link for each of its two watches, then its literals, the watched first.
const LINKS = 1;
const LITERALS = 3;
/** No clause starts at 0, so it ends a watch list and stands for a decision's missing reason. */
const NONE = 0;
const RESTART_INTERVAL = 64;

/**
 * A conflict-driven solver for very many small, easy problems: starting afresh costs nothing and
 * nothing is allocated. It never forgets a clause, so long searches belong to CaDiCaL.
 */
export class SmallSolver {
  /** Variables added and literals propagated since it was made. */
  work = 0;
  private variableCount = 0;
  private contradicted = false;
  private clauses = new Int32Array(1024);
  private clauseEnd = 1;
  private trailSize = 0;
  private propagated = 0;
  private level = 0;
  /** Per literal: 1 if true, -1 if false, else 0. */
  private readonly truth: Int8Array;
  private readonly firstWatch: Int32Array;
  private readonly levelOf: Int32Array;
  private readonly reasonOf: Int32Array;
  private readonly savedValue: Uint8Array;
  private readonly seen: Uint8Array;
  private readonly trail: Int32Array;
  private readonly levelStart: Int32Array;
  /** The clause being put together. */
  private readonly draft: Int32Array;
  private readonly analysed: Int32Array;
  private readonly queue: DecisionQueue;

  constructor(maxVariables: number) {
    const perVariable = (): Int32Array => new Int32Array(maxVariables + 2);
    this.truth = new Int8Array(2 * maxVariables);
    this.firstWatch = new Int32Array(2 * maxVariables);
    this.savedValue = new Uint8Array(maxVariables);
    this.seen = new Uint8Array(maxVariables);
    this.levelOf = perVariable();
    this.reasonOf = perVariable();
    this.trail = perVariable();
    this.levelStart = perVariable();
    this.draft = perVariable();
    this.analysed = perVariable();
    this.queue = new DecisionQueue(maxVariables);
  }

  reset(): void {
    this.variableCount = this.trailSize = this.propagated = this.level = 0;
    this.clauseEnd = 1;
    this.contradicted = false;
    this.queue.clear();
  }

  /** Variables are numbered from 0, and the earlier ones are decided first. */
  addVariable(firstGuess: number): void {
    const variable = this.variableCount++;
    this.truth[2 * variable] = this.truth[2 * variable + 1] = 0;
    this.firstWatch[2 * variable] = this.firstWatch[2 * variable + 1] = NONE;
    this.savedValue[variable] = firstGuess;
    this.queue.append(variable);
    this.work++;
  }

  /** Adds a clause of one to three literals. */
  addClause(first: number, second = first, third = first): void {
    if (this.level > 0) this.backtrack(0);
    const { truth, draft } = this;
    if (truth[first] > 0 || truth[second] > 0 || truth[third] > 0) return;
    let size = 0;
    if (truth[first] === 0) draft[size++] = first;
    if (truth[second] === 0 && second !== first) draft[size++] = second;
    if (truth[third] === 0 && third !== first && third !== second) draft[size++] = third;
    if (size === 0) this.contradicted = true;
    else if (size === 1) this.assign(draft[0], NONE);
    else this.storeDraft(size);
  }

  /** After `unknown`, another call goes on with the same search. */
  solve(maxConflicts: number): SatResult {
    for (let conflicts = 0; !this.contradicted;) {
      const conflict = this.propagate();
      if (conflict === NONE) {
        const variable = this.queue.firstUnassigned(this.truth);
        if (variable < 0) return "satisfiable";
        this.levelStart[this.level++] = this.trailSize;
        this.assign(2 * variable + 1 - this.savedValue[variable], NONE);
      } else if (this.level === 0) {
        this.contradicted = true;
      } else {
        this.learn(this.analyse(conflict));
        if (++conflicts >= maxConflicts) return "unknown";
        if (conflicts % RESTART_INTERVAL === 0 && this.level > 0) this.backtrack(0);
      }
    }
    return "unsatisfiable";
  }

  /** After `satisfiable`, and before any new clause: the variable's value, 0 or 1. */
  value(variable: number): number {
    return this.truth[2 * variable] > 0 ? 1 : 0;
  }

  private assign(literal: number, reason: number): void {
    this.truth[literal] = 1;
    this.truth[literal ^ 1] = -1;
    this.levelOf[literal >> 1] = this.level;
    this.reasonOf[literal >> 1] = reason;
    this.trail[this.trailSize++] = literal;
  }

  private backtrack(level: number): void {
    const { trail, truth, savedValue, queue } = this;
    const start = this.levelStart[level];
    for (let index = start; index < this.trailSize; index++) {
      const literal = trail[index];
      truth[literal] = truth[literal ^ 1] = 0;
      savedValue[literal >> 1] = ~literal & 1;
      queue.release(literal >> 1);
    }
    this.trailSize = this.propagated = start;
    this.level = level;
  }

  private storeDraft(size: number): number {
    const clause = this.clauseEnd;
    this.clauseEnd += LITERALS + size;
    if (this.clauseEnd > this.clauses.length) {
      this.clauses = withCapacity(this.clauses, this.clauseEnd);
    }
    const { clauses, draft } = this;
    clauses[clause] = size;
    for (let index = 0; index < size; index++) clauses[clause + LITERALS + index] = draft[index];
    this.watch(clause, 0);
    this.watch(clause, 1);
    return clause;
  }

  /** A watch is twice its clause, plus which of the first two literals it is on. */
  private watch(clause: number, slot: number): void {
    const literal = this.clauses[clause + LITERALS + slot];
    this.clauses[clause + LINKS + slot] = this.firstWatch[literal];
    this.firstWatch[literal] = 2 * clause + slot;
  }

  /** Assigns what the clauses force, and returns a falsified clause if there is one. */
  private propagate(): number {
    const { clauses, truth, firstWatch, trail } = this;
    while (this.propagated < this.trailSize) {
      const falsified = trail[this.propagated++] ^ 1;
      this.work++;
      let lastLink = NONE;
      for (let watch = firstWatch[falsified]; watch !== NONE;) {
        const clause = watch >> 1;
        const slot = watch & 1;
        const link = clause + LINKS + slot;
        watch = clauses[link];
        const other = clauses[clause + LITERALS + (slot ^ 1)];
        if (truth[other] <= 0) {
          const end = clause + LITERALS + clauses[clause];
          let spare = clause + LITERALS + 2;
          while (spare < end && truth[clauses[spare]] < 0) spare++;
          if (spare < end) {
            clauses[clause + LITERALS + slot] = clauses[spare];
            clauses[spare] = falsified;
            if (lastLink === NONE) firstWatch[falsified] = watch;
            else clauses[lastLink] = watch;
            this.watch(clause, slot);
            continue;
          }
          if (truth[other] < 0) return clause;
          this.assign(other, clause);
        }
        lastLink = link;
      }
    }
    return NONE;
  }

  /** Drafts the clause of the first unique implication point, and returns its size. */
  private analyse(conflict: number): number {
    const { clauses, seen, levelOf, trail, draft, analysed } = this;
    let size = 1;
    let analysedCount = 0;
    let open = 0;
    let index = this.trailSize;
    for (let clause = conflict; ; clause = this.reasonOf[trail[index] >> 1]) {
      for (let at = clause + LITERALS, end = at + clauses[clause]; at < end; at++) {
        const variable = clauses[at] >> 1;
        if (seen[variable] || levelOf[variable] === 0) continue;
        seen[variable] = 1;
        analysed[analysedCount++] = variable;
        if (levelOf[variable] === this.level) open++;
        else draft[size++] = clauses[at];
      }
      do index--;
      while (!seen[trail[index] >> 1]);
      if (--open === 0) break;
    }
    draft[0] = trail[index] ^ 1;
    let kept = 1;
    for (let at = 1; at < size; at++) if (!this.isImplied(draft[at])) draft[kept++] = draft[at];
    for (let at = analysedCount - 1; at >= 0; at--) {
      seen[analysed[at]] = 0;
      this.queue.moveToFront(analysed[at]);
    }
    return kept;
  }

  /** Whether the drafted literal follows from others in the draft. */
  private isImplied(literal: number): boolean {
    const { clauses, seen, levelOf } = this;
    const reason = this.reasonOf[literal >> 1];
    if (reason === NONE) return false;
    for (let at = reason + LITERALS, end = at + clauses[reason]; at < end; at++) {
      if (!seen[clauses[at] >> 1] && levelOf[clauses[at] >> 1] > 0) return false;
    }
    return true;
  }

  /** Jumps back to where the drafted clause forces its first literal. */
  private learn(size: number): void {
    const { draft, levelOf } = this;
    for (let at = 2; at < size; at++) {
      const literal = draft[at];
      if (levelOf[literal >> 1] <= levelOf[draft[1] >> 1]) continue;
      draft[at] = draft[1];
      draft[1] = literal;
    }
    this.backtrack(size > 1 ? levelOf[draft[1] >> 1] : 0);
    this.assign(draft[0], size > 1 ? this.storeDraft(size) : NONE);
  }
}
