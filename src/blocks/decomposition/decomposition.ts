import { unlessTooLarge } from "../../base/errors.js";
import type { Graph, Literal } from "../../ir/graph.js";
import type { Shape } from "./bound-set.js";
import { Decomposer, type Style } from "./decomposer.js";
import type { Problem } from "./frame.js";
import { buildGraph, cheapest } from "../specification.js";
import type { Specification, Synthesis, SynthesisOptions } from "../specification.js";

const WORK = 1e7;
const MAX_ATTEMPTS = 40;

const GATES: readonly Shape[] = [[2, 2]];
const SINGLE_SIGNALS: readonly Shape[] = [...GATES, [3, 2], [4, 2]];
const ADDERS: readonly Shape[] = [...GATES, [3, 2], [3, 4], [4, 2], [4, 4]];

const STYLES: readonly Style[] = [
  { jointShapes: ADDERS, ownShapes: SINGLE_SIGNALS, noise: 0.05 },
  { jointShapes: GATES, ownShapes: GATES, noise: 0.1 },
  { jointShapes: ADDERS, ownShapes: ADDERS, noise: 0.2 },
  { jointShapes: [], ownShapes: SINGLE_SIGNALS, noise: 0.3 },
];

/** The results of `solve` with one decomposer after another, for as long as the work lasts. */
export function decompositionAttempts(
  specification: Specification,
  { costs, random, effort }: SynthesisOptions,
  solve: (problem: Problem, decomposer: Decomposer) => Literal[],
): Graph[] {
  const graphs: Graph[] = [];
  let work = WORK * effort;
  for (let attempt = 0; attempt < MAX_ATTEMPTS * effort && work > 0; attempt++) {
    const decomposer = new Decomposer(STYLES[attempt % STYLES.length], costs, random, work);
    const graph = unlessTooLarge(() =>
      buildGraph(specification, (problem) => solve(problem, decomposer)),
    );
    if (graph) graphs.push(graph);
    work -= decomposer.work;
  }
  return graphs;
}

export const decompositions: Synthesis = (specification, options) => {
  const graphs = decompositionAttempts(specification, options, (problem, decomposer) =>
    decomposer.solve(problem),
  );
  return cheapest(graphs, options.costs, 3);
};
