import { LimitError } from "../../base/errors.js";
import type { Cover } from "../../ir/cover.js";
import type { Body } from "../../ir/design.js";
import { tooLargeToList } from "../convert.js";
import { searchPolarity, type Subject } from "../search/polarity-search.js";
import type { SearchOptions } from "../search/settings.js";
import { literals } from "./size.js";

export function isXorForm(body: Body): body is Cover & { form: "xor" | "dual" } {
  return body.kind === "cover" && (body.form === "xor" || body.form === "dual");
}

/** The fixed-polarity form with the fewest literals found. Throws a LimitError if it is too large. */
export async function fewestLiterals(subject: Subject, options: SearchOptions): Promise<Cover> {
  const found = await searchPolarity(subject, { ...options, model: literals });
  if (!found.cover) throw new LimitError(tooLargeToList(found));
  return found.cover;
}
