import { LimitError } from "../../base/errors.js";
import { Random } from "../../logic/random.js";
import type { CostModel } from "../costs/cost-model.js";
import { genesAt, type FormSpace, type Genes } from "../search/problem.js";
import { Archive, roundCost, type Point } from "./front.js";
import { nsga2, type FrontProblem } from "./nsga2.js";

export interface FrontOptions {
  /** `auto` is exact where that is affordable, and else runs NSGA-II between two local searches. */
  readonly engine: "auto" | "exact" | "nsga2";
  readonly seed: number;
  /** Points known to be good, for the inexact engines to begin with. */
  readonly starts?: readonly Genes[];
}

export interface Front {
  /** By ascending costs. Never empty. */
  readonly front: readonly Point[];
  /** Every point of the space was considered. */
  readonly optimal: boolean;
}

/** How many points each local search may score. */
const LOCAL_SEARCH_POINTS = 10_000;

export function findFront(
  space: FormSpace,
  models: readonly CostModel[],
  { engine, seed, starts = [] }: FrontOptions,
): Front {
  const costs = engine === "nsga2" ? undefined : space.allCosts(models);
  if (costs) return { front: exactFront(space.radices, costs), optimal: true };
  if (engine === "exact") {
    throw new LimitError("the exact front is past the work limit for this design: use nsga2");
  }
  const archive = new Archive();
  const problem = archivingProblem(space, models, archive);
  const random = new Random(seed);
  const explored = new WeakSet<Point>();
  const polish = (): void => {
    if (engine === "auto") exploreNeighbours(problem, archive, explored, random);
  };
  for (const genes of [...starts, new Uint8Array(space.radices.length)]) problem.evaluate(genes);
  polish();
  nsga2(problem, spread(archive.sorted(), random), random);
  polish();
  const front = archive.sorted();
  if (front.length === 0) throw new LimitError("every form tried is past the limit on terms");
  return { front, optimal: false };
}

function exactFront(radices: Uint8Array, costsByModel: readonly Float64Array[]): Point[] {
  const archive = new Archive();
  const costs = new Float64Array(costsByModel.length);
  for (let index = 0; index < costsByModel[0].length; index++) {
    for (let model = 0; model < costs.length; model++) costs[model] = costsByModel[model][index];
    if (archive.covers(costs)) continue;
    archive.offer({ genes: genesAt(radices, index), costs: Array.from(costs, roundCost) });
  }
  return archive.sorted();
}

function archivingProblem(
  space: FormSpace,
  models: readonly CostModel[],
  archive: Archive,
): FrontProblem {
  return {
    radices: space.radices,
    exhausted: () => space.exhausted(),
    evaluate(genes) {
      const form = space.formAt(genes);
      if (!form) return undefined;
      const costs = models.map((model) => roundCost(model.cost(form)));
      const point = { genes: genes.slice(), costs };
      archive.offer(point);
      return point;
    },
  };
}

function spread(points: Point[], random: Random): Genes[] {
  return random.shuffle(points).map(({ genes }) => genes);
}

/** Pareto local search: tries every change of one gene to each point, the front's ends first. */
function exploreNeighbours(
  problem: FrontProblem,
  archive: Archive,
  explored: WeakSet<Point>,
  random: Random,
): void {
  for (let scored = 0; scored < LOCAL_SEARCH_POINTS;) {
    const front = archive.sorted();
    const open = front.filter((point) => !explored.has(point));
    if (open.length === 0) return;
    const isEnd = ({ costs }: Point): boolean =>
      costs.some((cost, model) => front.every((other) => other.costs[model] >= cost));
    const centre = open.find(isEnd) ?? random.pick(open);
    explored.add(centre);
    const genes = centre.genes.slice();
    for (let gene = 0; gene < genes.length; gene++) {
      for (let step = 1; step < problem.radices[gene]; step++, scored++) {
        if (problem.exhausted()) return;
        genes[gene] = (centre.genes[gene] + step) % problem.radices[gene];
        problem.evaluate(genes);
      }
      genes[gene] = centre.genes[gene];
    }
  }
}
