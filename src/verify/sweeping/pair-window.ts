import { liftGates } from "../../graph/region.js";
import { FALSE, type Literal, type Gates } from "../../ir/graph.js";
import { BOTH_SIDES, type Assignment, type Miter } from "../miter.js";

/** One gate in this many that a growing window opens is a shared one. */
const SHARED_TURN = 3;

/**
 * The logic just beneath two nodes. Its leaves count as free, so what holds in the window holds in
 * the circuit. It grows breadth first, mostly through gates that only one side uses, since
 * a local change ends where the shared logic begins.
 */
export class PairWindow {
  /** Every node met, gate or leaf. A node's place here is its variable. */
  readonly nodes: Int32Array;
  size = 0;
  /** The gates whose fan-ins have been met, in the order of opening. */
  readonly opened: Int32Array;
  openedCount = 0;
  xorCount = 0;
  private readonly placeOf: Int32Array;
  private readonly ownGates: Queue;
  private readonly sharedGates: Queue;
  private image?: Int32Array;
  private left = FALSE;
  private right = FALSE;

  constructor(
    private readonly gates: Gates,
    private readonly sides: Uint8Array,
  ) {
    this.nodes = new Int32Array(sides.length);
    this.opened = new Int32Array(sides.length);
    this.placeOf = new Int32Array(sides.length);
    this.ownGates = new Queue(sides.length);
    this.sharedGates = new Queue(sides.length);
  }

  start(left: Literal, right: Literal): void {
    this.size = this.openedCount = this.xorCount = 0;
    this.ownGates.clear();
    this.sharedGates.clear();
    this.left = left;
    this.right = right;
    this.meet(left >> 1);
    this.meet(right >> 1);
  }

  /** Opens up to `maxGates` in all. One-sided logic may run on and on, so shared gates get turns. */
  grow(maxGates: number): void {
    const { ownGates, sharedGates } = this;
    while (this.openedCount < maxGates && !this.isComplete()) {
      const isSharedTurn = this.openedCount % SHARED_TURN === 0 && !sharedGates.isEmpty();
      this.open((isSharedTurn || ownGates.isEmpty() ? sharedGates : ownGates).take());
    }
  }

  /** Opens one-sided gates alone, up to `maxGates` in all. */
  growToSharedLogic(maxGates: number): void {
    const { ownGates } = this;
    while (this.openedCount < maxGates && !ownGates.isEmpty()) this.open(ownGates.take());
  }

  get leafCount(): number {
    return this.size - this.openedCount;
  }

  /** Whether all its leaves are inputs, so that a difference in it is a real one. */
  isComplete(): boolean {
    return this.ownGates.isEmpty() && this.sharedGates.isEmpty();
  }

  /** A literal of the graph as a literal over the window's variables. */
  encode(literal: Literal): number {
    return 2 * this.placeOf[literal >> 1] + (literal & 1);
  }

  /** The nodes met but not opened, other than the constant. */
  leaves(): number[] {
    const inputs = this.nodes
      .subarray(0, this.size)
      .filter((node) => node > 0 && node <= this.gates.inputCount);
    return [...inputs, ...this.ownGates.waiting(), ...this.sharedGates.waiting()];
  }

  /** The window by itself, with the given leaves as its inputs. */
  toMiter(leaves: readonly number[]): Miter {
    const opened = this.opened.slice(0, this.openedCount).sort();
    this.image ??= new Int32Array(this.nodes.length);
    return liftGates(this.gates, leaves, opened, [this.left, this.right], this.image);
  }

  /** The inputs of the whole circuit, given the values of a complete window's leaves. */
  toAssignment(leaves: readonly number[], values: ArrayLike<number>): Assignment {
    const assignment = new Uint8Array(this.gates.inputCount);
    leaves.forEach((leaf, index) => (assignment[leaf - 1] = values[index]));
    return assignment;
  }

  private open(gate: number): void {
    this.opened[this.openedCount++] = gate;
    this.xorCount += this.gates.isXor[gate];
    this.meet(this.gates.fanin0[gate] >> 1);
    this.meet(this.gates.fanin1[gate] >> 1);
  }

  private meet(node: number): void {
    const place = this.placeOf[node];
    if (place < this.size && this.nodes[place] === node) return;
    this.placeOf[node] = this.size;
    this.nodes[this.size++] = node;
    if (node <= this.gates.inputCount) return;
    // The two nodes themselves are opened first, whoever uses them.
    const isShared = this.sides[node] === BOTH_SIDES && this.openedCount > 0;
    (isShared ? this.sharedGates : this.ownGates).put(node);
  }
}

class Queue {
  private readonly items: Int32Array;
  private head = 0;
  private tail = 0;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
  }

  clear(): void {
    this.head = this.tail = 0;
  }

  isEmpty(): boolean {
    return this.head === this.tail;
  }

  put(item: number): void {
    this.items[this.tail++] = item;
  }

  take(): number {
    return this.items[this.head++];
  }

  waiting(): Int32Array {
    return this.items.subarray(this.head, this.tail);
  }
}
