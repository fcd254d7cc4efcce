import { FALSE, not, type Literal, type Gates } from "../../ir/graph.js";
import type { SatSolver } from "../../logic/sat.js";
import { WORK } from "../limits.js";
import type { Outcome } from "../miter.js";

/** A model assigns every loaded node, so a solver that holds many idle ones is replaced. */
const RECYCLE_NODES = 4000;
const RECYCLE_CALLS = 100;

/** Compares nodes in CaDiCaL over their whole cones, keeping what it learns between calls. */
export class ConeSolver {
  work = 0;
  private started?: SatSolver;
  private readonly variableOf = new Map<number, number>();
  private calls = 0;

  constructor(
    private readonly gates: Gates,
    private readonly createSolver: () => SatSolver,
  ) {}

  /** Most sweeps never need one. */
  private get solver(): SatSolver {
    return (this.started ??= this.createSolver());
  }

  prove(left: Literal, right: Literal, maxConflicts: number): Outcome {
    if (++this.calls > RECYCLE_CALLS && this.variableOf.size > RECYCLE_NODES) this.recycle();
    const [first, second] = [this.load(left), this.load(right)];
    this.work += WORK.cadicalNode * this.variableOf.size;
    for (const flip of [0, 1]) {
      const result = this.solver.solve([first ^ flip, not(second) ^ flip], maxConflicts);
      if (result === "unknown") {
        this.work += WORK.cadicalConflict * maxConflicts;
        return result;
      }
      if (result === "satisfiable") return this.model();
      this.addClause(not(first) ^ flip, second ^ flip);
    }
    return "proved";
  }

  dispose(): void {
    this.started?.dispose();
    this.started = undefined;
  }

  private addClause(...literals: number[]): void {
    this.solver.addClause(literals);
  }

  /** Tseitin's clauses for `output = first AND second`, or for their XOR. */
  private addGateClauses(isXor: number, output: number, first: number, second: number): void {
    if (isXor) {
      this.addClause(not(output), first, second);
      this.addClause(not(output), not(first), not(second));
      this.addClause(output, not(first), second);
      this.addClause(output, first, not(second));
    } else {
      this.addClause(not(output), first);
      this.addClause(not(output), second);
      this.addClause(output, not(first), not(second));
    }
  }

  private recycle(): void {
    this.dispose();
    this.variableOf.clear();
    this.calls = 0;
  }

  /** Adds what is missing of the literal's cone, and returns its literal in the solver. */
  private load(root: Literal): number {
    const { gates, variableOf } = this;
    const fresh: number[] = [];
    const encode = (literal: Literal): number => {
      const variable = variableOf.get(literal >> 1) ?? variableOf.size;
      if (variable === variableOf.size) fresh.push(literal >> 1);
      variableOf.set(literal >> 1, variable);
      return 2 * variable + (literal & 1);
    };
    const encoded = encode(root);
    for (const node of fresh) {
      if (node === 0) this.addClause(not(encode(FALSE)));
      if (node <= gates.inputCount) continue;
      const [first, second] = [encode(gates.fanin0[node]), encode(gates.fanin1[node])];
      this.addGateClauses(gates.isXor[node], encode(2 * node), first, second);
    }
    return encoded;
  }

  private model(): Uint8Array {
    return new Uint8Array(this.gates.inputCount).map((_, input) => {
      const variable = this.variableOf.get(input + 1);
      return variable === undefined ? 0 : this.solver.value(variable);
    });
  }
}
