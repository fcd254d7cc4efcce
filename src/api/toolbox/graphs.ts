// Cuts, simulation, regions and proofs, without the layouts that the engines use for speed.
import { LEAVES, LOW, SIZE, enumerateCuts } from "../../graph/cuts.js";
import { RegionCutter, type Region } from "../../graph/region.js";
import { simulate as simulateWords, valuesOf } from "../../graph/simulate.js";
import { checkBody } from "../../ir/check.js";
import type { Body } from "../../ir/design.js";
import { firstGate, nodeCount, type Graph, type Literal } from "../../ir/graph.js";
import { MAX_VARIABLES } from "../../logic/small-table.js";
import { tableWords, type TruthTable } from "../../logic/truth-table.js";
import { prove as proveBodies, type Proof } from "../../verify/prove.js";
import type { Effort } from "../../work/budget.js";
import { requireWithin } from "./arguments.js";

/** Nodes that every path from an input to a gate passes through. */
export interface Cut {
  /** In ascending order. */
  readonly leaves: readonly number[];
  /** The gate's function of the leaves, the first being variable 0. */
  readonly table: TruthTable;
}

const MAX_CUTS = 1000;

/**
 * Finds the cuts of every gate, and gives them by node. `maxLeaves` is 4 by default and at most 6.
 * A gate keeps its `maxCuts` narrowest, 16 by default. The gate by itself is not among them.
 */
export function cutsOf(
  graph: Graph,
  limits: { readonly maxLeaves?: number; readonly maxCuts?: number } = {},
): (node: number) => Cut[] {
  const { maxLeaves = 4, maxCuts = 16 } = limits;
  requireWithin("maxLeaves", maxLeaves, 2, MAX_VARIABLES);
  requireWithin("maxCuts", maxCuts, 1, MAX_CUTS);
  const all = enumerateCuts(graph, maxLeaves, maxCuts);
  return (node) => {
    requireWithin("the node", node, 0, nodeCount(graph) - 1);
    const cuts: Cut[] = [];
    if (node < firstGate(graph)) return cuts;
    for (let cut = all.first(node); cut < all.end(node); cut = all.next(cut)) {
      const field = (start: number, length: number): Int32Array =>
        all.kept.subarray(cut + start, cut + start + length);
      const size = all.kept[cut + SIZE];
      const table = Uint32Array.from(field(LOW, tableWords(size)));
      cuts.push({ leaves: Array.from(field(LEAVES, size)), table });
    }
    return cuts;
  };
}

/** Simulates 32 patterns per word, given the words of each input. Gives the words of any literal. */
export function simulate(
  graph: Graph,
  inputs: readonly Uint32Array[],
): (literal: Literal) => Uint32Array {
  const words = inputs.at(0)?.length ?? 1;
  if (inputs.length !== graph.inputCount || inputs.some(({ length }) => length !== words)) {
    throw new RangeError(`simulate needs ${graph.inputCount} inputs, all of one length`);
  }
  const values = simulateWords(graph, words, (input, word) => inputs[input][word]);
  return (literal) => {
    requireWithin("the literal", literal, 0, 2 * nodeCount(graph) - 1);
    return valuesOf(values, words, literal);
  };
}

/** Cuts regions from one graph, each in time that depends only on its own size. */
export interface Regions {
  /** The logic of these literals, down to leaves that cut every path to them, or to the inputs. */
  cone(roots: readonly Literal[], leaves?: readonly number[]): Region;
  /** Any gates. The leaves are the other nodes that they read, and the roots are read from outside. */
  ofGates(gates: readonly number[]): Region;
}

export function regionsOf(graph: Graph): Regions {
  const cutter = new RegionCutter(graph);
  const last = nodeCount(graph) - 1;
  return {
    cone(roots, leaves) {
      for (const root of roots) requireWithin("a root", root, 0, 2 * last + 1);
      for (const leaf of leaves ?? []) requireWithin("a leaf", leaf, 1, last);
      return cutter.cone(roots, leaves);
    },
    ofGates(gates) {
      for (const gate of gates) requireWithin("a gate", gate, firstGate(graph), last);
      return cutter.ofGates([...new Set(gates)]);
    },
  };
}

/**
 * Whether two bodies, with ports in the same order, agree wherever `dontCare` is 0. The answer is
 * for the plugin's own use: it has no bearing on the run's verdict.
 */
export async function prove(
  first: Body,
  second: Body,
  options: {
    readonly dontCare?: Body;
    readonly effort?: Effort;
    readonly signal?: AbortSignal;
  } = {},
): Promise<Proof> {
  const { dontCare, effort, signal } = options;
  for (const body of [first, second, ...(dontCare ? [dontCare] : [])]) checkBody(body);
  return proveBodies(first, second, { dontCare, effort, signal });
}
