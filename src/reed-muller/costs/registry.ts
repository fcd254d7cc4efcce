import { InputError, messageOf } from "../../base/errors.js";
import type { Cover } from "../../ir/cover.js";
import { termsModel, type CostModel } from "./cost-model.js";
import type { CostModelDefinition, CostSetting } from "./definition.js";
import { delay, gates, literals } from "./size.js";
import { pins, ser } from "./soft-errors.js";
import { treeSwitching, treeSwitchingAtRoot } from "./tree-switching.js";
import { density, leakage, switching } from "./wide-gates.js";

export const BUILT_IN_MODELS: readonly CostModelDefinition[] = [
  termsModel,
  literals,
  gates,
  pins,
  ser,
  switching,
  leakage,
  treeSwitching,
  treeSwitchingAtRoot,
  density,
  delay,
];

/** These words mean something else in `--pick` or in a point of a front. */
const RESERVED_NAMES = ["knee", "efficiency", "polarity"];
const MODEL_NAME = /^[a-z][\w-]*$/i;

/** Finds models by name, among those built in and those that plugins registered. */
export function modelFinder(
  setting: CostSetting,
  fromPlugins: readonly unknown[] = [],
): (name: string) => CostModel {
  const definitions = new Map(BUILT_IN_MODELS.map((definition) => [definition.name, definition]));
  for (const definition of fromPlugins.map(checkedDefinition)) {
    if (definitions.has(definition.name) || RESERVED_NAMES.includes(definition.name)) {
      throw new InputError(`a plugin's cost model is called "${definition.name}", which is taken`);
    }
    definitions.set(definition.name, definition);
  }
  return (name) => {
    const definition = definitions.get(name);
    if (!definition) {
      const known = [...definitions.keys()].join(", ");
      throw new InputError(`there is no cost model "${name}"; the models are ${known}`);
    }
    if (definition === termsModel) return termsModel;
    const cost = (form: Cover): number => definition.cost(form, setting);
    if (!definition.swept) return { name, cost };
    return { name, cost, swept: (form) => definition.swept?.(form, setting) };
  };
}

/** A plugin's model, guarded so that its faults are reported as its own. */
function checkedDefinition(offered: unknown): CostModelDefinition {
  const { name, cost, swept } = (offered ?? {}) as Partial<CostModelDefinition>;
  if (typeof name !== "string" || !MODEL_NAME.test(name) || typeof cost !== "function") {
    throw new InputError("a plugin's cost model needs a one-word `name` and a `cost` function");
  }
  const checkedCost = (form: Cover, setting: CostSetting): number => {
    try {
      const value = cost.call(offered, form, setting);
      if (Number.isFinite(value)) return value;
      throw new Error(`it gave ${value}, which is not a finite number`);
    } catch (error) {
      throw new InputError(`the cost model "${name}" failed: ${messageOf(error)}`);
    }
  };
  return { name, cost: checkedCost, swept: swept?.bind(offered) };
}
