// Windows beneath pairs of nodes, and a solver that looks for a difference in one. The host is
// src/verify/sweeping/pair-window.ts. A function that lists numbers leaves them in `answer`.
import { List } from "../list";
import { allocateGates, fanin0, fanin1, inputCount, isXor, sample } from "./gates";
import { PairWindow } from "./pair-window";
import {
  addClause,
  addVariable,
  allocateSolver,
  resetSolver,
  solve,
  variableValue,
} from "./solver";

export { defineNode, share } from "./gates";
export { addClause, addVariable, resetSolver, solve, solverWork, variableValue } from "./solver";

let answer!: List<i32>;
/** Per node: its value under a counterexample, and whether that value matters. */
let values!: StaticArray<u8>;
let isNeeded!: StaticArray<bool>;
let loadedNodes = 0;
let loadedGates = 0;

export function begin(inputs: i32, capacity: i32): void {
  heap.reset();
  allocateGates(inputs, capacity);
  allocateSolver(capacity);
  answer = new List<i32>();
  values = new StaticArray<u8>(capacity);
  isNeeded = new StaticArray<bool>(capacity);
}

export function answerAt(): usize {
  return answer.address;
}

export function newWindow(): PairWindow {
  return new PairWindow();
}

export function startWindow(window: PairWindow, left: i32, right: i32, ownGates: i32): void {
  window.start(left, right);
  window.growToSharedLogic(ownGates);
}

export function growWindow(window: PairWindow, maxGates: i32): void {
  window.grow(maxGates);
}

export function nodeCountOf(window: PairWindow): i32 {
  return window.nodes.length;
}

export function gateCountOf(window: PairWindow): i32 {
  return window.opened.length;
}

export function xorCountOf(window: PairWindow): i32 {
  return window.xorCount;
}

export function isComplete(window: PairWindow): bool {
  return window.isComplete;
}

export function listLeaves(window: PairWindow): i32 {
  answer.length = 0;
  window.listLeaves(answer);
  return answer.length;
}

/** In ascending order. */
export function listGates(window: PairWindow): i32 {
  answer.length = 0;
  for (let index = 0; index < window.opened.length; index++) answer.push(window.opened[index]);
  answer.sort();
  return answer.length;
}

/** Asks the solver whether the window's two literals can differ. */
export function poseDifference(window: PairWindow, left: i32, right: i32): void {
  resetSolver();
  loadedNodes = loadedGates = 0;
  loadClauses(window);
  const first = window.encode(left);
  const second = window.encode(right);
  addClause(first, second, first);
  addClause(first ^ 1, second ^ 1, first ^ 1);
}

/** The solver keeps its clauses as the window grows. */
export function solveWindow(window: PairWindow, maxConflicts: i32): i32 {
  loadClauses(window);
  return solve(maxConflicts);
}

export function solvedValue(window: PairWindow, node: i32): i32 {
  return variableValue(window.encode(2 * node) >> 1);
}

/** Tseitin's clauses. */
function loadClauses(window: PairWindow): void {
  for (; loadedNodes < window.nodes.length; loadedNodes++) {
    const node = window.nodes[loadedNodes];
    const isZero = 2 * loadedNodes + 1;
    addVariable(sample[node]);
    if (node === 0) addClause(isZero, isZero, isZero);
  }
  for (; loadedGates < window.opened.length; loadedGates++) {
    const gate = window.opened[loadedGates];
    const output = window.encode(2 * gate);
    const first = window.encode(fanin0[gate]);
    const second = window.encode(fanin1[gate]);
    if (isXor[gate]) {
      addClause(output ^ 1, first, second);
      addClause(output ^ 1, first ^ 1, second ^ 1);
      addClause(output, first ^ 1, second);
      addClause(output, first, second ^ 1);
    } else {
      addClause(output ^ 1, first, output ^ 1);
      addClause(output ^ 1, second, output ^ 1);
      addClause(output, first ^ 1, second ^ 1);
    }
  }
}

export function setInput(node: i32, value: i32): void {
  values[node] = u8(value);
}

function valueAt(literal: i32): i32 {
  return values[literal >> 1] ^ (literal & 1);
}

/**
 * Given the inputs of a complete window, lists as literals those that its two nodes' values rest on.
 * Of an AND that is 0 only one fan-in matters.
 */
export function listReasons(window: PairWindow, left: i32, right: i32): i32 {
  const gates = listGates(window);
  for (let index = 0; index < gates; index++) {
    const gate = answer[index];
    const first = valueAt(fanin0[gate]);
    const second = valueAt(fanin1[gate]);
    values[gate] = u8(isXor[gate] ? first ^ second : first & second);
  }
  isNeeded[left >> 1] = true;
  isNeeded[right >> 1] = true;
  for (let index = gates - 1; index >= 0; index--) {
    const gate = answer[index];
    if (!isNeeded[gate]) continue;
    const needsBoth = isXor[gate] !== 0 || values[gate] !== 0;
    const isSecondReason = valueAt(fanin1[gate]) === 0 && isNeeded[fanin1[gate] >> 1];
    const needsFirst = needsBoth || (valueAt(fanin0[gate]) === 0 && !isSecondReason);
    if (needsFirst) isNeeded[fanin0[gate] >> 1] = true;
    if (needsBoth || !needsFirst) isNeeded[fanin1[gate] >> 1] = true;
  }
  answer.length = 0;
  for (let place = 0; place < window.nodes.length; place++) {
    const node = window.nodes[place];
    if (isNeeded[node] && node > 0 && node <= inputCount) answer.push(2 * node + 1 - values[node]);
    isNeeded[node] = false;
  }
  return answer.length;
}
