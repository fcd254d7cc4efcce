import { range } from "../../base/arrays.js";
import { unlessTooLarge } from "../../base/errors.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { gateCount, inputLiteral, type Graph } from "../../ir/graph.js";
import { simulate, valuesOf } from "../../graph/simulate.js";
import { toBdds } from "../../ir/to-bdd.js";
import type { Bdd, Edge } from "../../logic/bdd.js";
import { getBit, wordsFor } from "../../logic/bits.js";
import type { Random } from "../../logic/random.js";
import { tableOf } from "../../logic/truth-table.js";
import { COUNTERS, countWidth } from "./compressor.js";
import { decompositions } from "../decomposition/decomposition.js";
import { MAX_TABLE_INPUTS } from "../output-groups.js";
import type { SynthesisOptions } from "../specification.js";

const MAX_INPUTS = 255;
const MAX_GATES = 10_000;
const MAX_BDD_NODES = 400_000;

/** Per output, bit k is its value when k inputs, taken in this order, are 1. */
function valuesByCount(graph: Graph, order: readonly number[]): Uint32Array[] {
  const words = wordsFor(graph.inputCount + 1);
  const values = simulate(graph, words, (input, word) => {
    const first = order[input] + 1 - 32 * word;
    return first >= 32 ? 0 : -1 << Math.max(0, first);
  });
  return Array.from(graph.outputs, (output) => valuesOf(values, words, output));
}

/** How many random orders of the inputs must give the same values before a proof is tried. */
const TRIAL_ORDERS = 6;

function looksSymmetric(graph: Graph, values: readonly Uint32Array[], random: Random): boolean {
  return range(TRIAL_ORDERS).every(
    () => valuesByCount(graph, random.shuffle(range(graph.inputCount))).join() === values.join(),
  );
}

function symmetricBdd(bdd: Bdd, values: Uint32Array): Edge {
  let byCount = range(bdd.order.length + 1).map((count) => getBit(values, count));
  for (let level = bdd.order.length - 1; level >= 0; level--) {
    byCount = range(level + 1).map((count) => bdd.node(level, byCount[count], byCount[count + 1]));
  }
  return byCount[0];
}

/** If the graph is proved to have these values, the order of the inputs in the proof. */
function provingOrder(graph: Graph, values: readonly Uint32Array[]): Int32Array | undefined {
  return unlessTooLarge(() => {
    const { bdd, outputs } = toBdds(graph, MAX_BDD_NODES);
    const isSymmetric = outputs.every((edge, output) => edge === symmetricBdd(bdd, values[output]));
    return isSymmetric ? bdd.order : undefined;
  });
}

/** A counter and a decoder for a design that is too wide for tables and symmetric in all inputs. */
export function wideCounters(graph: Graph, options: SynthesisOptions): Graph[] {
  const { inputCount } = graph;
  if (inputCount <= MAX_TABLE_INPUTS || inputCount > MAX_INPUTS) return [];
  if (gateCount(graph) > MAX_GATES) return [];
  const values = valuesByCount(graph, range(inputCount));
  const order = looksSymmetric(graph, values, options.random) && provingOrder(graph, values);
  if (!order) return [];
  // Counted in this order, the old graph and the new fit in one small diagram, which proves them.
  const bits = Array.from(order, inputLiteral);

  const width = countWidth(inputCount);
  const targets = values.map((byCount) => {
    const [off, on] = [0, 1].map((value) =>
      tableOf(width, (count) => count <= inputCount && getBit(byCount, count) === value),
    );
    return { on, off };
  });
  const tables = targets.map(({ on }) => on);
  const decoders = decompositions({ inputCount: width, targets, tables }, options).slice(0, 1);
  const candidates = decoders.flatMap((decoder) =>
    COUNTERS.map((count) => {
      const builder = new GraphBuilder(inputCount);
      return builder.finish(builder.append(decoder, count(builder, bits)));
    }),
  );
  return candidates.filter((candidate) => provingOrder(candidate, values));
}
