import { clamp } from "../../base/numbers.js";
import type { Random } from "../../logic/random.js";
import { Scorer, between, type Engine } from "./engine.js";

// Chen, Wei, Wang and Hu (2018) give the update rule but none of these values.
const PARTICLES = 40;
const ITERATIONS = 100;
const INERTIA = [0.9, 0.4] as const;
const ATTRACTION = 2;
const NOISE = 0.2;
const MAX_SPEED = 4;

/** A standard normal variate, by the Box-Muller transform. */
function normal(random: Random): number {
  return (
    Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction())
  );
}

/** Discrete particle swarm optimisation: a velocity per gene, squashed to a digit. */
export const swarm: Engine = (problem, settings) => {
  const { radices } = problem;
  const { random, population = PARTICLES, generations = ITERATIONS } = settings;
  const scorer = new Scorer(problem, settings);
  const particles = scorer.firstGeneration(population).map((best) => ({
    best,
    position: best.genes,
    velocity: Float64Array.from(radices, () => between(-MAX_SPEED, MAX_SPEED, random.fraction())),
  }));
  for (let iteration = 0; iteration < generations && !problem.exhausted(); iteration++) {
    const inertia = between(...INERTIA, iteration / generations);
    for (const particle of particles) {
      const { best, velocity } = particle;
      particle.position = particle.position.map((digit, gene) => {
        const pull =
          random.fraction() * (best.genes[gene] - digit) +
          random.fraction() * (scorer.best.genes[gene] - digit);
        velocity[gene] = clamp(inertia * velocity[gene] + ATTRACTION * pull, -MAX_SPEED, MAX_SPEED);
        const last = radices[gene] - 1;
        const squashed = radices[gene] / (1 + Math.exp(-velocity[gene]));
        return clamp(Math.round(squashed + last * NOISE * normal(random)), 0, last);
      });
      const scored = scorer.score(particle.position);
      if (scored.cost < best.cost) particle.best = scored;
    }
  }
  return scorer.best;
};
