import { distance } from "fastest-levenshtein";
import { minBy } from "./arrays.js";

/** `; did you mean …?` with the nearest known word, or nothing if none is near. */
export function didYouMean(typed: string, known: readonly string[]): string {
  if (known.length === 0) return "";
  const word = typed.toLowerCase();
  const nearest = minBy(known, (candidate) => distance(word, candidate));
  const isNear = distance(word, nearest) <= Math.max(2, word.length / 3);
  const suggestion = isNear ? nearest : known.find((candidate) => candidate.startsWith(word));
  return suggestion ? `; did you mean "${suggestion}"?` : "";
}
