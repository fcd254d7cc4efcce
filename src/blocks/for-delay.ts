import { graphCost, type GateCosts } from "../graph/gate-costs.js";
import type { Graph } from "../ir/graph.js";
import { lateness, type PortTimes } from "../moves/depth/timing-model.js";
import { quickOptimize } from "../moves/quick.js";
import type { Terms } from "../work/budget.js";

/** Plain data, so that a worker can take it. `budget.terms` can be spread into it. */
export interface DelayOptions extends PortTimes, Partial<Terms> {
  readonly costs: GateCosts;
  readonly seed?: number;
}

export interface Restructured {
  readonly graph: Graph;
  /** Graphs on the way from the input to this one, for a proof in stages. */
  readonly steps: readonly Graph[];
}

const MAX_POINTS = 6;

/** Graphs of the same function, from small and slow to fastest. None beats another in both. */
export function restructureForDelay(graph: Graph, options: DelayOptions): Restructured[] {
  const { steps, graph: fastest } = quickOptimize(graph, { costs: options.costs, goal: "delay" });
  const points = [graph, ...steps, fastest].map((each, index) => ({
    graph: each,
    steps: steps.slice(0, Math.max(index - 1, 0)),
    cost: graphCost(each, options.costs),
    delay: lateness(each, options),
  }));
  points.sort((left, right) => left.cost - right.cost || left.delay - right.delay);
  const front = points.filter(({ delay }, index) =>
    points.slice(0, index).every((smaller) => smaller.delay > delay),
  );
  return front.slice(-MAX_POINTS).map((point) => ({ graph: point.graph, steps: point.steps }));
}
