import { not, type Literal, type Gates } from "../../ir/graph.js";
import type { SatResult } from "../../logic/sat.js";
import { SmallSolver } from "../../logic/small-solver.js";
import { addGateClauses } from "../sweeping/clauses.js";
import type { Assignment } from "../miter.js";
import { PairWindow } from "../sweeping/pair-window.js";

/** Looks for a difference between two nodes in a window, and keeps its clauses as that grows. */
export class WindowSolver {
  readonly window: PairWindow;
  private readonly solver: SmallSolver;
  private loadedNodes = 0;
  private loadedGates = 0;

  constructor(
    private readonly gates: Gates,
    sides: Uint8Array,
    /** Per node, its value under any one pattern, from which the search sets out. */
    private readonly sample: Uint8Array,
  ) {
    this.window = new PairWindow(gates, sides);
    this.solver = new SmallSolver(sides.length);
  }

  get work(): number {
    return this.solver.work;
  }

  start(left: Literal, right: Literal): void {
    const { window, solver } = this;
    window.start(left, right);
    solver.reset();
    this.loadedNodes = this.loadedGates = 0;
    this.load();
    solver.addClause(window.encode(left), window.encode(right));
    solver.addClause(not(window.encode(left)), not(window.encode(right)));
  }

  solve(maxConflicts: number): SatResult {
    this.load();
    return this.solver.solve(maxConflicts);
  }

  /** The difference just found, if the window is complete. */
  counterexample(): Assignment {
    const { window, solver } = this;
    const leaves = window.leaves();
    const values = leaves.map((leaf) => solver.value(window.encode(2 * leaf) >> 1));
    return window.toAssignment(leaves, values);
  }

  private load(): void {
    const { window, solver, gates } = this;
    for (; this.loadedNodes < window.size; this.loadedNodes++) {
      const node = window.nodes[this.loadedNodes];
      solver.addVariable(this.sample[node]);
      if (node === 0) solver.addClause(not(2 * this.loadedNodes));
    }
    for (; this.loadedGates < window.openedCount; this.loadedGates++) {
      const gate = window.opened[this.loadedGates];
      const first = window.encode(gates.fanin0[gate]);
      const second = window.encode(gates.fanin1[gate]);
      addGateClauses(solver, gates.isXor[gate], window.encode(2 * gate), first, second);
    }
  }
}
