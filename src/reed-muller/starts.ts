import { unlessTooLarge } from "../base/errors.js";
import type { Cover } from "../ir/cover.js";
import { gateCount, type Graph } from "../ir/graph.js";
import { functionOf } from "./convert.js";
import { minimiseEsop } from "./esop/minimise.js";
import { BOTH } from "./forms/form.js";
import { QuickSearch } from "./search/quick-search.js";

const MAX_GATES = 20_000;
const MAX_INPUTS = 256;
const MAX_NODES = 1 << 15;
/** A cover with more terms than this, or than this many per gate, does not factor into a gain. */
const MAX_TERMS = 2000;
const TERMS_PER_GATE = 4;
const POLARITY_WORK = 1.5e7;
const ESOP_WORK = 3e7;

/** XOR covers of a graph for the optimiser to start from. Empty when they are too large. */
export function reedMullerStarts(graph: Graph, dontCare?: Cover | Graph): Cover[] {
  if (gateCount(graph) > MAX_GATES || graph.inputCount > MAX_INPUTS) return [];
  const maxTerms = Math.min(MAX_TERMS, TERMS_PER_GATE * gateCount(graph));
  const search = new QuickSearch(functionOf(graph), { maxNodes: MAX_NODES, maxTerms });
  const fixed = search.bestForm(2, POLARITY_WORK);
  const mixed = search.ternary && search.bestForm(3, POLARITY_WORK);
  const esop = unlessTooLarge(() =>
    minimiseEsop(search, {
      work: ESOP_WORK,
      seed: 1,
      kronecker: mixed ?? fixed,
      dontCare: dontCare && functionOf(dontCare),
      eliminates: false,
    }),
  );
  return [esop, fixed, mixed?.polarity?.includes(BOTH) && mixed].flatMap((cover) => cover || []);
}
