import { withCapacity } from "../base/arrays.js";
import { LimitError } from "../base/errors.js";

/** Twice a BDD node's number, plus one if complemented. As in a graph, 0 is false and 1 is true. */
export type Edge = number;

const FIRST_CAPACITY = 256;
/** An operation that mostly finds existing nodes is still stopped, at this many steps per node. */
const STEPS_PER_NODE = 16;
/** A pending call holds its three operands, its level, its complement and its low result. */
const FRAME = 6;
const PENDING = -1;

/**
 * Reduced ordered binary decision diagrams with complemented edges, so equal functions are equal
 * edges. Node 0 is the constant, a low edge is never complemented, and children precede parents.
 * Nodes are never freed. An operation that would pass `maxNodes` throws a LimitError, after which
 * every edge already returned is still valid.
 */
export class Bdd {
  nodeCount = 1;
  /** Expansions made so far: a measure of work. */
  steps = 0;
  /** The variable at each level, from the top down. */
  readonly order: Int32Array;
  private readonly levelOfVariable: Int32Array;
  /** Four words per node: level, low edge, high edge, next node in its hash bucket. */
  private nodes = new Int32Array(4 * FIRST_CAPACITY);
  private buckets = new Int32Array(FIRST_CAPACITY);
  /** Four words per entry: the operands of an `ite` and its result. */
  private cache = new Int32Array(4 * FIRST_CAPACITY);
  private readonly frames: Int32Array;

  constructor(
    order: ArrayLike<number>,
    public maxNodes: number,
  ) {
    this.order = Int32Array.from(order);
    this.levelOfVariable = new Int32Array(order.length);
    this.order.forEach((variable, level) => (this.levelOfVariable[variable] = level));
    this.frames = new Int32Array(FRAME * (order.length + 1));
    this.nodes[0] = order.length;
  }

  variable(variable: number): Edge {
    return this.node(this.levelOfVariable[variable], 0, 1);
  }

  /** The level of the edge's top variable; for a constant, the number of variables. */
  level(edge: Edge): number {
    return this.nodes[(edge >> 1) << 2];
  }

  topVariable(edge: Edge): number {
    return this.order[this.level(edge)];
  }

  /** The function when its top variable is 0. */
  low(edge: Edge): Edge {
    return this.nodes[((edge >> 1) << 2) + 1] ^ (edge & 1);
  }

  high(edge: Edge): Edge {
    return this.nodes[((edge >> 1) << 2) + 2] ^ (edge & 1);
  }

  and(left: Edge, right: Edge): Edge {
    return this.ite(left, right, 0);
  }

  or(left: Edge, right: Edge): Edge {
    return this.ite(left, 1, right);
  }

  xor(left: Edge, right: Edge): Edge {
    return this.ite(left, right ^ 1, right);
  }

  /** If-then-else (Brace, Rudell and Bryant, 1990), on a stack of its own. */
  ite(test: Edge, then: Edge, otherwise: Edge): Edge {
    const { frames } = this;
    const lastStep = this.steps + STEPS_PER_NODE * this.maxNodes;
    let top = 0;
    let result = this.begin(test, then, otherwise, top);
    if (result !== PENDING) return result;
    for (;;) {
      const level = frames[top + 3];
      if (result === PENDING || frames[top + 5] === PENDING) {
        const branch = result === PENDING ? 1 : 2;
        frames[top + 5] = result;
        result = this.begin(
          this.branch(frames[top], level, branch),
          this.branch(frames[top + 1], level, branch),
          this.branch(frames[top + 2], level, branch),
          top + FRAME,
        );
        if (result === PENDING) top += FRAME;
        continue;
      }
      if (++this.steps > lastStep) throw this.limitError();
      result = this.node(level, frames[top + 5], result);
      this.remember(frames[top], frames[top + 1], frames[top + 2], result);
      result ^= frames[top + 4];
      if (top === 0) return result;
      top -= FRAME;
    }
  }

  /** The non-constant nodes that the roots reach, children first. */
  reachable(roots: Iterable<Edge>): Int32Array {
    const found = new Set<number>();
    const reach = (edge: Edge): void => {
      if (edge > 1) found.add(edge >> 1);
    };
    for (const root of roots) reach(root);
    for (const node of found) {
      reach(this.low(2 * node));
      reach(this.high(2 * node));
    }
    return Int32Array.from(found).sort();
  }

  /** The function that branches at `level`, which must lie above both `low` and `high`. */
  node(level: number, low: Edge, high: Edge): Edge {
    if (low === high) return low;
    if (low & 1) return this.node(level, low ^ 1, high ^ 1) ^ 1;
    const { nodes, buckets } = this;
    const bucket = hash(level, low, high) & (buckets.length - 1);
    for (let node = buckets[bucket]; node !== 0; node = nodes[4 * node + 3]) {
      const at = 4 * node;
      if (nodes[at + 1] === low && nodes[at + 2] === high && nodes[at] === level) return 2 * node;
    }
    if (this.nodeCount > this.maxNodes) throw this.limitError();
    const node = this.nodeCount++;
    nodes[4 * node] = level;
    nodes[4 * node + 1] = low;
    nodes[4 * node + 2] = high;
    nodes[4 * node + 3] = buckets[bucket];
    buckets[bucket] = node;
    if (this.nodeCount === buckets.length) this.grow();
    return 2 * node;
  }

  /** Answers a trivial or remembered `ite`; else leaves it, in standard form, in a new frame. */
  private begin(test: Edge, then: Edge, otherwise: Edge, frame: number): Edge {
    if (test <= 1) return test ? then : otherwise;
    if (then >> 1 === test >> 1) then = then ^ test ^ 1;
    if (otherwise >> 1 === test >> 1) otherwise ^= test;
    if (then === otherwise) return then;
    if (then <= 1 && otherwise <= 1) return test ^ otherwise;
    if (then <= 1) return this.begin(test ^ 1, otherwise, then, frame);
    // AND and XOR commute, so the lower operand goes first.
    if (then < test && otherwise <= 1) {
      return this.begin(then ^ otherwise, test ^ otherwise, otherwise, frame);
    }
    if (then < test && otherwise === (then ^ 1)) return this.begin(then, test, test ^ 1, frame);
    const complemented = otherwise & 1;
    then ^= complemented;
    otherwise ^= complemented;
    const { cache, frames } = this;
    const at = (hash(test, then, otherwise) << 2) & (cache.length - 1);
    if (cache[at] === test && cache[at + 1] === then && cache[at + 2] === otherwise) {
      return cache[at + 3] ^ complemented;
    }
    frames[frame] = test;
    frames[frame + 1] = then;
    frames[frame + 2] = otherwise;
    frames[frame + 3] = Math.min(this.level(test), this.level(then), this.level(otherwise));
    frames[frame + 4] = complemented;
    return PENDING;
  }

  /** The low (1) or high (2) cofactor by the variable at `level`, which is not below the edge's. */
  private branch(edge: Edge, level: number, which: number): Edge {
    const at = (edge >> 1) << 2;
    return this.nodes[at] === level ? this.nodes[at + which] ^ (edge & 1) : edge;
  }

  private remember(test: Edge, then: Edge, otherwise: Edge, result: Edge): void {
    const { cache } = this;
    const at = (hash(test, then, otherwise) << 2) & (cache.length - 1);
    cache[at] = test;
    cache[at + 1] = then;
    cache[at + 2] = otherwise;
    cache[at + 3] = result;
  }

  private grow(): void {
    const capacity = 2 * this.buckets.length;
    const nodes = (this.nodes = withCapacity(this.nodes, 4 * capacity));
    const buckets = (this.buckets = new Int32Array(capacity));
    for (let at = 4; at < 4 * this.nodeCount; at += 4) {
      const bucket = hash(nodes[at], nodes[at + 1], nodes[at + 2]) & (capacity - 1);
      nodes[at + 3] = buckets[bucket];
      buckets[bucket] = at >> 2;
    }
    const old = this.cache;
    this.cache = new Int32Array(4 * capacity);
    for (let at = 0; at < old.length; at += 4) {
      if (old[at] !== 0) this.remember(old[at], old[at + 1], old[at + 2], old[at + 3]);
    }
  }

  private limitError(): LimitError {
    return new LimitError(`the decision diagram passes its limit of ${this.maxNodes} nodes`);
  }
}

function hash(first: number, second: number, third: number): number {
  const mixed =
    Math.imul(first, 0x9e3779b1) ^ Math.imul(second, 0x85ebca6b) ^ Math.imul(third, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}
