import { LimitError, unlessTooLarge } from "../base/errors.js";
import type { Cover } from "../ir/cover.js";
import type { Body } from "../ir/design.js";
import { BooleanFunction } from "./boolean-function.js";
import { disjointCover } from "./disjoint.js";
import { Form, MAX_LISTED_TERMS } from "./forms/form.js";
import { SparseForm, expansionSize } from "./forms/sparse-form.js";
import { Spectrum } from "./forms/spectrum.js";
import { TableForm } from "./forms/table-form.js";
import { asCoverOrGraph, complementInputs, complementOutputs } from "./cover-or-graph.js";

export const ROUTES = ["auto", "table", "cubes", "diagram"] as const;
export type Route = (typeof ROUTES)[number];

export const MAX_DIAGRAM_NODES = 1 << 21;
const CHEAP_TABLE_WORK = 3e7;
const MAX_TABLE_WORK = 2e10;
const WORK_PER_LISTED_TERM = 500;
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
  const logic = asCoverOrGraph(body);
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
  /** A table is returned however many terms it has, since it takes no more room for them. */
  readonly anyTable?: boolean;
  readonly maxNodes?: number;
}

/** The form at one polarity, or just its size if it has more than `maxTerms`. */
export function expand(
  source: BooleanFunction,
  polarity: Uint8Array,
  {
    route = "auto",
    maxTerms = MAX_LISTED_TERMS,
    anyTable,
    maxNodes = MAX_DIAGRAM_NODES,
  }: ExpandOptions = {},
): Form | Counted {
  const form = CONVERSIONS[route](source, polarity, maxNodes);
  if (form instanceof Spectrum) {
    return form.terms > maxTerms
      ? { polarity, terms: form.terms, literals: form.literals() }
      : form.list();
  }
  return (anyTable && form instanceof TableForm) || form.termCount() <= maxTerms
    ? form
    : countOf(form);
}

type Conversion = (
  source: BooleanFunction,
  polarity: Uint8Array,
  maxNodes: number,
) => Form | Spectrum;

const byTable: Conversion = (source, polarity) =>
  TableForm.ofTables(source.tables(), source.inputCount).setPolarity(polarity);

const byCubes: Conversion = ({ logic }, polarity) => {
  const cover = logic.kind === "cover" && logic.form === "xor" ? logic : disjointCover(logic);
  if (expansionSize(cover, polarity) > MAX_EXPANSION) {
    throw new LimitError(`the cubes expand to more than the limit of ${MAX_EXPANSION} terms`);
  }
  return new SparseForm(polarity, cover.outputCount).toggleCubes(cover);
};

const byDiagram = (source: BooleanFunction, polarity: Uint8Array, maxNodes: number): Spectrum =>
  new Spectrum(source.diagram(maxNodes), polarity, maxNodes);

/** A caller that allows few nodes is in a hurry, so the other routes' limits follow that one. */
const byCheapest: Conversion = (source, polarity, maxNodes) => {
  const { logic } = source;
  const share = maxNodes / MAX_DIAGRAM_NODES;
  const tableWork = source.tableWork + source.tableWords;
  if (tableWork <= share * CHEAP_TABLE_WORK) return byTable(source, polarity, maxNodes);
  const isCover = logic.kind === "cover";
  if (isCover && logic.form !== "or" && expansionSize(logic, polarity) <= share * CHEAP_EXPANSION) {
    return byCubes(source, polarity, maxNodes);
  }
  const spectrum = unlessTooLarge(() => byDiagram(source, polarity, maxNodes));
  const listingWork = Number(spectrum?.terms ?? Infinity) * WORK_PER_LISTED_TERM;
  if (tableWork <= Math.min(listingWork, share ** 2 * MAX_TABLE_WORK))
    return byTable(source, polarity, maxNodes);
  const form =
    spectrum ??
    (isCover && share >= 1 && unlessTooLarge(() => byCubes(source, polarity, maxNodes)));
  if (form) return form;
  throw new LimitError(
    `the Reed-Muller form's decision diagram passes its limit of ${maxNodes} nodes`,
  );
};

const CONVERSIONS: Record<Route, Conversion> = {
  auto: byCheapest,
  table: byTable,
  cubes: byCubes,
  diagram: byDiagram,
};
