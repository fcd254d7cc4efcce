// Runs the search that an objective calls for, and puts its result in words and figures.
import { termsModel } from "../../src/reed-muller/costs/cost-model.js";
import type { CostRequest } from "./cost-options.js";
import { roundCost } from "../../src/reed-muller/pareto/front.js";
import { frontRows, type FrontRow } from "../../src/reed-muller/pareto/table.js";
import {
  PolaritySearch,
  type SearchResult,
  type Subject,
} from "../../src/reed-muller/search/polarity-search.js";
import type { SearchOptions } from "../../src/reed-muller/search/settings.js";

export async function meetCosts(subject: Subject, objective: CostRequest, options: SearchOptions) {
  const forTerms = objective.models.length === 1 && objective.models[0] === termsModel;
  const search = await PolaritySearch.start(subject, options, forTerms);
  let result: SearchResult;
  let model = objective.models[0];
  let front: FrontRow[] | undefined;
  if (objective.kind === "cost") {
    model = objective.modelFor(() => search.space());
    result = search.minimise(model);
  } else {
    const found = search.front(objective.models);
    result = found.resultAt(objective.pick(found.front).genes);
    front = frontRows(found.front, objective.models, result.polarity.length);
    if (options.polarity)
      front = front.map((row) => ({ ...row, polarity: result.polarity.join("") }));
  }

  const { cover, optimal, method } = result;
  const [terms, literals] = [exactly(result.terms), exactly(result.literals)];
  const costs =
    cover &&
    Object.fromEntries(objective.models.map(({ name, cost }) => [name, roundCost(cost(cover))]));
  const stats = {
    ...{ polarity: result.polarity.join(""), terms, literals },
    cost: cover ? roundCost(model.cost(cover)) : terms,
    ...{ optimal, method, costs, front },
    phases: options.outputPhase ? cover?.inverted.join("") : undefined,
  };
  const summary = describe({
    polarity: stats.polarity,
    phases: stats.phases,
    terms,
    literals,
    ...costs,
  });
  const lines = [
    ...(front ?? []).map((row) => `  ${describe(row)}`),
    optimal ? `${summary} (optimal)` : summary,
  ];
  return { result, stats, lines };
}

/** A count that a number would round is given as its digits. */
function exactly(count: bigint): number | string {
  return count > Number.MAX_SAFE_INTEGER ? String(count) : Number(count);
}

function describe(figures: Record<string, string | number | undefined>): string {
  return Object.entries(figures)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name} ${value}`))
    .join(", ");
}
