import { InputError, type SourceLocation } from "../base/errors.js";

/** The chance that a port, a bus or (named `*`) every other input is 1. */
export interface ProbabilityEntry {
  /** Absent in a plain list of numbers. */
  readonly name?: string;
  readonly probability: number;
  readonly location?: SourceLocation;
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const SEPARATOR = /[\s=,]/;

/** `0.3`, `0.1,0.9,0.4` or `a=0.2,b=0.7`. */
export function parseProbabilityList(text: string): ProbabilityEntry[] {
  return text.split(",").map((entry) => parseEntry(entry.trim()));
}

/** A line holds a name and a number, parted by blanks, `=` or a comma. `#` starts a comment. */
export function parseProbabilityFile(text: string, file: string): ProbabilityEntry[] {
  const entries = text.split(/\r\n?|\n/).flatMap((line, index) => {
    const entry = line.replace(/(^|\s)#.*/, "").trim();
    return entry === "" ? [] : [parseEntry(entry, { file, line: index + 1 })];
  });
  if (entries.length === 0) throw new InputError("the file is empty", { file, line: 1 });
  return entries;
}

/** The number comes last, so a name may hold any character. */
function parseEntry(entry: string, location?: SourceLocation): ProbabilityEntry {
  let cut = entry.length;
  while (cut > 0 && !SEPARATOR.test(entry[cut - 1])) cut--;
  const numeral = entry.slice(cut);
  const name = entry.slice(0, cut).trimEnd().replace(/[=,]$/, "").trimEnd() || undefined;
  const subject = name === undefined ? "a probability" : `the probability of "${name}"`;
  if (!DECIMAL.test(numeral)) {
    throw new InputError(`${subject} must be a number, not "${numeral}"`, location);
  }
  const probability = Number(numeral);
  if (probability < 0 || probability > 1) {
    throw new InputError(`${subject} must lie between 0 and 1, not ${numeral}`, location);
  }
  return { name, probability, location };
}
