import { minBy } from "../base/arrays.js";
import { unlessTooLarge } from "../base/errors.js";
import type { ReversibleCircuit } from "../ir/annotations.js";
import type { Cover } from "../ir/cover.js";
import type { Graph } from "../ir/graph.js";
import { convert } from "../reed-muller/convert.js";
import { genesAt } from "../reed-muller/search/problem.js";
import { frequencyLayout, improveOrder, type Layout } from "./line-order.js";
import { programOfGraph, programOfSums, sumsOf } from "./program.js";
import { buildCircuit, measureProgram, type Routing } from "./routing.js";

// In gates emitted.
const ORDER_WORK = 2 ** 23;
const POLARITY_WORK = 2 ** 24;
/** A random polarity may have several times the terms of a good one. */
const EXHAUSTIVE_HEADROOM = 4;

export function circuitOfForm(form: Cover, routings: readonly Routing[]): ReversibleCircuit {
  const sums = sumsOf(form);
  const { order, routing } = improveOrder(sums, frequencyLayout(sums, routings), ORDER_WORK);
  return buildCircuit(programOfSums(sums, order), routing);
}

export function circuitOfGraph(graph: Graph, routings: readonly Routing[]): ReversibleCircuit {
  const program = programOfGraph(graph);
  const costOf = (routing: Routing): number =>
    unlessTooLarge(() => measureProgram(program, routing).cost) ?? Infinity;
  return buildCircuit(program, minBy(routings, costOf));
}

interface Candidate {
  readonly form: Cover;
  readonly layout: Layout;
}

/**
 * The fixed-polarity form whose routed circuit is cheapest, or the given form if none beats it.
 * Every polarity is tried if that is affordable, and otherwise one input is flipped at a time.
 */
export function cheapestPolarity(start: Cover, routings: readonly Routing[]): Cover {
  const { inputCount } = start;
  const score = (form: Cover): Candidate => ({
    form,
    layout: frequencyLayout(sumsOf(form), routings),
  });
  let best = score(start);
  let work = 0;
  const improves = (polarity: Uint8Array): boolean => {
    if (work > POLARITY_WORK) return false;
    const tried = unlessTooLarge(() => score(convert(start, polarity)));
    work += tried?.layout.work ?? POLARITY_WORK / EXHAUSTIVE_HEADROOM;
    if (!tried || tried.layout.cost >= best.layout.cost) return false;
    best = tried;
    return true;
  };
  const radices = new Uint8Array(inputCount).fill(2);
  const polarity = radices.map((_, input) => Number(start.polarity?.[input] === 1));
  improves(polarity.slice());
  for (let input = 0, sinceGain = 0; sinceGain < inputCount; input = (input + 1) % inputCount) {
    const improved = improves(polarity.with(input, polarity[input] ^ 1));
    if (improved) polarity[input] ^= 1;
    sinceGain = improved ? 0 : sinceGain + 1;
  }
  if (EXHAUSTIVE_HEADROOM * best.layout.work * 2 ** inputCount <= POLARITY_WORK) {
    for (let index = 0; index < 2 ** inputCount; index++) improves(genesAt(radices, index));
  }
  return best.form;
}
