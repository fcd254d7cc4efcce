import type { Genes } from "../search/problem.js";
import { Scorer, isMixed, ranked, type Engine } from "./engine.js";
import { cross, mutateSome } from "./operators.js";

/** Pradhan and Chattopadhyay, 2008. */
const FIXED = { elite: 0.2, crossed: 0.6, crossover: "one-point" } as const;
/** Das and Pradhan, 2018. */
const MIXED = { elite: 0.1, crossed: 0.8, crossover: "two-point" } as const;
/** Half of all parents come from this share of the population. */
const FAVOURED = 0.2;
const PATIENCE = 50;

function publishedPopulation(genes: number, mixed: boolean): number {
  if (mixed) return genes > 15 ? 60 : 50;
  return genes > 15 ? 200 : Math.min(100, Math.max(20, 7 * genes));
}

/** An elitist genetic algorithm, which ends after `generations` without a gain. */
export const ga: Engine = (problem, settings) => {
  const { radices } = problem;
  const { random, generations = PATIENCE } = settings;
  const mixed = isMixed(problem);
  const { elite, crossed, crossover } = mixed ? MIXED : FIXED;
  const size = settings.population ?? publishedPopulation(radices.length, mixed);
  const scorer = new Scorer(problem, settings);
  let members = scorer.firstGeneration(size);
  const parent = (): Genes => {
    const among = random.chance(0.5) ? Math.ceil(FAVOURED * members.length) : members.length;
    return members[random.below(among)].genes;
  };
  for (let stale = 0; stale < generations && !problem.exhausted(); stale++) {
    const before = scorer.best;
    const next = members.slice(0, Math.ceil(elite * size));
    const seen = new Set(next.map(({ genes }) => genes.join("")));
    const admit = (genes: Genes): void => {
      if (!seen.has(genes.join(""))) next.push(scorer.score(genes));
      seen.add(genes.join(""));
    };
    for (let child = 0; child < crossed * size; child += 2) {
      cross(crossover, parent(), parent(), random).forEach(admit);
    }
    for (let mutant = Math.floor((elite + crossed) * size); mutant < size; mutant++) {
      const changes = mixed ? 1 + random.below(radices.length) : 1;
      admit(mutateSome(random.pick(members).genes, changes, radices, random));
    }
    members = ranked(next);
    if (scorer.best !== before) stale = -1;
  }
  return scorer.best;
};
