import { minBy, range } from "../../base/arrays.js";
import type { Random } from "../../logic/random.js";
import type { Genes } from "../search/problem.js";
import { Scorer, isMixed, ranked, roulette, type Engine, type Scored } from "./engine.js";
import { cross, mutateEach, mutateSome } from "./operators.js";

type Breed = (members: readonly Scored[], radices: Uint8Array, random: Random) => Genes[];

const MUTATED_SHARE = 0.1;
const MUTATION_RATE = 0.06;
const TOURNAMENT = 4;

const breedUniformly: Breed = (members, radices, random) =>
  cross("uniform", random.pick(members).genes, random.pick(members).genes, random).map((child) =>
    random.chance(MUTATED_SHARE) ? mutateEach(child, MUTATION_RATE, radices, random) : child,
  );

const breedByTournament: Breed = (members, radices, random) => {
  const parent = (): Genes =>
    minBy(
      range(TOURNAMENT).map(() => random.pick(members)),
      ({ cost }) => cost,
    ).genes;
  return cross("one-point", parent(), parent(), random).map((child) =>
    mutateSome(child, 1, radices, random),
  );
};

/** Wang, Lu, Chen and Xu, 2008, within the ranges that they tune over. */
const FIXED = { population: 100, generations: 60, temperature: 200, breed: breedUniformly };
/** Yang and Lai, who give no number of generations. */
const MIXED = { population: 30, generations: 200, temperature: 100, breed: breedByTournament };
/** The fitness of the best point: the papers' beta. */
const FITNESS_SCALE = 100;
const POOLED_SHARE = 2 / 3;

/** A genetic algorithm whose survivors are drawn by a Boltzmann rule that cools as it goes. */
export const annealingGa: Engine = (problem, settings) => {
  const published = isMixed(problem) ? MIXED : FIXED;
  const {
    random,
    population = published.population,
    generations = published.generations,
  } = settings;
  const scorer = new Scorer(problem, settings);
  const bestOf = (members: Scored[]): Scored[] =>
    ranked(members).slice(0, Math.ceil(POOLED_SHARE * population));
  let members = scorer.firstGeneration(population);
  for (let generation = 1; generation <= generations && !problem.exhausted(); generation++) {
    const children: Scored[] = [];
    while (children.length < population) {
      for (const child of published.breed(members, problem.radices, random))
        children.push(scorer.score(child));
    }
    const coldness = FITNESS_SCALE * Math.log(generation / published.temperature + 1);
    const weightOf = (member: Scored): number => Math.exp(coldness * (scorer.fitness(member) - 1));
    members = range(population).map(
      roulette([...bestOf(members), ...bestOf(children)], weightOf, random),
    );
  }
  return scorer.best;
};
