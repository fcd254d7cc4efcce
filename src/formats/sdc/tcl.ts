// As much of a Tcl interpreter as constraint files use. It has no way to files or processes.
import { InputError, LimitError, type SourceLocation } from "../../base/errors.js";
import { checkLimit } from "../limits.js";
import { quote } from "../text.js";
import { evaluateExpression, isTrue } from "./tcl-expression.js";
import { TclParser, type Command, type Part, type Word } from "./tcl-syntax.js";

/** Its result counts if it is a string. An `InputError` without a location gets the command's. */
export type Procedure = (words: readonly string[], tcl: Tcl) => unknown;

/** What `break`, `continue` and `return` do to the commands around them. */
export interface Jump {
  readonly kind: "break" | "continue" | "return";
  readonly value: string;
}

const MAX_COMMANDS = 5_000_000;
const MAX_CALL_DEPTH = 200;

export class Tcl {
  readonly procedures: Map<string, Procedure>;
  jump?: Jump;
  /** The global variables, and then those of each procedure that is running. */
  private readonly scopes = [new Map<string, string>()];
  private readonly globalNames: Set<string>[] = [new Set()];
  private running?: Command;
  private commandsRun = 0;
  private depth = 0;

  /** `onUnknown` is told of a command that is skipped. Its arguments are left unevaluated. */
  constructor(
    private readonly file: string,
    procedures: Readonly<Record<string, Procedure>>,
    private readonly onUnknown: (name: string, isNested: boolean) => void,
  ) {
    this.procedures = new Map(Object.entries(procedures));
  }

  /** Of the command that is running. */
  get location(): SourceLocation {
    return { file: this.file, line: this.running?.line };
  }

  /** Runs a file, or an argument of the running command. */
  run(script: string): string {
    return this.runCommands(this.parserOf(script).commands(), false);
  }

  expression(text: string): string {
    return evaluateExpression(this.parserOf(text), (word) => this.valueOf(word));
  }

  holds(condition: string): boolean {
    return isTrue(this.expression(condition));
  }

  list(text = ""): string[] {
    return this.parserOf(text).elements();
  }

  has(name: string): boolean {
    return this.scopeOf(name).has(plain(name));
  }

  get(name: string): string {
    const value = this.scopeOf(name).get(plain(name));
    if (value !== undefined) return value;
    const remedy = /^(::)?env\(/.test(name) ? ": the environment is not read, so set it here" : "";
    throw new InputError(`the variable ${quote(name)} is not set${remedy}`);
  }

  set(name: string, value: string): string {
    checkLimit("bytes", 10 * value.length);
    this.scopeOf(name).set(plain(name), value);
    return value;
  }

  unset(name: string): void {
    this.scopeOf(name).delete(plain(name));
  }

  shareGlobal(name: string): void {
    this.globalNames[this.globalNames.length - 1].add(plain(name));
  }

  /** Makes a procedure of a script, which runs with variables of its own. */
  procedureOf(body: string, bind: (words: readonly string[]) => Map<string, string>): Procedure {
    const commands = this.parserOf(body).commands();
    return (words) => {
      this.scopes.push(bind(words));
      this.globalNames.push(new Set());
      const last = this.runCommands(commands, false);
      const result = this.jump?.value ?? last;
      this.jump = undefined;
      this.scopes.pop();
      this.globalNames.pop();
      return result;
    };
  }

  private scopeOf(name: string): Map<string, string> {
    const isGlobal = name.startsWith("::") || this.globalNames.at(-1)?.has(name.split("(")[0]);
    return this.scopes[isGlobal ? 0 : this.scopes.length - 1];
  }

  /** A braced argument keeps its own line numbers. */
  private parserOf(text: string): TclParser {
    this.spend();
    const word = this.running?.words.find(({ parts }) => parts[0] === text);
    return new TclParser(text, this.file, word?.line ?? this.running?.line ?? 1);
  }

  private runCommands(commands: readonly Command[], isNested: boolean): string {
    if (++this.depth > MAX_CALL_DEPTH)
      throw new LimitError(`more than the limit of ${MAX_CALL_DEPTH} nested commands`);
    const outer = this.running;
    let result = "";
    for (const command of commands) {
      if (this.jump) break;
      this.running = command;
      try {
        result = this.runCommand(command, isNested);
      } catch (error) {
        if (!(error instanceof InputError) || error.location) throw error;
        const Kind = error instanceof LimitError ? LimitError : InputError;
        throw new Kind(error.reason, { file: this.file, line: command.line });
      }
    }
    this.running = outer;
    this.depth--;
    return result;
  }

  private runCommand({ words: [first, ...rest] }: Command, isNested: boolean): string {
    this.spend();
    const name = this.valueOf(first);
    const procedure = this.procedures.get(name.replace(/^(::)?(sta::)?/, ""));
    if (!procedure) return (this.onUnknown(name, isNested), "");
    const values = rest.flatMap((word) =>
      word.isSpread ? this.list(this.valueOf(word)) : this.valueOf(word),
    );
    const result = procedure(values, this);
    return typeof result === "string" ? result : "";
  }

  private spend(): void {
    if (++this.commandsRun > MAX_COMMANDS)
      throw new LimitError(`more than the limit of ${MAX_COMMANDS} steps of Tcl`);
  }

  private valueOf({ parts }: Word): string {
    return parts.map((part) => this.valueOfPart(part)).join("");
  }

  private valueOfPart(part: Part): string {
    if (typeof part === "string") return part;
    if ("commands" in part) return this.runCommands(part.commands, true);
    return this.get(part.index ? `${part.variable}(${this.valueOf(part.index)})` : part.variable);
  }
}

const plain = (name: string): string => name.replace(/^::/, "");
