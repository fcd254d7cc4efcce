import { List } from "../list";
import { fanin0, fanin1, inputCount, isShared, isXor } from "./gates";

/** One gate in this many that a growing window opens is a shared one. */
const SHARED_TURN = 3;

class Queue {
  items: List<i32> = new List<i32>();
  head: i32 = 0;

  get isEmpty(): bool {
    return this.head === this.items.length;
  }

  clear(): void {
    this.head = this.items.length = 0;
  }

  take(): i32 {
    return this.items[this.head++];
  }
}

/**
 * The logic just beneath two nodes. Its leaves count as free, so what holds in the window holds in
 * the circuit. It grows breadth first, mostly through gates that only one side uses, since a local
 * change ends where the shared logic begins.
 */
export class PairWindow {
  /** Every node met, gate or leaf. A node's place here is its variable. */
  nodes: List<i32> = new List<i32>();
  /** The gates whose fan-ins have been met, in the order of opening. */
  opened: List<i32> = new List<i32>();
  xorCount: i32 = 0;
  private placeOf: StaticArray<i32> = new StaticArray<i32>(isXor.length);
  private ownGates: Queue = new Queue();
  private sharedGates: Queue = new Queue();

  start(left: i32, right: i32): void {
    this.nodes.length = this.opened.length = this.xorCount = 0;
    this.ownGates.clear();
    this.sharedGates.clear();
    this.meet(left >> 1);
    this.meet(right >> 1);
  }

  /** Opens up to `maxGates` in all. One-sided logic may run on and on, so shared gates get turns. */
  grow(maxGates: i32): void {
    while (this.opened.length < maxGates && !this.isComplete) {
      const isSharedTurn = this.opened.length % SHARED_TURN === 0 && !this.sharedGates.isEmpty;
      this.open((isSharedTurn || this.ownGates.isEmpty ? this.sharedGates : this.ownGates).take());
    }
  }

  /** Opens one-sided gates alone, up to `maxGates` in all. */
  growToSharedLogic(maxGates: i32): void {
    while (this.opened.length < maxGates && !this.ownGates.isEmpty) this.open(this.ownGates.take());
  }

  /** Whether all its leaves are inputs, so that a difference in it is a real one. */
  get isComplete(): bool {
    return this.ownGates.isEmpty && this.sharedGates.isEmpty;
  }

  /** A literal of the graph as a literal over the window's variables. */
  encode(literal: i32): i32 {
    return 2 * this.placeOf[literal >> 1] + (literal & 1);
  }

  /** Lists the nodes met but not opened, other than the constant. */
  listLeaves(leaves: List<i32>): void {
    for (let place = 0; place < this.nodes.length; place++) {
      const node = this.nodes[place];
      if (node > 0 && node <= inputCount) leaves.push(node);
    }
    for (let side = 0; side < 2; side++) {
      const queue = side === 0 ? this.ownGates : this.sharedGates;
      for (let at = queue.head; at < queue.items.length; at++) leaves.push(queue.items[at]);
    }
  }

  private open(gate: i32): void {
    this.opened.push(gate);
    this.xorCount += isXor[gate];
    this.meet(fanin0[gate] >> 1);
    this.meet(fanin1[gate] >> 1);
  }

  private meet(node: i32): void {
    const place = this.placeOf[node];
    if (place < this.nodes.length && this.nodes[place] === node) return;
    this.placeOf[node] = this.nodes.length;
    this.nodes.push(node);
    if (node <= inputCount) return;
    // The two nodes themselves are opened first, whoever uses them.
    (isShared[node] && this.opened.length > 0 ? this.sharedGates : this.ownGates).items.push(node);
  }
}
