// Re-expresses gates by a few AND and XOR gates on other nodes nearby (Mishchenko and Brayton,
// "Scalable logic synthesis using a simple circuit structure", 2006).
import { AND, FALSE, TRUE } from "../graph";
import { List } from "../list";
import { NOT_FOUND, findSolution, solutionCost, startDivisorSearch } from "./divisor-search";
import { MAX_DIVISORS, divisorAt } from "./goal";
import { inputCount, nextGate } from "./network";
import { Node } from "./node";
import { commit, costOf, costOfReaders, costOfSharing, isReleased, leastGain } from "./replacer";
import { price, restore } from "./replacer";
import { confirm, drawSamples, samples, startSamples } from "./samples";
import { addCareSet, addCone, addDependents, addRoot, addSideGates, bindSteps } from "./window";
import { feedsOutput, firstSideStep, growCut, leafCount, nodes, observeOutput } from "./window";
import { openWhole, recipe, releaseCone, rootStep, startWindows } from "./window";
import { addGiven, forgetFrom, resetTables, startTables } from "./window-tables";

/** The most gates downstream of a node, and readers of each, that its care set accounts for. */
const OBSERVED_GATES = 12;
const OBSERVED_READERS = 4;
/** How many false candidates one node may have before it is left as it is. */
const MAX_REFINEMENTS = 12;

let divisorCount = 0;
// These two are indexed by step.
/** The cost of the gates that would go with the root unless the step is used. */
let revivalCosts!: List<i32>;
let isChosen!: List<bool>;

function start(maxLeaves: i32): void {
  startWindows();
  startTables(maxLeaves);
  startSamples();
  startDivisorSearch();
  revivalCosts = new List<i32>();
  isChosen = new List<bool>();
}

export function resubInWindows(
  maxLeaves: i32,
  maxGates: i32,
  maxDivisors: i32,
  observability: bool,
): void {
  start(maxLeaves);
  for (let gate = nextGate(); gate; gate = nextGate()) {
    growCut(gate, maxLeaves, false);
    addCone();
    addSideGates(maxDivisors);
    addRoot();
    resetTables();
    improve(gate, observability ? addCareSet(OBSERVED_GATES, OBSERVED_READERS) : TRUE, maxGates);
  }
}

/** The whole graph is each gate's window. `dontCares` has the outputs' tables, end to end. */
export function resubInWhole(maxGates: i32, dontCares: StaticArray<u32>, outputCount: i32): void {
  start(inputCount());
  for (let gate = nextGate(); gate; gate = nextGate()) {
    openWhole(gate);
    addRoot();
    resetTables();
    addDependents();
    const words = dontCares.length / outputCount;
    let care = FALSE;
    for (let index = 0; index < outputCount; index++) {
      if (!feedsOutput(index)) continue;
      care = observeOutput(care, index, addGiven(dontCares, index * words, words));
    }
    improve(gate, care, maxGates);
  }
}

function improve(gate: Node, care: i32, maxGates: i32): void {
  const saving = releaseCone();
  drawSamples(care);
  listDivisors(saving);
  let best = NOT_FOUND;
  let bestStart = 0;
  let bestEnd = 0;
  let budget = saving - leastGain;
  for (let gates = 0; gates <= maxGates && budget >= 0; gates++) {
    const start = recipe.size;
    const forReaders = gates === 0 ? 0 : costOfReaders(gate.kind);
    const found = findConfirmed(gates, budget - forReaders, gate.required);
    if (found === NOT_FOUND) continue;
    best = found;
    bestStart = start;
    bestEnd = recipe.size;
    budget = solutionCost + forReaders - 1;
  }
  if (best === NOT_FOUND) return restore();
  bindSteps(rootStep);
  recipe.firstGate = bestStart;
  recipe.size = bestEnd;
  recipe.output = best;
  const gain = saving - price(recipe);
  restore();
  if (gain >= leastGain) commit(recipe);
}

function listDivisors(saving: i32): void {
  const costs = revivalCosts;
  costs.resize(rootStep);
  divisorCount = 0;
  for (let step = 1; step < rootStep; step++) {
    costs[step] = 0;
    if (isReleased(nodes[step])) {
      // A gate reached along two paths is counted twice, so a cost is never too low.
      const below = priceOf(recipe.left(step) >> 1) + priceOf(recipe.right(step) >> 1);
      costs[step] = min(below + costOf(recipe.kind(step)), saving);
    }
    if (rootStep <= MAX_DIVISORS) addDivisor(step);
  }
  if (rootStep > MAX_DIVISORS) listNearestDivisors();
}

function priceOf(step: i32): i32 {
  return revivalCosts[step] + costOfSharing(nodes[step]);
}

function addDivisor(step: i32): void {
  const divisor = divisorAt(divisorCount++);
  divisor.sample = samples[step];
  divisor.price = priceOf(step);
  divisor.level = nodes[step].level;
  divisor.step = step;
  divisor.isSideAnd = step >= firstSideStep && nodes[step].kind === AND;
}

/** Half from the root's cone, nearest first, and then others that read them. */
function listNearestDivisors(): void {
  isChosen.resize(rootStep);
  for (let step = 0; step < rootStep; step++) isChosen[step] = step === 0;
  chooseFanins(rootStep);
  for (let index = 0; index < divisorCount && 2 * divisorCount < MAX_DIVISORS; index++) {
    if (divisorAt(index).step > leafCount) chooseFanins(divisorAt(index).step);
  }
  for (let fanins = 2; fanins > 0; fanins--) {
    for (let step = leafCount + 1; step < rootStep && divisorCount < MAX_DIVISORS; step++) {
      const left = i32(isChosen[recipe.left(step) >> 1]);
      if (left + i32(isChosen[recipe.right(step) >> 1]) >= fanins) choose(step);
    }
  }
}

function chooseFanins(step: i32): void {
  choose(recipe.left(step) >> 1);
  choose(recipe.right(step) >> 1);
}

function choose(step: i32): void {
  if (!isChosen[step]) addDivisor(step);
  isChosen[step] = true;
}

function findConfirmed(gates: i32, budget: i32, maxLevel: i32): i32 {
  const start = recipe.size;
  for (let attempt = 0; attempt < MAX_REFINEMENTS; attempt++) {
    const candidate = findSolution(divisorCount, gates, budget, maxLevel);
    if (candidate === NOT_FOUND || confirm(candidate)) return candidate;
    recipe.size = start;
    forgetFrom(start);
    for (let index = 0; index < divisorCount; index++) {
      divisorAt(index).sample = samples[divisorAt(index).step];
    }
  }
  return NOT_FOUND;
}
