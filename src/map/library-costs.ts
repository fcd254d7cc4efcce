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

/** What an AND and an XOR node tend to cost once mapped, for searches that work on graphs. */
export function gateCostsOf(library: Library): GateCosts {
  const target = targetOf(library);
  const [and, xor] = [leastArea(target, AND_TABLE), leastArea(target, XOR_TABLE)];
  if (and === xor || and === Infinity) return { and: UNIT, xor: UNIT };
  return xor > and
    ? { and: UNIT, xor: Math.min(Math.round((UNIT * xor) / and), MAX_XOR_WEIGHT) }
    : { and: Math.min(Math.round((UNIT * and) / xor), MAX_AND_WEIGHT), xor: UNIT };
}
