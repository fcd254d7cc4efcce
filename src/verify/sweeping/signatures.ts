import { sharedKernel } from "../../base/kernel.js";
import { sendGraph } from "../../graph/kernel-graph.js";
import { nodeCount, type Graph } from "../../ir/graph.js";
import type { Assignment } from "../miter.js";

/** Literals of some inputs, under which two nodes differ whatever the other inputs are. */
export type Cube = Int32Array;

/**
 * A hash of each node's simulated values. Equal and opposite nodes always share theirs. It holds the
 * thread's kernel, so one must be finished with before the next is made.
 */
export class Signatures {
  readonly hash: Int32Array;
  /** Per node, its value when every input is 0. Values are hashed relative to it. */
  readonly phase: Uint8Array;
  private readonly kernel = sharedKernel("signatures");
  private readonly cube: Int32Array;

  constructor(graph: Graph, seed: number) {
    const { kernel } = this;
    kernel.clearHeap();
    kernel.begin(sendGraph(kernel, graph), seed);
    const { buffer } = kernel.memory;
    this.hash = new Int32Array(buffer, kernel.hashesAt(), nodeCount(graph));
    this.phase = new Uint8Array(buffer, kernel.phasesAt(), nodeCount(graph));
    this.cube = new Int32Array(buffer, kernel.cubeAt(), graph.inputCount);
  }

  /** Simulates a block of 128 patterns: random ones, or those around a counterexample. */
  absorb(around?: Cube): void {
    if (!around) return this.kernel.absorbRandom();
    this.cube.set(around);
    this.kernel.absorbCube(around.length);
  }

  /** If the graph is a miter, a pattern of the last block on which one of its claims fails. */
  refutation(): Assignment | undefined {
    const pattern = this.kernel.differingPattern();
    if (pattern < 0) return undefined;
    return new Uint8Array(this.cube.length).map((_, input) =>
      this.kernel.inputValue(input, pattern),
    );
  }
}
