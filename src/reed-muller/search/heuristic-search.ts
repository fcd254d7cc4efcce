// The fewest terms that an engine finds, for functions of any width.
import { unlessTooLarge } from "../../base/errors.js";
import { Random } from "../../logic/random.js";
import type { BooleanFunction } from "../boolean-function.js";
import { Budget } from "../../work/budget.js";
import { MAX_DIAGRAM_NODES, countOf, expand, type Counted } from "../convert.js";
import { termsModel } from "../costs/cost-model.js";
import type { Engine } from "../engines/engine.js";
import { tabu } from "../engines/tabu.js";
import { better } from "../exact/optimum.js";
import { MovingFormSpace } from "./form-space.js";
import { COMPLEMENTED, Form, PLAIN, type Radix } from "../forms/form.js";
import { lighter } from "../forms/from-cover.js";
import { Spectrum } from "../forms/spectrum.js";

/** A larger form is searched through its decision diagram, unless its table fits. */
const MAX_SEARCHED_TERMS = 1 << 18;
const WORK_PER_NODE = 400;
/** The share of the work for the second of two starts. */
const SECOND_START_SHARE = 1 / 4;

/** On the forms to start from. */
export interface Limits {
  readonly maxTerms: number;
  readonly maxNodes: number;
}

export interface HeuristicOptions {
  readonly radix: Radix;
  readonly engine: Engine;
  readonly work: number;
  readonly seed: number;
  readonly population?: number;
  readonly generations?: number;
  readonly limits?: Limits;
}

export function heuristicBest(source: BooleanFunction, options: HeuristicOptions): Counted {
  const random = new Random(options.seed);
  const limits = {
    maxTerms: MAX_SEARCHED_TERMS,
    maxNodes: MAX_DIAGRAM_NODES,
    anyTable: true,
    ...options.limits,
  };
  const [first, second] = [PLAIN, COMPLEMENTED]
    .map((digit) => expand(source, new Uint8Array(source.inputCount).fill(digit), limits))
    .sort((left, right) => termsOf(left) - termsOf(right) || 0);
  const start =
    first instanceof Form
      ? first
      : expand(source, shrink(source, first, random, { ...options, ...limits }), limits);
  if (!(start instanceof Form)) return start;

  const run = (form: Form, radix: Radix, share: number): Form => {
    const space = new MovingFormSpace(lighter(form), {
      radix,
      budget: new Budget(share * options.work),
    });
    const { genes } = options.engine(space.problem(termsModel), {
      ...options,
      start: space.start,
      random,
    });
    space.moveTo(genes);
    return dropLiterals(space.form, radix);
  };
  if (options.engine !== tabu) return countOf(run(start, options.radix, 1));
  // Most changes to digit 2 double the form, so mixed search does best from the best fixed form.
  let best = run(descend(start), 2, 1 - SECOND_START_SHARE);
  if (second instanceof Form) {
    const other = run(descend(second), 2, SECOND_START_SHARE);
    const counted = countOf(other);
    if (better(countOf(best), counted) === counted) best = other;
  }
  return countOf(options.radix === 3 ? run(best, 3, 1) : best);
}

function termsOf(form: Form | Counted): number {
  return form instanceof Form ? form.termCount() : Number(form.terms);
}

/** Searches by counting alone, until the form is small enough to list. */
function shrink(
  source: BooleanFunction,
  start: Counted,
  random: Random,
  { radix, work, maxTerms, maxNodes }: HeuristicOptions & Limits,
): Uint8Array {
  const diagram = unlessTooLarge(() => source.diagram(maxNodes));
  if (!diagram) return start.polarity;
  const budget = new Budget(work);
  const evaluate = (polarity: Uint8Array): number => {
    const spectrum = unlessTooLarge(() => new Spectrum(diagram, polarity, maxNodes));
    budget.spend(WORK_PER_NODE * (spectrum?.nodeCount ?? maxNodes));
    if (spectrum && spectrum.terms < maxTerms / 4) budget.allow(0);
    return Number(spectrum?.terms ?? Infinity);
  };
  const radices = start.polarity.map(() => radix);
  return tabu(
    { radices, evaluate, exhausted: () => budget.exhausted },
    { start: start.polarity, random },
  ).genes;
}

/** One greedy pass, after which a large table can often be held as a list. */
function descend(form: Form): Form {
  form.polarity.forEach((digit, input) => {
    const terms = form.termsByDigit(input);
    if (terms[1 - digit] < terms[digit]) form.setDigit(input, 1 - digit);
  });
  return form;
}

/** Takes each change of one digit that saves literals and costs no term. */
function dropLiterals(form: Form, radix: Radix): Form {
  let literals = form.literalCount();
  for (let input = 0; input < form.polarity.length; input++) {
    const terms = form.termsByDigit(input);
    for (let digit = 0; digit < radix; digit++) {
      const old = form.polarity[input];
      if (digit === old || terms[digit] !== terms[old]) continue;
      form.setDigit(input, digit);
      if (form.literalCount() < literals) literals = form.literalCount();
      else form.setDigit(input, old);
    }
  }
  return form;
}
