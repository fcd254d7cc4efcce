// The `.f` files in which projects list their sources for simulators and synthesisers.
import { dirname, isAbsolute, join } from "node:path";
import { env } from "node:process";
import { InputError, type SourceLocation } from "../../base/errors.js";
import { checkLimit } from "../limits.js";
import { decodeText, quote, warnAt, type Warn } from "../text.js";

export interface Project {
  readonly files: string[];
  readonly includeFolders: string[];
  readonly macros: string[];
}

interface Access {
  readonly readFile: (path: string) => Promise<Uint8Array>;
  readonly warn: Warn;
}

const WORD = /\/\*[^]*?\*\/|\/\/.*|#.*|(?:"[^"\n]*"|\S)+|\n/g;
/** Options that choose a language or a time unit, neither of which needs saying here. */
const IDLE_OPTION = /^(-sv|-sverilog|\+v2k|-timescale=.*|\+libext\+.*)$/;
const WITH_VALUE = ["-f", "-F", "-v", "-I", "-D", "-incdir", "-define", "-timescale"];

export const isFileList = (path: string): boolean => /\.(f|flist|vc)$/i.test(path);

/** Adds what a list names to the project. A path counts from the list's folder, or else the working one. */
export async function addFileList(
  list: string,
  project: Project,
  access: Access,
  depth = 0,
): Promise<void> {
  const words = wordsOf(decodeText(await access.readFile(list), list), list);
  const places = (path: string): string[] =>
    isAbsolute(path) ? [path] : [join(dirname(list), path), path];
  const find = async (path: string, location: SourceLocation): Promise<string> => {
    for (const place of places(path))
      if (await access.readFile(place).catch(() => false)) return place;
    throw new InputError(`cannot find ${quote(path)}`, location);
  };
  for (let index = 0; index < words.length; index++) {
    const { word, location } = words[index];
    const [, option, attached] = /^(\+incdir\+|\+define\+|-[ID](?=.)|[-+].*|)(.*)/.exec(word) ?? [];
    const value = !attached && WITH_VALUE.includes(option) ? words[++index]?.word : attached;
    if (value === undefined) throw new InputError(`${option} needs a value`, location);
    const values = option.startsWith("+") ? value.split("+").filter(Boolean) : [value];
    if (/^(\+incdir\+|-incdir|-I)$/.test(option))
      project.includeFolders.push(...values.flatMap(places));
    else if (/^(\+define\+|-define|-D)$/.test(option)) project.macros.push(...values);
    else if (/^-f$/i.test(option) || (option === "" && isFileList(value))) {
      checkLimit("levels of nesting", depth + 1, location);
      await addFileList(await find(value, location), project, access, depth + 1);
    } else if (option === "" || option === "-v") project.files.push(await find(value, location));
    else if (option === "-y")
      throw new InputError("folders are not searched for modules (-y): list their files", location);
    else if (!IDLE_OPTION.test(option))
      warnAt(access.warn, location, `the option ${option} is ignored`);
  }
}

function wordsOf(text: string, file: string): { word: string; location: SourceLocation }[] {
  let line = 1;
  return (text.match(WORD) ?? []).flatMap((piece) => {
    const location = { file, line };
    line += piece.split("\n").length - 1;
    if (/^(\/[/*]|#|\n)/.test(piece)) return [];
    const word = piece
      .replace(/^"(.*)"$/, "$1")
      .replace(/\$[{(]?(\w+)[})]?/g, (_, name: string) => {
        const value = env[name];
        if (value === undefined)
          throw new InputError(`the environment variable ${name} is not set`, location);
        return value;
      });
    return [{ word, location }];
  });
}
