import { PROBABILITY_OPTIONS, inputProbabilities } from "../options/probabilities.js";
import { InputError } from "../../src/base/errors.js";
import type { Cover } from "../../src/ir/cover.js";
import type { Design } from "../../src/ir/design.js";
import { Random } from "../../src/logic/random.js";
import { option, type OptionValues } from "../../src/manager/options.js";
import type { PassContext } from "../../src/manager/pass.js";
import type { CostModel } from "../../src/reed-muller/costs/cost-model.js";
import { randomGenes } from "../../src/reed-muller/engines/operators.js";
import { parsePick, type Picker } from "../../src/reed-muller/pareto/pick.js";
import type { FormSpace } from "../../src/reed-muller/search/problem.js";
import { reducedCover } from "../../src/reed-muller/costs/reduced-terms.js";
import { BUILT_IN_MODELS, modelFinder } from "../../src/reed-muller/costs/registry.js";
import { costSetting } from "../../src/reed-muller/costs/setting.js";
import { pins, ser } from "../../src/reed-muller/costs/soft-errors.js";
import {
  parseWeights,
  requireDistinct,
  weightedSum,
} from "../../src/reed-muller/costs/weighted-sum.js";

const MODEL_NAMES = BUILT_IN_MODELS.map(({ name }) => name).join(", ");

/** The options of `polarity-search` that say what to minimise. */
export const COST_OPTIONS = {
  cost: option.optional(
    option.text(
      `what to minimise (default terms): one of ${MODEL_NAMES}, or weights such as terms=0.5,switching=0.5`,
      "MODEL",
    ),
  ),
  pareto: option.optional(option.text("find the Pareto front of two or three models", "A,B[,C]")),
  pick: option.optional(
    option.text("the point of the front to go on with (default knee)", "MODEL|knee|efficiency"),
  ),
  frontCsv: option.optional(option.file("write the front as CSV", "output")),
  ...PROBABILITY_OPTIONS,
};

/** `models` are those that the user named, each of which is worth reporting for the result. */
export type CostRequest =
  | {
      readonly kind: "cost";
      readonly models: readonly CostModel[];
      /** The space is asked for only by a weighted sum, which takes its scales from a sample. */
      modelFor(space: () => FormSpace): CostModel;
    }
  | { readonly kind: "front"; readonly models: readonly CostModel[]; readonly pick: Picker };

type CostOptions = Partial<OptionValues<typeof COST_OPTIONS>>;

const MAX_FRONT_MODELS = 3;
const SAMPLED_FORMS = 20;

/** Checks the options and finds their models. Leave `dontCare` out if the search will not use it. */
export async function resolveCosts(
  design: Pick<Design, "inputs" | "dontCare">,
  options: CostOptions,
  { files, seed, extensions }: Pick<PassContext, "files" | "seed" | "extensions">,
): Promise<CostRequest> {
  const probabilities = await inputProbabilities(design.inputs, options, files);
  const setting = costSetting(probabilities, { seed, fillsDontCares: Boolean(design.dontCare) });
  const modelOf = modelFinder(setting, extensions("cost-model"));
  const { cost, pareto, pick, frontCsv } = options;
  if (pareto === undefined) {
    if (pick !== undefined) throw new InputError("--pick chooses from a front: add --pareto");
    if (frontCsv !== undefined) throw new InputError("--front-csv writes a front: add --pareto");
    return singleCost(cost ?? "terms", modelOf);
  }
  if (cost !== undefined) throw new InputError("give --cost or --pareto, not both");
  const models = pareto.split(",").map((name) => modelOf(name.trim()));
  requireDistinct(models);
  if (models.length < 2 || models.length > MAX_FRONT_MODELS) {
    throw new InputError(`--pareto takes two or three cost models, not ${models.length}`);
  }
  return { kind: "front", models, pick: parsePick(pick ?? "knee", models) };
}

/** The cover to go on with: the reduced terms, if those are what a model has measured. */
export function coverToKeep({ models }: CostRequest, form: Cover): Cover {
  const reduces = models.some(({ name }) => name === pins.name || name === ser.name);
  return reduces ? reducedCover(form) : form;
}

function singleCost(text: string, modelOf: (name: string) => CostModel): CostRequest {
  const parts = /[=,]/.test(text)
    ? parseWeights(text, modelOf)
    : [{ model: modelOf(text), weight: 1 }];
  const models = parts.map(({ model }) => model);
  return {
    kind: "cost",
    models,
    modelFor: (space) => (parts.length === 1 ? models[0] : weightedSum(parts, sampleOf(space()))),
  };
}

/** The same whatever the seed, so that runs and shards of one search have comparable costs. */
function* sampleOf(space: FormSpace): Generator<Cover> {
  const random = new Random(0);
  for (let draw = 0; draw < SAMPLED_FORMS; draw++) {
    const genes = randomGenes(space.radices, random);
    const form = space.formAt(draw === 0 ? genes.fill(0) : genes);
    if (form) yield form;
  }
}
