import { NODE_COSTS, type GateCosts } from "../../src/graph/gate-costs.js";
import type { Design } from "../../src/ir/design.js";
import { option, type OptionValues } from "../../src/manager/options.js";
import { gateCostsOf } from "../../src/map/library-costs.js";

const COST_BOUNDS = { min: 1, max: 100 };

export const costOptions = {
  andCost: option.optional(
    option.integer("the weight of an AND (default: by the library, else 1)", COST_BOUNDS),
  ),
  xorCost: option.optional(
    option.integer("the weight of an XOR (default: by the library, else 1)", COST_BOUNDS),
  ),
};

/** The costs that the options and the library call for. */
export function costsFor(
  { library }: Design,
  options: OptionValues<typeof costOptions>,
): GateCosts {
  const defaults = library ? gateCostsOf(library) : NODE_COSTS;
  return { and: options.andCost ?? defaults.and, xor: options.xorCost ?? defaults.xor };
}
