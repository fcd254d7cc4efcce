// The logic around one gate, as a recipe over a few leaves. The steps before the root do not depend
// on it. A node in the window has its literal in the recipe as its note.
import { AND, FALSE, TRUE, XOR } from "../graph";
import { List } from "../list";
import { givenNode, inputCount, noted, output, updateLevel } from "./network";
import { Literal, Node, nodeOf } from "./node";
import { Recipe } from "./recipe";
import { beginCone, bind, bound, release, reserveSteps } from "./replacer";

const MAX_CONE_GATES = 64;
const MAX_READERS_SCANNED = 32;
export const NO_LIMIT = 1 << 29;

export let recipe!: Recipe;
/** Per step that mirrors a node, that node. The leaves are steps 1 to `leafCount`. */
export let nodes!: List<Node>;
export let leafCount = 0;
/** The steps from this one up to the root lie outside its cone, if the window knows that. */
export let firstSideStep = 0;
export let rootStep = 0;

let root!: Node;
let stamp = 0;
/** The gates between the leaves and the root, by rising level. */
let cone!: List<Node>;
/** Per step from the root on, its copy with the root inverted. */
let flipped!: List<i32>;

/** To be called after the heap has been cleared. */
export function startWindows(): void {
  recipe = new Recipe();
  nodes = new List<Node>();
  cone = new List<Node>();
  flipped = new List<i32>();
  stamp = 0;
}

function holds(literal: Literal): bool {
  return nodeOf(literal).windowStamp === stamp;
}

function clear(gate: Node): void {
  root = gate;
  givenNode(0).windowStamp = ++stamp;
  nodes.length = cone.length = 0;
  nodes.push(givenNode(0));
}

/**
 * Grows a cut from the root, always at the leaf that adds the fewest new ones. With `staysPrivate`,
 * a gate read from outside is taken in only if that adds no leaf.
 */
export function growCut(gate: Node, maxLeaves: i32, staysPrivate: bool): void {
  clear(gate);
  addLeaf(gate.left);
  addLeaf(gate.right);
  const leaves = nodes;
  while (cone.length < MAX_CONE_GATES) {
    let best = 0;
    let bestLevel = -1;
    let bestGrowth = min(maxLeaves + 1 - leaves.length, 1);
    for (let leaf = 1; leaf < leaves.length; leaf++) {
      const node = leaves[leaf];
      if (!node.isGate) continue;
      const growth = 1 - i32(holds(node.left)) - i32(holds(node.right));
      if (growth > bestGrowth || (growth === bestGrowth && node.level <= bestLevel)) continue;
      if (staysPrivate && growth > 0 && node.references > i32(node.readersInWindow)) continue;
      best = leaf;
      bestLevel = node.level;
      bestGrowth = growth;
    }
    if (best === 0) break;
    const opened = leaves[best];
    leaves[best] = leaves[leaves.length - 1];
    leaves.length--;
    insertByLevel(opened);
    addLeaf(opened.left);
    addLeaf(opened.right);
  }
  leafCount = leaves.length - 1;
}

/** Copies the gates above the cut into the recipe. */
export function addCone(): void {
  recipe.reset(leafCount);
  for (let leaf = 1; leaf <= leafCount; leaf++) nodes[leaf].note = 2 * leaf;
  for (let index = 0; index < cone.length; index++) addGate(cone[index]);
  firstSideStep = recipe.size;
}

/** Takes the graph's inputs as the leaves, and every gate that does not depend on the root. */
export function openWhole(gate: Node): void {
  clear(gate);
  leafCount = inputCount();
  for (let number = 1; number <= leafCount; number++) addLeaf(givenNode(number).literal);
  addCone();
  addReadersFrom(0, NO_LIMIT, NO_LIMIT);
  firstSideStep = recipe.size;
}

/** Adds the gates that read only what the window holds, while it has fewer than `maxSteps`. */
export function addSideGates(maxSteps: i32): void {
  addReadersFrom(0, maxSteps, MAX_READERS_SCANNED);
}

export function addRoot(): void {
  rootStep = recipe.size;
  addGate(root);
}

/** Releases the root's cone above the leaves, and says what that saves. */
export function releaseCone(): i32 {
  beginCone(root);
  for (let leaf = 1; leaf <= leafCount; leaf++) bound(nodes[leaf]);
  return release();
}

/** Makes the steps before `end` the leaves of the recipes to be priced. */
export function bindSteps(end: i32): void {
  reserveSteps(end);
  for (let step = 1; step < end; step++) bind(step, nodes[step].literal);
}

/**
 * Adds up to `maxGates` gates that depend on the root, and returns a literal that is 1 wherever
 * inverting the root may show beyond them.
 */
export function addCareSet(maxGates: i32, maxReaders: i32): i32 {
  if (root.references > maxReaders) return TRUE;
  addReadersFrom(rootStep, rootStep + maxGates + 1, maxReaders);
  if (isReadOutside(root, maxReaders)) return TRUE;
  const end = addFlippedCopy();
  let care = FALSE;
  for (let step = rootStep; step < end; step++) {
    if (isReadOutside(nodes[step], maxReaders)) care = observe(care, step, FALSE);
  }
  return care;
}

/** After `openWhole`, adds every gate that depends on the root, for `observeOutput`. */
export function addDependents(): void {
  addReadersFrom(rootStep, NO_LIMIT, NO_LIMIT);
  addFlippedCopy();
}

export function feedsOutput(index: i32): bool {
  return noted(output(index)) >> 1 >= rootStep;
}

/** Widens a care set to wherever an output changes with the root, unless it is free there. */
export function observeOutput(care: i32, index: i32, isFree: i32): i32 {
  return observe(care, noted(output(index)) >> 1, isFree);
}

function flippedLiteral(literal: i32): i32 {
  return literal >> 1 < rootStep ? literal : flipped[literal >> 1] ^ (literal & 1);
}

/** Repeats the steps from the root on with the root inverted, and says where they ended. */
function addFlippedCopy(): i32 {
  const end = recipe.size;
  flipped.resize(end);
  flipped[rootStep] = 2 * rootStep + 1;
  for (let step = rootStep + 1; step < end; step++) {
    const left = flippedLiteral(recipe.left(step));
    flipped[step] = recipe.add(recipe.kind(step), left, flippedLiteral(recipe.right(step)));
  }
  return end;
}

function observe(care: i32, step: i32, unless: i32): i32 {
  const change = recipe.add(XOR, 2 * step, flipped[step]);
  const shown = unless === FALSE ? change : recipe.add(AND, change, unless ^ 1);
  return care === FALSE ? shown : recipe.add(AND, care ^ 1, shown ^ 1) ^ 1;
}

function isReadOutside(node: Node, maxReaders: i32): bool {
  let outside = node.references;
  if (outside > maxReaders) return true;
  let edge = node.firstFanout;
  while (edge) {
    outside -= i32(edge.reader.windowStamp === stamp);
    edge = edge.next;
  }
  return outside > 0;
}

function addReadersFrom(firstStep: i32, maxSteps: i32, maxReaders: i32): void {
  const current = stamp;
  for (let step = firstStep; step < recipe.size; step++) {
    let edge = nodes[step].firstFanout;
    for (let left = maxReaders; edge && left > 0; left--) {
      const reader = edge.reader;
      const isFed = nodeOf(edge.sibling).windowStamp === current;
      edge = edge.next;
      if (!isFed || reader.windowStamp === current || reader === root) continue;
      if (recipe.size >= maxSteps) return;
      addGate(reader);
    }
  }
}

function addLeaf(literal: Literal): void {
  const node = nodeOf(literal);
  if (node.windowStamp === stamp) {
    node.readersInWindow++;
    return;
  }
  node.readersInWindow = 1;
  node.windowStamp = stamp;
  nodes.push(node);
}

function insertByLevel(gate: Node): void {
  const gates = cone;
  let place = gates.length;
  gates.push(gate);
  for (; place > 0 && gates[place - 1].level > gate.level; place--) gates[place] = gates[place - 1];
  gates[place] = gate;
}

function addGate(gate: Node): void {
  gate.note = recipe.add(gate.kind, noted(gate.left), noted(gate.right));
  gate.windowStamp = stamp;
  nodes.push(gate);
  updateLevel(gate);
}
