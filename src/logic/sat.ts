import type { Cadical } from "cadical-wasm";

export type SatResult = "satisfiable" | "unsatisfiable" | "unknown";

/** An incremental solver. As in a graph, a literal is twice its variable, plus one if negated. */
export interface SatSolver {
  addClause(literals: readonly number[]): void;
  /** The assumptions hold for this call only. It gives `unknown` after `maxConflicts`. */
  solve(assumptions: readonly number[], maxConflicts: number): SatResult;
  /** After `satisfiable`, and before any new clause: the variable's value, 0 or 1. */
  value(variable: number): number;
  dispose(): void;
}

/** Simplifying the formula pays on a few hard calls, and only gets in the way of many short ones. */
export type SatWorkload = "short-calls" | "hard-calls";

const SEARCH_ONLY = {
  lucky: false,
  inprocessing: false,
  preprocesslight: false,
  stabilize: false,
  walk: false,
};

/** Loads CaDiCaL, and gives a function that makes solvers. */
export async function loadSatSolver(
  workload: SatWorkload = "hard-calls",
): Promise<() => SatSolver> {
  const { Cadical, loadCadical } = await import("cadical-wasm");
  const module = await loadCadical();
  const options = { quiet: true, ...(workload === "short-calls" && SEARCH_ONLY) };
  return () => adapt(new Cadical(module, options));
}

const toDimacs = (literal: number): number => (literal & 1 ? -1 : 1) * ((literal >> 1) + 1);

function adapt(solver: Cadical): SatSolver {
  return {
    addClause: (literals) => solver.addClause(literals.map(toDimacs)),
    solve: (assumptions, conflicts) =>
      solver.solve({ assumptions: assumptions.map(toDimacs), conflicts }),
    value: (variable) => Number(solver.value(variable + 1)),
    dispose: () => solver.dispose(),
  };
}
