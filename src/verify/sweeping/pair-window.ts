// The host of src/kernels/pairs: windows beneath two nodes, and a small SAT solver to search them.
import { sharedKernel } from "../../base/kernel.js";
import { liftGates } from "../../graph/region.js";
import { FALSE, type Gates, type Literal } from "../../ir/graph.js";
import type { SatResult } from "../../logic/sat.js";
import { BOTH_SIDES, type Assignment, type Miter } from "../miter.js";
import type { Cube } from "./signatures.js";

/** In the order of the kernel's codes. */
export const SOLVER_RESULTS: readonly SatResult[] = ["unsatisfiable", "satisfiable", "unknown"];

const limited = (count: number): number => Math.min(count, 2 ** 30);

/**
 * The kernel's copy of a graph that may still be growing. It holds the thread's kernel, so one must
 * be finished with before the next is made.
 */
export class PairGraph {
  readonly kernel = sharedKernel("pairs");
  private copiedNodes = 0;

  constructor(
    readonly gates: Gates,
    readonly sides: Uint8Array,
    /** Per node, its value under any one pattern, from which the solver sets out. */
    private readonly sample: Uint8Array,
  ) {
    this.kernel.begin(gates.inputCount, sides.length);
  }

  copyUpTo(last: number): void {
    const { kernel, sides, sample } = this;
    const { isXor, fanin0, fanin1 } = this.gates;
    for (let node = this.copiedNodes; node <= last; node = ++this.copiedNodes) {
      kernel.defineNode(node, isXor[node], fanin0[node], fanin1[node], sample[node]);
      if (sides[node] === BOTH_SIDES) kernel.share(node);
    }
  }

  /** Says that one more side uses a node. */
  addSide(node: number, side: number): void {
    if ((this.sides[node] |= side) === BOTH_SIDES) this.kernel.share(node);
  }

  /** A copy of what the kernel has just listed. */
  answer(length: number): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, this.kernel.answerAt() >>> 0, length).slice();
  }
}

/** The logic just beneath two nodes. Its leaves count as free, so what holds in it holds always. */
export class PairWindow {
  private readonly kernel;
  private readonly address: number;
  private image?: Int32Array;
  private left = FALSE;
  private right = FALSE;

  constructor(private readonly graph: PairGraph) {
    this.kernel = graph.kernel;
    this.address = this.kernel.newWindow();
  }

  /** Opens up to so many gates that only one side uses. */
  start(left: Literal, right: Literal, maxGates: number): void {
    this.left = left;
    this.right = right;
    this.graph.copyUpTo(Math.max(left, right) >> 1);
    this.kernel.startWindow(this.address, left, right, maxGates);
  }

  /** Opens up to `maxGates` in all, shared ones too. */
  grow(maxGates: number): void {
    this.kernel.growWindow(this.address, limited(maxGates));
  }

  /** Its gates and leaves. */
  get size(): number {
    return this.kernel.nodeCountOf(this.address);
  }

  get gateCount(): number {
    return this.kernel.gateCountOf(this.address);
  }

  get xorCount(): number {
    return this.kernel.xorCountOf(this.address);
  }

  /** Whether all its leaves are inputs, so that a difference in it is a real one. */
  isComplete(): boolean {
    return Boolean(this.kernel.isComplete(this.address));
  }

  /** The nodes met but not opened, other than the constant. */
  leaves(): number[] {
    return Array.from(this.graph.answer(this.kernel.listLeaves(this.address)));
  }

  /** The window by itself, with the given leaves as its inputs. */
  toMiter(leaves: readonly number[]): Miter {
    const opened = this.graph.answer(this.kernel.listGates(this.address));
    this.image ??= new Int32Array(this.graph.sides.length);
    return liftGates(this.graph.gates, leaves, opened, [this.left, this.right], this.image);
  }

  /** The inputs of the whole circuit, given the values of a complete window's leaves. */
  toAssignment(leaves: readonly number[], values: ArrayLike<number>): Assignment {
    const assignment = new Uint8Array(this.graph.gates.inputCount);
    leaves.forEach((leaf, index) => (assignment[leaf - 1] = values[index]));
    return assignment;
  }

  /** Gives the solver this window, and asks it for a difference between the two nodes. */
  poseDifference(): void {
    this.kernel.poseDifference(this.address, this.left, this.right);
  }

  solve(maxConflicts: number): SatResult {
    return SOLVER_RESULTS[this.kernel.solveWindow(this.address, limited(maxConflicts))];
  }

  /** The difference just found, if the window is complete. */
  counterexample(): Assignment {
    const leaves = this.leaves();
    const values = leaves.map((leaf) => this.kernel.solvedValue(this.address, leaf));
    return this.toAssignment(leaves, values);
  }

  /** The part of an assignment that the two nodes' values rest on. The window grows to the inputs. */
  reasonsIn(assignment: Assignment): Cube {
    this.grow(Infinity);
    for (const leaf of this.leaves()) this.kernel.setInput(leaf, assignment[leaf - 1]);
    return this.graph.answer(this.kernel.listReasons(this.address, this.left, this.right));
  }
}
