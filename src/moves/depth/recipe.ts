import { withCapacity } from "../../base/arrays.js";
import type { GateKind } from "../../graph/gate-kinds.js";
import { FALSE, type Literal } from "../../ir/graph.js";

/**
 * A small circuit over numbered leaves, to be tried in place of a node. Its steps are numbered like
 * a graph's nodes: the constant, the leaves, then the gates. Nothing is folded or shared.
 */
export class Recipe {
  /** Three entries per step: kind, left literal, right literal. */
  steps: Int32Array;
  /** Steps from this one on are gates. */
  firstGate = 1;
  size = 1;
  output: Literal = FALSE;

  constructor(expectedSteps = 16) {
    this.steps = new Int32Array(3 * expectedSteps);
  }

  reset(leafCount: number): this {
    this.firstGate = this.size = leafCount + 1;
    return this;
  }

  add(kind: GateKind, left: Literal, right: Literal): Literal {
    const at = 3 * this.size;
    if (at >= this.steps.length) this.steps = withCapacity(this.steps, at + 3);
    this.steps[at] = kind;
    this.steps[at + 1] = left;
    this.steps[at + 2] = right;
    return 2 * this.size++;
  }
}
