import { withCapacity } from "../base/arrays.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { FALSE, TRUE, firstGate, nodeCount, not, translate } from "../ir/graph.js";
import type { Graph, Literal } from "../ir/graph.js";
import { NONE, XOR, type GateKind } from "./gate-kinds.js";
import { requiredLevels } from "./required-levels.js";

const OPEN = 0;
const SETTLED = 1;
const DEAD = 2;

/** The required level of a node that may be as late as it likes. */
const UNBOUNDED = 1 << 29;

export interface DepthOptions {
  /** Never lengthen the longest path. */
  readonly keepDepth?: boolean;
  /** How many levels an XOR counts for on a path. The default is 1, like an AND. */
  readonly xorLevels?: number;
}

/**
 * A graph that is edited in place during one sweep from the inputs to the outputs.
 *
 * A node is open until the sweep passes it or a replacement uses it, and settled from then on. The
 * fan-ins of a settled node are settled and never change. So its level stays exact, whatever is
 * known of its cone stays true, and it cannot depend on the open node being replaced.
 *
 * Edge `2 * node + side` joins a gate to one fan-in. Edge 0 ends a list of fan-outs.
 */
export class EditableGraph {
  // Indexed by node or edge, and replaced when they grow.
  kind: Uint8Array;
  fanin: Int32Array;
  /** The gates and outputs that read a node. */
  references: Int32Array;
  level: Int32Array;
  /** The latest level allowed for an open node. */
  required: Int32Array;
  firstFanout: Int32Array;
  nextFanout: Int32Array;
  private previousFanout: Int32Array;
  private state: Uint8Array;
  /** What took a replaced node's place. */
  private successor: Int32Array;
  private nextInBucket: Int32Array;
  /** Bit n mod 32 is set if a node has ever fed a gate together with node n. */
  private partners: Int32Array;
  private readonly buckets: Int32Array;
  /** The settled gates, in topological order. */
  private readonly settled: number[] = [];
  private readonly dying: number[] = [];
  private changed = false;

  size: number;
  readonly inputCount: number;
  /** The levels that a gate adds, by kind. */
  readonly gateLevels: Int32Array;

  constructor(
    private readonly graph: Graph,
    { keepDepth, xorLevels = 1 }: DepthOptions = {},
  ) {
    this.size = nodeCount(graph);
    this.inputCount = graph.inputCount;
    this.gateLevels = Int32Array.of(1, xorLevels);
    const capacity = this.size + (this.size >> 1) + 16;
    this.kind = new Uint8Array(capacity);
    this.fanin = new Int32Array(2 * capacity);
    this.references = new Int32Array(capacity);
    this.level = new Int32Array(capacity);
    this.required = new Int32Array(capacity).fill(UNBOUNDED);
    this.firstFanout = new Int32Array(capacity);
    this.nextFanout = new Int32Array(2 * capacity);
    this.previousFanout = new Int32Array(2 * capacity);
    this.state = new Uint8Array(capacity).fill(SETTLED, 0, firstGate(graph));
    this.successor = new Int32Array(capacity).fill(NONE);
    this.nextInBucket = new Int32Array(capacity);
    this.partners = new Int32Array(capacity);
    this.buckets = new Int32Array(4 << (31 - Math.clz32(this.size)));
    for (let node = firstGate(graph); node < this.size; node++) {
      this.connect(node, graph.isXor[node], graph.fanin0[node], graph.fanin1[node]);
    }
    for (const output of graph.outputs) this.references[output >> 1]++;
    if (keepDepth) this.required.set(requiredLevels(graph, xorLevels));
  }

  /** Offers each gate to `improve`, which may replace it, and returns the outcome. */
  sweep(improve: (node: number) => void): Graph {
    const end = nodeCount(this.graph);
    for (let node = this.inputCount + 1; node < end; node++) {
      if (this.state[node] === OPEN) this.mergeTwin(node);
      if (this.state[node] !== OPEN) continue;
      this.updateLevel(node);
      improve(node);
      this.settle(node);
    }
    return this.changed ? this.toGraph() : this.graph;
  }

  isSettled(node: number): boolean {
    return this.state[node] === SETTLED;
  }

  updateLevel(node: number): void {
    const { level, fanin } = this;
    const latest = Math.max(level[fanin[2 * node] >> 1], level[fanin[2 * node + 1] >> 1]);
    level[node] = latest + this.gateLevels[this.kind[node]];
  }

  /** The literal that this gate folds to or that already computes it, else `NONE`. */
  find(kind: GateKind, left: Literal, right: Literal): Literal {
    if (left < 2 || right < 2 || (left ^ right) < 2) return fold(kind, left, right);
    const { partners } = this;
    const mayExist =
      (partners[left >> 1] >> (right >> 1)) & (partners[right >> 1] >> (left >> 1)) & 1;
    return mayExist ? this.lookUp(kind, left, right) : NONE;
  }

  private lookUp(kind: GateKind, left: Literal, right: Literal): Literal {
    const { fanin, nextInBucket } = this;
    // An XOR matches whatever the phases of its fan-ins, so their lowest bit is ignored.
    const mask = ~kind;
    let node = this.buckets[this.bucketOf(kind, left, right)];
    for (; node !== 0; node = nextInBucket[node]) {
      const first = fanin[2 * node];
      const second = fanin[2 * node + 1];
      const matches =
        (((first ^ left) | (second ^ right)) & mask) === 0 ||
        (((first ^ right) | (second ^ left)) & mask) === 0;
      if (matches && this.kind[node] === kind) return 2 * node + (first ^ second ^ left ^ right);
    }
    return NONE;
  }

  /** A settled gate on these fan-ins, which must not depend on the node being replaced. */
  gate(kind: GateKind, left: Literal, right: Literal): Literal {
    let literal = this.find(kind, left, right);
    if (literal === NONE) {
      if (this.size === this.kind.length) this.grow();
      this.connect(this.size, kind, left, right);
      literal = 2 * this.size++;
    }
    this.settle(literal >> 1);
    return literal;
  }

  /** Recursion is shallow: the open part of the cone lies within one window. */
  settle(node: number): void {
    if (this.state[node] !== OPEN) return;
    this.settle(this.fanin[2 * node] >> 1);
    this.settle(this.fanin[2 * node + 1] >> 1);
    this.updateLevel(node);
    this.state[node] = SETTLED;
    this.settled.push(node);
  }

  /**
   * Moves the readers of an open node to `literal`, and removes what is then unused. A reader that
   * becomes trivial or a duplicate stays until the sweep reaches it.
   */
  replace(node: number, literal: Literal): void {
    for (let edge = this.firstFanout[node]; edge !== 0; edge = this.firstFanout[node]) {
      this.unhash(edge >> 1);
      this.unlink(edge);
      this.link(edge, literal ^ (this.fanin[edge] & 1));
      this.hash(edge >> 1);
    }
    this.references[literal >> 1] += this.references[node];
    this.references[node] = 0;
    this.successor[node] = literal;
    this.changed = true;
    this.removeIfUnused(node);
  }

  removeIfUnused(root: number): void {
    if (root <= this.inputCount || this.references[root] > 0 || this.state[root] === DEAD) return;
    const { dying } = this;
    for (let node: number | undefined = root; node !== undefined; node = dying.pop()) {
      this.state[node] = DEAD;
      this.unhash(node);
      for (let edge = 2 * node; edge < 2 * node + 2; edge++) {
        const source = this.fanin[edge] >> 1;
        this.unlink(edge);
        if (this.references[source] === 0 && source > this.inputCount) dying.push(source);
      }
    }
  }

  /** The literal that now drives an output. */
  output(index: number): Literal {
    let literal = this.graph.outputs[index];
    while (this.successor[literal >> 1] !== NONE) literal = translate(this.successor, literal);
    return literal;
  }

  /** Folds a gate whose fan-ins were replaced, and merges it with its duplicates. */
  private mergeTwin(node: number): void {
    if (!this.changed) return;
    this.unhash(node);
    for (;;) {
      const twin = this.find(this.kind[node], this.fanin[2 * node], this.fanin[2 * node + 1]);
      if (twin === NONE) return this.hash(node);
      if (this.isSettled(twin >> 1)) return this.replace(node, twin);
      this.required[node] = Math.min(this.required[node], this.required[twin >> 1]);
      this.replace(twin >> 1, 2 * node + (twin & 1));
    }
  }

  private toGraph(): Graph {
    const builder = new GraphBuilder(this.inputCount, this.settled.length);
    const image = new Int32Array(this.size);
    image.set(builder.inputs(), 1);
    for (const node of this.settled) {
      if (this.state[node] === DEAD) continue;
      const left = translate(image, this.fanin[2 * node]);
      const right = translate(image, this.fanin[2 * node + 1]);
      image[node] = this.kind[node] === XOR ? builder.xor(left, right) : builder.and(left, right);
    }
    return builder.finish(this.graph.outputs.map((_, at) => translate(image, this.output(at))));
  }

  private connect(node: number, kind: GateKind, left: Literal, right: Literal): void {
    this.kind[node] = kind;
    this.link(2 * node, left);
    this.link(2 * node + 1, right);
    this.hash(node);
  }

  private link(edge: number, literal: Literal): void {
    const source = literal >> 1;
    const next = this.firstFanout[source];
    this.fanin[edge] = literal;
    this.nextFanout[edge] = next;
    this.previousFanout[edge] = 0;
    this.previousFanout[next] = edge;
    this.firstFanout[source] = edge;
    this.references[source]++;
  }

  private unlink(edge: number): void {
    const source = this.fanin[edge] >> 1;
    const previous = this.previousFanout[edge];
    const next = this.nextFanout[edge];
    if (previous === 0) this.firstFanout[source] = next;
    else this.nextFanout[previous] = next;
    this.previousFanout[next] = previous;
    this.references[source]--;
  }

  private bucketOf(kind: GateKind, left: Literal, right: Literal): number {
    const low = Math.min(left, right) | kind;
    const high = Math.max(left, right) & ~kind;
    const hash = Math.imul(low, 0x9e3779b1) ^ Math.imul(high, 0x85ebca6b);
    return (hash ^ (hash >>> 15)) & (this.buckets.length - 1);
  }

  private hash(node: number): void {
    const left = this.fanin[2 * node];
    const right = this.fanin[2 * node + 1];
    const bucket = this.bucketOf(this.kind[node], left, right);
    this.partners[left >> 1] |= 1 << (right >> 1);
    this.partners[right >> 1] |= 1 << (left >> 1);
    this.nextInBucket[node] = this.buckets[bucket];
    this.buckets[bucket] = node;
  }

  private unhash(node: number): void {
    const { nextInBucket } = this;
    const bucket = this.bucketOf(this.kind[node], this.fanin[2 * node], this.fanin[2 * node + 1]);
    let previous = this.buckets[bucket];
    if (previous === node) {
      this.buckets[bucket] = nextInBucket[node];
      return;
    }
    while (previous !== 0 && nextInBucket[previous] !== node) previous = nextInBucket[previous];
    if (previous !== 0) nextInBucket[previous] = nextInBucket[node];
  }

  private grow(): void {
    const capacity = 2 * this.size;
    this.kind = withCapacity(this.kind, capacity);
    this.fanin = withCapacity(this.fanin, 2 * capacity);
    this.references = withCapacity(this.references, capacity);
    this.level = withCapacity(this.level, capacity);
    this.required = withCapacity(this.required, capacity);
    this.firstFanout = withCapacity(this.firstFanout, capacity);
    this.nextFanout = withCapacity(this.nextFanout, 2 * capacity);
    this.previousFanout = withCapacity(this.previousFanout, 2 * capacity);
    this.state = withCapacity(this.state, capacity);
    this.successor = withCapacity(this.successor, capacity).fill(NONE, this.size);
    this.nextInBucket = withCapacity(this.nextInBucket, capacity);
    this.partners = withCapacity(this.partners, capacity);
  }
}

/** A gate with a constant fan-in, or with the same node on both sides. */
function fold(kind: GateKind, left: Literal, right: Literal): Literal {
  if (kind === XOR) return left ^ right;
  if (left === FALSE || right === FALSE || left === not(right)) return FALSE;
  return left === TRUE ? right : left;
}
