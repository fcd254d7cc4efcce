import type { Cover } from "../../ir/cover.js";
import type { SweptCost } from "./cost-model.js";

/** What a cost may depend on besides the form. */
export interface CostSetting {
  /** Per input, the chance that it is 1. */
  readonly probabilities: Float64Array;
  /** Per output of the form, the chance that it is 1, with all correlation counted. */
  outputProbabilities(form: Cover): Float64Array;
}

/** A cost model as users name it. Those built in and those of plugins have this one shape. */
export interface CostModelDefinition {
  readonly name: string;
  /** Lower is better. The form is an `xor` or `dual` cover, with its `polarity`. */
  cost(form: Cover, setting: CostSetting): number;
  /** The same cost from sums over terms, where it has that shape: exact search is then a sweep. */
  swept?(form: Cover, setting: CostSetting): SweptCost | undefined;
}

/** Declares a cost model. A plugin exports a list of them as `costModels`. */
export function defineCostModel(definition: CostModelDefinition): CostModelDefinition {
  return definition;
}
