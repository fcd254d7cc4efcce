// What a finished circuit is judged by. The search itself only weighs nodes.
import { compareArrays } from "../base/arrays.js";
import { NODE_COSTS, graphCost, type GateCosts } from "../graph/gate-costs.js";
import { andCount, depth, type Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { BALANCED_EXCHANGE, delayTarget, type Objective } from "../ir/objective.js";
import { TIME_TOLERANCE } from "../map/covering/covering.js";
import { gateCostsOf } from "../map/library-costs.js";
import { sampledSwitching } from "../search/quiet-variants.js";
import type { Flow } from "./flow.js";

/** Lower is better, compared from the first entry on. */
export type Score = readonly number[];

/** The last two are measured only for the goals that need them. */
interface Figures {
  readonly size: number;
  readonly delay: number;
  ands(): number;
  switching(): number;
}

/** A circuit that is on time beats any that is late, and of late ones the least late wins. */
export function scoreOf(figures: Figures, objective: Objective): Score {
  const { size, delay } = figures;
  const excess = delay - (delayTarget(objective) ?? Infinity);
  const lateness = excess > TIME_TOLERANCE ? Math.round(excess / TIME_TOLERANCE) : 0;
  switch (objective.goal) {
    case "ands":
      return [lateness, figures.ands(), size];
    case "power":
      return [lateness, figures.switching(), size];
    case "balanced":
      return [lateness, size * delay ** BALANCED_EXCHANGE, size];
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

export function gateCostsFor({ goal }: Objective, library: Library | undefined): GateCosts {
  if (goal === "ands") return AND_COUNTING_COSTS;
  return library ? gateCostsOf(library) : NODE_COSTS;
}

/** A graph's delay is its depth. A bound in a library's units cannot be told from that. */
export function graphScore(graph: Graph, library: Library | undefined, flow: Flow): Score {
  const { objective, probabilities } = flow;
  const figures = {
    size: graphCost(graph, library ? gateCostsOf(library) : NODE_COSTS),
    delay: depth(graph),
    ands: () => andCount(graph),
    switching: () => sampledSwitching(graph, probabilities),
  };
  const isInLibraryUnits = library && objective.maxDelay !== undefined;
  return scoreOf(figures, isInLibraryUnits ? { ...objective, maxDelay: 0 } : objective);
}
