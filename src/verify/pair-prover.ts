import { not, type Literal } from "../ir/graph.js";
import type { SatSolver } from "../logic/sat.js";
import { SmallSolver } from "../logic/small-solver.js";
import { addGateClauses } from "./clauses.js";
import { proveByBdds } from "./engines/bdd.js";
import { ConeSolver } from "./engines/cone-solver.js";
import { exhaustiveCost, proveExhaustively } from "./engines/exhaustive.js";
import { proveByPolynomial } from "./engines/polynomial.js";
import type { Assignment, Gates, Outcome } from "./miter.js";
import { Window } from "./window.js";

/** What each engine may spend on one pair of nodes. */
export interface PairLimits {
  readonly windowGates: number;
  readonly conflicts: number;
  readonly polynomialSteps: number;
  readonly simulatedWords: number;
  readonly bddNodes: number;
  readonly cadicalConflicts: number;
}

const FIRST_WINDOW_GATES = 16;
const MAX_REGION_GATES = 4000;
const WINDOW_GROWTH = 3;
/** Nearly every pair is settled within this many conflicts, before any other engine is asked. */
const EASY_CONFLICTS = 50;

/** What each engine's unit is worth in propagations, roughly. */
export const WORK = { simulatedWord: 1 / 32, polynomialStep: 2, bddNode: 8, cadicalConflict: 1000 };

export const T: Record<string, number> = {};
export function timed<R>(name: string, f: () => R): R {
  const t = performance.now(); const r = f(); const k = name + ":" + (typeof r === "string" ? r : "cex");
  T[k] = (T[k] ?? 0) + 1; T[k + ".ms"] = (T[k + ".ms"] ?? 0) + performance.now() - t; return r;
}

/** Decides whether two literals are equal, in ever larger windows and by ever dearer engines. */
export class PairProver {
  private readonly window: Window;
  private readonly region: Window;
  private readonly solver: SmallSolver;
  private coneSolver?: ConeSolver;
  private loadedNodes = 0;
  private loadedGates = 0;
  private otherWork = 0;

  constructor(
    private readonly gates: Gates,
    sides: Uint8Array,
    /** Per node, its value under any one pattern: where the search for a difference starts. */
    private readonly sample: Uint8Array,
    private readonly createSolver?: () => SatSolver,
  ) {
    this.window = new Window(gates, sides);
    this.region = new Window(gates, sides);
    this.solver = new SmallSolver(sides.length);
  }

  /** Spent so far, in propagations or their equivalent. */
  get work(): number {
    return this.solver.work + this.otherWork;
  }

  prove(left: Literal, right: Literal, limits: PairLimits): Outcome {
    const { window, solver } = this;
    this.start(left, right);
    let isEasy = true;
    for (let size = FIRST_WINDOW_GATES; ; size = WINDOW_GROWTH * (window.openedCount + 2)) {
      if (size === FIRST_WINDOW_GATES) window.growToSharedLogic(size);
      else window.grow(Math.min(size, limits.windowGates));
      this.loadWindow();
      let result = solver.solve(isEasy ? EASY_CONFLICTS : limits.conflicts);
      if (result === "unknown" && isEasy) {
        isEasy = false;
        const outcome = this.byAlgebra(left, right, limits);
        if (outcome !== "unknown") return outcome;
        result = timed("sat2", () => solver.solve(limits.conflicts));
      }
      if (result === "unsatisfiable") return "proved";
      if (result === "unknown") return this.byWholeCones(left, right, limits);
      if (window.isComplete()) return this.model();
      if (window.openedCount >= limits.windowGates) return "unknown";
    }
  }

  dispose(): void {
    this.coneSolver?.dispose();
  }

  private start(left: Literal, right: Literal): void {
    const { window, solver } = this;
    window.start(left, right);
    solver.reset();
    this.loadedNodes = this.loadedGates = 0;
    this.loadWindow();
    solver.addClause(window.encode(left), window.encode(right));
    solver.addClause(not(window.encode(left)), not(window.encode(right)));
  }

  private loadWindow(): void {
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

  private model(): Assignment {
    const { window, solver } = this;
    const leaves = window.leaves();
    const values = leaves.map((leaf) => solver.value(window.encode(2 * leaf) >> 1));
    return window.toAssignment(leaves, values);
  }

  /** Logic that was rebuilt from its function is hard for SAT, however little of it there is. */
  private byAlgebra(left: Literal, right: Literal, limits: PairLimits): Outcome {
    const { region } = this;
    region.start(left, right);
    const isClosed = region.growToSharedLogic(Math.min(limits.windowGates, MAX_REGION_GATES));
    const outcome = isClosed ? this.bySimulation(limits.simulatedWords) : "unknown";
    return outcome === "unknown" ? this.byPolynomial(left, right, limits.polynomialSteps) : outcome;
  }

  private byWholeCones(left: Literal, right: Literal, limits: PairLimits): Outcome {
    if (limits.bddNodes === 0) return "unknown";
    const { region } = this;
    region.start(left, right);
    let outcome: Outcome = "unknown";
    if (region.growToSharedLogic(MAX_REGION_GATES) && !region.isComplete()) {
      outcome = this.byBdds(limits.bddNodes);
    }
    if (outcome !== "unknown") return outcome;
    region.grow(Infinity);
    outcome = this.bySimulation(limits.simulatedWords);
    if (outcome === "unknown") outcome = this.byBdds(limits.bddNodes);
    return outcome === "unknown" ? this.byCadical(left, right, limits.cadicalConflicts) : outcome;
  }

  private bySimulation(maxWords: number): Outcome {
    const leaves = this.region.leaves();
    const words = exhaustiveCost(leaves.length, this.region.size + 1);
    if (words > maxWords) return "unknown";
    this.otherWork += WORK.simulatedWord * words;
    return this.inCircuit(leaves, timed("exh", () => proveExhaustively(this.region.toMiter(leaves), words)));
  }

  private byBdds(maxNodes: number): Outcome {
    if (4 * this.region.size > maxNodes) return "unknown";
    const leaves = this.region.leaves();
    this.otherWork += WORK.bddNode * maxNodes;
    return this.inCircuit(leaves, timed("bdd", () => proveByBdds(this.region.toMiter(leaves), maxNodes)));
  }

  /** A difference within the region may rest on values that its leaves never take together. */
  private inCircuit(leaves: readonly number[], outcome: Outcome): Outcome {
    if (typeof outcome === "string") return outcome;
    return this.region.isComplete() ? this.region.toAssignment(leaves, outcome) : "unknown";
  }

  private byPolynomial(left: Literal, right: Literal, maxSteps: number): Outcome {
    if (maxSteps === 0) return "unknown";
    this.otherWork += WORK.polynomialStep * maxSteps;
    return timed("poly", () => proveByPolynomial(this.gates, left, right, maxSteps));
  }

  private byCadical(left: Literal, right: Literal, maxConflicts: number): Outcome {
    if (!this.createSolver || maxConflicts === 0) return "unknown";
    const c = (this.coneSolver ??= new ConeSolver(this.gates, this.createSolver));
    const outcome = timed("cadical", () => c.prove(left, right, maxConflicts));
    if (outcome === "unknown") this.otherWork += WORK.cadicalConflict * maxConflicts;
    return outcome;
  }
}
