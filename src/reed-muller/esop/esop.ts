import { unlessTooLarge } from "../../base/errors.js";
import type { Cover } from "../../ir/cover.js";
import type { Design } from "../../ir/design.js";
import { EFFORT_SCALE, type Effort } from "../../work/budget.js";
import { functionOf } from "../convert.js";
import { QuickSearch } from "../search/quick-search.js";
import { minimiseEsop } from "./minimise.js";

const WORK = 8e8;
const KRONECKER_WORK = 1e8;
const MAX_TERMS = 1 << 16;
/** The larger limit is tried only if nothing fits the smaller. */
const NODE_LIMITS = [1 << 17, 1 << 21];

/** A small XOR cover of any body. Throws a LimitError if every start is too large. */
export function esopOf(
  { body, dontCare }: Pick<Design, "body" | "dontCare">,
  { effort, seed }: { readonly effort: Effort; readonly seed: number },
): Cover {
  const source = functionOf(body);
  const within = (maxNodes: number): Cover => {
    const search = new QuickSearch(source, { maxNodes, maxTerms: MAX_TERMS });
    return minimiseEsop(search, {
      ...{ seed, eliminates: true, work: EFFORT_SCALE[effort] * WORK },
      kronecker: search.bestForm(3, EFFORT_SCALE[effort] * KRONECKER_WORK),
      dontCare: dontCare && functionOf(dontCare),
    });
  };
  return unlessTooLarge(() => within(NODE_LIMITS[0])) ?? within(NODE_LIMITS[1]);
}
