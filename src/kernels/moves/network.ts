// A graph that is edited in place during one sweep from the inputs to the outputs.
import { Graph, GraphBuilder, XOR } from "../graph";
import { List } from "../list";
import { Pile } from "../pile";
import { Edge, FALSE, LEAF, Literal, NODE_BYTES, NODE_SHIFT, NONE, Node, State } from "./node";
import { TRUE, nodeOf, phaseOf } from "./node";

/** The required level of a node that may be as late as it likes. */
const UNBOUNDED = 1 << 29;
const OUTPUT_REFERENCES = 2;

let given!: Graph;
/** The given graph's nodes, by their numbers. */
let firstNode: usize = 0;
let newNodes!: Pile;
let buckets!: StaticArray<Node | null>;
let bucketShift: u32 = 0;
/** The settled gates, in topological order. */
let settled!: List<Node>;
let dying!: List<Node>;
let hasChanged = false;
let xorLevels = 1;
let sweptNode = 0;

export function givenNode(number: i32): Node {
  return nodeOf(number === 0 ? FALSE : firstNode + (usize(number) << NODE_SHIFT));
}

function givenLiteral(literal: i32): Literal {
  return givenNode(literal >> 1).literal + (literal & 1);
}

export function inputCount(): i32 {
  return given.inputCount;
}

/** The levels that a gate adds. */
export function levelsOf(kind: i32): i32 {
  return kind === XOR ? xorLevels : 1;
}

export function loadNetwork(graph: Graph, keepsDepth: bool, levelsOfXor: i32): void {
  given = graph;
  xorLevels = levelsOfXor;
  hasChanged = false;
  sweptNode = graph.inputCount;
  const count = graph.nodeCount;
  firstNode = (heap.alloc(usize(count + 1) << NODE_SHIFT) + NODE_BYTES - 1) & ~(NODE_BYTES - 1);
  newNodes = new Pile();
  bucketShift = clz(count) - 1;
  buckets = new StaticArray<Node | null>(1 << (32 - bucketShift));
  settled = new List<Node>(count);
  dying = new List<Node>();
  for (let number = 0; number < count; number++) {
    const node = cleared(givenNode(number));
    if (number > graph.inputCount) {
      const left = givenLiteral(graph.fanin0[number]);
      connect(node, graph.isXor[number], left, givenLiteral(graph.fanin1[number]));
    } else {
      node.kind = u8(LEAF);
      node.state = u8(State.Settled);
    }
  }
  for (let index = 0; index < graph.outputs.length; index++) {
    nodeOf(output(index)).references += OUTPUT_REFERENCES;
  }
  if (keepsDepth) requireLevels();
}

function cleared(node: Node): Node {
  for (let at: usize = 0; at < NODE_BYTES; at += 16) v128.store(node.literal + at, i32x4.splat(0));
  node.required = UNBOUNDED;
  return node;
}

/** Gives each gate the latest level that does not lengthen the longest path. */
function requireLevels(): void {
  let depth = 0;
  for (let number = given.inputCount + 1; number < given.nodeCount; number++) {
    updateLevel(givenNode(number));
    depth = max(depth, givenNode(number).level);
  }
  for (let number = given.nodeCount - 1; number > given.inputCount; number--) {
    const gate = givenNode(number);
    gate.required = min(gate.required, depth);
    const latest = gate.required - levelsOf(gate.kind);
    nodeOf(gate.left).required = min(nodeOf(gate.left).required, latest);
    nodeOf(gate.right).required = min(nodeOf(gate.right).required, latest);
  }
}

/** Settles the gate last given, and gives the next, which the caller may replace. */
export function nextGate(): Node | null {
  settle(givenNode(sweptNode));
  while (sweptNode + 1 < given.nodeCount) {
    const gate = givenNode(++sweptNode);
    if (gate.state === State.Open && hasChanged) mergeTwins(gate);
    if (gate.state !== State.Open) continue;
    updateLevel(gate);
    return gate;
  }
  return null;
}

/** The outcome of the sweep, or null if nothing changed. */
export function finish(): Graph | null {
  if (!hasChanged) return null;
  const builder = new GraphBuilder().start(given.inputCount, settled.length);
  for (let number = 0; number <= given.inputCount; number++) givenNode(number).note = 2 * number;
  for (let index = 0; index < settled.length; index++) {
    const gate = settled[index];
    if (gate.state !== State.Settled) continue;
    gate.note = builder.gate(gate.kind, noted(gate.left), noted(gate.right));
  }
  const outputs = new StaticArray<i32>(given.outputs.length);
  for (let index = 0; index < outputs.length; index++) outputs[index] = noted(output(index));
  return builder.finish(outputs);
}

/** A literal's counterpart, where nodes have theirs as their notes. */
export function noted(literal: Literal): i32 {
  return nodeOf(literal).note ^ phaseOf(literal);
}

/** The literal that now drives an output. */
export function output(index: i32): Literal {
  let literal = givenLiteral(given.outputs[index]);
  while (nodeOf(literal).state === State.Replaced) literal = nodeOf(literal).left ^ (literal & 1);
  return literal;
}

export function updateLevel(gate: Node): void {
  gate.level = max(nodeOf(gate.left).level, nodeOf(gate.right).level) + levelsOf(gate.kind);
}

function partnerBit(literal: Literal): u32 {
  return 1 << (u32(literal) >> NODE_SHIFT);
}

/** The literal that this gate folds to or that already computes it, else `NONE`. */
export function find(kind: i32, left: Literal, right: Literal): Literal {
  if (left <= TRUE || right <= TRUE || (left ^ right) < 2) return fold(kind, left, right);
  const mayExist =
    nodeOf(left).partners & partnerBit(right) && nodeOf(right).partners & partnerBit(left);
  return mayExist ? lookUp(kind, left, right) : NONE;
}

/** A gate with a constant fan-in, or with the same node on both sides. */
function fold(kind: i32, left: Literal, right: Literal): Literal {
  if (kind === XOR) return left ^ right ^ FALSE;
  if (left === FALSE || right === FALSE || left === (right ^ 1)) return FALSE;
  return left === TRUE ? right : left;
}

function lookUp(kind: i32, left: Literal, right: Literal): Literal {
  // An XOR matches whatever the phases of its fan-ins, so their lowest bit is ignored.
  const mask = usize(~kind);
  let gate = buckets[bucketOf(kind, left, right)];
  while (gate) {
    const matches =
      !(((gate.left ^ left) | (gate.right ^ right)) & mask) ||
      !(((gate.left ^ right) | (gate.right ^ left)) & mask);
    if (matches && i32(gate.kind) === kind) {
      return gate.literal + (gate.left ^ gate.right ^ left ^ right);
    }
    gate = gate.nextInBucket;
  }
  return NONE;
}

/** A settled gate on these fan-ins, which must not depend on the node being replaced. */
export function gateOn(kind: i32, left: Literal, right: Literal): Literal {
  let literal = find(kind, left, right);
  if (literal === NONE) {
    literal = newNodes.take(NODE_BYTES);
    connect(cleared(nodeOf(literal)), kind, left, right);
  }
  settle(nodeOf(literal));
  return literal;
}

/** Recursion is shallow: the open part of the cone lies within one window. */
export function settle(node: Node): void {
  if (node.state !== State.Open) return;
  settle(nodeOf(node.left));
  settle(nodeOf(node.right));
  updateLevel(node);
  node.state = u8(State.Settled);
  settled.push(node);
}

/**
 * Moves the readers of an open gate to `literal`, and removes what is then unused. A reader that
 * becomes trivial or a duplicate stays until the sweep reaches it.
 */
export function replace(gate: Node, literal: Literal): void {
  for (let edge = gate.firstFanout; edge; edge = gate.firstFanout) {
    unhash(edge.reader);
    unlink(edge);
    link(edge, literal ^ (edge.source & 1));
    hash(edge.reader);
  }
  nodeOf(literal).references += gate.references;
  gate.references = 0;
  hasChanged = true;
  removeIfUnused(gate);
  gate.state = u8(State.Replaced);
  gate.left = literal;
}

export function removeIfUnused(root: Node): void {
  if (!root.isGate || root.references > 0 || root.state >= u8(State.Dead)) return;
  for (dying.push(root); dying.length > 0;) {
    const gate = dying.pop();
    gate.state = u8(State.Dead);
    unhash(gate);
    dropEdge(gate.leftEdge);
    dropEdge(gate.rightEdge);
  }
}

function dropEdge(edge: Edge): void {
  const source = nodeOf(edge.source);
  unlink(edge);
  if (source.references === 0 && source.isGate) dying.push(source);
}

/** Folds a gate whose fan-ins were replaced, and merges it with its duplicates. */
function mergeTwins(gate: Node): void {
  unhash(gate);
  for (let twin = find(gate.kind, gate.left, gate.right); twin !== NONE;) {
    if (nodeOf(twin).state === State.Settled) return replace(gate, twin);
    gate.required = min(gate.required, nodeOf(twin).required);
    replace(nodeOf(twin), gate.literal + (twin & 1));
    twin = find(gate.kind, gate.left, gate.right);
  }
  hash(gate);
}

function connect(gate: Node, kind: i32, left: Literal, right: Literal): void {
  gate.kind = u8(kind);
  link(gate.leftEdge, left);
  link(gate.rightEdge, right);
  hash(gate);
}

function link(edge: Edge, literal: Literal): void {
  const source = nodeOf(literal);
  const next = source.firstFanout;
  edge.source = literal;
  edge.next = next;
  edge.previous = null;
  if (next) next.previous = edge;
  source.firstFanout = edge;
  source.references++;
}

function unlink(edge: Edge): void {
  const source = nodeOf(edge.source);
  const previous = edge.previous;
  const next = edge.next;
  if (previous) previous.next = next;
  else source.firstFanout = next;
  if (next) next.previous = previous;
  source.references--;
}

function bucketOf(kind: i32, left: Literal, right: Literal): i32 {
  const low = u32(min(left, right)) | kind;
  const high = u32(max(left, right)) & ~kind;
  return i32((low * 0x9e3779b1 + high * 0x85ebca6b) >> bucketShift);
}

function hash(gate: Node): void {
  const bucket = bucketOf(gate.kind, gate.left, gate.right);
  nodeOf(gate.left).partners |= partnerBit(gate.right);
  nodeOf(gate.right).partners |= partnerBit(gate.left);
  gate.nextInBucket = buckets[bucket];
  buckets[bucket] = gate;
}

function unhash(gate: Node): void {
  const bucket = bucketOf(gate.kind, gate.left, gate.right);
  let previous = buckets[bucket];
  if (previous === gate) {
    buckets[bucket] = gate.nextInBucket;
    return;
  }
  while (previous && previous.nextInBucket !== gate) previous = previous.nextInBucket;
  if (previous) previous.nextInBucket = gate.nextInBucket;
}
