import { range } from "../../base/arrays.js";
import type { Random } from "../../logic/random.js";
import type { Genes, SearchProblem } from "../search/problem.js";
import type { Engine, Scored } from "./engine.js";
import { mutateSome } from "./operators.js";

/** Walks that gain nothing before the search ends. */
const RESTARTS = 40;
/** Steps that gain nothing before a walk ends. */
const PATIENCE = 20;
const MAX_TENURE = 10;
const MAX_KICK = 12;

/** Tabu search over changes of one gene, restarted near the best point after each walk. */
export const tabu: Engine = (problem, { start, random, generations = RESTARTS }) => {
  const { radices } = problem;
  let best = walk(problem, start, random);
  for (let stale = 0; stale < generations && !problem.exhausted(); stale++) {
    const kick = 2 + random.below(Math.min(MAX_KICK, radices.length / 2));
    const found = walk(problem, mutateSome(best.genes, kick, radices, random), random);
    if (found.cost < best.cost) stale = -1;
    if (found.cost <= best.cost) best = found;
  }
  return best;
};

interface Move {
  readonly gene: number;
  readonly digit: number;
  readonly cost: number;
}

function walk(problem: SearchProblem, start: Genes, random: Random): Scored {
  const genes = start.slice();
  let cost = problem.evaluate(genes);
  let best = { genes: start, cost };
  const bannedUntil = new Int32Array(genes.length);
  const tenure = Math.min(MAX_TENURE, genes.length / 3);
  for (let step = 0, lastGain = 0; cost < Infinity && step - lastGain < PATIENCE; step++) {
    const allowed = (move: Move): boolean =>
      bannedUntil[move.gene] <= step || move.cost < best.cost;
    let chosen: Move | undefined;
    for (const move of moves(problem, genes, random)) {
      if (allowed(move) && move.cost < (chosen?.cost ?? Infinity)) chosen = move;
      // Scoring every neighbour is worth it only when they come cheaply.
      if (chosen && chosen.cost < cost && !problem.costsByDigit) break;
    }
    if (!chosen) break;
    [genes[chosen.gene], cost] = [chosen.digit, chosen.cost];
    bannedUntil[chosen.gene] = step + 2 + random.below(tenure + 1);
    if (cost < best.cost) [best, lastGain] = [{ genes: genes.slice(), cost }, step];
  }
  return best;
}

/** Every change of one gene, in random order, while the budget lasts. */
function* moves(problem: SearchProblem, genes: Genes, random: Random): Generator<Move> {
  const changed = genes.slice();
  for (const gene of random.shuffle(range(genes.length))) {
    if (problem.exhausted()) return;
    const costs = problem.costsByDigit?.(genes, gene);
    for (let digit = 0; digit < problem.radices[gene]; digit++) {
      if (digit === genes[gene]) continue;
      changed[gene] = digit;
      yield { gene, digit, cost: costs?.[digit] ?? problem.evaluate(changed) };
    }
    changed[gene] = genes[gene];
  }
}
