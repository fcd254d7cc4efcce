import { range } from "../../base/arrays.js";
import { replaceRegions } from "../../graph/region.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { nodeCount, type Graph, type Literal } from "../../ir/graph.js";
import { gateDelay, type Timing } from "./timing-model.js";

/** Builds new logic on any nodes of a graph, which keep their literals, and knows when it is ready. */
export class TimedBuilder extends GraphBuilder {
  private readonly times: number[];
  private readonly roots: Literal[] = [];
  private readonly substitutes: Literal[] = [];

  /** `arrivals` is indexed by the graph's nodes. */
  constructor(
    private readonly whole: Graph,
    arrivals: ArrayLike<number>,
    private readonly timing: Timing,
  ) {
    super(nodeCount(whole) - 1);
    this.times = Array.from(arrivals);
    this.times[0] = -Infinity;
  }

  timeOf(literal: Literal): number {
    const { times, fanin0, fanin1, isXor } = this;
    for (let node = times.length; node <= literal >> 1; node++) {
      const latest = Math.max(times[fanin0[node] >> 1], times[fanin1[node] >> 1]);
      times.push(latest + gateDelay(isXor[node], this.timing));
    }
    return times[literal >> 1];
  }

  /** Has new logic take the place of a literal of the graph. */
  replace(root: Literal, substitute: Literal): void {
    this.roots.push(root);
    this.substitutes.push(substitute);
  }

  /** The graph with all replacements made. */
  result(): Graph {
    const { whole, roots } = this;
    if (roots.length === 0) return whole;
    const leaves = range(nodeCount(whole)).slice(1);
    return replaceRegions(whole, [{ graph: this.finish(this.substitutes), leaves, roots }]);
  }
}
