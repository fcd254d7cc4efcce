// Every budget of a proof. They count work, never seconds, so a verdict is reproducible.

/** What each engine may spend on one pair of nodes. Zero leaves the engine out. */
export interface PairLimits {
  readonly windowGates: number;
  readonly windowConflicts: number;
  readonly polynomialSteps: number;
  readonly simulatedWords: number;
  readonly bddNodes: number;
  readonly cadicalConflicts: number;
}

/** Work is counted in propagations of the small solver. These are the rough rates of exchange. */
export const WORK = {
  simulatedWord: 1 / 32,
  /** A node simulated on the patterns around one counterexample. */
  simulatedNode: 1 / 10,
  polynomialStep: 2,
  bddNode: 6,
  cadicalConflict: 500,
  cadicalNode: 2,
};

const EFFORT_GROWTH = 6;
const MAX_BDD_NODES = 4_000_000;
const MAX_POLYNOMIAL_STEPS = 2_000_000;

/** Enough for one rewritten cut or one mapped cell. */
export const NEAR: PairLimits = {
  windowGates: 40,
  windowConflicts: 100,
  polynomialSteps: 1000,
  simulatedWords: 200_000,
  bddNodes: 0,
  cadicalConflicts: 0,
};

/** Enough for a few overlapping local changes. */
export const LOCAL: PairLimits = { ...NEAR, windowGates: 300 };

/** For whole cones, with the small solver alone. */
export function plainLimits(windowConflicts: number): PairLimits {
  return { ...NEAR, windowGates: Infinity, windowConflicts };
}

/** The work that a sweep may waste on pairs that it cannot settle. */
export function allowanceFor(gates: number, effort: number): number {
  return effort * (500_000 + 20 * gates);
}

export interface RoundLimits {
  readonly randomBlocks: number;
  readonly allowance: number;
  readonly pair: PairLimits;
  /** For the miter as a whole. */
  readonly simulatedWords: number;
  readonly bddNodes: number;
}

/** Each round has several times the budgets of the one before. */
export function roundLimits(round: number, gates: number): RoundLimits {
  const effort = EFFORT_GROWTH ** round;
  return {
    randomBlocks: 32 * (round + 1),
    allowance: allowanceFor(gates, effort),
    pair: {
      windowGates: 1000,
      windowConflicts: 100,
      polynomialSteps: Math.min(20_000 * effort, MAX_POLYNOMIAL_STEPS),
      simulatedWords: 8_000_000 * effort,
      bddNodes: Math.min(10_000 * effort, MAX_BDD_NODES),
      cadicalConflicts: 1000 * effort,
    },
    simulatedWords: 100_000_000 * effort + 100 * gates,
    bddNodes: Math.min(70_000 * effort, MAX_BDD_NODES),
  };
}
