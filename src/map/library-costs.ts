import type { GateCosts } from "../graph/gate-costs.js";
import type { Library } from "../ir/library.js";
import { AND_TABLE, XOR_TABLE } from "../logic/small-table.js";
import { leastArea, targetOf } from "./cells/target.js";

/** The weight of the cheaper kind of node. */
const UNIT = 2;
/** An XOR never costs more than the three ANDs that it can be made of. */
const MAX_XOR_WEIGHT = 3 * UNIT;
/** Even a free XOR weighs something, or a search would breed them without end. */
const MAX_AND_WEIGHT = 32 * UNIT;

const AND3_TABLE = 0x80808080 | 0;

/** What an AND and an XOR node tend to cost once mapped, for searches that work on graphs. */
export function gateCostsOf(library: Library): GateCosts {
  const target = targetOf(library);
  const [and, xor] = [leastArea(target, AND_TABLE), leastArea(target, XOR_TABLE)];
  if (and === xor || and === Infinity) return { and: UNIT, xor: UNIT };
  return xor > and
    ? { and: UNIT, xor: Math.min(Math.round((UNIT * xor) / and), MAX_XOR_WEIGHT) }
    : { and: Math.min(Math.round((UNIT * and) / xor), MAX_AND_WEIGHT), xor: UNIT };
}

/** The share of ANDs that need a net of their own, in a typical design. */
const SHARED_ANDS = 0.4;

/**
 * Finer weights, for the search. Where the library has wider cells, an AND that only one gate reads
 * mostly becomes one more pin of a cell, and costs less than one that needs a cell of its own.
 */
export function searchCostsOf(library: Library): GateCosts {
  const costs = gateCostsOf(library);
  const target = targetOf(library);
  const alone = leastArea(target, AND_TABLE);
  const asPin = leastArea(target, AND3_TABLE, 3) - alone;
  if (costs.xor <= costs.and || !(asPin < 0.75 * alone)) return costs;
  const sharing = UNIT;
  const xor = Math.round((costs.xor * (UNIT + SHARED_ANDS * sharing)) / UNIT);
  return { and: UNIT, xor, sharing };
}

/**
 * For greedy moves that only mapping follows. A dear XOR is then best spelt in ANDs: the moves can
 * share those, and the mapper finds the XOR again where they have not. Its weight, found by
 * experiment, is just above that of three ANDs of which two are shared.
 */
export function greedyCostsOf(library: Library): GateCosts {
  const costs = searchCostsOf(library);
  const { and, xor, sharing = 0 } = costs;
  return sharing > 0 && xor > 3 * and ? { ...costs, xor: 3 * and + 2 * sharing + 1 } : costs;
}
