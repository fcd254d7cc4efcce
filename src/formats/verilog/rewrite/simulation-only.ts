import { warnAt, type Warn } from "../../text.js";
import { isAssertion, isFinalBlock, type Statement } from "./statements.js";
import type { Span, Tokens } from "./tokens.js";

const SIMULATOR_VALUE = /^\$(u?random(_range)?|fopen|time|realtime|stime)$/;
const DECLARATION_ENDS = new Map([
  ["property", "endproperty"],
  ["sequence", "endsequence"],
  ["covergroup", "endgroup"],
]);

/** Removes what only a simulator or a formal tool acts on, and names each kind once. */
export function dropSimulationOnly(
  tokens: Tokens,
  statements: readonly Statement[],
  warn: Warn,
): void {
  const named = new Set<string>();
  const drop = (span: Span, keyword: number, replacement: string): void => {
    const what = tokens.mark(keyword);
    if (!named.has(what))
      warnAt(warn, tokens.location(keyword), `${what} is for simulation only, and is skipped`);
    named.add(what);
    tokens.replace(span, replacement);
  };
  for (let index = 0; index < tokens.length; index++) {
    const mark = tokens.mark(index);
    if (mark.endsWith("$plusargs"))
      drop({ start: index, end: tokens.after(index + 1) }, index, "1'b0");
    const closer = DECLARATION_ENDS.get(mark);
    const last = closer && tokens.name(index + 1) ? tokens.findFrom(index, closer) : tokens.length;
    if (last < tokens.length)
      drop({ start: index, end: last + (tokens.mark(last + 1) === ":" ? 3 : 1) }, index, "");
    if (mark === "default" && tokens.mark(index + 1) === "disable")
      drop({ start: index, end: tokens.findFrom(index, ";") + 1 }, index + 1, "");
  }
  for (const statement of statements) {
    const { first, process = -1 } = statement;
    const isInitial = tokens.mark(process) === "initial";
    const isTask = /^\$(?!readmem)/.test(tokens.mark(first));
    const value = tokens.find(statement, "=", "<=") + 1;
    if (isTask || isAssertion(tokens, first) || isFinalBlock(tokens, first))
      drop(statement, first, ";");
    else if (isInitial && value < statement.end && SIMULATOR_VALUE.test(tokens.mark(value)))
      drop(statement, value, ";");
  }
}
