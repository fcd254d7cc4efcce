import { factorCover } from "../factor/factor-cover.js";
import type { Cover } from "../ir/cover.js";
import { gateCount, type Graph } from "../ir/graph.js";
import { toGraph } from "../ir/to-graph.js";
import { Random } from "../logic/random.js";
import { reedMullerStarts } from "../reed-muller/starts.js";
import type { GateCosts } from "../graph/gate-costs.js";
import type { Terms } from "../work/budget.js";
import { structuredMatrices } from "./linear/structured.js";
import { xorShare } from "./linear/xor-share.js";
import { arithmeticCircuits } from "./arithmetic/arithmetic.js";
import { collapsedStarts, sharedCoverStarts } from "./diagrams/collapse.js";
import { convolutionStarts } from "./fields/convolution.js";
import { inverters } from "./inversion/inversion.js";
import { decompositions } from "./decomposition/decomposition.js";
import { diagrams, linearDiagrams } from "./diagrams/diagram-search.js";
import { linearDecompositions } from "./decomposition/linear-structure.js";
import { resynthesise, type Synthesis, type SynthesisOptions } from "./specification.js";
import { counters } from "./arithmetic/symmetric.js";
import { wideCounters } from "./arithmetic/wide-symmetric.js";

export interface StartOptions {
  /** The design as a cover, if it was given as one. It equals the graph on the care set. */
  readonly cover?: Cover;
  readonly dontCare?: Cover | Graph;
  readonly costs: GateCosts;
  readonly seed: number;
  /** Scales the work of the kinds that search. The default is 1. */
  readonly effort?: number;
  /** The longest of them stop at its deadline or flag. */
  readonly terms?: Terms;
}

interface Request extends SynthesisOptions {
  readonly graph: Graph;
  readonly cover?: Cover;
  readonly dontCare?: Graph;
  readonly terms?: Terms;
}

const onTables =
  (synthesis: Synthesis) =>
  (request: Request): Graph[] =>
    resynthesise(request.graph, request.dontCare, synthesis, request);

/** Lifting the regions of a larger graph takes seconds. */
const MAX_SHARING_GATES = 60_000;

function sharedXors({ graph, random, effort }: Request): Graph[] {
  if (gateCount(graph) > MAX_SHARING_GATES) return [];
  const shared = xorShare(graph, { seed: random.word(), effort });
  return shared === graph ? [] : [shared];
}

const GENERATORS = {
  arithmetic: onTables(arithmeticCircuits),
  symmetric: onTables(counters),
  decomposition: onTables(decompositions),
  diagram: onTables(diagrams),
  "linear-diagram": onTables(linearDiagrams),
  linear: onTables(linearDecompositions),
  "wide-symmetric": (request) => wideCounters(request.graph, request),
  convolution: (request) => convolutionStarts(request.graph, request),
  "xor-share": sharedXors,
  collapse: ({ graph, dontCare }) => collapsedStarts(graph, dontCare),
  "shared-cover": ({ graph, dontCare, cover }) => sharedCoverStarts(graph, dontCare, cover),
  "reed-muller": ({ graph, dontCare }) => reedMullerStarts(graph, dontCare).map(factorCover),
  inversion: onTables(inverters),
  "structured-matrix": (request) => structuredMatrices(request.graph, request),
} satisfies Record<string, (request: Request) => Graph[]>;

export type StartKind = keyof typeof GENERATORS;

export const START_KINDS = Object.keys(GENERATORS) as readonly StartKind[];

/** Wide blocks are rich in XORs. These kinds would take a second to find that they have no cover. */
export const TWO_LEVEL_KINDS: readonly StartKind[] = ["collapse", "shared-cover", "reed-muller"];

/** The kinds that rebuild networks of XORs. */
export const LINEAR_KINDS: readonly StartKind[] = ["xor-share", "structured-matrix"];

/** Results of these kinds vary widely with the seed, so each lane of a search makes its own. */
export const CHANCY_KINDS: readonly StartKind[] = ["structured-matrix"];

/** The kinds that work on the graph itself, and need neither truth tables nor a diagram of it. */
export const WIDE_KINDS: readonly StartKind[] = ["wide-symmetric", "convolution", ...LINEAR_KINDS];

/** The kinds that know one family of functions, and soon give up on any other. */
export const RECOGNISING_KINDS: readonly StartKind[] = ["arithmetic", "convolution", "inversion"];

/**
 * Other structures for the graph's function, equal to it on the care set and not yet optimised.
 * There are none if this kind of structure does not suit the design.
 */
export function startsOfKind(kind: StartKind, graph: Graph, options: StartOptions): Graph[] {
  const { cover, costs, seed, effort = 1, terms } = options;
  const dontCare = options.dontCare && toGraph(options.dontCare);
  const random = new Random(seed, START_KINDS.indexOf(kind));
  return GENERATORS[kind]({ graph, cover, dontCare, costs, random, effort, terms });
}
