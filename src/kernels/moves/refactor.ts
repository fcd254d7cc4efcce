// Collapses one large cone per gate to a truth table, and builds it afresh where that is cheaper.
import { Style, decompose } from "../factor/decompose";
import { builder, openWorkshop, startGraph } from "../factor/workshop";
import { Graph } from "../graph";
import { Run } from "../pile";
import { Table, wordsFor } from "../truth-table";
import { nextGate } from "./network";
import { Recipe } from "./recipe";
import { commit, leastGain, price, released, restore } from "./replacer";
import { addCone, addRoot, bindSteps, growCut, leafCount, releaseCone, rootStep } from "./window";
import { startWindows } from "./window";
import { resetTables, startTables, tableOf } from "./window-tables";

/** Smaller cones are what `rewrite` is for. */
const MIN_CONE_GATES = 4;
const USUAL_GATES = 14;

let maxLeaves = 0;
let trial!: Recipe;
let best!: Recipe;
let hasBest = false;
/** What the next recipe may cost, to be the best. */
let budget = 0;

export function startRefactoring(leafLimit: i32): void {
  maxLeaves = leafLimit;
  startWindows();
  startTables(maxLeaves);
  trial = new Recipe();
  best = new Recipe();
}

/** Releases the next cone that is worth trying, and gives the number of its leaves, or 0. */
export function openCone(): i32 {
  for (let gate = nextGate(); gate; gate = nextGate()) {
    growCut(gate, maxLeaves, true);
    budget = releaseCone() - leastGain;
    if (released.length < MIN_CONE_GATES || leafCount === 0) {
      restore();
      continue;
    }
    addCone();
    addRoot();
    resetTables();
    bindSteps(leafCount + 1);
    hasBest = false;
    return leafCount;
  }
  return 0;
}

export function coneTable(): usize {
  return tableOf(2 * rootStep);
}

/** Tries the first output of a graph over the cone's leaves. */
export function offerGraph(graph: Graph): void {
  trial.reset(leafCount);
  for (let node = leafCount + 1; node < graph.nodeCount; node++) {
    trial.add(graph.isXor[node], graph.fanin0[node], graph.fanin1[node]);
  }
  offerTrial(graph.outputs[0]);
}

function offerTrial(output: i32): void {
  trial.output = output;
  const cost = price(trial);
  if (cost > budget) return;
  const spare = best;
  best = trial;
  trial = spare;
  hasBest = true;
  budget = cost - 1;
}

/** Carries out the best offer, if there was one. */
export function closeCone(): void {
  restore();
  if (hasBest) commit(best);
}

export function refactorByDecomposition(leafLimit: i32): void {
  startRefactoring(leafLimit);
  openWorkshop();
  while (openCone() > 0) {
    const text = decompositionsOf(changetype<Table>(coneTable()));
    for (let at = 0; at < text.length;) {
      trial.reset(leafCount);
      for (let gates = text[at++]; gates > 0; gates--, at++) {
        trial.add(text[at] >>> 30, (text[at] >> 15) & 0x7fff, text[at] & 0x7fff);
      }
      offerTrial(text[at++]);
    }
    closeCone();
  }
}

// Real designs repeat their cones, and the search meets much the same ones in every round. So
// decompositions are remembered beyond the heap's life. An entry is a table and then a run.
const MEMO_BYTES = 1 << 22;
/** No entry is larger: a function of 12 variables has fewer than 2^12 gates in any style. */
const MAX_ENTRY_BYTES = 1 << 16;
const SLOT_BITS = 15;
const memo = memory.data(MEMO_BYTES, 8);
let memoUsed = 0;
/** Per slot, the address of an entry and its number of variables. */
const slots = memory.data(8 << SLOT_BITS);

/** For each way to build the function: its number of gates, those gates, and its output. */
function decompositionsOf(table: Table): Run {
  const words = wordsFor(leafCount);
  let hash = u64(leafCount);
  for (let word = 0; word < words; word++) {
    // eslint-disable-next-line no-loss-of-precision -- AssemblyScript reads it as a 64-bit integer.
    hash = (rotl<u64>(hash, 23) ^ table[word]) * 0x9e3779b97f4a7c15;
  }
  const slot = slots + 8 * usize(hash >> (64 - SLOT_BITS));
  let isKnown = load<i32>(slot, 4) === leafCount;
  for (let word = 0; isKnown && word < words; word++) {
    isKnown = changetype<Table>(load<usize>(slot))[word] === table[word];
  }
  if (!isKnown) remember(table, slot);
  return changetype<Run>(load<usize>(slot) + 8 * words);
}

function remember(table: Table, slot: usize): void {
  if (memoUsed + MAX_ENTRY_BYTES > MEMO_BYTES) {
    memory.fill(slots, 0, 8 << SLOT_BITS);
    memoUsed = 0;
  }
  const tableBytes = 8 * wordsFor(leafCount);
  const entry = memo + memoUsed;
  memory.copy(entry, changetype<usize>(table), tableBytes);
  const text = changetype<Run>(entry + tableBytes);
  text.length = 0;
  for (let style = Style.Factored; style <= Style.Davio; style++) {
    startGraph(leafCount, USUAL_GATES);
    const output = decompose(table, style);
    const gates = builder.nodeCount - leafCount - 1;
    text.push(gates);
    for (let node = leafCount + 1; node < builder.nodeCount; node++) {
      const kind = i32(builder.isXor[node]);
      text.push((kind << 30) | (builder.fanin0[node] << 15) | builder.fanin1[node]);
    }
    text.push(output);
    // No circuit that reads every leaf is smaller than a tree.
    if (gates < leafCount) break;
  }
  memoUsed += tableBytes + 8 * (text.length / 2 + 1);
  store<usize>(slot, entry);
  store<i32>(slot, leafCount, 4);
}
