// The options and operands of one SDC command.
import { InputError } from "../../base/errors.js";
import { quote } from "../text.js";

/** Thrown by a command that is well formed, but says something that is not used. */
export class Unused extends Error {}

export class Arguments {
  readonly operands: string[] = [];
  private readonly given = new Map<string, string[]>();

  /**
   * In `usage`, `-name=` takes a value, a `!` before an option makes the command unused, and any
   * other word is an operand, optional if it ends in `?`. An option may be cut short.
   */
  constructor(name: string, usage: string, words: readonly string[]) {
    const terms = usage.match(/\S+/g) ?? [];
    const options = terms
      .filter((term) => /^!?-/.test(term))
      .map((term) => ({ term, option: term.replace(/^!|=$/g, "") }));
    let unused: string | undefined;
    for (let at = 0; at < words.length; at++) {
      const word = words[at];
      if (!/^-[a-z]/i.test(word)) {
        this.operands.push(word);
        continue;
      }
      const fitting = options.filter(({ option }) => option.startsWith(word));
      const found =
        fitting.length === 1 ? fitting[0] : fitting.find(({ option }) => option === word);
      if (!found) throw new InputError(`${name} has no option ${quote(word)}`);
      const { term, option } = found;
      const value = term.endsWith("=") ? words[++at] : "";
      if (value === undefined) throw new InputError(`${name} ${option} needs a value`);
      if (term.startsWith("!")) unused ??= option;
      this.given.set(option, [...this.values(option), value]);
    }
    const operands = terms.filter((term) => !/^!?-/.test(term));
    const missing = operands.filter((term) => !term.endsWith("?")).at(this.operands.length);
    if (missing) throw new InputError(`${name} needs ${missing.replaceAll("_", " ")}`);
    if (this.operands.length > operands.length)
      throw new InputError(`${name} has too many arguments`);
    if (unused) throw new Unused(`${unused} is not supported`);
  }

  has(option: string): boolean {
    return this.given.has(option);
  }

  value(option: string): string | undefined {
    return this.given.get(option)?.at(-1);
  }

  values(option: string): string[] {
    return this.given.get(option) ?? [];
  }
}
