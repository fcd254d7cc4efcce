import { activity } from "../../power/probability.js";
import { fanoutCounts, type Graph } from "../../ir/graph.js";
import type { Netlist } from "../../ir/netlist.js";
import { popcount } from "../../logic/bits.js";
import type { Target } from "../cells/target.js";
import { AREA_PRICES, TYPICAL_WORDS, type Prices } from "../prices.js";
import { simulateGate } from "../../graph/simulate.js";
import { strash } from "../../graph/strash.js";
import { findSites } from "./adders.js";
import type { Alternatives } from "./alternatives.js";
import type { ChoiceGraph } from "./choices.js";
import { Coverer } from "./coverer.js";
import { withVariants, type Variants } from "./variants.js";

const COVER_EFFORTS = {
  quick: { cutLimit: 5, candidateLimit: 4, flowRounds: 1, exactRounds: 2, variants: "xors" },
  fast: { cutLimit: 8, candidateLimit: 6, flowRounds: 2, exactRounds: 2, variants: "trees" },
  large: { cutLimit: 8, candidateLimit: 6, flowRounds: 2, exactRounds: 2, variants: "all" },
  default: { cutLimit: 16, candidateLimit: 16, flowRounds: 3, exactRounds: 4, variants: "all" },
} as const;

export type CoverEffort = keyof typeof COVER_EFFORTS;

export interface CoverOptions {
  readonly effort: CoverEffort;
  /** The least cost that meets this delay or, failing that, the least delay. */
  readonly required?: number;
  /** Lets the least delay be exceeded by this factor. */
  readonly stretch?: number;
  /** Leaves out the cover with adder cells. */
  readonly isPlain?: boolean;
  /** Area by default. Prices that count switching need the inputs' `patterns` in typical use. */
  readonly prices?: Prices;
  readonly patterns?: Uint32Array;
  /** Per node, the phase to start from. */
  readonly phases?: Uint8Array;
  /** Other structures to choose from, merged with `inGatesOf` the graph. */
  readonly alternatives?: Alternatives;
}

/** Without an XOR cell, XORs are spelt in ANDs. */
export const inGatesOf = (target: Target, graph: Graph): Graph =>
  target.hasXor ? graph : strash(graph);

/** Covers a graph with gates: once plainly, then from the given phases, then with adder cells. */
export function coverGraph(source: Graph, target: Target, options: CoverOptions): Netlist[] {
  const { required, prices = AREA_PRICES, patterns, phases, alternatives } = options;
  const effort = { ...COVER_EFFORTS[options.effort], stretch: options.stretch };
  const graph = inGatesOf(target, source);
  const { choices, readers } = choicesOf(graph, effort.variants, alternatives);
  const sites = patterns || options.isPlain ? [] : findSites(choices, target.adders);
  const activity = patterns && activitiesOf(choices, patterns);
  const coverer = new Coverer(choices, readers, target, {
    ...effort,
    required,
    prices,
    activity,
    sites,
  });
  const netlists = [coverer.cover(effort)];
  if (phases && graph === source) {
    const wanted = new Int8Array(choices.nodeCount).fill(-1);
    phases.forEach(
      (phase, node) => (wanted[choices.image[node] >> 1] = phase ^ (choices.image[node] & 1)),
    );
    netlists.push(coverer.cover({ ...effort, flowRounds: 1, phases: wanted }));
  }
  if (sites.length > 0) {
    coverer.addSites();
    netlists.push(coverer.cover(effort));
  }
  return netlists;
}

function choicesOf(
  graph: Graph,
  variants: Variants,
  alternatives?: Alternatives,
): { choices: ChoiceGraph; readers: Float32Array } {
  const union = { ...(alternatives?.union ?? graph), outputs: graph.outputs };
  const choices = withVariants(union, variants, alternatives?.equal);
  const readers = new Float32Array(choices.nodeCount).fill(1);
  const fanouts = fanoutCounts(graph);
  fanouts.forEach((count, node) => {
    readers[choices.image[node] >> 1] = Math.max(readers[choices.image[node] >> 1], count);
  });
  return { choices, readers };
}

/** Simulates each node's first way, one word of patterns at a time. */
function activitiesOf(choices: ChoiceGraph, patterns: Uint32Array): Float64Array {
  const { inputCount, nodeCount, firstWay, left, right, isXor, inverted } = choices;
  const ones = new Float64Array(nodeCount);
  const values = new Int32Array(nodeCount);
  for (let word = 0; word < TYPICAL_WORDS; word++) {
    for (let input = 0; input < inputCount; input++)
      values[input + 1] = patterns[input * TYPICAL_WORDS + word];
    for (let node = inputCount + 1; node < nodeCount; node++) {
      const way = firstWay[node];
      simulateGate(values, 1, 2 * node + inverted[way], isXor[way], left[way], right[way]);
    }
    for (let node = 0; node < nodeCount; node++) ones[node] += popcount(values[node]);
  }
  return ones.map((count) => activity(count / (32 * TYPICAL_WORDS)));
}
