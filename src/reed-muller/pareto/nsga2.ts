import { range } from "../../base/arrays.js";
import type { Random } from "../../logic/random.js";
import { cross, mutateSome, randomGenes } from "../engines/operators.js";
import type { Genes, SearchProblem } from "../search/problem.js";
import { byCosts, dominates, type Point } from "./front.js";

// As Das and Pradhan (2020) set them.
const POPULATION = 100;
const GENERATIONS = 200;
const CROSSOVER_SHARE = 0.9;

/** Gives `undefined` for a point that cannot be scored. */
export type FrontProblem = SearchProblem<Point | undefined>;

/** NSGA-II (Deb and others, 2002). The problem sees every point, and keeps those it wants. */
export function nsga2(problem: FrontProblem, starts: readonly Genes[], random: Random): void {
  const seen = new Set<string>();
  const score = (brood: readonly Genes[]): Point[] =>
    brood.flatMap((genes) => {
      const key = genes.join("");
      if (seen.has(key) || (seen.size > 0 && problem.exhausted())) return [];
      seen.add(key);
      return problem.evaluate(genes) ?? [];
    });
  const strangers = range(POPULATION).map(() => randomGenes(problem.radices, random));
  let population = fittest(score([...starts, ...strangers].slice(0, POPULATION)));
  for (let generation = 0; generation < GENERATIONS; generation++) {
    if (population.length === 0 || problem.exhausted()) return;
    population = fittest([...population, ...score(breed(population, problem.radices, random))]);
  }
}

/** The population is in order of merit, so a tournament goes to the lower index. */
function breed(population: readonly Point[], radices: Uint8Array, random: Random): Genes[] {
  const contestant = (): number => random.below(population.length);
  const parent = (): Genes => population[Math.min(contestant(), contestant())].genes;
  const children: Genes[] = [];
  while (children.length < CROSSOVER_SHARE * POPULATION) {
    children.push(...cross("two-point", parent(), parent(), random));
  }
  while (children.length < POPULATION) {
    children.push(mutateSome(parent(), 1 + random.below(radices.length), radices, random));
  }
  return children;
}

/** The next population: by front, and within a front the least crowded first. */
function fittest(points: readonly Point[]): Point[] {
  return sortIntoFronts(points).flatMap(byCrowding).slice(0, POPULATION);
}

/** In order of cost, a point can be dominated only by those before it. */
function sortIntoFronts(points: readonly Point[]): Point[][] {
  const fronts: Point[][] = [];
  for (const point of points.toSorted(byCosts)) {
    const front = fronts.find((members) => !members.some((member) => dominates(member, point)));
    if (front) front.push(point);
    else fronts.push([point]);
  }
  return fronts;
}

function byCrowding(front: readonly Point[]): Point[] {
  const room = new Float64Array(front.length);
  front[0].costs.forEach((_, model) => {
    const costOf = (member: number): number => front[member].costs[model];
    const order = range(front.length).sort((left, right) => costOf(left) - costOf(right));
    const last = order.length - 1;
    const span = costOf(order[last]) - costOf(order[0]) || 1;
    order.forEach((member, at) => {
      const atEnd = at === 0 || at === last;
      room[member] += atEnd ? Infinity : (costOf(order[at + 1]) - costOf(order[at - 1])) / span;
    });
  });
  return range(front.length)
    .sort((left, right) => Number(room[right] > room[left]) - Number(room[right] < room[left]))
    .map((member) => front[member]);
}
