// Yosys's text form of a design, as a tree of statements that can be edited and written back.
import { lineIn } from "./session.js";

export interface Statement {
  /** A string counts as one word. */
  words: string[];
  /** Values as RTLIL spells them, by names without their backslash. */
  readonly attributes: Map<string, string>;
  children: Statement[];
}

const WORD = /"(?:[^"\\]|\\.)*"|\S+/g;
const CLOSED_BY_END = new Set(["module", "cell", "process", "switch"]);
const CONSTANT = /^(\d+)'(s?)([01xzm-]*)$/;
const INTEGER_BITS = 32;

export function statement(text: string, ...children: Statement[]): Statement {
  return { words: text.match(WORD) ?? [], attributes: new Map(), children };
}

/** A cell such as `$and`, with the width and the signal of each pin. */
export function binaryCell(
  type: string,
  name: string,
  signed: number,
  pins: Record<"A" | "B" | "Y", [width: number, signal: string]>,
): Statement {
  const settings = Object.entries(pins).flatMap(([pin, [width, signal]]) => [
    ...(pin === "Y" ? [] : [`parameter \\${pin}_SIGNED ${signed}`]),
    `parameter \\${pin}_WIDTH ${width}`,
    `connect \\${pin} ${signal}`,
  ]);
  return statement(`cell ${type} ${name}`, ...settings.map((text) => statement(text)));
}

/** Yosys indents what it writes, so that tells what belongs to what. */
export function parseRtlil(text: string): Statement[] {
  const root = statement("");
  const open = [{ indent: -1, parent: root }];
  let next = statement("");
  for (const line of text.split("\n")) {
    const words = line.match(WORD);
    if (!words || words[0] === "end" || words[0].startsWith("#")) continue;
    if (words[0] === "attribute") {
      next.attributes.set(words[1].replace(/^\\/, ""), words[2] ?? "");
      continue;
    }
    const indent = line.search(/\S/);
    while (open[open.length - 1].indent >= indent) open.pop();
    next.words = words;
    open[open.length - 1].parent.children.push(next);
    open.push({ indent, parent: next });
    next = statement("");
  }
  return root.children;
}

export function writeRtlil(statements: readonly Statement[]): string {
  const lines: string[] = [];
  const write = ({ words, attributes, children }: Statement): void => {
    for (const [name, value] of attributes) lines.push(`attribute \\${name} ${value}`);
    lines.push(words.join(" "));
    children.forEach(write);
    if (CLOSED_BY_END.has(words[0])) lines.push("end");
  };
  statements.forEach(write);
  return `${lines.join("\n")}\n`;
}

export const ofKind = (statements: readonly Statement[], keyword: string): Statement[] =>
  statements.filter(({ words }) => words[0] === keyword);

/** A statement and all that lies in it, each before its children are looked at. */
export function* walk(root: Statement): Generator<Statement> {
  const waiting = [root];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    yield next;
    for (let child = next.children.length - 1; child >= 0; child--)
      waiting.push(next.children[child]);
  }
}

export const lineOf = ({ attributes }: Statement): number => lineIn(attributes.get("src"));

export const nameOf = ({ words }: Statement): string => words[words.length - 1];

/** The number that follows a keyword, as in `wire width 8`. */
export function numberAfter({ words }: Statement, keyword: string): number | undefined {
  const place = words.indexOf(keyword);
  return place < 0 ? undefined : Number(words[place + 1]);
}

export const parameterOf = ({ children }: Statement, name: string): number =>
  Number(children.find(({ words }) => words.at(-2) === `\\${name}`)?.words.at(-1));

/** The name of the memory that a cell reads, writes or fills. */
export function memoryOf({ children }: Statement): string | undefined {
  const parameter = children.find(({ words }) => words[1] === "\\MEMID");
  return parameter && nameOf(parameter).slice(1, -1).replace(/\\(.)/g, "$1");
}

/** The words of the signal on a cell's pin. */
export function signalAt({ children }: Statement, pin: string): string[] {
  return (
    children.find(({ words }) => words[0] === "connect" && words[1] === pin)?.words.slice(2) ?? []
  );
}

/** Where the signal that starts at a word ends: a name or a `{ … }`, with any selections. */
export function endOfSignal(words: readonly string[], start: number): number {
  let end = start;
  for (let depth = 0; end === start || depth > 0 || words[end]?.startsWith("["); end++)
    depth += Number(words[end] === "{") - Number(words[end] === "}");
  return end;
}

/** The bits of a constant, highest first, or `undefined` if the word is none. */
export function constantBits(word: string): string | undefined {
  if (/^-?\d+$/.test(word)) return (Number(word) >>> 0).toString(2).padStart(INTEGER_BITS, "0");
  const [, width, , bits] = CONSTANT.exec(word) ?? [];
  return bits?.padStart(Number(width), /^[xz]/.test(bits) ? bits[0] : "0");
}

/** Whether the word is a constant with one of these digits. */
export const hasDigit = (word: string, digits: RegExp): boolean =>
  word[0] <= "9" && digits.test(CONSTANT.exec(word)?.[3] ?? "");
