import { InputError, type SourceLocation } from "../base/errors.js";
import type { Format } from "../formats/plugin-format.js";
import type { Pass } from "./pass.js";
import { KEYWORDS } from "./script/parse.js";
import { didYouMean } from "../base/suggest.js";

/** Passes that help lists together. */
export interface Topic {
  readonly title: string;
  readonly passes: readonly Pass[];
}

/** The passes that a script may call, and other things that plugins have added. */
export class Registry {
  private readonly byName = new Map<string, Pass>();

  constructor(
    readonly topics: readonly Topic[],
    readonly extensions: Readonly<Record<string, readonly unknown[]>> = {},
    readonly formats: readonly Format[] = [],
  ) {
    for (const pass of topics.flatMap((topic) => topic.passes)) {
      if (this.byName.has(pass.name) || KEYWORDS.includes(pass.name)) {
        throw new InputError(`there is already a command called "${pass.name}"`);
      }
      this.byName.set(pass.name, pass);
    }
  }

  get names(): string[] {
    return [...this.byName.keys()];
  }

  find(name: string): Pass | undefined {
    return this.byName.get(name);
  }

  get(name: string, location?: SourceLocation): Pass {
    const pass = this.find(name);
    if (pass) return pass;
    const hint = didYouMean(name, [...this.names, ...KEYWORDS]) || '; "xorsyn help" lists them';
    throw new InputError(`there is no pass "${name}"${hint}`, location);
  }
}
