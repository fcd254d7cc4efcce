import { readdirSync } from "node:fs";
import type { Registry } from "../../manager/registry.js";
import { flagOf, namedKeys } from "../../manager/script/arguments.js";
import { KEYWORDS } from "../../manager/script/parse.js";

/** The words that could finish the line's last one, and that word. */
export function complete(line: string, registry: Registry): [string[], string] {
  const words = (line.split(/[;{}]/).at(-1) ?? "").trimStart().split(/\s+/);
  const typed = words[words.length - 1];
  return [candidates(words, typed, registry).filter((word) => word.startsWith(typed)), typed];
}

function candidates(words: readonly string[], typed: string, registry: Registry): string[] {
  const commands = [...registry.names, ...KEYWORDS];
  if (words.length === 1) return [...commands, "help", "undo", "exit"].sort();
  if (words[0] === "help") return commands.sort();
  const pass = registry.find(words[0]);
  if (!pass) return [];
  if (typed.startsWith("-")) return namedKeys(pass).map(flagOf);
  const key = namedKeys(pass).find((name) => flagOf(name) === words.at(-2));
  const choices = key === undefined ? undefined : pass.options[key].choices;
  return choices ? [...choices] : filesBeside(typed);
}

function filesBeside(typed: string): string[] {
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  try {
    return readdirSync(folder || ".", { withFileTypes: true }).map(
      (entry) => `${folder}${entry.name}${entry.isDirectory() ? "/" : ""}`,
    );
  } catch {
    return [];
  }
}
