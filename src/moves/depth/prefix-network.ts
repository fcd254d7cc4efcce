// A parallel-prefix network for one chain, as sparse as its deadlines allow. A tree over the links
// is chosen by dynamic programming on their arrival times. Then each tap ripples from the nearest
// value that is early enough: with slack that is Brent and Kung's network, and without, Sklansky's.
import type { Literal } from "../../ir/graph.js";
import type { TimedBuilder } from "./timed-builder.js";

/** Turns the value c that enters it into `generate OR (propagate AND c)`. */
export interface Link {
  readonly generate: Literal;
  readonly propagate: Literal;
}

/** When a run of links can have its two signals. A constant is ready at minus infinity. */
interface Readiness {
  readonly generate: number;
  readonly propagate: number;
  /** The first link of the upper part. */
  readonly split: number;
}

interface Run extends Link {
  readonly first: number;
}

/** From the lower part's generate, and the upper part's propagate, to the joined generate. */
const CARRY_DELAY = 2;

const gateAfter = (left: number, right: number): number =>
  Math.max(left, right) + (Math.min(left, right) > -Infinity ? 1 : 0);

const generateAfter = (lower: Readiness, upper: Readiness): number =>
  lower.generate > -Infinity
    ? gateAfter(upper.generate, gateAfter(upper.propagate, lower.generate))
    : upper.generate;

/** A chain's links and deadlines, with the earliest that each run of them can be ready. */
export class PrefixPlan {
  readonly links: Link[] = [];
  /** Per link, for the value after it. */
  readonly deadlines: number[] = [];
  /** By last link and then by first. */
  readonly earliest: Readiness[][] = [];

  /** Adds a link, and gives the earliest that the value after it can be ready. */
  add(link: Link, generate: number, propagate: number, deadline: number): number {
    const last = this.links.push(link) - 1;
    this.deadlines.push(deadline);
    const column = new Array<Readiness>(last + 1).fill({ generate, propagate, split: last });
    this.earliest.push(column);
    for (let first = last - 1; first >= 0; first--) {
      let [best, bestTime] = [last, Infinity];
      for (let split = last; split > first; split--) {
        const time = generateAfter(this.earliest[split - 1][first], column[split]);
        if (time < bestTime) [best, bestTime] = [split, time];
      }
      column[first] = this.readiness(first, best, last);
    }
    return column[0].generate;
  }

  readiness(first: number, split: number, last: number): Readiness {
    const [lower, upper] = [this.earliest[split - 1][first], this.earliest[last][split]];
    const propagate = gateAfter(lower.propagate, upper.propagate);
    return { generate: generateAfter(lower, upper), propagate, split };
  }
}

export class PrefixNetwork {
  /** By last link, the runs of the tree that end there, shortest first. */
  private readonly tree: Run[][];
  /** By last link and then by first, with the tightest deadline that has been asked of it. */
  private readonly built: { link: Link; deadline: number }[][];

  constructor(
    private readonly builder: TimedBuilder,
    private readonly plan: PrefixPlan,
  ) {
    this.tree = plan.links.map((link, first) => [{ ...link, first }]);
    this.built = plan.links.map(() => []);
    this.plant(0, plan.links.length - 1, Infinity, Infinity);
  }

  /** Ask for the lower links first, so that the higher can build on them. */
  valueAfter(link: number): Literal {
    return this.run(0, link, this.plan.deadlines[link]).generate;
  }

  /** Builds the tree of a run with the shortest upper part that is in time, which ripples most. */
  private plant(first: number, last: number, generateBy: number, propagateBy: number): Run {
    if (first === last) return this.tree[last][0];
    const deadline = Math.max(
      Math.min(generateBy, first === 0 ? this.plan.deadlines[last] : Infinity),
      this.plan.earliest[last][first].generate,
    );
    let split = last;
    for (; split > this.plan.earliest[last][first].split; split--) {
      const { generate, propagate } = this.plan.readiness(first, split, last);
      if (generate <= deadline && propagate <= propagateBy) break;
    }
    const upperPropagateBy = Math.min(deadline - CARRY_DELAY, propagateBy - 1);
    const lower = this.plant(first, split - 1, deadline - CARRY_DELAY, propagateBy - 1);
    const upper = this.plant(split, last, deadline - 1, upperPropagateBy);
    const joined = { ...this.join(lower, upper), first };
    this.tree[last].push(joined);
    return joined;
  }

  /** A run that starts where one of the tree's does, by the deadline if that can be done. */
  private run(first: number, last: number, deadline: number): Link {
    const top = this.longestInTree(first, last);
    if (top.first === first) return top;
    const known = this.built[last].at(first);
    if (known && Math.min(this.timeOf(known.link), known.deadline) <= deadline) return known.link;
    let best = known?.link;
    for (let split = top.first; ; split = this.longestInTree(first, split - 1).first) {
      const upper = this.run(split, last, deadline - 1);
      const link = this.join(this.run(first, split - 1, Infinity), upper);
      if (!best || this.timeOf(link) < this.timeOf(best)) best = link;
      const isWidest = this.longestInTree(first, split - 1).first === first;
      if (this.timeOf(best) > deadline && !isWidest) continue;
      this.built[last][first] = { link: best, deadline };
      return best;
    }
  }

  private longestInTree(first: number, last: number): Run {
    return this.tree[last].findLast((run) => run.first >= first) ?? this.tree[last][0];
  }

  private timeOf(link: Link): number {
    return this.builder.timeOf(link.generate);
  }

  private join(lower: Link, upper: Link): Link {
    const { builder } = this;
    return {
      generate: builder.or(upper.generate, builder.and(upper.propagate, lower.generate)),
      propagate: builder.and(upper.propagate, lower.propagate),
    };
  }
}
