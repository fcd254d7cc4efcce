import type { Literal, Gates } from "../../ir/graph.js";
import type { SatSolver } from "../../logic/sat.js";
import { proveByBdds } from "../engines/bdd.js";
import { ConeSolver } from "../engines/cone-solver.js";
import { exhaustiveCost, proveExhaustively } from "../engines/exhaustive.js";
import { proveByPolynomial } from "../engines/polynomial.js";
import { WORK, type PairLimits } from "../limits.js";
import { firstDecided, type Assignment, type Miter, type Outcome } from "../miter.js";
import { PairGraph, PairWindow } from "./pair-window.js";
import type { Cube } from "./signatures.js";

const FIRST_WINDOW_GATES = 16;
const WINDOW_GROWTH = 3;
/** Nearly every pair is settled within this many conflicts, before another engine is asked. */
const EASY_CONFLICTS = 50;
/** CaDiCaL gets this many before the engines that have to start from nothing. */
const FIRST_CADICAL_CONFLICTS = 500;
const MAX_REGION_GATES = 4000;
/** A polynomial that cancels does so within a bounded number of steps for each XOR. */
const STEPS_PER_XOR = 64;
const MIN_BDD_NODES_PER_GATE = 4;

/** Decides whether two literals are equal, in ever larger windows and by ever dearer engines. */
export class PairProver {
  readonly graph: PairGraph;
  /** What the small solver works on. */
  private readonly window: PairWindow;
  private readonly coneSolver?: ConeSolver;
  /** What the other engines work on: the logic in which the two sides differ, or all of it. */
  private readonly region: PairWindow;
  private regionWork = 0;
  private hasTriedAlgebra = false;

  constructor(
    private readonly gates: Gates,
    sides: Uint8Array,
    sample: Uint8Array,
    createSolver?: () => SatSolver,
  ) {
    this.graph = new PairGraph(gates, sides, sample);
    this.window = new PairWindow(this.graph);
    this.coneSolver = createSolver && new ConeSolver(gates, createSolver);
    this.region = new PairWindow(this.graph);
  }

  get work(): number {
    return this.graph.kernel.solverWork() + this.regionWork + (this.coneSolver?.work ?? 0);
  }

  prove(left: Literal, right: Literal, limits: PairLimits): Outcome {
    this.hasTriedAlgebra = false;
    const outcome = this.inWindows(left, right, limits);
    if (outcome !== "unknown" || limits.cadicalConflicts === 0) return outcome;
    const { region } = this;
    return firstDecided(
      () => this.byAlgebra(left, right, limits),
      () => this.byCadical(left, right, FIRST_CADICAL_CONFLICTS),
      () => (region.isComplete() ? "unknown" : this.byBdds(limits.bddNodes)),
      () => {
        region.grow(Infinity);
        return this.bySimulation(limits.simulatedWords);
      },
      () => this.byPolynomial(left, right, limits.polynomialSteps),
      () => this.byBdds(limits.bddNodes),
      () => this.byCadical(left, right, limits.cadicalConflicts),
    );
  }

  /** As little of a counterexample as still tells the two literals apart. */
  narrow(left: Literal, right: Literal, counterexample: Assignment): Cube {
    this.window.start(left, right, 0);
    return this.window.reasonsIn(counterexample);
  }

  dispose(): void {
    this.coneSolver?.dispose();
  }

  private inWindows(left: Literal, right: Literal, limits: PairLimits): Outcome {
    const { window } = this;
    window.start(left, right, FIRST_WINDOW_GATES);
    window.poseDifference();
    for (;;) {
      let result = window.solve(EASY_CONFLICTS);
      if (result === "unknown") {
        const outcome = this.byAlgebra(left, right, limits);
        if (outcome !== "unknown") return outcome;
        result = window.solve(limits.windowConflicts);
      }
      if (result !== "satisfiable") return result === "unknown" ? result : "proved";
      if (window.isComplete()) return window.counterexample();
      if (window.gateCount >= limits.windowGates) return "unknown";
      window.grow(Math.min(WINDOW_GROWTH * (window.gateCount + 2), limits.windowGates));
    }
  }

  /**
   * Logic that was rebuilt from its function is hard for SAT, however little of it there is. This
   * runs once for a pair, and leaves `region` on that logic.
   */
  private byAlgebra(left: Literal, right: Literal, limits: PairLimits): Outcome {
    const { region } = this;
    if (this.hasTriedAlgebra) return "unknown";
    this.hasTriedAlgebra = true;
    region.start(left, right, MAX_REGION_GATES);
    const steps = Math.min(limits.polynomialSteps, STEPS_PER_XOR * region.xorCount);
    return firstDecided(
      () => this.bySimulation(limits.simulatedWords),
      () => this.byPolynomial(left, right, steps),
    );
  }

  private bySimulation(maxWords: number): Outcome {
    const { region } = this;
    const words = exhaustiveCost(region.size - region.gateCount, region.size + 1);
    if (words > maxWords) return "unknown";
    this.regionWork += WORK.simulatedWord * words;
    return this.onRegion((miter) => proveExhaustively(miter, words));
  }

  private byBdds(maxNodes: number): Outcome {
    if (MIN_BDD_NODES_PER_GATE * this.region.size > maxNodes) return "unknown";
    this.regionWork += WORK.bddNode * maxNodes;
    return this.onRegion((miter) => proveByBdds(miter, maxNodes));
  }

  /** A difference within a part may rest on values that its leaves never take together. */
  private onRegion(engine: (miter: Miter) => Outcome): Outcome {
    const { region } = this;
    const leaves = region.leaves();
    const outcome = engine(region.toMiter(leaves));
    if (typeof outcome === "string") return outcome;
    return region.isComplete() ? region.toAssignment(leaves, outcome) : "unknown";
  }

  private byPolynomial(left: Literal, right: Literal, maxSteps: number): Outcome {
    this.regionWork += WORK.polynomialStep * maxSteps;
    return maxSteps > 0 ? proveByPolynomial(this.gates, left, right, maxSteps) : "unknown";
  }

  private byCadical(left: Literal, right: Literal, maxConflicts: number): Outcome {
    return this.coneSolver?.prove(left, right, maxConflicts) ?? "unknown";
  }
}
