import { InputError } from "../../base/errors.js";
import type { Cover } from "../../ir/cover.js";
import type { CostModel, SweptCost } from "./cost-model.js";

export interface Weighted {
  readonly model: CostModel;
  readonly weight: number;
}

/** `terms=0.5,switching=0.5`. The weights are scaled to add up to 1; zeros are left out. */
export function parseWeights(text: string, modelOf: (name: string) => CostModel): Weighted[] {
  const parts = text.split(",").map((part): Weighted => {
    const [name, numeral = "", ...extra] = part.split("=").map((word) => word.trim());
    const model = modelOf(name);
    if (numeral === "" || extra.length > 0) {
      throw new InputError(`each model of a weighted sum needs one weight, as in ${name}=0.5`);
    }
    const weight = Number(numeral);
    if (!Number.isFinite(weight) || weight < 0) {
      throw new InputError(`the weight of ${name} must be a number of at least 0, not ${numeral}`);
    }
    return { model, weight };
  });
  requireDistinct(parts.map(({ model }) => model));
  const total = parts.reduce((sum, { weight }) => sum + weight, 0);
  if (total === 0) throw new InputError("the weights are all 0, so there is nothing to minimise");
  if (total === Infinity) throw new InputError("the weights are too large to add up");
  return parts
    .filter(({ weight }) => weight > 0)
    .map(({ model, weight }) => ({ model, weight: weight / total }));
}

export function requireDistinct(models: readonly CostModel[]): void {
  const names = models.map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated) throw new InputError(`the cost model ${repeated} is named twice`);
}

/** Each cost is divided by its largest value on the sample, so that weights compare like with like. */
export function weightedSum(parts: readonly Weighted[], sample: Iterable<Cover>): CostModel {
  const largest = parts.map(() => 0);
  for (const form of sample) {
    parts.forEach(({ model }, part) => {
      largest[part] = Math.max(largest[part], Math.abs(model.cost(form)));
    });
  }
  const factors = parts.map(({ weight }, part) => weight / (largest[part] || 1));
  const name = parts.map(({ model, weight }) => `${model.name}=${weight}`).join();
  const cost = (form: Cover): number =>
    parts.reduce((sum, { model }, part) => sum + factors[part] * model.cost(form), 0);
  if (parts.some(({ model }) => !model.swept)) return { name, cost };
  const swept = (form: Cover): SweptCost | undefined => {
    const sweeps = parts.flatMap(({ model }) => model.swept?.(form) ?? []);
    return sweeps.length === parts.length ? combineSweeps(sweeps, factors) : undefined;
  };
  return { name, cost, swept };
}

function combineSweeps(sweeps: readonly SweptCost[], factors: readonly number[]): SweptCost {
  const shares = sweeps.map(({ sums }) => new Float64Array(sums.length));
  return {
    sums: sweeps.flatMap(({ sums }) => sums),
    combine(totals) {
      let cost = 0;
      for (let part = 0, next = 0; part < sweeps.length; part++) {
        const share = shares[part];
        for (let sum = 0; sum < share.length; sum++) share[sum] = totals[next++];
        cost += factors[part] * sweeps[part].combine(share);
      }
      return cost;
    },
  };
}
