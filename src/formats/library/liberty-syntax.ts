// Liberty's grammar: nested groups of attributes. It knows nothing of cells.
import { InputError, type SourceLocation } from "../../base/errors.js";
import { checkLimit } from "../limits.js";
import { quote } from "../text.js";

export interface Group {
  readonly type: string;
  readonly names: readonly string[];
  /** Unquoted. Commas join the arguments of a complex attribute, and semicolons its repeats. */
  readonly attributes: Map<string, string>;
  readonly groups: Group[];
  readonly file: string;
  readonly line: number;
}

export const groupsOf = (parent: Group, type: string): Group[] =>
  parent.groups.filter((group) => group.type === type);

export const locationOf = ({ file, line }: Group): SourceLocation => ({ file, line });

export interface LibertyFile {
  readonly file: string;
  readonly text: string;
}

export interface ParseOptions {
  /** Groups of other types are only scanned for their end. */
  readonly kept: ReadonlySet<string>;
  readonly onSkipped: (type: string, location: SourceLocation) => void;
  /** What an `include_file` stands for. */
  readonly include: (name: string, location: SourceLocation) => LibertyFile | undefined;
}

/** The file's top-level groups. */
export function parseLiberty(source: LibertyFile, options: ParseOptions): Group[] {
  const root = { type: "", names: [], attributes: new Map(), groups: [], file: "", line: 0 };
  new LibertyParser(source.text, source.file, options, []).parseInto(root);
  return root.groups;
}

/** The attributes that a group may hold many of. */
const REPEATED = new Set(["fanout_length", "wire_load_from_area"]);

const BLANK = /(?:[\s;]|\\(?=\s))*/y;
const WORD = /[^\s:;(){}"]+/y;
const COMMENT_OR_QUOTE = String.raw`"|/\*|//`;
const VALUE_END = new RegExp(String.raw`[;}\n]|\\[ \t]*\n|${COMMENT_OR_QUOTE}`, "g");
const ARGUMENTS_END = new RegExp(`[(){};]|${COMMENT_OR_QUOTE}`, "g");
const GROUP_END = new RegExp(`[{}]|${COMMENT_OR_QUOTE}`, "g");

class LibertyParser {
  private position = 0;
  private line = 1;
  private nextNewline: number;

  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly options: ParseOptions,
    private readonly includers: readonly string[],
  ) {
    this.nextNewline = text.indexOf("\n");
  }

  parseInto(parent: Group): void {
    const open = [parent];
    for (let next = this.peek(); next !== undefined; next = this.peek()) {
      if (next === "}") {
        if (open.length === 1) this.fail('this "}" closes nothing');
        this.position++;
        open.pop();
        continue;
      }
      const group = this.statement(open[open.length - 1]);
      if (group)
        checkLimit("levels of nesting", open.push(group), { file: this.file, line: group.line });
    }
    const { type, line } = open[open.length - 1];
    if (open.length > 1) this.fail(`the file ends inside this ${type} group`, line);
  }

  /** Reads an attribute or the head of a group, and returns the group if its body is to be read. */
  private statement(parent: Group): Group | undefined {
    const name = this.match(WORD) || this.fail(`unexpected ${quote(this.text[this.position])}`);
    const next = this.peek();
    this.position++;
    if (next === ":") return void parent.attributes.set(name, this.value());
    if (next !== "(") this.fail(`expected ":" or "(" after ${quote(name)}`);
    const values = this.arguments();
    if (name === "include_file") return this.include(values.trim(), parent);
    if (this.peek() !== "{") {
      const earlier = REPEATED.has(name) && parent.attributes.get(name);
      return void parent.attributes.set(name, earlier ? `${earlier};${values}` : values);
    }
    this.position++;
    if (!this.options.kept.has(name)) return this.skipGroup(name);
    const group = this.group(name, values);
    parent.groups.push(group);
    return group;
  }

  private include(name: string, parent: Group): undefined {
    const location = { file: this.file, line: this.currentLine() };
    const included = this.options.include(name, location);
    if (!included) return;
    const includers = [...this.includers, this.file];
    if (includers.includes(included.file)) this.fail(`${quote(name)} includes itself`);
    new LibertyParser(included.text, included.file, this.options, includers).parseInto(parent);
  }

  private group(type: string, values: string): Group {
    const names = values.split(",").map((name) => name.trim());
    const { file } = this;
    return { type, names, attributes: new Map(), groups: [], file, line: this.currentLine() };
  }

  /** A quoted string, or whatever runs up to a semicolon or the end of the line. */
  private value(): string {
    if (this.peek() === '"') return this.quoted().replace(/\\[ \t]*\n/g, "");
    for (let value = ""; ;) {
      const start = this.position;
      const end = this.seek(VALUE_END);
      value += this.text.slice(start, this.position);
      if (end === '"') value += this.quoted();
      else if (end?.startsWith("\\")) this.position += end.length;
      else return value.trim();
    }
  }

  private arguments(): string {
    let values = "";
    for (let depth = 1; ;) {
      const start = this.position;
      const mark = this.seek(ARGUMENTS_END) ?? "";
      values += this.text.slice(start, this.position);
      if (mark === '"') values += this.quoted();
      else if (mark.startsWith("/")) this.skipComment();
      else if (mark !== "(" && mark !== ")") this.fail('")" is missing');
      else {
        this.position++;
        if ((depth += mark === "(" ? 1 : -1) === 0) return values;
        values += mark;
      }
    }
  }

  private skipGroup(type: string): undefined {
    const line = this.currentLine();
    this.options.onSkipped(type, { file: this.file, line });
    for (let depth = 1; depth > 0;) {
      const mark =
        this.seek(GROUP_END) ?? this.fail(`the file ends inside this ${type} group`, line);
      if (mark === '"') this.quoted();
      else if (mark.startsWith("/")) this.skipComment();
      else {
        depth += mark === "{" ? 1 : -1;
        this.position++;
      }
    }
  }

  private quoted(): string {
    const start = this.position + 1;
    let end = this.text.indexOf('"', start);
    while (end > 0 && this.text[end - 1] === "\\") end = this.text.indexOf('"', end + 1);
    if (end < 0) this.fail("this string is never closed");
    this.position = end + 1;
    return this.text.slice(start, end);
  }

  private skipComment(): void {
    const closer = this.text[this.position + 1] === "*" ? "*/" : "\n";
    const end = this.text.indexOf(closer, this.position + 2);
    if (end < 0 && closer === "*/") this.fail("this comment is never closed");
    this.position = end < 0 ? this.text.length : end + closer.length;
  }

  /** Moves to the next character that means something. Semicolons never do. */
  private peek(): string | undefined {
    this.match(BLANK);
    while (this.text.startsWith("/*", this.position) || this.text.startsWith("//", this.position)) {
      this.skipComment();
      this.match(BLANK);
    }
    return this.text[this.position];
  }

  private match(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.position);
    if (pattern.test(this.text)) this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  /** Moves to the start of the next match, or to the end of the text. */
  private seek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text);
    this.position = found?.index ?? this.text.length;
    return found?.[0];
  }

  private currentLine(): number {
    while (this.nextNewline >= 0 && this.nextNewline < this.position - 1) {
      this.nextNewline = this.text.indexOf("\n", this.nextNewline + 1);
      this.line++;
    }
    return this.line;
  }

  private fail(cause: string, line = this.currentLine()): never {
    throw new InputError(cause, { file: this.file, line });
  }
}
