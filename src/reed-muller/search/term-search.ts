// The polarity, and output phases, with the fewest terms for a completely specified function.
import { range } from "../../base/arrays.js";
import { LimitError } from "../../base/errors.js";
import { BooleanFunction } from "../boolean-function.js";
import { Budget } from "../../work/budget.js";
import { countOf, expand, type Counted } from "../convert.js";
import { HEURISTICS } from "../engines/index.js";
import { provenOptimum } from "../exact/fewest-terms.js";
import { better, digitsOf } from "../exact/optimum.js";
import { Form } from "../forms/form.js";
import { heuristicBest } from "./heuristic-search.js";
import { complementOutputs, project } from "../cover-or-graph.js";
import { bestPhases } from "./output-phase.js";
import type { Settings } from "./settings.js";

export interface Found extends Counted {
  readonly phases: Uint8Array;
  readonly method: string;
  readonly optimal: boolean;
}

/** All phases of a mixed form are tried when their sweeps have no more cells than this. */
const MAX_PHASE_CELLS = 3e8;
const MAX_PHASE_OUTPUTS = 8;

export function withPhases(source: BooleanFunction, phases: Uint8Array): BooleanFunction {
  return phases.includes(1) ? new BooleanFunction(complementOutputs(source.logic, phases)) : source;
}

export async function fewestTerms(source: BooleanFunction, settings: Settings): Promise<Found> {
  const { inputCount, outputCount } = source;
  const plain = new Uint8Array(outputCount);
  if (!settings.outputPhase) return atPhases(source, plain, settings);

  if (settings.radix === 2 && !settings.polarity) {
    // Phases decide only the constant term, so search as if it were there anyway.
    const whole = { inputs: range(inputCount), outputs: range(outputCount) };
    const found = await atPhases(
      new BooleanFunction(project(source.logic, whole, true)),
      plain,
      settings,
    );
    return settlePhases(source, found);
  }
  const triesAll =
    settings.triesExact &&
    outputCount <= MAX_PHASE_OUTPUTS &&
    2 ** outputCount * 3 ** inputCount <= MAX_PHASE_CELLS;
  const candidates = triesAll
    ? range(2 ** outputCount).map((phases) => Uint8Array.from(digitsOf(phases, outputCount, 2)))
    : [plain, plain.map(() => 1)];
  const results: Found[] = [];
  for (const phases of candidates) results.push(await atPhases(source, phases, settings));
  const best = results.reduce(better);
  return triesAll
    ? { ...best, optimal: results.every(({ optimal }) => optimal) }
    : { ...settlePhases(source, best), optimal: false };
}

function settlePhases(source: BooleanFunction, found: Found): Found {
  const sizeWith = (phases: Uint8Array): Form | Counted =>
    expand(withPhases(source, phases), found.polarity);
  const form = sizeWith(found.phases);
  if (!(form instanceof Form)) return { ...found, ...form, optimal: false };
  const phases = bestPhases(form.toCover(), found.polarity).map(
    (flip, output) => flip ^ found.phases[output],
  );
  return { ...found, ...countOf(sizeWith(phases)), phases };
}

async function atPhases(
  given: BooleanFunction,
  phases: Uint8Array,
  settings: Settings,
): Promise<Found> {
  const source = withPhases(given, phases);
  const { engine, polarity, exactWork, maxNodes } = settings;
  if (polarity)
    return {
      ...countOf(expand(source, polarity, { route: settings.route })),
      phases,
      method: "given",
      optimal: false,
    };
  if (settings.triesExact) {
    const optimum = await provenOptimum(source, { ...settings, budget: new Budget(exactWork) });
    if (optimum) return { ...optimum, phases, optimal: true };
    if (engine === "exact" && (settings.shard || settings.proceed(1))) {
      throw new LimitError(
        `exact search on these ${source.inputCount} inputs passes its limits (${maxNodes} diagram ` +
          `nodes, ${exactWork.toExponential()} steps): use the auto engine`,
      );
    }
  }
  const method = heuristicOf(settings);
  return {
    ...heuristicBest(source, { ...settings, engine: HEURISTICS[method] }),
    phases,
    method,
    optimal: false,
  };
}

export function heuristicOf({ engine }: Settings): keyof typeof HEURISTICS {
  return engine === "auto" || engine === "exact" || engine === "nsga2" ? "tabu" : engine;
}
