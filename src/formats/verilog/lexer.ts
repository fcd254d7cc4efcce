import { InputError, type SourceLocation } from "../../base/errors.js";
import { NeedsElaboration } from "../network/module.js";
import type { Source } from "../source.js";
import { quote } from "../text.js";
import { isReserved } from "./syntax.js";

/** A `name` is an identifier, escaped or not. Keywords are `mark`s, like operators. */
export type TokenKind = "name" | "number" | "string" | "mark" | "end";

const NAME = /[A-Za-z_][\w$]*/y;
const ESCAPED_NAME = /\\\S+/y;
const NUMBER = /(?:\d[\d_]*\s*)?'[sS]?[bodhBODH]\s*[\w?]+|\d[\d_]*(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const STRING = /"(?:[^"\\\n]|\\.)*"/y;
const MARK = /\$[\w$]+|\(\*(?!\))|\*\)|[=!]==?|~[&|^]|\^~|&&|\|\||<=|[^]/y;
const HARMLESS_DIRECTIVE =
  /`(?:timescale\b.*|default_nettype\s+\w+|(?:celldefine|endcelldefine|resetall)\b)/y;

/** Holds one token at a time. Whatever is out of place may still be Verilog, for Yosys to judge. */
export class Lexer {
  kind: TokenKind = "end";
  text = "";
  line = 1;
  /** Where the token starts in the text. */
  start = 0;
  private position = 0;

  constructor(
    private readonly source: string,
    private readonly origin: Pick<Source, "file" | "locate">,
  ) {
    this.next();
  }

  get location(): SourceLocation {
    const { file, locate } = this.origin;
    return locate?.(this.line) ?? { file, line: this.line };
  }

  get end(): number {
    return this.position;
  }

  /** Returns the present token's text and moves on. */
  next(): string {
    const { text } = this;
    this.skipBlanks();
    this.start = this.position;
    const first = this.source[this.position];
    if (first === undefined) this.set("end", "");
    else if (this.scan(NAME, "name")) this.kind = isReserved(this.text) ? "mark" : "name";
    else if (first === "\\" && this.scan(ESCAPED_NAME, "name")) this.text = this.text.slice(1);
    else if (!(first <= "9" && (this.scan(NUMBER, "number") || this.scan(STRING, "string"))))
      this.scan(MARK, "mark");
    return text;
  }

  is(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  at(mark: string): boolean {
    return this.kind === "mark" && this.text === mark;
  }

  accept(mark: string): boolean {
    if (!this.at(mark)) return false;
    this.next();
    return true;
  }

  expect(mark: string): void {
    if (!this.accept(mark)) this.unexpected();
  }

  name(): string {
    return this.is("name") ? this.next() : this.unexpected();
  }

  integer(): number {
    const sign = this.accept("-") ? -1 : 1;
    return this.is("number") && /^\d{1,15}$/.test(this.text)
      ? sign * Number(this.next())
      : this.unexpected();
  }

  /** Items with commas between them, up to and including a closing mark. */
  list<Item>(closer: string, item: () => Item): Item[] {
    const items: Item[] = [];
    if (this.accept(closer)) return items;
    do items.push(item());
    while (this.accept(","));
    this.expect(closer);
    return items;
  }

  skipPast(mark: string): void {
    while (!this.accept(mark)) if (this.next() === "") this.unexpected();
  }

  unexpected(): never {
    if (this.is("end")) this.fail("the file ends in the middle of a module");
    throw new NeedsElaboration(`${quote(this.text)} is not structural Verilog`, this.location);
  }

  fail(cause: string): never {
    throw new InputError(cause, this.location);
  }

  private set(kind: TokenKind, text: string): void {
    this.kind = kind;
    this.text = text;
  }

  private scan(pattern: RegExp, kind: TokenKind): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.source)) return false;
    this.set(kind, this.source.slice(this.position, pattern.lastIndex));
    if (kind === "number") this.skipTo(pattern.lastIndex);
    else this.position = pattern.lastIndex;
    return true;
  }

  private skipBlanks(): void {
    for (const { source } = this; this.position < source.length;) {
      const character = source[this.position];
      if (character <= " " || character === "\u00a0") this.skipTo(this.position + 1);
      else if (character === "/" && "/*".includes(source[this.position + 1])) this.skipComment();
      else if (character !== "`" || !this.scan(HARMLESS_DIRECTIVE, "mark")) return;
    }
  }

  private skipComment(): void {
    const closer = this.source[this.position + 1] === "*" ? "*/" : "\n";
    const end = this.source.indexOf(closer, this.position + 2);
    if (end < 0 && closer === "*/") this.fail("this comment is never closed");
    this.skipTo(end < 0 ? this.source.length : end + closer.length);
  }

  private skipTo(end: number): void {
    while (this.position < end) if (this.source[this.position++] === "\n") this.line++;
  }
}
