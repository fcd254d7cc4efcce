import { range } from "../base/arrays.js";
import { clamp } from "../base/numbers.js";
import type { Body } from "../ir/design.js";
import { nodeCount } from "../ir/graph.js";
import { toGraph } from "../ir/to-graph.js";
import { wordsFor } from "../logic/bits.js";
import { Random } from "../logic/random.js";
import { faultCircuit } from "./fault-circuit.js";
import { FaultSimulator } from "./fault-simulator.js";
import {
  CONFIDENCE,
  blockWordsFor,
  exhaustivePatterns,
  sampledPatterns,
} from "../power/patterns.js";
import { samplingMargin, type InputProbabilities } from "../power/patterns.js";
import type { Accuracy } from "../power/probability.js";

export interface Reliability {
  readonly accuracy: Accuracy;
  readonly pins: number;
  readonly gates: number;
  /** The mean chance that a flip on one input pin of a gate reaches an output. */
  readonly pinRate: number;
  /** The same for a flip on one output of a gate. */
  readonly gateRate: number;
  /** How many places of each kind were tried, if not all of them. */
  readonly sampledSites?: number;
}

export interface ReliabilityOptions {
  readonly seed: number;
  readonly dontCare?: Body;
  /** Sample this many patterns, even where all of them could be tried. */
  readonly samples?: number;
}

/** In gate evaluations of one word. */
const WORK = 2 ** 31;
/** Each node is also simulated, traced and weighed. */
const WORK_PER_NODE = 16;
const MIN_WORDS = 64;
const MAX_WORDS = 2048;
const MIN_SITES = 128;
const PROBED_STEMS = 32;

/** Soft-error rates for one fault at a time, with logic masking only (Bu and Jiang, 2016). */
export function softErrorRates(
  body: Body,
  inputs: InputProbabilities,
  { seed, dontCare, samples }: ReliabilityOptions,
): Reliability {
  const { gates, pinSites, outputSites } = faultCircuit(
    body.kind === "cover" ? toGraph(body) : body,
  );
  const simulator = new FaultSimulator(gates, dontCare && toGraph(dontCare));
  const random = new Random(seed, 1);
  const stems = simulator.stemsAmong(simulator.pathsToStems([...pinSites, ...outputSites]));
  const reach = meanOf(draw(stems, PROBED_STEMS, random), (stem) => simulator.reachOf(stem));
  const affordableWords = Math.floor(
    WORK / (stems.length * reach + WORK_PER_NODE * nodeCount(gates)),
  );

  const exhaustive = samples === undefined && 2 ** inputs.length <= 32 * affordableWords;
  const words = samples ? wordsFor(samples) : clamp(affordableWords, MIN_WORDS, MAX_WORDS);
  const blockWords = blockWordsFor(nodeCount(gates));
  const blocks = exhaustive
    ? exhaustivePatterns(inputs, blockWords)
    : sampledPatterns(inputs, words, seed, blockWords);

  const affordableSites = Math.max(MIN_SITES, Math.floor(WORK / (2 * reach * words)));
  const everySite = exhaustive || samples !== undefined || stems.length <= 2 * affordableSites;
  const [pins, outputs] = [pinSites, outputSites].map((sites) =>
    everySite ? sites : draw(sites, affordableSites, random),
  );
  const chance = simulator.observabilities(simulator.pathsToStems([...pins, ...outputs]), blocks);
  const sampledSites = everySite ? undefined : affordableSites;
  return {
    accuracy: exhaustive ? { method: "truth-table" } : sampledAccuracy(32 * words, sampledSites),
    pins: pinSites.length,
    gates: outputSites.length,
    pinRate: meanOf(pins, (site) => chance[site]),
    gateRate: meanOf(outputs, (site) => chance[site]),
    sampledSites,
  };
}

/** When sites are sampled too, each of the two margins may fail half as often. */
function sampledAccuracy(samples: number, sites?: number): Accuracy {
  const each = (1 + CONFIDENCE) / 2;
  const margin = sites
    ? samplingMargin(samples, each) + samplingMargin(sites, each)
    : samplingMargin(samples);
  return { method: "sampling", samples, margin, confidence: CONFIDENCE };
}

function draw(items: ArrayLike<number>, count: number, random: Random): number[] {
  return items.length === 0 ? [] : range(count).map(() => random.pick(items));
}

function meanOf(items: readonly number[], valueOf: (item: number) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0) / Math.max(1, items.length);
}
