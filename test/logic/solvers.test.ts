import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { instantiateKernel } from "../../src/base/kernel.js";
import { Random } from "../../src/logic/random.js";
import { loadSatSolver } from "../../src/logic/sat.js";
import { SOLVER_RESULTS } from "../../src/verify/sweeping/pair-window.js";

function smallSolver(variables) {
  const kernel = instantiateKernel("pairs");
  kernel.begin(0, variables);
  return {
    reset: kernel.resetSolver,
    addVariable: kernel.addVariable,
    addClause: (first, second = first, third = first) => kernel.addClause(first, second, third),
    solve: (maxConflicts) => SOLVER_RESULTS[kernel.solve(maxConflicts)],
    value: kernel.variableValue,
  };
}

const randomClause = (random, variables, size) =>
  range(size).map(() => random.below(2 * variables));
const holds = (clause, valueOf) =>
  clause.some((literal) => valueOf(literal >> 1) !== (literal & 1));

function solveInBursts(solver) {
  for (;;) {
    const result = solver.solve(3);
    if (result !== "unknown") return result;
  }
}

describe("the small solver", () => {
  it("agrees with brute force after every clause", () => {
    const solver = smallSolver(8);
    for (const seed of range(200)) {
      const random = new Random(seed);
      solver.reset();
      range(8).forEach(() => solver.addVariable(random.below(2)));
      for (let models = range(256); models.length > 0;) {
        const clause = randomClause(random, 8, random.pick([1, 2, 2, 3, 3, 3, 3, 3, 3, 3]));
        solver.addClause(...clause);
        models = models.filter((model) => holds(clause, (variable) => (model >> variable) & 1));
        const isSatisfiable = solveInBursts(solver) === "satisfiable";
        const found = range(8).reduce((sum, bit) => sum | (solver.value(bit) << bit), 0);
        expect(isSatisfiable ? models.includes(found) : models.length === 0).toBe(true);
      }
    }
  });

  it("agrees with CaDiCaL on formulas at the satisfiability threshold", async () => {
    const createSolver = await loadSatSolver();
    const solver = smallSolver(90);
    const results = range(60).map((seed) => {
      const random = new Random(seed);
      const clauses = range(385).map(() => randomClause(random, 90, 3));
      const cadical = createSolver();
      solver.reset();
      range(90).forEach(() => solver.addVariable(0));
      for (const clause of clauses) {
        solver.addClause(...clause);
        cadical.addClause(clause);
      }
      const result = solver.solve(100_000);
      expect(cadical.solve([], 100_000)).toBe(result);
      for (const finder of result === "satisfiable" ? [solver, cadical] : []) {
        expect(clauses.every((clause) => holds(clause, (variable) => finder.value(variable)))).toBe(
          true,
        );
      }
      cadical.dispose();
      return result;
    });
    expect(new Set(results)).toEqual(new Set(["satisfiable", "unsatisfiable"]));
  });
});
