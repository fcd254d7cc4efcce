// Replaces the logic above four-input cuts by stored structures, counting gates that exist already
// as free (Mishchenko, Chatterjee and Brayton, "DAG-aware AIG rewriting", 2006).
import { Cut, CutSet, constantSet, narrowestCuts, openSet, startCuts } from "../cuts/enumeration";
import { Run } from "../pile";
import { find, nextGate } from "./network";
import { FALSE, Literal, NODE_SHIFT, NONE, Node, nodeOf, phaseOf } from "./node";
import { Recipe } from "./recipe";
import { TOO_DEAR, andCost, beginCone, bind, bound, commit, costOf, leastGain } from "./replacer";
import { costOfReaders, costOfSharing, price, priceOfGate, pricedLevel, release } from "./replacer";
import { reserveSteps, restore, xorCost } from "./replacer";
import { Forest, INPUTS, MAX_FOREST_SIZE, forestOf, formOf, outputPhaseOf } from "./structures";
import { sourceOf } from "./structures";

const CUTS_PER_NODE = 12;

/** What a cut's survey knows of one step of the forest. */
@unmanaged
class Finding {
  /** The next two hold only if this is the present survey. */
  survey: i32;
  literal: Literal;
  price: i32;
  /** Its step in the recipe being written. */
  step: i32;
}

const findings = memory.data(16 * MAX_FOREST_SIZE);
const queue = memory.data(4 * (MAX_FOREST_SIZE + 1));
let survey = 0;

let recipe!: Recipe;
// The best replacement for the present gate. Of equal gains, the earliest result wins.
let bestCut: Cut | null = null;
let bestStructure!: Run;
let bestGain = 0;
let bestLevel = 0;

export function rewriteAll(): void {
  startCuts(INPUTS, NODE_SHIFT);
  nodeOf(FALSE).note = changetype<i32>(constantSet());
  memory.fill(findings, 0, 16 * MAX_FOREST_SIZE);
  survey = 0;
  recipe = new Recipe();
  reserveSteps(INPUTS + 1);
  for (let gate = nextGate(); gate; gate = nextGate()) improve(gate);
}

/** Recursion is shallow: only the gates of recent replacements lack their cuts. */
function cutsOf(node: Node): CutSet {
  if (node.note !== 0) return changetype<CutSet>(node.note);
  const leaf = u32(node.literal);
  let cuts: CutSet;
  if (node.isGate) {
    const left = cutsOf(nodeOf(node.left));
    const right = cutsOf(nodeOf(node.right));
    const leftPhase = phaseOf(node.left);
    const rightPhase = phaseOf(node.right);
    cuts = narrowestCuts(leaf, node.kind, left, leftPhase, right, rightPhase, CUTS_PER_NODE);
  } else {
    cuts = openSet(leaf, 0);
  }
  node.note = changetype<i32>(cuts);
  return cuts;
}

function improve(gate: Node): void {
  bestCut = null;
  bestGain = leastGain;
  bestLevel = TOO_DEAR;
  const cuts = cutsOf(gate);
  for (let at = changetype<Cut>(cuts.start).end; at < cuts.end; at = changetype<Cut>(at).end) {
    tryCut(gate, changetype<Cut>(at));
  }
  const cut = bestCut;
  if (!cut) return;
  const form = formOf(cut.table);
  bindLeaves(cut, form);
  writeRecipe(form, bestStructure);
  commit(recipe);
}

function findingAt(step: i32): Finding {
  return changetype<Finding>(findings + 16 * step);
}

function tryCut(gate: Node, cut: Cut): void {
  beginCone(gate);
  for (let index = 0; index < cut.size; index++) bound(nodeOf(cut.leaf(index)));
  const saving = release();
  // As good as any structure must read each leaf again, and end in a gate like the root.
  let forGates = saving - costOfReaders(gate.kind);
  for (let index = 0; index < cut.size; index++) forGates -= costOfSharing(nodeOf(cut.leaf(index)));
  if (forGates >= bestGain) tryStructures(cut, saving, forGates);
  restore();
}

function tryStructures(cut: Cut, saving: i32, forGates: i32): void {
  const form = formOf(cut.table);
  const forest = forestOf(form);
  bindLeaves(cut, form);
  const freeGates = surveyForest(forest);
  const cheapestGate = min(andCost, xorCost);
  const structures = forest.structures;
  for (let index = 0; index < structures.length; index++) {
    const structure = changetype<Run>(structures[index]);
    if (forGates - (structure.length - 1 - freeGates) * cheapestGate < bestGain) break;
    let hope = forGates;
    for (let at = structure.length - 1; at > 0 && hope >= bestGain; at--) {
      const finding = findingAt(structure[at]);
      hope -= finding.survey === survey ? finding.price : costOf(forest.kind(structure[at]));
    }
    if (hope < bestGain) continue;
    writeRecipe(form, structure);
    const gain = saving - price(recipe);
    if (gain < bestGain || (gain === bestGain && pricedLevel >= bestLevel)) continue;
    bestCut = cut;
    bestStructure = structure;
    bestGain = gain;
    bestLevel = pricedLevel;
  }
}

/** Wires a cut's leaves to the inputs of its class. */
function bindLeaves(cut: Cut, form: i32): void {
  survey++;
  for (let input = 0; input < INPUTS; input++) {
    const source = sourceOf(form, input);
    const leaf: Literal = source >> 1 < cut.size ? usize(cut.leaf(source >> 1)) : FALSE;
    const finding = findingAt(input + 1);
    finding.survey = survey;
    finding.literal = leaf ^ (source & 1);
    finding.step = input + 1;
    bind(input + 1, finding.literal);
  }
}

/**
 * Finds the gates of the forest that the graph has already, and says how many are free. A gate can
 * exist only if its fan-ins do, and few do, so the search never meets most of the forest.
 */
function surveyForest(forest: Forest): i32 {
  const found = changetype<Run>(queue);
  found.length = 0;
  for (let input = 1; input <= INPUTS; input++) found.push(input);
  let free = 0;
  // Breadth first, so a gate's shallower fan-in is settled before its deeper one is taken up.
  for (let head = 0; head < found.length; head++) {
    const readers = changetype<Run>(forest.readers[found[head]]);
    for (let at = 0; at < readers.length; at++) {
      const step = readers[at];
      const left = findingAt(forest.left(step) >> 1);
      const right = findingAt(forest.right(step) >> 1);
      if (left.survey !== survey || right.survey !== survey) continue;
      const first = left.literal ^ (forest.left(step) & 1);
      const literal = find(forest.kind(step), first, right.literal ^ (forest.right(step) & 1));
      if (literal === NONE) continue;
      const finding = findingAt(step);
      finding.survey = survey;
      finding.literal = literal;
      finding.price = priceOfGate(forest.kind(step), literal);
      found.push(step);
      free += i32(finding.price === 0);
    }
  }
  return free;
}

function inRecipe(literal: i32): i32 {
  return 2 * findingAt(literal >> 1).step + (literal & 1);
}

function writeRecipe(form: i32, structure: Run): void {
  const forest = forestOf(form);
  recipe.reset(INPUTS);
  for (let at = 1; at < structure.length; at++) {
    const step = structure[at];
    const left = inRecipe(forest.left(step));
    findingAt(step).step = recipe.add(forest.kind(step), left, inRecipe(forest.right(step))) >> 1;
  }
  recipe.output = inRecipe(structure[0]) ^ outputPhaseOf(form);
}
