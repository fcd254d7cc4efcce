// Finds the statements of procedural code. It knows only where each ends; Yosys judges the rest.
import { checkLimit } from "../../limits.js";
import type { Span, Tokens } from "./tokens.js";

/** A statement that holds no other, or an assertion with its actions. */
export interface Statement extends Span {
  /** What it starts with, after any label. */
  readonly first: number;
  /** The name of the function that it ends: nothing else in that can run after it. */
  ends?: string;
  /** The keyword of its process, and the end of the innermost block around it. */
  readonly process?: number;
  blockEnd?: number;
}

const PROCESS = /^(always(_comb|_ff|_latch)?|initial)$/;
const WITH_BRACKETS = new Set(["for", "foreach", "while", "repeat", "wait", "@", "#"]);
const PREFIXES = new Set(["unique", "unique0", "priority", "forever"]);
const LOOP = /^(for|foreach|while|repeat|forever|do)$/;
const BLOCK_END = /^(end|join(_any|_none)?|endfunction|endtask|endmodule)$/;

/** Older Verilog may use these words as names, so what follows counts too. */
export const isAssertion = (tokens: Tokens, index: number): boolean =>
  /^(assert|assume|cover|restrict)$/.test(tokens.mark(index)) &&
  /^(\(|#|property|sequence|final)$/.test(tokens.mark(index + 1));

export const isFinalBlock = (tokens: Tokens, index: number): boolean =>
  tokens.mark(index) === "final" && /^(begin|if|\$.+)$/.test(tokens.mark(index + 1));

/** Those of every process, function and task, and the assertions and `final` blocks between them. */
export function statementsOf(tokens: Tokens): Statement[] {
  const reader = new StatementReader(tokens);
  for (let index = 0; index < tokens.length;) {
    const mark = tokens.mark(index);
    reader.process = PROCESS.test(mark) ? index : undefined;
    const isLabelled =
      tokens.name(index) && tokens.mark(index + 1) === ":" && isAssertion(tokens, index + 2);
    if (PROCESS.test(mark)) index = reader.read(index + 1);
    else if (mark === "function" || mark === "task") index = reader.readRoutine(index);
    else if (isLabelled || isAssertion(tokens, index) || isFinalBlock(tokens, index))
      index = reader.read(index);
    // An imported function has no body.
    else index = mark === "import" ? tokens.findFrom(index, ";") : tokens.after(index);
  }
  return reader.found;
}

class StatementReader {
  readonly found: Statement[] = [];
  process?: number;
  private routine?: string;
  private depth = 0;

  constructor(private readonly tokens: Tokens) {}

  /** Returns the place after the statement. */
  read(start: number): number {
    checkLimit("levels of nesting", ++this.depth, this.tokens.location(start));
    const { routine } = this;
    const end = this.readChain(start);
    this.routine = routine;
    this.depth--;
    return end;
  }

  readRoutine(keyword: number): number {
    const { tokens } = this;
    this.routine = tokens.spellings[tokens.findFrom(keyword, "(", ";") - 1];
    const end = this.readBlock(tokens.findFrom(keyword, ";") + 1);
    this.routine = undefined;
    return end;
  }

  private readBlock(start: number): number {
    const { tokens } = this;
    const pastLabel = (index: number): number => (tokens.mark(index) === ":" ? index + 2 : index);
    const first = this.found.length;
    let index = pastLabel(start);
    for (
      let previous = this.found.length;
      index < tokens.length && !BLOCK_END.test(tokens.mark(index));
    ) {
      for (; previous < this.found.length; previous++) this.found[previous].ends = undefined;
      index = this.read(index);
    }
    for (const statement of this.found.slice(first)) statement.blockEnd ??= index;
    return pastLabel(index + 1);
  }

  private readChain(from: number): number {
    const { tokens } = this;
    for (let start = from; ;) {
      const first =
        tokens.name(start) && tokens.mark(start + 1) === ":" && tokens.mark(start + 2) !== ":"
          ? start + 2
          : start;
      const mark = tokens.mark(first);
      if (LOOP.test(mark)) this.routine = undefined;
      if (mark === "(*" || PREFIXES.has(mark)) start = tokens.after(first);
      else if (WITH_BRACKETS.has(mark)) start = tokens.after(first + 1);
      else if (mark === "begin" || mark === "fork") return this.readBlock(first + 1);
      else if (/^case[xz]?$/.test(mark)) return this.readCase(tokens.after(first + 1));
      else if (mark === "do") start = this.read(first + 1);
      else if (mark === "if") {
        const end = this.read(tokens.after(first + 1));
        if (tokens.mark(end) !== "else") return end;
        start = end + 1;
      } else {
        const count = this.found.length;
        const end = Math.min(this.endOfPlain(first), tokens.length);
        this.found.length = count;
        this.found.push({ start, first, end, process: this.process, ends: this.routine });
        return Math.max(end, from + 1);
      }
    }
  }

  private endOfPlain(first: number): number {
    const { tokens } = this;
    if (isFinalBlock(tokens, first)) return this.read(first + 1);
    if (!isAssertion(tokens, first)) return tokens.findFrom(first, ";") + 1;
    const action = tokens.after(tokens.findFrom(first, "("));
    if (tokens.mark(action) === ";") return action + 1;
    const end = tokens.mark(action) === "else" ? action : this.read(action);
    return tokens.mark(end) === "else" ? this.read(end + 1) : end;
  }

  private readCase(start: number): number {
    const { tokens } = this;
    let index = start;
    while (index < tokens.length && tokens.mark(index) !== "endcase") {
      if (tokens.mark(index) === "default") index += tokens.mark(index + 1) === ":" ? 2 : 1;
      else index = this.pastCaseLabel(index);
      index = this.read(index);
    }
    return index + 1;
  }

  /** The colons of `? :` and of `::` do not end it. */
  private pastCaseLabel(start: number): number {
    const { tokens } = this;
    for (let index = start, open = 0; ; index++) {
      index = tokens.findFrom(index, "?", ":");
      if (tokens.mark(index) === "?") open++;
      else if (tokens.mark(index + 1) === ":") index++;
      else if (open-- === 0) return index + 1;
    }
  }
}
