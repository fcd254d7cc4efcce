// The whole of a Reed-Muller search: fewest terms first, then other costs and the don't-cares.
import { compareArrays, range } from "../../base/arrays.js";
import { LimitError } from "../../base/errors.js";
import type { Cover } from "../../ir/cover.js";
import type { Design } from "../../ir/design.js";
import { literalCount } from "../../ir/measure.js";
import { Random } from "../../logic/random.js";
import { BooleanFunction } from "../boolean-function.js";
import { Budget } from "../../work/budget.js";
import { expand, functionOf, readAs, tooLargeToList, type Counted } from "../convert.js";
import { termsModel, type CostModel } from "../costs/cost-model.js";
import { DontCareChoices } from "../dont-cares/choices.js";
import { MAX_COLUMNS } from "../dont-cares/elimination.js";
import { fillDontCares } from "../dont-cares/joint-search.js";
import { HEURISTICS } from "../engines/index.js";
import { MovingFormSpace, type Choice } from "./form-space.js";
import { Form, MAX_LISTED_TERMS } from "../forms/form.js";
import { formOfCover } from "../forms/from-cover.js";
import { asCoverOrGraph, complementInputs } from "../cover-or-graph.js";
import { findFront, type Front } from "../pareto/find-front.js";
import { roundCost } from "../pareto/front.js";
import { genesAt, type FormSpace, type Genes } from "./problem.js";
import { settingsOf, type SearchOptions, type Settings } from "./settings.js";
import { fewestTerms, heuristicOf, withPhases } from "./term-search.js";

export type Subject = Pick<Design, "body" | "dontCare">;

export interface SearchResult extends Counted {
  /** Absent if the form is too large to list. */
  readonly cover?: Cover;
  /** What found the polarity. */
  readonly method: string;
  /** No form of this kind costs less, whatever its polarity, phases and don't-cares. */
  readonly optimal: boolean;
  /** The result of the part of the search that shards divide; the least is the whole search's. */
  readonly rank: readonly number[];
}

const literalsModel: CostModel = { name: "literals", cost: literalCount };

/** More choices than this are left to elimination, and are not made genes. */
const MAX_CHOICE_GENES = 2048;

export async function searchPolarity(
  subject: Subject,
  options: SearchOptions & { readonly model?: CostModel } = {},
): Promise<SearchResult> {
  const search = await PolaritySearch.start(
    subject,
    options,
    (options.model ?? termsModel) === termsModel,
  );
  return search.minimise(options.model ?? termsModel);
}

export class PolaritySearch {
  private readonly dontCares?: DontCareChoices;

  private constructor(
    subject: Subject,
    private readonly settings: Settings,
    private readonly fewest: SearchResult,
  ) {
    const logic = subject.dontCare && asCoverOrGraph(subject.dontCare);
    const dontCares =
      logic &&
      new DontCareChoices(new BooleanFunction(settings.dual ? complementInputs(logic) : logic));
    if (dontCares && (dontCares.choices.length > 0 || !dontCares.perMinterm))
      this.dontCares = dontCares;
  }

  /** Finds the form with the fewest terms, or just a good one if terms are not the goal. */
  static async start(
    subject: Subject,
    options: SearchOptions,
    forTerms: boolean,
  ): Promise<PolaritySearch> {
    const settings = settingsOf(options);
    const source = functionOf(subject.body, options.dual);
    const quick: SearchOptions = { ...options, engine: "auto", effort: "fast", shard: undefined };
    const found = await fewestTerms(source, forTerms ? settings : settingsOf(quick));
    const { phases, polarity, terms, literals } = found;
    const form =
      terms > MAX_LISTED_TERMS
        ? found
        : expand(withPhases(source, phases), polarity, { route: settings.route });
    const cover =
      form instanceof Form
        ? { ...readAs(form.toCover(), options.dual), inverted: phases }
        : undefined;
    const rank = [Number(terms), Number(literals), ...polarity];
    return new PolaritySearch(subject, settings, { ...found, cover, rank });
  }

  /** The forms of the function as it is given, with no free choices. */
  space(): FormSpace {
    return this.spaceAround(this.listed(this.fewest), []);
  }

  minimise(model: CostModel): SearchResult {
    const { dontCares, settings } = this;
    const forTerms = model === termsModel;
    const choices = this.choices(!forTerms);
    const whole = (settings.shard?.count ?? 1) === 1;
    let result = { ...this.fewest, optimal: this.fewest.optimal && whole && !dontCares };
    if (forTerms && (!dontCares || result.terms > MAX_COLUMNS)) return result;

    if (!forTerms) result = this.enumerate(result, model, []) ?? this.improve(result, model, []);
    if (choices.length === 0 && !dontCares) return result;
    const everything = this.choices(true);
    const exact = this.enumerate(result, model, everything);
    if (exact)
      return {
        ...exact,
        rank: result.rank,
        optimal: exact.optimal && (dontCares?.perMinterm ?? true),
      };

    const byElimination = forTerms && heuristicOf(settings) === "tabu";
    if (!byElimination && choices.length <= MAX_CHOICE_GENES)
      result = this.improve(result, model, choices);
    return { ...(dontCares ? this.eliminate(result, model, dontCares) : result), optimal: false };
  }

  /** The Pareto front, and the result at any of its points. */
  front(models: readonly CostModel[]): Front & { resultAt(genes: Genes): SearchResult } {
    const { engine, seed } = this.settings;
    const all = this.choices(true);
    const choices = all.length <= MAX_CHOICE_GENES ? all : [];
    const centre = choices === all ? this.fewest : this.minimise(termsModel);
    const space = this.spaceAround(this.listed(centre), choices);
    const method = engine === "exact" || engine === "nsga2" ? engine : "auto";
    const found = findFront(space, models, { engine: method, seed, starts: [space.start] });
    const complete =
      choices === all && (this.dontCares?.perMinterm ?? true) && !this.settings.polarity;
    const optimal = found.optimal && complete;
    const base = { ...centre, optimal, method: found.optimal ? "enumeration" : "nsga2" };
    return { ...found, optimal, resultAt: (genes) => withCover(base, space.formAt(genes)) };
  }

  private choices(withPhases: boolean): Choice[] {
    const outputs =
      withPhases && this.settings.outputPhase ? (this.fewest.cover?.outputCount ?? 0) : 0;
    const phases = range(outputs).map((output) => ({ literals: [], output, invertsOutput: true }));
    return [...phases, ...(this.dontCares?.choices ?? [])];
  }

  private listed(result: SearchResult): Cover {
    if (result.cover) return result.cover;
    throw new LimitError(`${tooLargeToList(result)}, so only its terms can be minimised`);
  }

  private spaceAround(
    cover: Cover,
    choices: readonly Choice[],
    exactWork = this.settings.enumerationWork,
  ): MovingFormSpace {
    const { radix, polarity, dual, work } = this.settings;
    return new MovingFormSpace(formOfCover(cover), {
      ...{ dual, choices, phases: cover.inverted, radix: polarity ? 1 : radix },
      budget: new Budget(work),
      exactWork,
    });
  }

  /** The best of all points, or of a shard's points, if they can all be scored. */
  private enumerate(
    from: SearchResult,
    model: CostModel,
    choices: readonly Choice[],
  ): SearchResult | undefined {
    const { triesExact, engine, polarity, shard, fillingWork, enumerationWork } = this.settings;
    if (!triesExact) return undefined;
    const work = model === termsModel ? fillingWork : enumerationWork;
    const space = this.spaceAround(this.listed(from), choices, work);
    const [costs, ...ties] =
      space.allCosts(model === termsModel ? [model, literalsModel] : [model]) ?? [];
    if (!costs) {
      if (engine !== "exact" || choices.length > 0) return undefined;
      throw new LimitError(
        `exact search for ${model.name} passes its limit of ${work.toExponential()} steps: use the auto engine`,
      );
    }
    const { index, count } = (choices.length === 0 && shard) || { index: 1, count: 1 };
    const rankAt = (point: number): number[] => [
      roundCost(costs[point]),
      ...ties.map((tie) => tie[point]),
      point,
    ];
    let best = (index - 1) % costs.length;
    for (let point = best; point < costs.length; point += count) {
      const contends =
        costs[point] < costs[best] || (ties.length > 0 && costs[point] === costs[best]);
      if (contends && compareArrays(rankAt(point), rankAt(best)) < 0) best = point;
    }
    const found = {
      ...from,
      method: "enumeration",
      optimal: !polarity && count === 1,
      rank: rankAt(best),
    };
    return withCover(found, space.formAt(genesAt(space.radices, best)));
  }

  private improve(from: SearchResult, model: CostModel, choices: readonly Choice[]): SearchResult {
    const { settings } = this;
    const space = this.spaceAround(this.listed(from), choices);
    const [start, random, method] = [space.start, new Random(settings.seed), heuristicOf(settings)];
    const { genes } =
      settings.engine === "nsga2"
        ? findFront(space, [model], { engine: "nsga2", seed: settings.seed, starts: [start] })
            .front[0]
        : HEURISTICS[method](space.problem(model), { ...settings, start, random });
    return withCover(
      { ...from, method: settings.engine === "nsga2" ? "nsga2" : method, optimal: false },
      space.formAt(genes),
    );
  }

  private eliminate(
    from: SearchResult,
    model: CostModel,
    dontCares: DontCareChoices,
  ): SearchResult {
    const { radix, polarity, work, seed } = this.settings;
    const start = this.listed(from);
    const dressed = (cover: Cover): Cover => ({
      ...cover,
      form: start.form,
      inverted: start.inverted,
    });
    // The published engines keep the polarity that they found, so that they can be compared.
    const keepsPolarity = polarity || heuristicOf(this.settings) !== "tabu";
    const filled = fillDontCares(formOfCover(start).toCover(), dontCares, {
      ...{ work, seed, radix: keepsPolarity ? 1 : radix },
      costOf: (cover) => model.cost(dressed(cover)),
    });
    return withCover(from, dressed(filled));
  }
}

function withCover(result: SearchResult, cover: Cover | undefined): SearchResult {
  if (!cover?.polarity) return { ...result, optimal: false };
  const [terms, literals] = [BigInt(cover.cubeCount), BigInt(literalCount(cover))];
  return { ...result, cover, polarity: cover.polarity, terms, literals };
}
