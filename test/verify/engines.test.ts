import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { loadSatSolver } from "../../src/logic/sat.js";
import { proveByBdds, proveBySeparateBdds } from "../../src/verify/engines/bdd.js";
import { ConeSolver } from "../../src/verify/engines/cone-solver.js";
import { proveExhaustively } from "../../src/verify/engines/exhaustive.js";
import { proveByPolynomial } from "../../src/verify/engines/polynomial.js";
import { buildMiter, sidesOf } from "../../src/verify/miter.js";
import { PairProver } from "../../src/verify/sweeping/pair-prover.js";
import { behaviour, evaluate } from "../support/evaluate.js";
import { randomGraph } from "../support/random-designs.js";
import { disguise, flipAt, multiplier, mutate, randomAssignment } from "./circuits.js";

const createSolver = await loadSatSolver();
const LIMITS = {
  windowGates: Infinity,
  polynomialSteps: 0,
  simulatedWords: 0,
  bddNodes: 0,
  cadicalConflicts: 0,
};

function claimByClaim({ outputs }, prove) {
  const outcomes = range(outputs.length / 2).map((claim) =>
    prove(outputs[2 * claim], outputs[2 * claim + 1]),
  );
  return outcomes.find((outcome) => outcome !== "proved") ?? "proved";
}

const ENGINES = {
  exhaustive: (miter, budget) => proveExhaustively(miter, budget),
  bdd: (miter, budget) => proveByBdds(miter, budget),
  "separate bdd": (miter, budget) => proveBySeparateBdds(miter, budget),
  polynomial: (miter, budget) =>
    claimByClaim(miter, (left, right) => proveByPolynomial(miter, left, right, budget)),
  cadical(miter, budget) {
    const solver = new ConeSolver(miter, createSolver);
    const outcome = claimByClaim(miter, (left, right) => solver.prove(left, right, budget));
    solver.dispose();
    return outcome;
  },
  windows(miter, conflicts) {
    const prover = new PairProver(miter, sidesOf(miter), new Uint8Array(miter.isXor.length));
    return claimByClaim(miter, (left, right) =>
      prover.prove(left, right, { ...LIMITS, windowConflicts: conflicts }),
    );
  },
};

describe.each(Object.entries(ENGINES))("the %s engine", (_, engine) => {
  it("proves equal circuits and refutes mutants, as brute force does", () => {
    const seen = new Set();
    for (const seed of range(120)) {
      const graph = randomGraph(seed, { inputs: 5, gates: 30 });
      const other = disguise(seed % 3 ? mutate(graph, seed) : graph, seed);
      const outcome = engine(buildMiter(graph, other), 1e7);
      const isEqual = behaviour(graph).join() === behaviour(other).join();
      if (isEqual) expect(outcome).toBe("proved");
      else expect(evaluate(graph, [...outcome])).not.toEqual(evaluate(other, [...outcome]));
      seen.add(isEqual);
    }
    expect(seen.size).toBe(2);
  });

  it("finds the one assignment on which two circuits differ", () => {
    for (const seed of range(8)) {
      const graph = randomGraph(seed, { inputs: 14, gates: 25 });
      const assignment = randomAssignment(seed, 14);
      const outcome = engine(buildMiter(graph, flipAt(disguise(graph, seed), assignment)), 1e7);
      expect([...outcome]).toEqual(assignment);
    }
  });

  it("says unknown when its budget ends", () => {
    const graph = multiplier(8);
    const [left, right] = [graph, multiplier(8, true)].map((side) => ({
      ...side,
      outputs: side.outputs.slice(8, 9),
    }));
    expect(engine(buildMiter(left, right), 100)).toBe("unknown");
  });
});
