// Puts a design's files into one text, with their includes, macros and conditions resolved.
import { InputError, type SourceLocation } from "../../base/errors.js";
import { checkLimit } from "../limits.js";
import type { Locate } from "../network/network.js";
import type { Source } from "../source.js";
import { quote, warnAt } from "../text.js";
import { findFile, type TextFile } from "./find-file.js";
import { OPAQUE_TEXT, expand, readDefinition, readList, type Macro } from "./macros.js";

export interface Preprocessed {
  readonly text: string;
  readonly locate: Locate;
}

const PREDEFINED = ["SYNTHESIS", "YOSYS"];
const NAME = /\s*([A-Za-z_][\w$]*)/y;
const REST_OF_LINE = /(?:"[^"\n]*"|[^\n/]|\/(?![/*]))*/y;
const TRANSLATE = /^\/[/*]\s*(?:synopsys|synthesis|pragma|cadence)\s+translate_(off|on)\b/;
/** Directives that say nothing about the logic, and take the rest of their line or nothing. */
const IDLE_LINES = [
  "timescale",
  "line",
  "pragma",
  "begin_keywords",
  "default_decay_time",
  "default_trireg_strength",
];
const IDLE_WORDS =
  /^(end_keywords|(end)?celldefine|nounconnected_drive|delay_mode_\w+|(no)?suppress_faults|(en|dis)able_portfaults)$/;

export async function preprocess(
  files: readonly TextFile[],
  source: Source,
): Promise<Preprocessed> {
  const [{ file, text }] = files;
  if (files.length === 1 && !text.includes("`") && !text.includes("translate_off"))
    return { text, locate: (line) => ({ file, line }) };
  const preprocessor = new Preprocessor(source);
  for (const each of files) await preprocessor.addFile(each);
  return preprocessor.finish();
}

/** A text that is being read: a file, or the expansion of a macro. */
interface Cursor {
  readonly text: string;
  readonly isFile: boolean;
  position: number;
}

interface Condition {
  readonly location: SourceLocation;
  isActive: boolean;
  /** No later branch can be active. */
  isSettled: boolean;
}

/** Every line end of a file reaches the output and none of a macro does, so lines can be traced. */
class Preprocessor {
  private readonly macros = new Map<string, Macro>();
  private readonly conditions: Condition[] = [];
  private readonly origins: { firstLine: number; file: string; line: number }[] = [];
  private pieces: string[] = [];
  private place = { file: "", line: 1 };
  private outputLine = 1;
  private depth = 0;
  private bytesRead = 0;
  private untranslatedFrom?: SourceLocation;
  private hasWarned = false;

  constructor(private readonly source: Source) {
    for (const definition of [...PREDEFINED, ...(source.macros ?? [])]) {
      const [name, body = "1"] = definition.split(/=([^]*)/);
      this.macros.set(name, { body });
    }
  }

  async addFile({ file, text }: TextFile): Promise<void> {
    const [outer, openConditions] = [this.place, this.conditions.length];
    this.moveTo({ file, line: 1 });
    await this.read({ text, isFile: true, position: 0 });
    const open = this.conditions[openConditions];
    if (open) throw new InputError("this `ifdef has no `endif", open.location);
    if (this.untranslatedFrom)
      throw new InputError("this translate_off has no translate_on", this.untranslatedFrom);
    if (this.depth > 0) this.moveTo(outer);
  }

  finish(): Preprocessed {
    const { origins } = this;
    const locate: Locate = (wanted) => {
      const { firstLine, file, line } =
        origins.findLast(({ firstLine }) => firstLine <= wanted) ?? origins[0];
      return { file, line: line + wanted - firstLine };
    };
    return { text: this.pieces.join(""), locate };
  }

  private get isActive(): boolean {
    return this.conditions.at(-1)?.isActive ?? true;
  }

  private fail(cause: string): never {
    throw new InputError(cause, { ...this.place });
  }

  private moveTo(place: { file: string; line: number }): void {
    if (this.origins.length > 0) {
      this.pieces.push("\n");
      this.outputLine++;
    }
    this.place = place;
    this.origins.push({ firstLine: this.outputLine, ...place });
  }

  /** Moves on to `end`, and writes the text on the way, or else only its line ends. */
  private advance(cursor: Cursor, end: number, isWritten = false): void {
    const text = cursor.text.slice(cursor.position, end);
    cursor.position = end;
    let lineEnds = 0;
    if (cursor.isFile)
      for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lineEnds++;
    this.place.line += lineEnds;
    this.outputLine += lineEnds;
    if (!isWritten || !this.isActive || this.untranslatedFrom)
      this.pieces.push("\n".repeat(lineEnds));
    else this.pieces.push(cursor.isFile ? text : text.replaceAll("\n", " "));
  }

  private take(cursor: Cursor, pattern: RegExp): string | undefined {
    pattern.lastIndex = cursor.position;
    const match = pattern.exec(cursor.text);
    if (match) this.advance(cursor, pattern.lastIndex);
    return match?.at(-1);
  }

  private async read(cursor: Cursor): Promise<void> {
    const { text } = cursor;
    checkLimit("levels of nesting", ++this.depth, { ...this.place });
    // A macro that doubles itself would run for ever on tiny texts, so each counts for more.
    checkLimit("bytes", (this.bytesRead += text.length + 100), { ...this.place });
    const pieces = new RegExp(`${OPAQUE_TEXT}|\`\\w*`, "g");
    for (let match = pieces.exec(text); match; match = pieces.exec(text)) {
      const [piece] = match;
      const pragma = piece[0] === "/" && this.isActive ? TRANSLATE.exec(piece)?.[1] : undefined;
      if (piece[0] !== "`" && !pragma) continue;
      this.advance(cursor, match.index, true);
      this.advance(cursor, pieces.lastIndex);
      if (pragma) this.translate(pragma === "on");
      else if (!this.condition(piece.slice(1), cursor) && this.isActive)
        await this.directive(piece.slice(1), cursor);
      // A definition may hold directives that are not for now.
      else if (piece === "`define") this.advance(cursor, readDefinition(text, cursor.position).end);
      pieces.lastIndex = cursor.position;
    }
    this.advance(cursor, text.length, true);
    this.depth--;
  }

  private translate(isOn: boolean): void {
    this.untranslatedFrom = isOn ? undefined : { ...this.place };
    if (isOn || this.hasWarned) return;
    this.hasWarned = true;
    warnAt(
      this.source.warn,
      this.place,
      "what lies between translate_off and translate_on is skipped",
    );
  }

  private name(directive: string, cursor: Cursor): string {
    return this.take(cursor, NAME) ?? this.fail(`\`${directive} needs the name of a macro`);
  }

  /** Whether the directive is one of a condition's. */
  private condition(directive: string, cursor: Cursor): boolean {
    if (directive === "ifdef" || directive === "ifndef")
      this.conditions.push({
        location: { ...this.place },
        isActive: false,
        isSettled: !this.isActive,
      });
    else if (!["elsif", "else", "endif"].includes(directive)) return false;
    const condition = this.conditions.at(-1) ?? this.fail(`\`${directive} has no \`ifdef`);
    if (directive === "endif") return Boolean(this.conditions.pop());
    const holds =
      directive === "else" ||
      this.macros.has(this.name(directive, cursor)) !== (directive === "ifndef");
    condition.isActive = holds && !condition.isSettled;
    condition.isSettled ||= holds;
    return true;
  }

  private async directive(directive: string, cursor: Cursor): Promise<void> {
    if (directive === "define") {
      const name = this.name(directive, cursor);
      const { macro, end } = readDefinition(cursor.text, cursor.position);
      this.macros.set(name, macro);
      this.advance(cursor, end);
    } else if (directive === "undef") this.macros.delete(this.name(directive, cursor));
    else if (directive === "undefineall") this.macros.clear();
    else if (this.untranslatedFrom || IDLE_WORDS.test(directive)) return;
    else if (IDLE_LINES.includes(directive)) this.take(cursor, REST_OF_LINE);
    else if (directive === "default_nettype" || directive === "resetall")
      this.pieces.push(`\`${directive}`);
    else if (directive === "__FILE__") this.pieces.push(JSON.stringify(this.place.file));
    else if (directive === "__LINE__") this.pieces.push(String(this.place.line));
    else if (directive === "include") await this.include(cursor);
    else await this.use(directive, cursor);
  }

  private async include(cursor: Cursor): Promise<void> {
    const text = this.take(cursor, /[ \t]*"[^"\n]*"/y) ?? this.take(cursor, REST_OF_LINE) ?? "";
    const { pieces } = this;
    this.pieces = [];
    await this.read({ text, isFile: false, position: 0 });
    const name = /^\s*["<](.+)[">]\s*$/.exec(this.pieces.join(""))?.[1];
    this.pieces = pieces;
    if (name === undefined) this.fail("`include needs a file's name in quotes");
    const found = await findFile(name, this.place.file, this.source);
    await this.addFile(
      found ?? this.fail(`cannot find the included file ${quote(name)}: -I adds a folder`),
    );
  }

  private async use(name: string, cursor: Cursor): Promise<void> {
    const macro =
      this.macros.get(name) ?? this.fail(`the macro \`${name} is not defined: -D defines one`);
    const hasList = macro.parameters && this.take(cursor, /\s*(?=\()/y) !== undefined;
    const list = hasList ? readList(cursor.text, cursor.position) : undefined;
    const text = macro.parameters && !list ? undefined : expand(macro, list?.items ?? []);
    if (text === undefined)
      this.fail(`the macro \`${name} takes ${macro.parameters?.length} argument(s)`);
    await this.read({ text, isFile: false, position: 0 });
    if (list) this.advance(cursor, list.end);
  }
}
