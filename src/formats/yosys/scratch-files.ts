import { dirname, isAbsolute, join } from "node:path";
import { InputError } from "../../base/errors.js";
import type { Source } from "../source.js";
import { decodeText } from "../text.js";

/** Comments are matched too, so that what they hold is passed over. */
const FILE_REFERENCE = /\/\/.*|\/\*[^]*?\*\/|(`include\s*|\$readmem[bh]\s*\(\s*)"([^"\n]+)"/g;
const MAX_FILES = 1000;

/** The files that Yosys gets, under names of ours, so that no path of the user's enters a script. */
export class YosysFiles {
  readonly contents: Record<string, string> = {};
  private readonly userPaths = new Map<string, string>();

  constructor(private readonly source: Source) {}

  add(name: string, content: string, userPath = name): void {
    this.contents[name] = content;
    this.userPaths.set(name, userPath);
  }

  /** Adds a file with all that it includes or loads into a memory, and returns its new name. */
  async addVerilog(text: string, path: string): Promise<string> {
    const name = `source${this.userPaths.size}.v`;
    this.add(name, text, path);
    const renamed = new Map<string, string>();
    for (const [, keyword, target] of text.matchAll(FILE_REFERENCE)) {
      if (keyword) renamed.set(target, await this.addReferenced(target, path));
    }
    this.contents[name] = text.replace(FILE_REFERENCE, (whole, keyword, target) =>
      keyword ? `${keyword}"${renamed.get(target)}"` : whole,
    );
    return name;
  }

  words(): Set<string> {
    return new Set(Object.values(this.contents).flatMap((text) => text.match(/[\w$]+/g) ?? []));
  }

  /** A message of Yosys's, with the user's file and line in front. */
  inUserTerms(message: string): InputError {
    const restored = (text: string): string =>
      text.replace(/source\d+\.v/g, (name) => this.userPaths.get(name) ?? name);
    const place = /(source\d+\.v):(\d+)[\d.-]*: /.exec(message);
    const cause = restored(message.replace(place?.[0] ?? "", "").replace("ERROR: ", ""));
    const file = place ? restored(place[1]) : this.source.file;
    return new InputError(cause, { file, line: Number(place?.[2]) || undefined });
  }

  /** It is looked for beside the file that names it, then from the working folder. */
  private async addReferenced(target: string, from: string): Promise<string> {
    for (const path of isAbsolute(target) ? [target] : [join(dirname(from), target), target]) {
      const known = [...this.userPaths].find(([, userPath]) => userPath === path);
      if (known) return known[0];
      const bytes =
        this.userPaths.size < MAX_FILES
          ? await this.source.readFile?.(path).catch(() => undefined)
          : undefined;
      if (bytes) return this.addVerilog(decodeText(bytes, path), path);
    }
    // Yosys reports it as missing, unless an `ifdef hides it.
    const name = `source${this.userPaths.size}.v`;
    this.userPaths.set(name, target);
    return name;
  }
}
