// Any path of ANDs and ORs is a carry chain, whether it adds, compares, counts, ranks or selects.
import { range } from "../../base/arrays.js";
import { FALSE, TRUE, fanoutCounts, firstGate, nodeCount, not } from "../../ir/graph.js";
import type { Graph, Literal } from "../../ir/graph.js";
import { PrefixNetwork, PrefixPlan, type Link } from "./prefix-network.js";
import { TimedBuilder } from "./timed-builder.js";
import { endTime, gateDelay, outputTails, type Timing } from "./timing-model.js";

/** Shorter paths fit in a window, and planning takes time cubic in the length. */
const MIN_CHAIN_GATES = 6;
const MAX_CHAIN_LINKS = 96;

interface ChainLink extends Link {
  /** The value after this link. */
  readonly value: Literal;
  /** Whether more than the next link reads that. */
  readonly isTap: boolean;
}

/** The first link only generates: it is the value that enters the chain. */
type Chain = readonly ChainLink[];

/** A prefix network of n links takes about this times log n, as Fibonacci trees grow. */
const DELAY_PER_DOUBLING = 1.44;

/** The long paths of ANDs and ORs in a graph. */
export class Chains {
  private readonly chains: readonly Chain[];
  private readonly places = new Map<number, { chain: number; link: number }>();
  private readonly tails: Float64Array;
  /** The delay of the graph once every chain is as fast as can be. */
  private readonly leastDelay: number;

  constructor(
    private readonly graph: Graph,
    private readonly timing: Timing = {},
  ) {
    this.chains = findChains(graph);
    this.chains.forEach((links, chain) => {
      links.forEach(({ value }, link) => link > 0 && this.places.set(value >> 1, { chain, link }));
    });
    this.tails = this.fastTails();
    this.leastDelay = endTime(graph, this.plan(() => -Infinity).times, timing);
  }

  get count(): number {
    return this.chains.length;
  }

  /** The graph with each chain as a prefix network, aiming at `stretch` times the least delay. */
  rebuild(stretch: number): Graph {
    const { times, plans } = this.plan((node) => stretch * (this.leastDelay - this.tails[node]));
    const builder = new TimedBuilder(this.graph, times, this.timing);
    this.chains.forEach((links, chain) => {
      const network = new PrefixNetwork(builder, plans[chain]);
      links.forEach(({ value, isTap }, link) => {
        if (link > 0 && isTap) builder.replace(value, network.valueAfter(link));
      });
    });
    return builder.result();
  }

  /** Chains feed each other and themselves, so all are planned together, from the inputs up. */
  private plan(deadlineOf: (node: number) => number): { times: Float64Array; plans: PrefixPlan[] } {
    const { graph, chains, timing } = this;
    const times = new Float64Array(nodeCount(graph));
    if (timing.arrivals) times.set(timing.arrivals, 1);
    const plans = chains.map(() => new PrefixPlan());
    const timeOf = (literal: Literal): number => (literal > TRUE ? times[literal >> 1] : -Infinity);
    const addLink = (chain: number, index: number, deadline: number): number => {
      const link = chains[chain][index];
      return plans[chain].add(link, timeOf(link.generate), timeOf(link.propagate), deadline);
    };
    for (let node = firstGate(graph); node < times.length; node++) {
      const latest = Math.max(timeOf(graph.fanin0[node]), timeOf(graph.fanin1[node]));
      times[node] = latest + gateDelay(graph.isXor[node], timing);
      const place = this.places.get(node);
      if (!place) continue;
      if (place.link === 1) addLink(place.chain, 0, Infinity);
      const deadline = deadlineOf(node);
      const earliest = addLink(place.chain, place.link, deadline);
      times[node] = Math.max(earliest, Math.min(times[node], deadline));
    }
    return { times, plans };
  }

  /**
   * Per node, an estimate of the time from there to the end once every chain is fast. For a tap it
   * leaves out the way on through its own chain.
   */
  private fastTails(): Float64Array {
    const { graph, chains, places, timing } = this;
    const tails = new Float64Array(nodeCount(graph)).fill(-Infinity);
    const feed = (literal: Literal, tail: number): void => {
      if (literal > TRUE) tails[literal >> 1] = Math.max(tails[literal >> 1], tail);
    };
    outputTails(graph, timing).forEach((tail, index) => feed(graph.outputs[index], tail));
    const longestTails = chains.map(() => -Infinity);
    for (let node = tails.length - 1; node >= firstGate(graph); node--) {
      const place = places.get(node);
      if (!place) {
        feed(graph.fanin0[node], tails[node] + gateDelay(graph.isXor[node], timing));
        feed(graph.fanin1[node], tails[node] + gateDelay(graph.isXor[node], timing));
        continue;
      }
      const { chain, link } = place;
      const links = chains[chain];
      const longest = (longestTails[chain] = Math.max(longestTails[chain], tails[node]));
      const tail = longest + 1 + DELAY_PER_DOUBLING * Math.log2(links.length - link);
      feed(links[link].generate, tail);
      feed(links[link].propagate, tail + 1);
      // What enters from another chain is late, and so is joined last.
      if (link === 1) feed(links[0].value, places.has(links[0].value >> 1) ? longest + 2 : tail);
    }
    return tails;
  }
}

/** Parts the ANDs into paths, the longest first. */
function findChains(graph: Graph): Chain[] {
  const { fanin0, fanin1, isXor } = graph;
  const lengths = new Int32Array(nodeCount(graph));
  const previous = new Int32Array(nodeCount(graph));
  for (let node = firstGate(graph); node < lengths.length; node++) {
    if (isXor[node]) continue;
    const isFirstLonger = lengths[fanin0[node] >> 1] > lengths[fanin1[node] >> 1];
    previous[node] = isFirstLonger ? fanin0[node] : fanin1[node];
    lengths[node] = lengths[previous[node] >> 1] + 1;
  }
  const readers = fanoutCounts(graph);
  const isTaken = new Uint8Array(nodeCount(graph));
  const chains: Chain[] = [];
  for (const end of range(lengths.length).sort((left, right) => lengths[right] - lengths[left])) {
    const path = [];
    for (let node = end; lengths[node] > 0 && !isTaken[node]; node = previous[node] >> 1) {
      isTaken[node] = 1;
      path.push(node);
    }
    if (path.length < MIN_CHAIN_GATES) continue;
    const links = linksAlong(graph, path.reverse(), previous, readers);
    for (let start = 0; start + 1 < links.length; start += MAX_CHAIN_LINKS) {
      const [{ value }, ...rest] = links.slice(start, start + MAX_CHAIN_LINKS + 1);
      chains.push([
        { generate: value, propagate: FALSE, value, isTap: true },
        ...rest.map((link, at) => (at === rest.length - 1 ? { ...link, isTap: true } : link)),
      ]);
    }
  }
  return chains;
}

/** Each gate is an AND or an OR of the value so far. An AND and the OR after it make one link. */
function linksAlong(
  { fanin0, fanin1 }: Graph,
  path: readonly number[],
  previous: Int32Array,
  readers: Int32Array,
): ChainLink[] {
  const source = previous[path[0]];
  const links: ChainLink[] = [{ generate: source, propagate: FALSE, value: source, isTap: true }];
  for (const node of path) {
    const last = links[links.length - 1];
    const side = fanin0[node] ^ fanin1[node] ^ previous[node];
    const isTap = readers[node] > 1;
    if (previous[node] === last.value) {
      links.push({ generate: FALSE, propagate: side, value: 2 * node, isTap });
      continue;
    }
    const joinsLast = last.generate === FALSE && !last.isTap;
    if (joinsLast) links.pop();
    const propagate = joinsLast ? last.propagate : TRUE;
    links.push({ generate: not(side), propagate, value: 2 * node + 1, isTap });
  }
  return links;
}
