import { LimitError, unlessTooLarge } from "../base/errors.js";
import type { Cover } from "../ir/cover.js";
import type { Body } from "../ir/design.js";
import { BooleanFunction } from "./boolean-function.js";
import { disjointCover } from "./disjoint.js";
import { Form, MAX_LISTED_TERMS } from "./forms/form.js";
import { SparseForm, expansionSize } from "./forms/sparse-form.js";
import { Spectrum } from "./forms/spectrum.js";
import { TableForm } from "./forms/table-form.js";
import { asLogic, complementInputs, complementOutputs } from "./logic.js";

export const ROUTES = ["auto", "table", "cubes", "diagram"] as const;
export type Route = (typeof ROUTES)[number];

export const MAX_DIAGRAM_NODES = 1 << 21;
const CHEAP_TABLE_WORK = 3e7;
const MAX_TABLE_WORK = 2e10;
const CHEAP_EXPANSION = 1 << 18;
const MAX_EXPANSION = 1 << 23;

/** The size of a form. Unlike the form itself, it can always be held. */
export interface Counted {
  readonly polarity: Uint8Array;
  readonly terms: bigint;
  readonly literals: bigint;
}

export function countOf(form: Form | Counted): Counted {
  if (!(form instanceof Form)) return form;
  const [terms, literals] = [BigInt(form.termCount()), BigInt(form.literalCount())];
  return { polarity: form.polarity.slice(), terms, literals };
}

export function tooLargeToList({ terms }: Counted): string {
  return `the Reed-Muller form has ${terms} terms, and at most ${MAX_LISTED_TERMS} can be listed`;
}

/**
 * The function to expand for a body. Its dual form has the terms of the ordinary form of
 * !f(!x), read as sums (Bu and Jiang, 2015).
 */
export function functionOf(body: Body, dual = false): BooleanFunction {
  const logic = asLogic(body);
  return new BooleanFunction(dual ? complementOutputs(complementInputs(logic)) : logic);
}

export function readAs(cover: Cover, dual = false): Cover {
  return dual ? { ...cover, form: "dual" } : cover;
}

/** A body's form at one polarity. Throws a LimitError if it is too large to list. */
export function convert(body: Body, polarity: Uint8Array, { dual = false } = {}): Cover {
  const form = expand(functionOf(body, dual), polarity);
  if (!(form instanceof Form)) throw new LimitError(tooLargeToList(form));
  return readAs(form.toCover(), dual);
}

export interface ExpandOptions {
  readonly route?: Route;
  readonly maxTerms?: number;
}

/** The form at one polarity, or just its size if it has more than `maxTerms`. */
export function expand(
  source: BooleanFunction,
  polarity: Uint8Array,
  { route = "auto", maxTerms = MAX_LISTED_TERMS }: ExpandOptions = {},
): Form | Counted {
  const form = CONVERSIONS[route](source, polarity);
  if (!(form instanceof Spectrum)) return form.termCount() > maxTerms ? countOf(form) : form;
  return form.terms > maxTerms
    ? { polarity, terms: form.terms, literals: form.literals() }
    : form.list();
}

type Conversion = (source: BooleanFunction, polarity: Uint8Array) => Form | Spectrum;

const CONVERSIONS: Record<Route, Conversion> = {
  table: (source, polarity) =>
    TableForm.ofTables(source.tables(), source.inputCount).setPolarity(polarity),

  cubes({ logic }, polarity) {
    const cover = logic.kind === "cover" && logic.form === "xor" ? logic : disjointCover(logic);
    if (expansionSize(cover, polarity) > MAX_EXPANSION) {
      throw new LimitError(`the cubes expand to more than the limit of ${MAX_EXPANSION} terms`);
    }
    return new SparseForm(polarity, cover.outputCount).toggleCubes(cover);
  },

  diagram: (source, polarity) =>
    new Spectrum(source.diagram(MAX_DIAGRAM_NODES), polarity, MAX_DIAGRAM_NODES),

  auto(source, polarity) {
    const { logic, tableWork } = source;
    if (tableWork + source.tableWords <= CHEAP_TABLE_WORK) return this.table(source, polarity);
    const addsUp = logic.kind === "cover" && logic.form !== "or";
    if (addsUp && expansionSize(logic, polarity) <= CHEAP_EXPANSION) {
      return new SparseForm(polarity, logic.outputCount).toggleCubes(logic);
    }
    try {
      return this.diagram(source, polarity);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      if (tableWork <= MAX_TABLE_WORK) return this.table(source, polarity);
      const form = logic.kind === "cover" && unlessTooLarge(() => this.cubes(source, polarity));
      if (form) return form;
      throw error;
    }
  },
};
