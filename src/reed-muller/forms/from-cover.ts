import type { Cover } from "../../ir/cover.js";
import { MAX_TABLE_WORDS } from "../boolean-function.js";
import type { Form } from "./form.js";
import { SparseForm } from "./sparse-form.js";
import { TableForm } from "./table-form.js";

/** A table is used while it has no more words than this, and this many more for each term. */
const SMALL_TABLE = 2048;
const WORDS_PER_TERM = 32;

/** A Reed-Muller form's terms, held in whichever way moves faster. Output phases are left out. */
export function formOfCover(cover: Cover): Form {
  const polarity = cover.polarity ?? new Uint8Array(cover.inputCount);
  const terms: Cover = { ...cover, form: "xor", inverted: new Uint8Array(cover.outputCount) };
  const Holder = suitsTable(cover.inputCount, cover.outputCount, cover.cubeCount)
    ? TableForm
    : SparseForm;
  return new Holder(polarity, cover.outputCount).toggleCubes(terms);
}

/** The same form, as a list if it is a table of mostly zeros. */
export function lighter(form: Form): Form {
  const fits = suitsTable(form.polarity.length, form.outputCount, form.termCount());
  return form instanceof TableForm && !fits ? formOfCover(form.toCover()) : form;
}

function suitsTable(inputCount: number, outputCount: number, terms: number): boolean {
  const words = (2 ** inputCount / 32) * Math.max(1, outputCount);
  return words <= Math.min(MAX_TABLE_WORDS, SMALL_TABLE + WORDS_PER_TERM * terms);
}
