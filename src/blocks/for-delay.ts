import { graphCost, type GateCosts } from "../graph/gate-costs.js";
import { gateCount, type Graph } from "../ir/graph.js";
import { Random } from "../logic/random.js";
import { reshape } from "../moves/depth/reshape.js";
import { delayOf, softMax, type PortTimes } from "../moves/depth/timing-model.js";
import { EFFORT_SCALE, type Terms } from "../work/budget.js";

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

/** The per cent of size that one per cent of delay is worth, at each point of the curve. */
const URGENCIES = [0.2, 0.6, 2, 6];
/** Visits of a gate, in all and at the least. */
const VISITS = 600_000;
const MIN_SWEEPS = 200;
const MAX_SWEEPS = 1200;

/** Graphs of the same function, from small and slow to fastest. None beats another in both. */
export function restructureForDelay(graph: Graph, options: DelayOptions): Restructured[] {
  const random = new Random(options.seed ?? 1);
  const allSweeps = Math.min(Math.max(VISITS / gateCount(graph), MIN_SWEEPS), MAX_SWEEPS);
  const sweeps = Math.ceil((allSweeps * EFFORT_SCALE[options.effort ?? "default"]) / 4);
  const points: Restructured[] = [{ graph, steps: [] }];
  const trail = [graph];
  for (const urgency of URGENCIES) {
    trail.push(...reshape(trail[trail.length - 1], { ...options, urgency, sweeps, random }));
    points.push({ graph: trail[trail.length - 1], steps: trail.slice(1, -1) });
  }
  const rated = points.map((point) => ({
    point,
    cost: graphCost(point.graph, options.costs),
    delay: delayOf(point.graph, options, softMax),
  }));
  rated.sort((left, right) => left.cost - right.cost || left.delay - right.delay);
  return rated
    .filter(({ delay }, index) => rated.slice(0, index).every((smaller) => smaller.delay > delay))
    .map(({ point }) => point);
}
