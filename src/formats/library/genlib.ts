import { InputError, type SourceLocation } from "../../base/errors.js";
import type { Arc, Cell, Library, OpaqueCell } from "../../ir/library.js";
import { nameFromFile, type Source } from "../source.js";
import { contentLines, quote, warnAt } from "../text.js";
import { MAX_CELL_INPUTS, formulaTable, formulaVariables } from "./formula.js";

/** A keyword and the words up to the next one. */
interface Statement {
  readonly keyword: string;
  readonly words: string[];
  readonly location: SourceLocation;
}

/** A GATE or LATCH, with the statements that belong to it. */
interface Entry {
  readonly head: Statement;
  readonly name: string;
  readonly isQuoted: boolean;
  readonly area: number;
  readonly output: string;
  readonly formula: string;
  readonly details: Statement[];
}

const KEYWORD = /^(GATE|LATCH|PIN|SEQ|CONTROL|CONSTRAINT)$/;

export function readGenlib(text: string, { file, warn }: Source): Library {
  const groups = new Map<string, Entry[]>();
  for (const entry of entriesOf(statementsOf(text, file))) {
    const group = groups.get(entry.name) ?? [];
    // A second entry for another output makes a multi-output cell.
    if (group.some(({ output }) => output === entry.output)) {
      warnAt(warn, entry.head.location, `${entry.name} is defined twice: the first is used`);
    } else groups.set(entry.name, [...group, entry]);
  }
  const all = [...groups.values()].map(cellOf);
  return {
    name: nameFromFile(file),
    cells: all.filter((cell): cell is Cell => !("reason" in cell)),
    opaqueCells: all.filter((cell) => "reason" in cell),
  };
}

function statementsOf(text: string, file: string): Statement[] {
  const statements: Statement[] = [];
  let open: Statement | undefined;
  for (const [content, line] of contentLines(text)) {
    for (const word of content.match(/[^\s;]+|;/g) ?? []) {
      const location = { file, line };
      // A semicolon ends a function, or a stray word after it would be ANDed in.
      if (word === ";") open = open?.words.join().includes("=") ? undefined : open;
      // The word after a keyword is a name, even if it is `LATCH`.
      else if (KEYWORD.test(word) && open?.words.length !== 0)
        statements.push((open = { keyword: word, words: [], location }));
      else if (open) open.words.push(word);
      else throw new InputError(`expected GATE or PIN, not ${quote(word)}`, location);
    }
  }
  return statements;
}

function entriesOf(statements: Statement[]): Entry[] {
  const entries: Entry[] = [];
  for (const head of statements) {
    const { keyword, words, location } = head;
    if (keyword !== "GATE" && keyword !== "LATCH") {
      if (entries.length === 0) throw new InputError(`${keyword} comes before any GATE`, location);
      entries[entries.length - 1].details.push(head);
      continue;
    }
    const parts = /^"?([^\s"]+)"? (\S+) ([^\s=]+) ?=(.+)$/.exec(words.join(" "));
    if (!parts) throw new InputError(`expected ${keyword} NAME AREA OUTPUT=FUNCTION;`, location);
    const [, name, area, output, formula] = parts;
    const isQuoted = words[0].startsWith('"');
    entries.push({
      head,
      name,
      isQuoted,
      area: figure(area, location),
      output,
      formula,
      details: [],
    });
  }
  return entries;
}

function figure(word: string, location: SourceLocation): number {
  if (Number.isFinite(Number(word)) && Number(word) >= 0) return Number(word);
  throw new InputError(`expected a number that is not negative, not ${quote(word)}`, location);
}

function cellOf(entries: Entry[]): Cell | OpaqueCell {
  const [first] = entries;
  const { name, area } = first;
  const named = (keywords: RegExp): string[] =>
    entries
      .flatMap(({ details }) => details)
      .filter(({ keyword }) => keywords.test(keyword))
      .map(({ words }) => words[0]);
  const read = entries.flatMap(({ formula }) => formulaVariables(formula));
  const state = first.details.find(({ keyword }) => keyword === "SEQ")?.words[1];
  const inputs = [...new Set([...named(/PIN|CONTROL/), ...read])].filter(
    (pin) => pin && pin !== "*" && pin !== state,
  );
  if (first.head.keyword === "LATCH" || inputs.length > MAX_CELL_INPUTS) {
    const reason =
      first.head.keyword === "LATCH" ? "sequential" : `more than ${MAX_CELL_INPUTS} inputs`;
    return { name, reason, inputs, outputs: entries.map(({ output }) => output) };
  }
  return {
    name,
    ...(first.isQuoted && { isQuoted: true }),
    area,
    inputs: inputs.map((pin) => ({ name: pin, capacitance: pinOf(first, pin).capacitance })),
    outputs: entries.map((entry) => ({
      name: entry.output,
      table: formulaTable(entry.formula, inputs, "genlib", entry.head.location),
      arcs: inputs.map((pin) => pinOf(entry, pin).arc),
    })),
  };
}

function pinOf(
  { name, head, formula, details }: Entry,
  pin: string,
): { capacitance: number; arc: Arc } {
  const statement = details.find(
    ({ keyword, words }) => keyword === "PIN" && [pin, "*"].includes(words[0]),
  );
  if (!statement) {
    const isNeeded = details.length > 0 && formulaVariables(formula).includes(pin);
    if (isNeeded) throw new InputError(`${name} has no PIN line for ${quote(pin)}`, head.location);
    return { capacitance: 1, arc: { delay: 1, delayPerLoad: 0 } };
  }
  const { words, location } = statement;
  if (words.length !== 8) throw new InputError("expected PIN NAME PHASE and six numbers", location);
  const [capacitance, , rise, risePerLoad, fall, fallPerLoad] = words
    .slice(2)
    .map((word) => figure(word, location));
  return {
    capacitance,
    arc: { delay: Math.max(rise, fall), delayPerLoad: Math.max(risePerLoad, fallPerLoad) },
  };
}
