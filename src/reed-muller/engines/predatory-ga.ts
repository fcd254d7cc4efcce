import { Scorer, between, roulette, type Engine } from "./engine.js";
import { cross, mutateEach } from "./operators.js";

// Wang, Wang, Jiang and Zhang, 2013. A pair of values runs from the first generation to the last.
const POPULATION = 100;
const GENERATIONS = 200;
const CROSSOVER = [0.8, 0.4] as const;
const MUTATION = [0.01, 0.1] as const;
const THRESHOLD = [1.1, 1.01] as const;
const LOCAL = { generations: 20, crossover: 0.1, mutation: 0.4 };

/** A genetic algorithm that spends extra generations, at other rates, after each large gain. */
export const predatoryGa: Engine = (problem, settings) => {
  const { random, population = POPULATION, generations = GENERATIONS } = settings;
  const scorer = new Scorer(problem, settings);
  let members = scorer.firstGeneration(population);
  const breed = (crossover: number, mutation: number): void => {
    const draw = roulette(members, (member) => scorer.fitness(member), random);
    members = [scorer.best];
    while (members.length < population) {
      const [mother, father] = [draw().genes, draw().genes];
      const children = random.chance(crossover)
        ? cross("uniform", mother, father, random)
        : [mother, father];
      for (const child of children)
        members.push(scorer.score(mutateEach(child, mutation, problem.radices, random)));
    }
  };
  for (let generation = 0; generation < generations && !problem.exhausted(); generation++) {
    const [record, elapsed] = [scorer.best, generation / generations];
    breed(between(...CROSSOVER, elapsed), between(...MUTATION, elapsed));
    if (1 / scorer.fitness(record) <= between(...THRESHOLD, elapsed)) continue;
    for (let local = 0; local < LOCAL.generations; local++) breed(LOCAL.crossover, LOCAL.mutation);
  }
  return scorer.best;
};
