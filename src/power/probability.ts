import { LimitError, unlessTooLarge } from "../base/errors.js";
import { clamp } from "../base/numbers.js";
import { nodeCount, type Graph, type Literal } from "../ir/graph.js";
import { toBdds } from "../ir/to-bdd.js";
import { probabilities as bddProbabilities } from "../logic/bdd-queries.js";
import { wordsFor } from "../logic/bits.js";
import { CONFIDENCE, blockWordsFor, exhaustivePatterns, sampledPatterns } from "./patterns.js";
import { samplingMargin, simulateBlock } from "./patterns.js";
import type { InputProbabilities, PatternBlock } from "./patterns.js";

export const PROBABILITY_METHODS = ["auto", "truth-table", "bdd", "sampling"] as const;

export interface ProbabilityOptions {
  readonly seed: number;
  /** `auto`, the default, is exact wherever that is affordable. */
  readonly method?: (typeof PROBABILITY_METHODS)[number];
  readonly samples?: number;
}

/** How a figure was found. A sampled one is within `margin` of the truth with that confidence. */
export type Accuracy =
  | { readonly method: "truth-table" | "bdd" }
  | {
      readonly method: "sampling";
      readonly samples: number;
      readonly margin: number;
      readonly confidence: number;
    };

export interface NodeProbabilities {
  /** Per node, the chance that it is 1. */
  readonly ones: Float64Array;
  readonly accuracy: Accuracy;
}

// Simulation work is counted in nodes times words.
const QUICK_TABLE_WORK = 2 ** 24;
const AUTO_TABLE_WORK = 2 ** 28;
const MAX_TABLE_WORK = 2 ** 32;
const SAMPLING_WORK = 2 ** 27;
const MAX_TABLE_INPUTS = 32;
const AUTO_BDD_NODES = 2 ** 19;
const MAX_BDD_NODES = 2 ** 23;
const MIN_SAMPLES = 2 ** 12;
const MAX_SAMPLES = 2 ** 18;

/** The chance that a signal differs between two independent cycles, with no gate delays. */
export const activity = (probability: number): number => 2 * probability * (1 - probability);

export function literalProbability(ones: ArrayLike<number>, literal: Literal): number {
  return literal & 1 ? 1 - ones[literal >> 1] : ones[literal >> 1];
}

/** Signal probabilities with all correlation from reconvergent fan-out (Bu, 2018). */
export function nodeProbabilities(
  graph: Graph,
  inputs: InputProbabilities,
  options: ProbabilityOptions,
): NodeProbabilities {
  const { method = "auto" } = options;
  if (method === "truth-table") return byTruthTable(graph, inputs, MAX_TABLE_WORK);
  if (method === "bdd") return byBdd(graph, inputs, MAX_BDD_NODES);
  if (method === "sampling") return bySampling(graph, inputs, options);
  return (
    unlessTooLarge(() => byTruthTable(graph, inputs, QUICK_TABLE_WORK)) ??
    unlessTooLarge(() => byBdd(graph, inputs, AUTO_BDD_NODES)) ??
    unlessTooLarge(() => byTruthTable(graph, inputs, AUTO_TABLE_WORK)) ??
    bySampling(graph, inputs, options)
  );
}

/** Tries every pattern. Throws a LimitError if nodes times words would pass `maxWork`. */
export function byTruthTable(
  graph: Graph,
  inputs: InputProbabilities,
  maxWork: number,
): NodeProbabilities {
  const affordable = Math.floor(Math.log2((32 * maxWork) / nodeCount(graph)));
  const limit = Math.min(MAX_TABLE_INPUTS, affordable);
  if (graph.inputCount > limit) {
    throw new LimitError(
      `truth tables of a design this size are limited to ${limit} inputs, and it has ${graph.inputCount}`,
    );
  }
  const blocks = exhaustivePatterns(inputs, blockWordsFor(nodeCount(graph)));
  return { ones: weighNodes(graph, blocks), accuracy: { method: "truth-table" } };
}

export function describeAccuracy(accuracy: Accuracy): string {
  if (accuracy.method !== "sampling") {
    return `exact, by ${accuracy.method === "bdd" ? "BDD" : "truth table"}`;
  }
  const { samples, margin, confidence } = accuracy;
  const within = `within ${margin.toPrecision(2)} at ${100 * confidence}% confidence`;
  return `by sampling ${samples} patterns, ${within}`;
}

function byBdd(graph: Graph, inputs: InputProbabilities, maxNodes: number): NodeProbabilities {
  const { bdd, nodes } = toBdds(graph, maxNodes);
  const ones = bddProbabilities(bdd, nodes, (input) => inputs[input]);
  return { ones, accuracy: { method: "bdd" } };
}

function bySampling(
  graph: Graph,
  inputs: InputProbabilities,
  options: ProbabilityOptions,
): NodeProbabilities {
  const affordable = Math.floor((32 * SAMPLING_WORK) / nodeCount(graph));
  const wanted = options.samples ?? clamp(affordable, MIN_SAMPLES, MAX_SAMPLES);
  const words = wordsFor(wanted);
  const blocks = sampledPatterns(inputs, words, options.seed, blockWordsFor(nodeCount(graph)));
  const samples = 32 * words;
  const margin = samplingMargin(samples);
  return {
    ones: weighNodes(graph, blocks),
    accuracy: { method: "sampling", samples, margin, confidence: CONFIDENCE },
  };
}

function weighNodes(graph: Graph, blocks: Iterable<PatternBlock>): Float64Array {
  const ones = new Float64Array(nodeCount(graph));
  let values: Uint32Array<ArrayBuffer> | undefined;
  for (const block of blocks) {
    values = simulateBlock(graph, block, values);
    for (let node = 1; node < ones.length; node++) {
      ones[node] += block.weigh(values, node * block.words);
    }
  }
  // Rounding can carry a sum of weights just past 1.
  return ones.map((probability) => Math.min(1, probability));
}
