import { NO_MATCH, literalOf, type MatchTable } from "../cells/match-table.js";
import type { Target } from "../cells/target.js";
import type { Prices } from "../prices.js";
import { Candidates, wire } from "./candidates.js";
import { mergeWays, type ChoiceGraph } from "./choices.js";
import { CUT_STRIDE, CutEnumerator, HIGH, LEAVES, LOW, SIZE } from "../../graph/cuts.js";
import { Shortlist } from "./shortlist.js";

export interface MatchingSettings {
  /** How many cuts are kept per node, and candidates per literal. */
  readonly cutLimit: number;
  readonly candidateLimit: number;
  /** Keep as many again for their speed. */
  readonly timed: boolean;
  readonly prices: Prices;
  /** Per node, how often it switches, if the prices ask for that. */
  readonly activity?: Float64Array;
}

/** A cut that no gate computes may grow into one that some gate does, but ranks after its peers. */
const UNMATCHED_PENALTY = 1.5;
/** Among equally fast choices, the smaller is better. */
const FLOW_IN_SPEED = 1e-6;
/** A match in a shortlist is its cut and its index in the match table, in one number. */
const CUT_BITS = 10;

/** Finds the most promising gates for each literal, ranked by area flow and by arrival time. */
export function findCandidates(
  graph: ChoiceGraph,
  readers: Float32Array,
  target: Target,
  settings: MatchingSettings,
): Candidates {
  const matcher = new Matcher(graph, readers, target, settings);
  for (let node = 1; node <= graph.inputCount; node++)
    matcher.finishNode(node, 0, Infinity, 0, Infinity);
  for (let node = graph.inputCount + 1; node < graph.nodeCount; node++) matcher.matchNode(node);
  return matcher.candidates;
}

class Matcher {
  readonly candidates: Candidates;
  private readonly cuts: CutEnumerator;
  private readonly matches: MatchTable;
  private readonly flow: Float64Array;
  private readonly arrival: Float64Array;
  private readonly gatePrices: Float64Array;
  private readonly smallCuts: Shortlist;
  private readonly fastCuts: Shortlist;
  // One list per phase.
  private readonly small: Shortlist[];
  private readonly fast: Shortlist[];

  constructor(
    private readonly graph: ChoiceGraph,
    private readonly readers: Float32Array,
    private readonly target: Target,
    private readonly settings: MatchingSettings,
  ) {
    const { cutLimit, candidateLimit, timed, prices } = settings;
    this.candidates = new Candidates(target.gates, graph.inputCount, graph.outputs, readers);
    this.cuts = new CutEnumerator(
      graph.inputCount,
      graph.nodeCount,
      Math.max(3, target.widestGate),
    );
    this.matches = timed ? target.timedMatches : target.areaMatches;
    this.flow = new Float64Array(2 * graph.nodeCount);
    this.arrival = new Float64Array(2 * graph.nodeCount);
    this.gatePrices = Float64Array.from(target.gates, (gate) => prices.area * gate.cell.area);
    this.smallCuts = new Shortlist(cutLimit);
    this.fastCuts = new Shortlist(cutLimit);
    this.small = [new Shortlist(candidateLimit), new Shortlist(candidateLimit)];
    this.fast = [new Shortlist(candidateLimit), new Shortlist(candidateLimit)];
  }

  matchNode(node: number): void {
    const { cuts, small, fast, smallCuts, fastCuts } = this;
    smallCuts.length = fastCuts.length = 0;
    small[0].length = small[1].length = fast[0].length = fast[1].length = 0;
    mergeWays(cuts, this.graph, node);
    for (let index = 0; index < cuts.freshCount; index++) {
      if (cuts.fresh[index * CUT_STRIDE + SIZE] <= 1)
        return this.addWires(node, index * CUT_STRIDE);
      this.rankCut(node, index);
    }
    for (let place = 0; place < smallCuts.length; place++) cuts.keep(smallCuts.items[place]);
    for (let place = 0; place < fastCuts.length; place++) {
      if (!smallCuts.has(fastCuts.items[place])) cuts.keep(fastCuts.items[place]);
    }
    this.finishNode(node, small[0].best(), small[1].best(), fast[0].best(), fast[1].best());
    for (let phase = 0; phase < 2; phase++) {
      for (let place = fast[phase].length - 1; place >= 0; place--) {
        const item = fast[phase].items[place];
        if (!small[phase].has(item)) this.addMatch(2 * node + phase, item);
      }
      for (let place = small[phase].length - 1; place >= 0; place--) {
        this.addMatch(2 * node + phase, small[phase].items[place]);
      }
    }
  }

  /** Given the best flow and arrival of each phase without them, adds the node's inverters. */
  finishNode(node: number, flow0: number, flow1: number, time0: number, time1: number): void {
    const { candidates, target, settings } = this;
    let price = Infinity;
    let delay = Infinity;
    for (let rank = 0; rank < (settings.timed ? target.inverters.length : 1); rank++) {
      const gate = target.inverters[rank];
      const cost = this.outputCost(node, gate) + this.inputCost(node, gate, 0);
      price = Math.min(price, cost);
      delay = target.gates[gate].delays[0];
      for (let phase = node <= candidates.inputCount ? 1 : 0; phase < 2; phase++) {
        candidates.add(2 * node + phase, gate, cost);
        candidates.addFanin(2 * node + 1 - phase);
      }
    }
    this.flow[2 * node] = Math.min(flow0, flow1 + price) / this.readers[node];
    this.flow[2 * node + 1] = Math.min(flow1, flow0 + price) / this.readers[node];
    this.arrival[2 * node] = Math.min(time0, time1 + delay);
    this.arrival[2 * node + 1] = Math.min(time1, time0 + delay);
  }

  private rankCut(node: number, index: number): void {
    const { matches, flow, arrival } = this;
    const { fresh } = this.cuts;
    const { timed, activity } = this.settings;
    const cut = index * CUT_STRIDE;
    const first = matches.find(fresh[cut + SIZE], fresh[cut + LOW], fresh[cut + HIGH]);
    if (first === NO_MATCH) return this.rankUnmatchedCut(node, cut);
    let leastFlow = Infinity;
    let leastTime = Infinity;
    for (let match = first; match !== NO_MATCH; match = matches.next[match]) {
      const gate = matches.gate[match];
      const { inputCount, delays } = matches.gates[gate];
      let total = this.outputCost(node, gate);
      let time = 0;
      for (let input = 0; input < inputCount; input++) {
        const fanin = this.faninOf(cut, match, input);
        total += flow[fanin];
        if (activity) total += this.inputCost(fanin >> 1, gate, input);
        if (timed) time = Math.max(time, arrival[fanin] + delays[input]);
      }
      const phase = matches.polarity[match] ^ (fresh[cut + LOW] & 1);
      this.small[phase].offer((match << CUT_BITS) | index, total);
      if (timed) this.fast[phase].offer((match << CUT_BITS) | index, time + FLOW_IN_SPEED * total);
      leastFlow = Math.min(leastFlow, total);
      leastTime = Math.min(leastTime, time);
    }
    if (fresh[cut + SIZE] === this.target.widestGate && fresh[cut + SIZE] > 3) return;
    this.smallCuts.offer(cut, leastFlow);
    if (timed) this.fastCuts.offer(cut, leastTime + FLOW_IN_SPEED * leastFlow);
  }

  private rankUnmatchedCut(node: number, cut: number): void {
    const { fresh } = this.cuts;
    const size = fresh[cut + SIZE];
    if (size >= this.target.widestGate) return;
    let total = UNMATCHED_PENALTY * size * this.outputCost(node, this.target.inverters[0]);
    for (let leaf = cut + LEAVES; leaf < cut + LEAVES + size; leaf++) {
      total += Math.min(this.flow[2 * fresh[leaf]], this.flow[2 * fresh[leaf] + 1]);
    }
    this.smallCuts.offer(cut, total);
  }

  private addMatch(literal: number, item: number): void {
    const { candidates, matches } = this;
    const match = item >> CUT_BITS;
    const cut = (item & ((1 << CUT_BITS) - 1)) * CUT_STRIDE;
    const gate = matches.gate[match];
    const candidate = candidates.add(literal, gate, this.outputCost(literal >> 1, gate));
    for (let input = 0; input < matches.gates[gate].inputCount; input++) {
      const fanin = this.faninOf(cut, match, input);
      candidates.addFanin(fanin);
      candidates.cost[candidate] += this.inputCost(fanin >> 1, gate, input);
    }
  }

  /** The node turned out to be a constant or to equal one leaf. */
  private addWires(node: number, cut: number): void {
    const { fresh } = this.cuts;
    const same = (fresh[cut + SIZE] === 0 ? 0 : 2 * fresh[cut + LEAVES]) + (fresh[cut + LOW] & 1);
    this.cuts.keep(cut);
    for (let phase = 0; phase < 2; phase++) {
      this.candidates.add(2 * node + phase, wire(0), 0);
      this.candidates.addFanin(same ^ phase);
      this.flow[2 * node + phase] = this.flow[same ^ phase];
      this.arrival[2 * node + phase] = this.arrival[same ^ phase];
    }
  }

  private faninOf(cut: number, match: number, input: number): number {
    const literal = literalOf(this.matches.feed[match], input);
    return 2 * this.cuts.fresh[cut + LEAVES + (literal >> 1)] + (literal & 1);
  }

  private outputCost(node: number, gate: number): number {
    const { activity, prices } = this.settings;
    return this.gatePrices[gate] + (activity ? prices.switching * activity[node] : 0);
  }

  private inputCost(node: number, gate: number, input: number): number {
    const { activity, prices } = this.settings;
    return activity ? prices.load * this.target.gates[gate].loads[input] * activity[node] : 0;
  }
}
