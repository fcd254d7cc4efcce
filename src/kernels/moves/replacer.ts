// Works out what replacing a gate by a recipe saves and costs, and carries it out. Call `beginCone`,
// `bound` it at each leaf, and `release` it. Then `bind` the leaves and `price` any recipes. Last,
// `restore` the cone, and perhaps `commit` the best.
import { AND, XOR } from "../graph";
import { List } from "../list";
import { find, gateOn, levelsOf, removeIfUnused, replace, settle } from "./network";
import { FALSE, Literal, NONE, Node, exists, nodeOf } from "./node";
import { Recipe } from "./recipe";

/** The price of a recipe that cannot be used. */
export const TOO_DEAR = 1 << 29;

export let andCost = 1;
export let xorCost = 1;
/** What an AND costs more if several gates read it, or an output does. */
export let sharingCost = 0;
/** What a replacement must save. */
export let leastGain = 1;

let root!: Node;
let stamp = 0;
/** The root and the gates that only it needs. */
export let released!: List<Node>;
// These three are indexed by the steps of a recipe. The image of a gate yet to be made is `NONE`.
let image!: List<Literal>;
let levels!: List<i32>;
let reads!: List<i32>;
/** The nodes that the recipe being priced has added a reference to. */
let borrowed!: List<Node>;

/** To be called after the heap has been cleared. */
export function startReplacing(and: i32, xor: i32, sharing: i32, takesZeroGain: bool): void {
  andCost = and;
  xorCost = xor;
  sharingCost = sharing;
  leastGain = i32(!takesZeroGain);
  stamp = 0;
  released = new List<Node>();
  image = new List<Literal>();
  levels = new List<i32>();
  reads = new List<i32>();
  borrowed = new List<Node>();
  reserveSteps(1);
  image[0] = FALSE;
}

export function costOf(kind: i32): i32 {
  return kind === XOR ? xorCost : andCost;
}

/** What a node costs more if it gains one reader. */
export function costOfSharing(node: Node): i32 {
  return node.references === 1 && node.kind === AND ? sharingCost : 0;
}

/** What the root's readers cost, whichever new gate they read. */
export function costOfReaders(kind: i32): i32 {
  return root.references > 1 && kind === AND ? sharingCost : 0;
}

export function beginCone(gate: Node): void {
  root = gate;
  stamp++;
}

export function bound(leaf: Node): void {
  leaf.coneStamp = -stamp;
}

/** Takes out the root's maximum fan-out-free cone above the bounds, and says what that saves. */
export function release(): i32 {
  const cone = released;
  cone.length = 0;
  cone.push(root);
  let saving = costOfReaders(root.kind);
  for (let next = 0; next < cone.length; next++) {
    const gate = cone[next];
    gate.coneStamp = stamp;
    saving += costOf(gate.kind) + dropReference(gate.left) + dropReference(gate.right);
  }
  return saving;
}

function dropReference(literal: Literal): i32 {
  const node = nodeOf(literal);
  if (--node.references === 0 && node.isGate && node.coneStamp !== -stamp) released.push(node);
  return costOfSharing(node);
}

export function restore(): void {
  const cone = released;
  for (let index = 0; index < cone.length; index++) {
    nodeOf(cone[index].left).references++;
    nodeOf(cone[index].right).references++;
  }
}

export function isReleased(node: Node): bool {
  return node.coneStamp === stamp;
}

export function reserveSteps(count: i32): void {
  if (count <= image.length) return;
  image.resize(count);
  levels.resize(count);
  reads.resize(count);
}

/** Says which literal a leaf of the recipes stands for. Its step must have been reserved. */
export function bind(step: i32, literal: Literal): void {
  image[step] = literal;
  levels[step] = nodeOf(literal).level;
}

function imageOf(literal: i32): Literal {
  return image[literal >> 1] ^ (literal & 1);
}

/**
 * What it costs by itself to use a gate that `find` gave: nothing if the graph keeps it anyway, and
 * `TOO_DEAR` if it is the root.
 */
export function priceOfGate(kind: i32, found: Literal): i32 {
  if (!exists(found)) return costOf(kind);
  return nodeOf(found) === root ? TOO_DEAR : isReleased(nodeOf(found)) ? costOf(kind) : 0;
}

/** The level of the output of the recipe last priced. */
export let pricedLevel = 0;

/** The exact cost of a recipe, or `TOO_DEAR` if it holds the root or is too late. */
export function price(recipe: Recipe): i32 {
  reserveSteps(recipe.size);
  for (let step = recipe.firstGate; step < recipe.size; step++) {
    const left = imageOf(recipe.left(step));
    const right = imageOf(recipe.right(step));
    const found = exists(left) && exists(right) ? find(recipe.kind(step), left, right) : NONE;
    if ((found ^ root.literal) < 2) return TOO_DEAR;
    const latest = max(levels[recipe.left(step) >> 1], levels[recipe.right(step) >> 1]);
    image[step] = found;
    levels[step] = latest + levelsOf(recipe.kind(step));
    reads[step] = 0;
  }
  pricedLevel = levels[recipe.output >> 1];
  if (pricedLevel > root.required) return TOO_DEAR;

  let total = read(recipe.output);
  if (root.references > 1) total += read(recipe.output);
  for (let step = recipe.size - 1; step >= recipe.firstGate; step--) {
    if (reads[step] === 0) continue;
    const kind = recipe.kind(step);
    total += costOf(kind) + (reads[step] > 1 && kind === AND ? sharingCost : 0);
    total += read(recipe.left(step)) + read(recipe.right(step));
  }
  for (let index = 0; index < borrowed.length; index++) borrowed[index].references--;
  borrowed.length = 0;
  return total;
}

/** Adds a reader to a step. A released gate comes back, with those that it needs. */
function read(literal: i32): i32 {
  const found = image[literal >> 1];
  if (!exists(found)) {
    reads[literal >> 1] += 1;
    return 0;
  }
  let cost = 0;
  let next = borrowed.length;
  for (borrowed.push(nodeOf(found)); next < borrowed.length; next++) {
    const node = borrowed[next];
    cost += costOfSharing(node);
    if (node.references++ > 0 || !isReleased(node)) continue;
    cost += costOf(node.kind);
    borrowed.push(nodeOf(node.left));
    borrowed.push(nodeOf(node.right));
  }
  return cost;
}

/** Replaces the root by a recipe on the present leaves. It must not be `TOO_DEAR`. */
export function commit(recipe: Recipe): void {
  reserveSteps(recipe.size);
  for (let step = recipe.firstGate; step < recipe.size; step++) {
    const left = imageOf(recipe.left(step));
    image[step] = gateOn(recipe.kind(step), left, imageOf(recipe.right(step)));
  }
  const literal = imageOf(recipe.output);
  settle(nodeOf(literal));
  replace(root, literal);
  // A gate that folded may have left an earlier one unread.
  for (let step = recipe.size - 1; step >= recipe.firstGate; step--) {
    removeIfUnused(nodeOf(image[step]));
  }
}
