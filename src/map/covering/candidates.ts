import { withCapacity } from "../../base/arrays.js";
import type { Literal } from "../../ir/graph.js";
import type { Gate } from "../cells/gates.js";
import { MAX_VARIABLES } from "../../logic/small-table.js";

export const NONE = -1;

/** In place of a gate: `wire(0)` is the fan-in itself, `wire(n)` the nth net after it. */
export const wire = (offset: number): number => ~offset;

/**
 * The ways to drive each literal with one gate, as linked lists. A cell of several outputs is a node
 * of its own beyond those of the graph, which its users reach through wires, so that it is shared
 * and paid for like any other gate.
 */
export class Candidates {
  readonly gates: Gate[];
  /** The nodes to be driven, each after all that its candidates read. */
  order: Int32Array;
  /** Per literal, its first candidate. */
  first: Int32Array;
  /** Per node, how many readers it is expected to have. */
  readers: Float32Array;

  // Indexed by candidate.
  next: Int32Array;
  gate: Int32Array;
  cost: Float32Array;
  /** Candidate c reads the literals from `fanins[firstFanin[c]]` up to `fanins[firstFanin[c + 1]]`. */
  firstFanin: Int32Array;
  fanins: Int32Array;
  private count = 0;

  constructor(
    gates: readonly Gate[],
    readonly inputCount: number,
    readonly outputs: Int32Array,
    readers: Float32Array,
  ) {
    const nodeCount = readers.length;
    this.gates = [...gates];
    this.readers = readers;
    this.order = new Int32Array(nodeCount - inputCount - 1).map((_, gate) => inputCount + 1 + gate);
    this.first = new Int32Array(2 * nodeCount).fill(NONE);
    this.next = new Int32Array(6 * nodeCount);
    this.gate = new Int32Array(this.next.length);
    this.cost = new Float32Array(this.next.length);
    this.firstFanin = new Int32Array(this.next.length);
    this.fanins = new Int32Array(3 * this.next.length);
  }

  /** Adds a candidate, whose fan-ins are then given in order by `addFanin`. */
  add(literal: Literal, gate: number, cost: number): number {
    const candidate = this.count++;
    if (this.count === this.next.length) {
      this.next = withCapacity(this.next, this.count + 1);
      this.gate = withCapacity(this.gate, this.count + 1);
      this.cost = withCapacity(this.cost, this.count + 1);
      this.firstFanin = withCapacity(this.firstFanin, this.count + 1);
    }
    const start = this.firstFanin[candidate];
    if (start + MAX_VARIABLES > this.fanins.length) {
      this.fanins = withCapacity(this.fanins, start + MAX_VARIABLES);
    }
    this.next[candidate] = this.first[literal];
    this.first[literal] = candidate;
    this.gate[candidate] = gate;
    this.cost[candidate] = cost;
    this.firstFanin[candidate + 1] = start;
    return candidate;
  }

  addFanin(literal: Literal): void {
    this.fanins[this.firstFanin[this.count]++] = literal;
  }

  /** Whether the candidate is an inverter on the other phase of its own node. */
  inverts(candidate: number, literal: Literal): boolean {
    return this.fanins[this.firstFanin[candidate]] === (literal ^ 1);
  }

  delay(candidate: number, input: number): number {
    const gate = this.gate[candidate];
    return gate < 0 ? 0 : this.gates[gate].delays[input];
  }
}
