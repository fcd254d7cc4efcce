// Rebuilds each network of adders as one compressor tree, ordered by arrival, and one final adder.
import { minBy } from "../../base/arrays.js";
import { TRUE, firstGate, nodeCount, not, type Graph, type Literal } from "../../ir/graph.js";
import { TimedBuilder } from "../../moves/depth/timed-builder.js";
import { gateDelay, type Timing } from "../../moves/depth/timing-model.js";
import { mergeEqualWords } from "../../verify/engines/word-level.js";
import { buildMiter } from "../../verify/miter.js";
import { AdderNetwork } from "../../verify/words/adder-cells.js";
import { findWords, type Word } from "../../verify/words/find-words.js";
import { IntegerPolynomial } from "../../verify/words/integer-polynomial.js";
import { rippleCarries } from "../../verify/words/ripple.js";
import { recodeProducts } from "./booth.js";
import { addRows, compress } from "./timed-compressor.js";
import { WeightedSum, addendsOf } from "./weighted-sum.js";

/** Partial products as they were found, as plain ANDs, or Booth-recoded. */
export const PRODUCT_STYLES = ["found", "plain", "booth"] as const;

export interface SumStyle {
  /** Whether a sum that is needed by itself is also merged into the sums that read it. */
  readonly mergesShared: boolean;
  readonly products: (typeof PRODUCT_STYLES)[number];
}

/** What a carry adds to the one before, once their chain is a prefix network. */
const LOOK_AHEAD_DELAY = 0.25;
/** Partial products open within this many steps each, if they lie right on the inputs. */
const STEPS_PER_ADDEND = 200;
const MIN_PRODUCT_ADDENDS = 32;

/** The sums of a graph whose XORs are nodes. */
export class Sums {
  private readonly network: AdderNetwork;
  private readonly words: readonly Word[];
  private readonly times: Float64Array;

  constructor(
    graph: Graph,
    private readonly timing: Timing = {},
  ) {
    this.network = new AdderNetwork(rippleCarries(graph));
    this.words = findWords(this.network);
    this.times = timesWithLookAhead(this.network, timing);
  }

  /** The graph with its adders as they were found, but for their carries, which ripple. */
  get rippled(): Graph {
    return this.network.graph;
  }

  get count(): number {
    return this.words.length;
  }

  get hasTrees(): boolean {
    return this.network.hasTrees;
  }

  /** Whether a proof will get from the graph to this rebuilding of it. If not, it is of no use. */
  isProvable(rebuilt: Graph): boolean {
    if (!this.hasTrees) return true;
    const miter = buildMiter(this.rippled, rebuilt);
    const rest = mergeEqualWords(miter) ?? miter;
    return !(rest instanceof Uint8Array) && !new AdderNetwork(rest).hasTrees;
  }

  /** The graph with every sum rebuilt. Its final adders ripple. */
  rebuild({ mergesShared, products }: SumStyle): Graph {
    const { network } = this;
    const builder = new TimedBuilder(network.graph, this.times, this.timing);
    const allBits = new Set(this.words.flat().map((bit) => bit >> 1));
    const parts = this.words.map((found) => {
      const isOperand = (node: number): boolean =>
        !mergesShared && allBits.has(node) && found.every((bit) => bit >> 1 !== node);
      const readings = [found, found.map(not)].map((word) => ({
        word,
        sum: addendsOf(word, network, isOperand),
      }));
      const { word, sum } = minBy(readings, (reading) => constantBits(reading.sum));
      return { word, sum: products === "found" ? sum : this.withProducts(sum, builder, products) };
    });
    shareAddends(
      builder,
      parts.map(({ sum }) => sum),
    );
    for (const { word, sum } of parts) {
      const bits = addRows(builder, compress(builder, sum.toColumns()));
      word.forEach((bit, column) => builder.replace(bit, bits[column]));
    }
    return builder.result();
  }

  private withProducts(found: WeightedSum, builder: TimedBuilder, style: "plain" | "booth") {
    const { graph } = this.network;
    const sum = this.asPlainProducts(found, builder) ?? found;
    if (style === "plain") return sum;
    recodeProducts(sum, builder, (node) => {
      const { fanin0, fanin1, isXor } = node < nodeCount(graph) ? graph : builder;
      return node < firstGate(graph) || isXor[node] ? undefined : [fanin0[node], fanin1[node]];
    });
    return sum;
  }

  /** Undoes any recoding and opens any odd cells, if the sum is quadratic in the inputs. */
  private asPlainProducts(sum: WeightedSum, builder: TimedBuilder): WeightedSum | undefined {
    const { graph, makers } = this.network;
    const isRecoded = (node: number): boolean => graph.fanin1[node] >> 1 >= firstGate(graph);
    const addends = [...sum.weights.keys()];
    const isStuck = addends.some((node) => makers[node].length > 0);
    if (!isStuck && addends.filter(isRecoded).length < MIN_PRODUCT_ADDENDS) return undefined;
    const ranks = Int32Array.from(graph.isXor.keys());
    const polynomial = new IntegerPolynomial(sum.width, ranks);
    polynomial.addLiteral(TRUE, sum.constant);
    for (const [node, weight] of sum.weights) polynomial.addLiteral(2 * node, weight);
    const maxSteps = STEPS_PER_ADDEND * Math.max(addends.length, sum.width ** 2 / 4);
    if (!polynomial.rewrite(this.network, firstGate(graph), maxSteps)) return undefined;
    const plain = new WeightedSum(sum.width);
    for (const { nodes, factor } of polynomial.terms()) {
      if (nodes.length > 2) return undefined;
      plain.add(builder.andAll(nodes.map((node) => 2 * node)), factor);
    }
    return plain;
  }
}

const constantBits = (sum: WeightedSum): number =>
  sum.toColumns().filter((bits) => bits[0] === TRUE).length;

/** Arrival times as they will be once carries no longer ripple. */
function timesWithLookAhead({ graph, makers }: AdderNetwork, timing: Timing): Float64Array {
  const times = new Float64Array(nodeCount(graph));
  if (timing.arrivals) times.set(timing.arrivals, 1);
  const isCarry = (node: number): boolean => makers[node].some(({ carry }) => carry >> 1 === node);
  for (let node = firstGate(graph); node < times.length; node++) {
    const latest = Math.max(times[graph.fanin0[node] >> 1], times[graph.fanin1[node] >> 1]);
    times[node] = latest + gateDelay(graph.isXor[node], timing);
    if (!isCarry(node)) continue;
    const inputs = makers[node][0].inputs.map((input) => input >> 1);
    const through = (input: number): number =>
      times[input] + (isCarry(input) ? LOOK_AHEAD_DELAY : 3);
    times[node] = Math.min(times[node], Math.max(...inputs.map(through)));
  }
  return times;
}

/** Where one node is added: in which sum, and with what weight. */
interface Use {
  readonly sum: number;
  readonly column: number;
  readonly sign: bigint;
}

/** Addends that several sums have alike, but for a shift and a sign, are compressed once for all. */
function shareAddends(builder: TimedBuilder, sums: readonly WeightedSum[]): void {
  const usesOf = new Map<number, Use[]>();
  sums.forEach((sum, index) => {
    for (const [node, weight] of sum.weights) {
      const digits = sum.digitsOf(weight);
      if (digits.length > 1) continue;
      usesOf.set(node, [...(usesOf.get(node) ?? []), { sum: index, ...digits[0] }]);
    }
  });
  const groups = new Map<string, { uses: Use[]; common: WeightedSum }>();
  for (const [node, found] of usesOf) {
    if (found.length < 2) continue;
    const lowest = minBy(found, ({ column }) => column);
    const uses = found.map(({ sum, column, sign }) => ({
      sum,
      column: column - lowest.column,
      sign: sign * lowest.sign,
    }));
    const key = uses.map(({ sum, column, sign }) => `${sum} ${column} ${sign}`).join();
    const width = Math.max(...uses.map(({ sum, column }) => sums[sum].width - column));
    const group = groups.get(key) ?? { uses, common: new WeightedSum(width) };
    groups.set(key, group);
    // As a positive bit, so that the common sum has no constant.
    const bit: Literal = lowest.sign > 0n ? 2 * node : not(2 * node);
    const weight = 1n << BigInt(lowest.column);
    group.common.add(bit, weight);
    for (const { sum, column, sign } of uses)
      sums[sum].add(bit, (-sign * weight) << BigInt(column));
  }
  for (const { uses, common } of groups.values()) {
    compress(builder, common.toColumns()).forEach((bits, place) => {
      for (const { sum, column, sign } of uses) {
        for (const bit of bits) sums[sum].add(bit, sign << BigInt(place + column));
      }
    });
  }
}
