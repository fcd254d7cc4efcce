import { gateCount, translateAll, type Literal } from "../ir/graph.js";
import { Random } from "../logic/random.js";
import { loadSatSolver } from "../logic/sat.js";
import { Budget } from "../work/budget.js";
import { proveByBdds, proveBySeparateBdds } from "./engines/bdd.js";
import { proveExhaustively } from "./engines/exhaustive.js";
import { mergeEqualWords } from "./engines/word-level.js";
import { plainLimits, roundLimits, type RoundLimits } from "./limits.js";
import { firstDecided, openClaims, sidesOf } from "./miter.js";
import type { Assignment, Miter } from "./miter.js";
import type { PairProver } from "./sweeping/pair-prover.js";
import type { Cube } from "./sweeping/signatures.js";
import { Sweep } from "./sweeping/sweep.js";

/** What is left to prove, and what earlier rounds have learnt about it. */
export interface Obligation {
  readonly miter: Miter;
  readonly round: number;
  readonly counterexamples: readonly Cube[];
  readonly seed: number;
  readonly hasWordsMerged?: boolean;
}

export type RoundResult =
  | { readonly status: "proved" }
  | { readonly status: "refuted"; readonly inputs: Assignment }
  | { readonly status: "open"; readonly rest: Obligation };

/** For pairs within the left side, which sharpen the classes but need not all be found. */
const LEFT_CONFLICTS = 500;
/** The right side's allowance, as a multiple of the left side's. */
const RIGHT_SHARE = 2;
/** From this round on, single calls are long enough for CaDiCaL's simplifications to pay. */
const FIRST_HARD_ROUND = 2;

/** Gives every engine one turn. What a sweep merges stays merged for the next round. */
export async function runRound(obligation: Obligation): Promise<RoundResult> {
  const { miter, round } = obligation;
  if (miter.outputs.length === 0) return settled("proved");
  const limits = roundLimits(round, gateCount(miter));
  const outcome = proveExhaustively(miter, limits.simulatedWords);
  if (outcome !== "unknown") return settled(outcome);
  const result = await sweepMiter(obligation, limits);
  if (result.status !== "open") return result;
  const byWords = await roundByWords({
    ...obligation,
    counterexamples: result.rest.counterexamples,
  });
  if (byWords) return byWords;
  const byBdds = firstDecided(
    () => proveByBdds(result.rest.miter, limits.bddNodes),
    () => proveBySeparateBdds(miter, limits.bddNodes),
  );
  return byBdds === "unknown" ? result : settled(byBdds);
}

/**
 * The first round again, with the words merged that algebra proves equal, if there are such. Algebra
 * needs whole adders, so the miter must be one that no sweep has cut into.
 */
export async function roundByWords(obligation: Obligation): Promise<RoundResult | undefined> {
  const { miter, round, hasWordsMerged } = obligation;
  const merged = round === 0 && !hasWordsMerged ? mergeEqualWords(miter) : undefined;
  if (merged instanceof Uint8Array) return settled(merged);
  return merged && runRound({ ...obligation, miter: merged, hasWordsMerged: true });
}

function settled(outcome: "proved" | Assignment): RoundResult {
  return outcome === "proved" ? { status: "proved" } : { status: "refuted", inputs: outcome };
}

async function sweepMiter(obligation: Obligation, limits: RoundLimits): Promise<RoundResult> {
  const { miter, round, seed } = obligation;
  const { allowance, randomBlocks } = limits;
  const sweep = new Sweep(miter, {
    random: new Random(seed, round),
    randomBlocks,
    counterexamples: obligation.counterexamples,
    attempts: { limits: plainLimits(LEFT_CONFLICTS * (round + 1)), budget: new Budget(allowance) },
    miter: {
      sides: sidesOf(miter),
      rightAttempts: { limits: limits.pair, budget: new Budget(RIGHT_SHARE * allowance) },
      createSolver: await loadSatSolver(round < FIRST_HARD_ROUND ? "short-calls" : "hard-calls"),
    },
  });
  try {
    const { refutation, image, reduced, prover, counterexamples } = sweep.run();
    if (refutation) return settled(refutation);
    const claims = translateAll(image, miter.outputs);
    const counterexample = settleClaims(claims, prover, limits);
    if (counterexample) return settled(counterexample);
    const rest = openClaims(reduced, claims);
    if (rest.outputs.length === 0) return settled("proved");
    return { status: "open", rest: { miter: rest, round: round + 1, counterexamples, seed } };
  } finally {
    sweep.prover.dispose();
  }
}

/** Tries the claims that the sweep left open, and gives each one proved the same two literals. */
function settleClaims(
  claims: Literal[],
  prover: PairProver,
  { pair, allowance }: RoundLimits,
): Assignment | undefined {
  for (let claim = 0, wasted = 0; claim < claims.length && wasted <= allowance; claim += 2) {
    if (claims[claim] === claims[claim + 1]) continue;
    const workBefore = prover.work;
    const outcome = prover.prove(claims[claim], claims[claim + 1], pair);
    if (outcome === "proved") claims[claim + 1] = claims[claim];
    else if (outcome === "unknown") wasted += prover.work - workBefore;
    else return outcome;
  }
  return undefined;
}
