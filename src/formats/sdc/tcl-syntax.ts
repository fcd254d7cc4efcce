// Tcl's grammar: commands of words, with braces, quotes, variables and nested commands.
import { InputError, type SourceLocation } from "../../base/errors.js";
import { checkLimit } from "../limits.js";

/** Text, or something whose value takes its place. */
export type Part =
  | string
  | { readonly variable: string; readonly index?: Word }
  | { readonly commands: readonly Command[] };

export interface Word {
  readonly parts: readonly Part[];
  readonly line: number;
  /** Marked `{*}`: its value is a list of words. */
  readonly isSpread?: boolean;
}

export interface Command {
  readonly words: readonly Word[];
  readonly line: number;
}

const BLANKS = /(?:[ \t\f\v]|\\[ \t]*\n)*/y;
const COMMENT = /#(?:[^\n\\]|\\[^])*/y;
const VARIABLE = /\$(?:\{([^}]*)\}|((?:\w|::)+))/y;
const ESCAPES: Readonly<Partial<Record<string, string>>> = { n: "\n", t: "\t", "\n": " " };

export class TclParser {
  position = 0;
  private depth = 0;

  constructor(
    readonly text: string,
    private readonly file: string,
    private line: number,
  ) {}

  /** Up to the end of the text, or of the brackets that the parser is in. */
  commands(isNested = false): Command[] {
    const opened = this.line;
    checkLimit("levels of nesting", ++this.depth, this.location());
    const commands: Command[] = [];
    let words: Word[] = [];
    for (;;) {
      this.match(BLANKS);
      const next = this.text[this.position] as string | undefined;
      const isLast = next === undefined || (isNested && next === "]");
      if (isLast || next === "\n" || next === ";") {
        if (next === undefined && isNested) this.fail('this "[" is never closed', opened);
        if (words.length > 0) commands.push({ words, line: words[0].line });
        words = [];
        this.advance(1);
        if (isLast) break;
      } else if (next === "#" && words.length === 0) this.match(COMMENT);
      else words.push(this.word(isNested));
    }
    this.depth--;
    return commands;
  }

  /** The operand of an expression that starts here, if it is written as Tcl writes words. */
  operand(): Word | undefined {
    const { line } = this;
    const next = this.text[this.position];
    if (next === "{") return { parts: [this.braced()], line };
    if (next === '"') return { parts: this.quoted(), line };
    return next === "$" || next === "[" ? { parts: [this.substitution()], line } : undefined;
  }

  /** The text as a list, in which nothing is substituted but backslashes. */
  elements(): string[] {
    const elements: string[] = [];
    while ((this.match(/(?:\s|\\\n)*/y), this.position < this.text.length)) {
      if (this.text[this.position] === "{") elements.push(this.braced());
      else {
        const [whole, inQuotes] = this.match(/"((?:[^"\\]|\\[^])*)"|(?:[^\s\\]|\\.?)+/y) ?? [""];
        elements.push((inQuotes ?? whole).replace(/\\([^])/g, "$1"));
      }
    }
    return elements;
  }

  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text) ?? undefined;
    this.advance(found?.[0].length ?? 0);
    return found;
  }

  private word(isNested: boolean): Word {
    const { line } = this;
    const isSpread = this.match(/\{\*\}(?=[^\s;\]])/y) !== undefined;
    const end = isNested ? /[\s;\]]|\\[ \t]*\n|$/y : /[\s;]|\\[ \t]*\n|$/y;
    const first = this.text[this.position];
    const parts = first === "{" ? [this.braced()] : first === '"' ? this.quoted() : this.parts(end);
    if (!this.isAt(end))
      this.fail(`extra characters after the closing ${first === "{" ? "brace" : "quote"}`);
    if (parts.length === 0 && first !== '"') this.advance(1);
    return { parts, line, ...(isSpread && { isSpread }) };
  }

  private braced(): string {
    const start = this.position + 1;
    let end = start;
    for (let depth = 1; depth > 0; end++) {
      const next = this.text[end] ?? this.fail('this "{" is never closed');
      if (next === "\\") end++;
      else if (next === "{" || next === "}") depth += next === "{" ? 1 : -1;
    }
    this.advance(end - this.position);
    return this.text.slice(start, end - 1);
  }

  private quoted(): Part[] {
    return this.enclosed(/"|$/y, "this quote is never closed");
  }

  private enclosed(end: RegExp, complaint: string): Part[] {
    const opened = this.line;
    checkLimit("levels of nesting", ++this.depth, this.location());
    this.advance(1);
    const parts = this.parts(end);
    if (this.position >= this.text.length) this.fail(complaint, opened);
    this.advance(1);
    this.depth--;
    return parts;
  }

  private parts(end: RegExp): Part[] {
    const parts: Part[] = [];
    while (!this.isAt(end)) {
      const next = this.text[this.position];
      if (next === "$" || next === "[") parts.push(this.substitution());
      else {
        const [text, escaped] = this.match(/\\([^])|\w+|[^]/y) ?? [""];
        parts.push(escaped === undefined ? text : (ESCAPES[escaped] ?? escaped));
      }
    }
    return parts;
  }

  private substitution(): Part {
    if (this.text[this.position] === "[") {
      // Timers let a bus's subscript go unescaped.
      const subscript = this.match(/\[(?:\d+|\*)\]/y);
      if (subscript) return subscript[0];
      this.advance(1);
      return { commands: this.commands(true) };
    }
    const name = this.match(VARIABLE);
    if (!name) return (this.advance(1), "$");
    const { line } = this;
    if (name[2] === undefined) return { variable: name[1] };
    if (this.text[this.position] !== "(") return { variable: name[2] };
    const parts = this.enclosed(/\)|$/y, 'this "(" is never closed');
    return { variable: name[2], index: { parts, line } };
  }

  private isAt(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    return pattern.test(this.text);
  }

  private advance(length: number): void {
    const end = Math.min(this.position + length, this.text.length);
    for (; this.position < end; this.position++) if (this.text[this.position] === "\n") this.line++;
  }

  private location(line = this.line): SourceLocation {
    return { file: this.file, line };
  }

  private fail(cause: string, line = this.line): never {
    throw new InputError(cause, this.location(line));
  }
}

/** The elements as one Tcl list. */
export const joinList = (elements: readonly string[]): string =>
  elements.map((element) => element.replace(/[\s{}[\]"\\$;]/g, "\\$&") || "{}").join(" ");
