// Runs the search that an objective calls for, and puts its result in words and figures.
import { termsModel } from "./cost-model.js";
import type { Objective } from "./costs/objective.js";
import { roundCost } from "./pareto/front.js";
import { frontRows, type FrontRow } from "./pareto/table.js";
import { PolaritySearch, type SearchResult, type Subject } from "./search.js";
import type { SearchOptions } from "./settings.js";

export async function meetObjective(
  subject: Subject,
  objective: Objective,
  options: SearchOptions,
) {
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
