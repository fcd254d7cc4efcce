// A Verilog text as tokens that can be respelt. Every token stays on its line.
import type { SourceLocation } from "../../../base/errors.js";
import type { Source } from "../../source.js";
import { Lexer, type TokenKind } from "../lexer.js";

/** From one token up to, but without, another. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface ModuleSpan extends Span {
  readonly name: string;
  readonly attributes: readonly string[];
  /** The `(` of its parameter list and of its port list, where it has them. */
  readonly parameterList?: number;
  readonly portList?: number;
  /** Between the header and `endmodule`. */
  readonly body: Span;
  readonly isBlackBox: boolean;
}

const OPENERS = new Set(["(", "(*", "[", "{"]);
const CLOSERS = new Set([")", "*)", "]", "}"]);
const DECLARATIONS = new Set(["input", "output", "inout", "parameter", "localparam", ";"]);
const NET_TYPES = new Set(["wire", "reg", "logic"]);

const lineEndsOf = (text: string): string => text.replace(/[^\n]+/g, "");

export class Tokens {
  /** What is written for each token. Queries go on seeing the tokens as they were. */
  readonly spellings: string[] = [];
  readonly modules: ModuleSpan[] = [];
  private readonly texts: string[] = [];
  private readonly kinds: TokenKind[] = [];
  private readonly lines: number[] = [];
  /** The blanks and comments before each token. */
  private readonly gaps: string[] = [];
  private readonly closers = new Map<number, number>();

  constructor(
    text: string,
    private readonly source: Source,
  ) {
    const open: number[] = [];
    const lexer = new Lexer(text, source);
    for (let gap = 0; !lexer.is("end"); gap = lexer.end, lexer.next()) {
      const index = this.texts.push(lexer.text) - 1;
      this.kinds.push(lexer.kind);
      this.lines.push(lexer.line);
      this.gaps.push(text.slice(gap, lexer.start));
      this.spellings.push(text.slice(lexer.start, lexer.end));
      if (OPENERS.has(this.mark(index))) open.push(index);
      else if (CLOSERS.has(this.mark(index))) this.closers.set(open.pop() ?? -1, index);
    }
    for (let index = 0, start = 0; index < this.length; index = this.after(index)) {
      if (this.mark(index) === "module" || this.mark(index) === "macromodule")
        this.modules.push(this.moduleAt(start, index));
      if (this.mark(index) !== "(*") start = this.after(index);
    }
  }

  get length(): number {
    return this.texts.length;
  }

  /** The keyword, system name or sign at a place, or else "". */
  mark(index: number): string {
    return this.kinds[index] === "mark" ? this.texts[index] : "";
  }

  name(index: number): string {
    return this.kinds[index] === "name" ? this.texts[index] : "";
  }

  number(index: number): string {
    return this.kinds[index] === "number" ? this.texts[index] : "";
  }

  /** Whether a literal such as `2'b1x` or `'x` is at this place. */
  hasDigit(index: number, digit: "x" | "z"): boolean {
    return (
      this.number(index).toLowerCase().includes(digit) ||
      (this.mark(index - 1) === "'" && this.name(index).toLowerCase() === digit)
    );
  }

  location(index: number): SourceLocation {
    const { file, locate } = this.source;
    return locate?.(this.lines[index]) ?? { file };
  }

  /** The place after a token, or after the whole bracket that it opens. */
  after(index: number): number {
    return (this.closers.get(index) ?? index) + 1;
  }

  inside(opener: number): Span {
    return { start: opener + 1, end: this.after(opener) - 1 };
  }

  /** The first of these marks that is in no bracket, or else the span's end. */
  find({ start, end }: Span, ...marks: string[]): number {
    let index = start;
    while (index < end && !marks.includes(this.mark(index))) index = this.after(index);
    return Math.min(index, end);
  }

  findFrom(start: number, ...marks: string[]): number {
    return this.find({ start, end: this.length }, ...marks);
  }

  /** Where the last token or bracket of a span starts. */
  lastPartOf({ start, end }: Span): number {
    let last = start;
    while (this.after(last) < end) last = this.after(last);
    return last;
  }

  /** The parts of a span between the separators that are in no bracket. */
  items({ start, end }: Span, separator = ","): Span[] {
    const items: Span[] = [];
    for (let next = start; next < end; next = items[items.length - 1].end + 1)
      items.push({ start: next, end: this.find({ start: next, end }, separator) });
    return items;
  }

  /** A span as it is now spelt, on one line. */
  textOf({ start, end }: Span): string {
    const words = this.spellings
      .slice(start, end)
      .map((spelling, offset) => (this.gaps[start + offset] && " ") + spelling);
    return `${words.join("").replaceAll("\n", " ")} `.trimStart();
  }

  /** How many bits the range at a `[` selects, as a number where it is plain to see. */
  widthOf(opener: number): string {
    const [left, ...others] = this.items(this.inside(opener), ":").map((bound) =>
      this.textOf(bound),
    );
    const right = others.join(":");
    if (!right) return "1";
    if (/[-+] $/.test(left)) return `(${right})`;
    const width = Math.abs(Number(left) - Number(right)) + 1;
    return width
      ? String(width)
      : `((${left}) > (${right}) ? (${left}) - (${right}) + 1 : (${right}) - (${left}) + 1)`;
  }

  replace({ start, end }: Span, text: string): void {
    for (let index = start; index < end; index++) {
      this.spellings[index] = (index === start ? text : "") + lineEndsOf(this.spellings[index]);
      if (index > start) this.gaps[index] = lineEndsOf(this.gaps[index]) || " ";
    }
  }

  wrap({ start, end }: Span, before: string, after: string): void {
    this.spellings[start] = before + this.spellings[start];
    this.spellings[end - 1] += ` ${after}`;
  }

  /** The text within these spans and the text outside them, each with all the line ends. */
  split(spans: readonly Span[]): [inside: string, outside: string] {
    const isInside = new Uint8Array(this.length);
    for (const { start, end } of spans) isInside.fill(1, start, end);
    const [inside, outside] = [1, 0].map((side) => {
      const shown = (text: string, belongs: number): string =>
        belongs === side ? text : lineEndsOf(text);
      const pieces = this.spellings.map(
        (spelling, index) =>
          shown(this.gaps[index], isInside[index] & isInside[index - 1]) +
          shown(spelling, isInside[index]),
      );
      return `${pieces.join("")}\n`;
    });
    return [inside, outside];
  }

  private moduleAt(start: number, keyword: number): ModuleSpan {
    const nameAt = keyword + (/^(automatic|static)$/.test(this.mark(keyword + 1)) ? 2 : 1);
    let next = nameAt + 1;
    while (this.mark(next) === "import") next = this.findFrom(next, ";") + 1;
    const parameterList = this.mark(next) === "#" ? next + 1 : undefined;
    if (parameterList) next = this.after(parameterList);
    const portList = this.mark(next) === "(" ? next : undefined;
    const body = { start: this.findFrom(next, ";") + 1, end: this.findFrom(next, "endmodule") };
    const end = Math.min(body.end + (this.mark(body.end + 1) === ":" ? 3 : 1), this.length);
    const attributes = this.texts.slice(start, keyword);
    const isBlackBox = attributes.includes("blackbox") || this.hasOnlyDeclarations(body);
    return {
      start,
      end,
      name: this.texts[nameAt] ?? "",
      attributes,
      parameterList,
      portList,
      body,
      isBlackBox,
    };
  }

  private hasOnlyDeclarations({ start, end }: Span): boolean {
    for (let index = start; index < end;) {
      const mark = this.mark(index);
      const last =
        mark === "(*"
          ? this.after(index) - 1
          : this.findFrom(index, mark === "specify" ? "endspecify" : ";");
      const isPlainNet =
        NET_TYPES.has(mark) && this.find({ start: index, end: last }, "=") === last;
      if (!isPlainNet && !DECLARATIONS.has(mark) && mark !== "(*" && mark !== "specify")
        return false;
      index = last + 1;
    }
    return true;
  }
}
