// ABC's command language, as far as Yosys and the flows around it write it.
import { InputError, type SourceLocation } from "../../base/errors.js";

export interface AbcCommand {
  readonly words: readonly string[];
  readonly location: SourceLocation;
}

/** A quoted string, a comment, a separator, a bare word, or a quote that is never closed. */
const TOKEN = /"([^"\n]*)"|#[^\n]*|([;\n])|([^\s;"]+|")/g;

export function splitCommands(text: string, file: string): AbcCommand[] {
  const commands: AbcCommand[] = [];
  let words: string[] = [];
  let line = 1;
  for (const [, quoted, separator, bare] of `${text}\n`.matchAll(TOKEN)) {
    if ((quoted ?? bare) !== undefined) words.push(quoted ?? bare);
    if (!separator) continue;
    if (words.length > 0) commands.push({ words, location: { file, line } });
    if (separator === "\n") line++;
    words = [];
  }
  return commands;
}

/** Yosys leaves some paths unquoted, so all that follows the switches is one path. */
export function fileOf({ words, location }: AbcCommand): string {
  let first = 1;
  while (words[first]?.startsWith("-")) first += /^-[A-Z]$/.test(words[first]) ? 2 : 1;
  if (first >= words.length) throw new InputError(`${words[0]} names no file`, location);
  return words.slice(first).join(" ");
}

export function valuesOf(flag: string, { words }: AbcCommand): string[] {
  return words.filter((_, index) => words[index - 1] === flag);
}

export function numberOf(flag: string, command: AbcCommand): number | undefined {
  const text = valuesOf(flag, command).at(-1);
  if (text === undefined) return undefined;
  if (Number(text) >= 0) return Number(text);
  throw new InputError(`${flag} must be a number, not "${text}"`, command.location);
}

/** Small letters are switches without a value, and may be run together: `-pa`. */
export function hasSwitch(letter: string, { words }: AbcCommand): boolean {
  return words.some((word) => /^-[a-z]+$/.test(word) && word.includes(letter));
}
