import { gateCount, nodeCount, translate } from "../ir/graph.js";
import { Random } from "../logic/random.js";
import { loadSatSolver } from "../logic/sat.js";
import { proveByBdds } from "./engines/bdd.js";
import { proveExhaustively } from "./engines/exhaustive.js";
import { openClaims, refutingPattern, sidesOf, type Assignment, type Miter } from "./miter.js";
import { timed, type PairLimits } from "./pair-prover.js";
import type { PatternWord } from "./patterns.js";
import { Sweep } from "./sweep.js";

/** What is left to prove, and what earlier rounds have learnt about it. */
export interface Obligation {
  readonly miter: Miter;
  readonly round: number;
  readonly patterns: readonly PatternWord[];
  readonly seed: number;
}

export type RoundResult =
  | { readonly status: "proved" }
  | { readonly status: "refuted"; readonly inputs: Assignment }
  | { readonly status: "open"; readonly rest: Obligation };

const EFFORT_GROWTH = 6;
const MAX_BDD_NODES = 4_000_000;
const MAX_KEPT_PATTERNS = 2048;

export const QUICK_LIMITS: PairLimits = {
  windowGates: 300,
  conflicts: 100,
  polynomialSteps: 1000,
  simulatedWords: 200_000,
  bddNodes: 0,
  cadicalConflicts: 0,
};

function thoroughLimits(effort: number): PairLimits {
  return {
    windowGates: Infinity,
    conflicts: effort > 1 ? 2000 : 1000,
    polynomialSteps: Math.min(20_000 * effort, 2_000_000),
    simulatedWords: 4_000_000 * effort,
    bddNodes: Math.min(10_000 * effort, MAX_BDD_NODES),
    cadicalConflicts: effort > 1 ? 500 * effort : 0,
  };
}

/** Gives every engine one turn. Each round has several times the budget of the one before. */
export async function runRound(obligation: Obligation): Promise<RoundResult> {
  const effort = EFFORT_GROWTH ** obligation.round;
  const { miter } = obligation;
  const outcome = timed("EXH", () => proveExhaustively(miter, 60_000_000 * effort + 100 * nodeCount(miter)));
  if (outcome !== "unknown") return settled(outcome);
  const result = await sweepMiter(obligation, effort);
  if (result.status !== "open") return result;
  const byBdds = timed("BDD", () => proveByBdds(result.rest.miter, Math.min(50_000 * effort, MAX_BDD_NODES)));
  return byBdds === "unknown" ? result : settled(byBdds);
}

function settled(outcome: "proved" | Assignment): RoundResult {
  return outcome === "proved" ? { status: "proved" } : { status: "refuted", inputs: outcome };
}

async function sweepMiter(obligation: Obligation, effort: number): Promise<RoundResult> {
  const { miter, round, seed } = obligation;
  const allowance = effort * (20 + 500_000 / (gateCount(miter) + 1));
  const sweep = new Sweep(miter, {
    random: new Random(seed, round),
    randomWords: 128 * (round + 1),
    patterns: obligation.patterns,
    sides: sidesOf(miter),
    thorough: thoroughLimits(effort),
    quick: QUICK_LIMITS,
    allowance,
    createSolver: round > 0 ? await loadSatSolver() : undefined,
    inspect: (values, words) => refutingPattern(miter, values, words),
  });
  try {
    if (sweep.run().refutation) return settled(sweep.refutation as Assignment);
    const claims = Array.from(miter.outputs, (output) => translate(sweep.image, output));
    let wasted = 0;
    for (let claim = 0; claim < claims.length && wasted <= allowance * gateCount(miter); claim += 2) {
      if (claims[claim] === claims[claim + 1]) continue;
      const workBefore = sweep.work;
      const outcome = timed("out", () => sweep.compare(claims[claim], claims[claim + 1]));
      if (outcome === "proved") claims[claim + 1] = claims[claim];
      else if (outcome === "unknown") wasted += sweep.work - workBefore;
      else return settled(outcome);
    }
    const rest = openClaims(sweep.reduced, claims);
    if (rest.outputs.length === 0) return settled("proved");
    const patterns = sweep.patterns.slice(0, MAX_KEPT_PATTERNS);
    return { status: "open", rest: { miter: rest, round: round + 1, patterns, seed } };
  } finally {
    sweep.dispose();
  }
}
