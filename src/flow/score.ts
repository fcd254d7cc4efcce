// What a finished circuit is judged by. The search itself only weighs nodes.
import { compareArrays } from "../base/arrays.js";
import { NODE_COSTS, graphCost, type GateCosts } from "../graph/gate-costs.js";
import { andCount, depth, type Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { BALANCED, delayTarget, type Goal, type Objective } from "../ir/objective.js";
import { TIME_TOLERANCE } from "../map/covering/coverer.js";
import { gateCostsOf, greedyCostsOf, searchCostsOf } from "../map/library-costs.js";
import { sampledSwitching } from "../search/quiet-variants.js";
import type { Flow } from "./flow.js";

/** Lower is better, compared from the first entry on. */
type Score = readonly number[];

/** The last two are measured only for the goals that need them. */
export interface Figures {
  readonly size: number;
  readonly delay: number;
  ands(): number;
  switching(): number;
}

/** The circuits in order of merit for the objective, the best first. */
export function rankedFor<Item>(
  objective: Objective,
  items: readonly Item[],
  figuresOf: (item: Item) => Figures,
): Item[] {
  const rated = items.map((item) => ({ item, figures: figuresOf(item) }));
  const fastest = Math.min(...rated.map(({ figures }) => figures.delay));
  const slowest = objective.goal === "balanced" ? BALANCED.stretch * fastest : Infinity;
  const target = Math.min(delayTarget(objective) ?? Infinity, slowest);
  return ranked(rated, ({ figures }) => scoreOf(figures, objective.goal, target)).map(
    ({ item }) => item,
  );
}

/** A circuit that is on time beats any that is late, and of late ones the least late wins. */
function scoreOf(figures: Figures, goal: Goal, target: number): Score {
  const { size, delay } = figures;
  const excess = delay - target;
  const lateness = excess > TIME_TOLERANCE ? Math.round(excess / TIME_TOLERANCE) : 0;
  switch (goal) {
    case "ands":
      return [lateness, figures.ands(), size];
    case "power":
      return [lateness, figures.switching(), size];
    case "balanced":
      return [lateness, size * delay ** BALANCED.exchange, size];
    default:
      return [lateness, size, delay];
  }
}

/** Best first; of equals, the first. */
export function ranked<Item>(items: readonly Item[], score: (item: Item) => Score): Item[] {
  return items
    .map((item) => ({ item, score: score(item) }))
    .sort((left, right) => compareArrays(left.score, right.score))
    .map(({ item }) => item);
}

const AND_COUNTING_COSTS: GateCosts = { and: 64, xor: 1 };

export function gateCostsFor(
  { goal }: Objective,
  library: Library | undefined,
  isGreedyOnly: boolean,
): GateCosts {
  if (goal === "ands") return AND_COUNTING_COSTS;
  if (!library) return NODE_COSTS;
  if (goal === "power") return gateCostsOf(library);
  return isGreedyOnly && goal === "area" ? greedyCostsOf(library) : searchCostsOf(library);
}

/** A graph's delay is its depth. A bound in a library's units cannot be told from that. */
export function rankedGraphs<Item extends { readonly graph: Graph }>(
  items: readonly Item[],
  library: Library | undefined,
  { objective, probabilities }: Flow,
): Item[] {
  const isInLibraryUnits = library && objective.maxDelay !== undefined;
  return rankedFor(
    isInLibraryUnits ? { ...objective, maxDelay: 0 } : objective,
    items,
    ({ graph }) => ({
      size: graphCost(graph, library ? searchCostsOf(library) : NODE_COSTS),
      delay: depth(graph),
      ands: () => andCount(graph),
      switching: () => sampledSwitching(graph, probabilities),
    }),
  );
}
