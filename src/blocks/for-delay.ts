// Walks a graph along its size-delay curve. Rebuilding sums, chains and linear blocks settles the
// large structure, which no window can see. Annealing then settles the small.
import { minBy } from "../base/arrays.js";
import { graphCost, type GateCosts } from "../graph/gate-costs.js";
import { withXorNodes } from "../graph/xor-detect.js";
import { gateCount, type Graph } from "../ir/graph.js";
import { Random } from "../logic/random.js";
import { Chains } from "../moves/depth/chains.js";
import { reshape, type ReshapeOptions } from "../moves/depth/reshape.js";
import { delayOf, softMax, type Timing } from "../moves/depth/timing-model.js";
import { Budget, EFFORT_SCALE, type Terms } from "../work/budget.js";
import { Sums, type SumStyle } from "./arithmetic/rebuild-sums.js";
import { collapseLateCones } from "./diagrams/collapse-late.js";
import { flattenLinear } from "./linear/flatten.js";

/** Plain data, so that a worker can take it. `budget.terms` can be spread into it. */
export interface DelayOptions extends Timing, Partial<Terms> {
  readonly costs: GateCosts;
  readonly seed?: number;
}

export interface Restructured {
  readonly graph: Graph;
  /** Graphs on the way from the input to this one, for a proof in stages. */
  readonly steps: readonly Graph[];
}

interface Point extends Restructured {
  readonly cost: number;
  /** Soft, so it counts fan-out. */
  readonly delay: number;
}

/** The per cent of size that one per cent of delay is worth, at each point of the curve. */
const FIRST_URGENCY = 0.4;
const LOWER_URGENCIES = [0.1];
const HIGHER_URGENCIES = [1.2, 3, 8];

/** How often a gate is visited: more often in a small graph, as that is cheap. */
const VISITS = 160_000;
const MIN_SWEEPS = 48;
const MAX_SWEEPS = 500;
/** A tiny graph has few shapes to find. */
const SWEEPS_PER_GATE = 2;

/** `share` is of those sweeps. */
interface Stage extends Pick<ReshapeOptions, "focus"> {
  readonly share: number;
}

/** The first point starts from raw logic, and the others from it or from a rival structure. */
const FIRST: Stage = { share: 1, focus: "whole" };
const SMALLER: Stage = { share: 0.5, focus: "whole" };
const FASTER: Stage = { share: 0.5, focus: "critical" };
const RIVAL: Stage = { share: 0.5, focus: "whole" };
/** Annealing takes about this share off both the size and the delay of a rebuilt block. */
const POLISH = 0.04;

const STRETCHES = [0.9, 1, 1.15, 1.4, 2];
const LINEAR_SLACKS = [0, 1, 3];
const SUM_STYLES: readonly SumStyle[] = [
  { mergesShared: false, products: "found" },
  { mergesShared: true, products: "found" },
  { mergesShared: true, products: "plain" },
  { mergesShared: true, products: "booth" },
];

/** Graphs of the same function, from small and slow to fastest. None beats another in both. */
export function restructureForDelay(graph: Graph, options: DelayOptions): Restructured[] {
  const points = new CurveWalk(graph, options).run();
  points.sort((left, right) => left.cost - right.cost || left.delay - right.delay);
  return points
    .filter(({ delay }, index) => points.slice(0, index).every((smaller) => smaller.delay > delay))
    .map((point) => ({ graph: point.graph, steps: point.steps }));
}

const meritAt =
  (urgency: number) =>
  ({ cost, delay }: Point): number =>
    Math.log(cost) + urgency * Math.log(Math.max(delay, 1));

class CurveWalk {
  private readonly random: Random;
  private readonly budget: Budget;
  private readonly origin: Point;
  private readonly annealed = new Set<Point>();

  constructor(
    graph: Graph,
    private readonly options: DelayOptions,
  ) {
    const { seed = 1, effort = "default", deadline, stop } = options;
    this.random = new Random(seed);
    this.budget = new Budget(Infinity, { effort, deadline, stop });
    this.origin = this.rate(graph, []);
  }

  run(): Point[] {
    if (this.origin.cost === 0 || this.budget.interrupted) return [this.origin];
    const starts = this.starts();
    const first = this.anneal(minBy(starts, meritAt(FIRST_URGENCY)), FIRST_URGENCY, FIRST);
    starts.push(...this.withLateConesCollapsed(first));
    const points = [this.origin, first];
    for (const urgencies of [HIGHER_URGENCIES, LOWER_URGENCIES]) {
      let point = first;
      for (const urgency of urgencies) {
        if (!this.budget.interrupted) points.push((point = this.advance(point, starts, urgency)));
      }
    }
    return points;
  }

  /** Anneals the last point, and also any other structure that looks as if it could overtake that. */
  private advance(last: Point, starts: readonly Point[], urgency: number): Point {
    const merit = meritAt(urgency);
    const own = minBy([last, ...this.withPrefixNetworks(last)], merit);
    const next = this.anneal(own, urgency, urgency < FIRST_URGENCY ? SMALLER : FASTER);
    const rival = minBy(starts, merit);
    if (this.annealed.has(rival) || merit(rival) - POLISH * (1 + urgency) > merit(next))
      return next;
    return minBy([next, this.anneal(rival, urgency, RIVAL)], merit);
  }

  /** The input's best large structures. */
  private starts(): Point[] {
    const { origin, options } = this;
    const withXors = withXorNodes(origin.graph);
    const sums = new Sums(withXors, options);
    const rebuilt = sums.count > 0 ? SUM_STYLES.map((style) => sums.rebuild(style)) : [];
    const flat = LINEAR_SLACKS.map((slack) => flattenLinear(withXors, { ...options, slack }));
    const graphs = [withXors, sums.rippled, ...rebuilt, ...flat];
    const bases = distinct(graphs.map((graph) => this.rate(graph, [])));
    const all = [origin, ...bases, ...bases.flatMap((base) => this.withPrefixNetworks(base))];
    const unchecked = new Set(rebuilt);
    return winners(distinct(all), (base) => !unchecked.delete(base) || sums.isProvable(base));
  }

  /** Factoring leaves the new cones deep, so the point has the delay that annealing should give it. */
  private withLateConesCollapsed(point: Point): Point[] {
    const collapsed = this.budget.interrupted
      ? undefined
      : collapseLateCones(point.graph, this.options);
    if (!collapsed) return [];
    return [{ ...this.after(point, [collapsed.graph]), delay: point.delay - collapsed.gain }];
  }

  private withPrefixNetworks(point: Point): Point[] {
    if (this.budget.interrupted) return [];
    const chains = new Chains(point.graph, this.options);
    if (chains.count === 0) return [];
    return STRETCHES.map((stretch) => this.after(point, [chains.rebuild(stretch)]));
  }

  private anneal(start: Point, urgency: number, { share, focus }: Stage): Point {
    const { options, random, budget } = this;
    const gates = gateCount(start.graph);
    const usual = Math.max(
      Math.min(VISITS / gates, MAX_SWEEPS, SWEEPS_PER_GATE * gates),
      MIN_SWEEPS,
    );
    const sweeps = Math.ceil(usual * share * EFFORT_SCALE[budget.effort]);
    this.annealed.add(start);
    return this.after(
      start,
      reshape(start.graph, { ...options, urgency, sweeps, focus, random, budget }),
    );
  }

  /** The point that these graphs lead to. */
  private after(start: Point, graphs: readonly Graph[]): Point {
    const trail = start === this.origin ? [...graphs] : [...start.steps, start.graph, ...graphs];
    return this.rate(trail[trail.length - 1], trail.slice(0, -1));
  }

  private rate(graph: Graph, steps: readonly Graph[]): Point {
    const { options } = this;
    const delay = delayOf(graph, options, softMax);
    return { graph, steps, cost: graphCost(graph, options.costs), delay };
  }
}

/** The best start at each urgency, of those whose first step passes a check. */
function winners(starts: readonly Point[], passes: (firstStep: Graph) => boolean): Point[] {
  const firstStepOf = ({ steps, graph }: Point): Graph => steps.at(0) ?? graph;
  let left = starts;
  return [FIRST_URGENCY, ...HIGHER_URGENCIES, ...LOWER_URGENCIES].map((urgency) => {
    for (;;) {
      const best = minBy(left, meritAt(urgency));
      if (passes(firstStepOf(best))) return best;
      left = left.filter((start) => firstStepOf(start) !== firstStepOf(best));
    }
  });
}

/** Many rebuildings change nothing, and two graphs of one cost and delay are surely one graph. */
function distinct(points: readonly Point[]): Point[] {
  const isLike = (one: Point, other: Point): boolean =>
    one.cost === other.cost && Math.abs(one.delay - other.delay) < 1e-6;
  return points.filter((point) => points.find((other) => isLike(point, other)) === point);
}
