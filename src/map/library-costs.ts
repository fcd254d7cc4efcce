import type { GateCosts } from "../graph/gate-costs.js";
import type { Library } from "../ir/library.js";
import { AND_TABLE, XOR_TABLE } from "../logic/small-table.js";
import { leastArea, targetOf } from "./cells/target.js";

/** An XOR costs from one AND to the three that it can be made of. */
const AND_WEIGHT = 2;
const XOR_WEIGHTS = { least: AND_WEIGHT, most: 3 * AND_WEIGHT };

/** What an AND and an XOR node tend to cost once mapped, for searches that work on graphs. */
export function gateCostsOf(library: Library): GateCosts {
  const target = targetOf(library);
  const ratio = leastArea(target, XOR_TABLE) / leastArea(target, AND_TABLE) || 1;
  const xor = Math.min(
    Math.max(Math.round(AND_WEIGHT * ratio), XOR_WEIGHTS.least),
    XOR_WEIGHTS.most,
  );
  return { and: AND_WEIGHT, xor };
}
