import type { Random } from "../../logic/random.js";
import type { Genes, SearchProblem } from "../search/problem.js";
import { randomGenes } from "./operators.js";

export interface EngineSettings {
  /** The result is never worse than this point. */
  readonly start: Genes;
  readonly random: Random;
  /** In place of the published values. */
  readonly population?: number;
  readonly generations?: number;
}

export interface Scored {
  readonly genes: Genes;
  readonly cost: number;
}

/** A heuristic search. It ends by its own rule, or when the problem's budget does. */
export type Engine = (problem: SearchProblem, settings: EngineSettings) => Scored;

/** Scores points for a population engine, and remembers the best it has seen. */
export class Scorer {
  best: Scored;

  constructor(
    private readonly problem: SearchProblem,
    private readonly settings: EngineSettings,
  ) {
    this.best = { genes: settings.start, cost: problem.evaluate(settings.start) };
  }

  score(genes: Genes): Scored {
    const scored = {
      genes,
      cost: this.problem.exhausted() ? Infinity : this.problem.evaluate(genes),
    };
    if (scored.cost < this.best.cost) this.best = scored;
    return scored;
  }

  /** The starting point and random others, best first. */
  firstGeneration(size: number): Scored[] {
    const members = [this.best];
    while (members.length < size)
      members.push(this.score(randomGenes(this.problem.radices, this.settings.random)));
    return ranked(members);
  }

  /** The papers' 1 / cost, scaled so that the best point has 1, and defined for any sign of cost. */
  fitness({ cost }: Scored): number {
    const scale = Math.abs(this.best.cost) || 1;
    return scale / (scale + cost - this.best.cost);
  }
}

export function ranked(members: readonly Scored[]): Scored[] {
  return members.toSorted((left, right) => left.cost - right.cost || 0);
}

/** Draws members with chances in proportion to their weights. */
export function roulette(
  members: readonly Scored[],
  weightOf: (member: Scored) => number,
  random: Random,
): () => Scored {
  let total = 0;
  const bounds = members.map((member) => (total += weightOf(member)));
  return () => {
    const drawn = random.fraction() * total;
    return members[bounds.findIndex((bound) => bound > drawn)] ?? members[0];
  };
}

export const isMixed = ({ radices }: SearchProblem): boolean => radices.includes(3);

export function between(first: number, last: number, fraction: number): number {
  return first + (last - first) * fraction;
}
