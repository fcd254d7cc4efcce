import { firstGate, levels, nodeCount, type Graph } from "../../ir/graph.js";

/** A path that has come down this many levels counts as having reached an input. */
const HORIZON = 80;
const NO_FLOW = 0;
const FROM_TOP = -1;

/**
 * The fewest nodes that part the top of a cone from the inputs, by augmenting paths in which each
 * node carries one unit (Menger's theorem). A state is twice a node, plus one at its lower end.
 */
export class NarrowCuts {
  private readonly level: Int32Array;
  /** Per node, the reader from which its unit comes. */
  private readonly above: Int32Array;
  private readonly carriers: number[] = [];
  private readonly visitedIn: Int32Array;
  private readonly cameFrom: Int32Array;
  private visit = 0;
  private readonly visited: number[] = [];

  constructor(private readonly graph: Graph) {
    this.level = levels(graph);
    this.above = new Int32Array(nodeCount(graph));
    this.visitedIn = new Int32Array(2 * nodeCount(graph));
    this.cameFrom = new Int32Array(2 * nodeCount(graph));
  }

  /** The narrowest cut below a gate's latest `topSize` gates, and the gates above that cut. */
  below(gate: number, topSize: number, maxLeaves: number) {
    const top = this.topOf(gate, topSize);
    if (top.length < topSize) return undefined;
    for (const node of this.carriers.splice(0)) this.above[node] = NO_FLOW;
    const floor = Math.max(0, this.level[gate] - HORIZON);
    for (let paths = 0; this.augment(top, floor); paths++) {
      if (paths === maxLeaves) return undefined;
    }
    const nodes = this.visited.filter((state) => state % 2 === 0).map((state) => state >> 1);
    const leaves = nodes.filter((node) => this.visitedIn[2 * node + 1] !== this.visit);
    return { leaves, gateCount: nodes.length - leaves.length + topSize };
  }

  private topOf(gate: number, size: number): number[] {
    const { graph, level } = this;
    const met = [gate];
    let count = 0;
    for (; count < Math.min(size, met.length); count++) {
      let latest = count;
      for (let at = count + 1; at < met.length; at++) {
        if (level[met[at]] > level[met[latest]]) latest = at;
      }
      const node = met[latest];
      met[latest] = met[count];
      met[count] = node;
      for (const fanin of [graph.fanin0[node] >> 1, graph.fanin1[node] >> 1]) {
        if (fanin >= firstGate(graph) && !met.includes(fanin)) met.push(fanin);
      }
    }
    return met.slice(0, count);
  }

  /** Depth first and the shallower fan-in first, so that a path, if there is one, is soon found. */
  private augment(top: readonly number[], floor: number): boolean {
    const { graph, level, above, visitedIn, cameFrom, visited } = this;
    const stack: number[] = [];
    const reach = (state: number, from: number): void => {
      if (visitedIn[state] === this.visit) return;
      visitedIn[state] = this.visit;
      cameFrom[state] = from;
      visited.push(state);
      stack.push(state);
    };
    const reachFanins = (gate: number, from: number): void => {
      const [left, right] = [graph.fanin0[gate] & ~1, graph.fanin1[gate] & ~1];
      const isLeftDeeper = level[left >> 1] > level[right >> 1];
      reach(isLeftDeeper ? left : right, from);
      reach(isLeftDeeper ? right : left, from);
    };
    this.visit++;
    visited.length = 0;
    for (const gate of top) visitedIn[2 * gate] = this.visit;
    for (const gate of top) reachFanins(gate, FROM_TOP);
    for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
      const node = state >> 1;
      if (state % 2 === 0) {
        if (above[node] === NO_FLOW) reach(state + 1, state);
        else if (above[node] !== FROM_TOP) reach(2 * above[node] + 1, state);
      } else if (level[node] <= floor) {
        this.pushAlong(state);
        return true;
      } else {
        if (above[node] !== NO_FLOW) reach(state - 1, state);
        reachFanins(node, state);
      }
    }
    return false;
  }

  private pushAlong(end: number): void {
    for (let state = end; state !== FROM_TOP; state = this.cameFrom[state]) {
      if (state % 2 === 1) continue;
      const from = this.cameFrom[state];
      // Going up through a node takes its unit away.
      this.above[state >> 1] = from === state + 1 ? NO_FLOW : from >> 1;
      this.carriers.push(state >> 1);
    }
  }
}
