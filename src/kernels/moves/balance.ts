// Rebuilds each fan-out-free tree of ANDs or of XORs, joining the earliest operands first.
import { XOR } from "../graph";
import { List } from "../list";
import { find, levelsOf, nextGate } from "./network";
import { Edge, FALSE, Literal, NONE, Node, TRUE, exists, nodeOf, phaseOf } from "./node";
import { Recipe } from "./recipe";
import { beginCone, bind, bound, commit, isReleased, leastGain, price } from "./replacer";
import { pricedLevel, release, reserveSteps, restore } from "./replacer";

/** How far along the operands, in order of arrival, to look for a pair that has a gate already. */
const SHARING_REACH = 24;

let sharesAll = false;
let kind = 0;
let recipe!: Recipe;
let edges!: List<Edge>;
/** The literals that feed the tree. For sorting by arrival, each gets its level in the high half. */
let operands!: List<u64>;
// These two are indexed by step. A gate yet to be made has the literal `NONE`.
let literals!: List<Literal>;
let levels!: List<i32>;
/** The earliest steps in order. The joined ones wait behind it, in order too. */
let front!: List<i32>;
let joined!: List<i32>;

/** With `isForArea` it shares all the gates that it can, and otherwise only where no level is lost. */
export function balanceAll(isForArea: bool): void {
  sharesAll = isForArea;
  recipe = new Recipe();
  edges = new List<Edge>();
  operands = new List<u64>();
  literals = new List<Literal>();
  levels = new List<i32>();
  front = new List<i32>();
  joined = new List<i32>();
  for (let gate = nextGate(); gate; gate = nextGate()) rebuild(gate);
}

/** Whether an edge lies inside a tree: its source is a like gate that nothing else reads. */
function isInner(edge: Edge): bool {
  const source = nodeOf(edge.source);
  if (source.references > 1 || source.kind !== edge.reader.kind) return false;
  return source.kind === XOR || phaseOf(edge.source) === 0;
}

function rebuild(root: Node): void {
  const fanout = root.firstFanout;
  if (fanout && isInner(fanout)) return;
  if (!isInner(root.leftEdge) && !isInner(root.rightEdge)) return;
  kind = root.kind;
  beginCone(root);
  listOperands(root);
  const saving = release();
  const phase = kind === XOR ? cancelPairs() : dropRepeats();
  bindByArrival();
  recipe.output = joinAll() ^ phase;
  const gain = saving - price(recipe);
  restore();
  if (gain < 0) return;
  const earlier = root.level - pricedLevel;
  if (earlier < 0 && (!sharesAll || gain === 0)) return;
  if (gain >= leastGain || earlier > 0) commit(recipe);
}

/** In ascending order. An inversion inside a tree of XORs counts as an operand 1. */
function listOperands(root: Node): void {
  operands.length = 0;
  edges.push(root.leftEdge);
  edges.push(root.rightEdge);
  while (edges.length > 0) {
    const edge = edges.pop();
    const source = nodeOf(edge.source);
    if (!isInner(edge)) {
      operands.push(edge.source);
      bound(source);
      continue;
    }
    if (phaseOf(edge.source)) operands.push(TRUE);
    edges.push(source.leftEdge);
    edges.push(source.rightEdge);
  }
  operands.sort();
}

/** Keeps the operands of an XOR that occur an odd number of times, and gives the result's phase. */
function cancelPairs(): i32 {
  let phase = 0;
  let kept = 0;
  for (let index = 0; index < operands.length; index++) {
    const plain = operands[index] & ~1;
    phase ^= i32(operands[index] & 1);
    if (kept > 0 && operands[kept - 1] === plain) kept--;
    else if (plain !== FALSE) operands[kept++] = plain;
  }
  operands.length = kept;
  return phase;
}

/** Keeps the distinct operands of an AND, or none if two of them clash. The result is plain. */
function dropRepeats(): i32 {
  let kept = 1;
  for (let index = 1; index < operands.length && kept > 0; index++) {
    if (operands[index] === (operands[kept - 1] ^ 1)) kept = 0;
    else if (operands[index] !== operands[kept - 1]) operands[kept++] = operands[index];
  }
  operands.length = kept;
  return 0;
}

function bindByArrival(): void {
  for (let index = 0; index < operands.length; index++) {
    operands[index] |= u64(nodeOf(usize(operands[index])).level) << 32;
  }
  operands.sort();
  recipe.reset(operands.length);
  reserveSteps(recipe.size);
  literals.resize(recipe.size);
  levels.resize(recipe.size);
  for (let step = 1; step < recipe.size; step++) {
    literals[step] = usize(operands[step - 1]);
    levels[step] = nodeOf(literals[step]).level;
    bind(step, literals[step]);
  }
}

/** Huffman's rule, bent to use gates that exist. Gives a literal of the recipe. */
function joinAll(): i32 {
  front.length = joined.length = 0;
  let nextLeaf = 1;
  let nextJoined = 0;
  while (true) {
    while (front.length < SHARING_REACH) {
      const hasLeaf = nextLeaf < recipe.firstGate;
      const hasGate = nextJoined < joined.length;
      if (hasGate && (!hasLeaf || levels[joined[nextJoined]] < levels[nextLeaf])) {
        front.push(joined[nextJoined++]);
      } else if (hasLeaf) front.push(nextLeaf++);
      else break;
    }
    if (front.length < 2) break;
    enqueue(joinBestPair());
  }
  return front.length === 0 ? 0 : 2 * front[0];
}

function enqueue(step: i32): void {
  let place = front.length;
  if (place === 0 || levels[front[place - 1]] <= levels[step]) return joined.push(step);
  front.push(step);
  for (; place > 0 && levels[front[place - 1]] > levels[step]; place--) {
    front[place] = front[place - 1];
  }
  front[place] = step;
}

/** Takes two steps out of the front, and returns that of their gate. */
function joinBestPair(): i32 {
  const latest = sharesAll ? i32.MAX_VALUE : levels[front[1]];
  for (let second = 1; second < front.length && levels[front[second]] <= latest; second++) {
    // Passing over an operand that is earlier than all others would cost a level.
    const firstLimit = !sharesAll && levels[front[0]] < latest ? 1 : second;
    for (let first = 0; first < firstLimit; first++) {
      const found = findPair(front[first], front[second]);
      if (exists(found) && !isReleased(nodeOf(found))) return join(first, second);
    }
  }
  return join(0, 1);
}

function join(first: i32, second: i32): i32 {
  const left = front[first];
  const right = front[second];
  let kept = 0;
  for (let place = 0; place < front.length; place++) {
    if (place !== first && place !== second) front[kept++] = front[place];
  }
  front.length = kept;
  literals.push(findPair(left, right));
  levels.push(max(levels[left], levels[right]) + levelsOf(kind));
  return recipe.add(kind, 2 * left, 2 * right) >> 1;
}

function findPair(left: i32, right: i32): Literal {
  const isBuilt = exists(literals[left]) && exists(literals[right]);
  return isBuilt ? find(kind, literals[left], literals[right]) : NONE;
}
