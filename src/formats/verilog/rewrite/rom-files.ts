import { InputError } from "../../../base/errors.js";
import type { Source } from "../../source.js";
import { quote } from "../../text.js";
import { findFile } from "../find-file.js";
import type { Span, Tokens } from "./tokens.js";

const MISSING = /Can ?not open file `missing:\s*(.*)` for/;

/**
 * The files of `$readmemh` and `$readmemb`. Only Yosys can work out a name that a parameter gives,
 * so each call looks its name up among the files fetched so far, and Yosys reports one that is not.
 */
export class RomFiles {
  /** By the names that Yosys gets, so that no path of the user's reaches it. */
  readonly contents: Record<string, string> = {};
  private readonly scratchNames = new Map<string, string>();
  private readonly calls: { span: Span; text: string }[] = [];

  private constructor(
    private readonly tokens: Tokens,
    private readonly source: Source,
  ) {}

  static async of(tokens: Tokens, source: Source): Promise<RomFiles> {
    const files = new RomFiles(tokens, source);
    for (let index = 0; index < tokens.length; index++) {
      const span =
        /^\$readmem[bh]$/.test(tokens.mark(index)) && tokens.items(tokens.inside(index + 1)).at(0);
      if (span) files.calls.push({ span, text: tokens.textOf(span) });
    }
    files.respell();
    return files;
  }

  /** Whether the error asked for a file, which is now there. */
  async fetchMissing({ reason, location }: InputError): Promise<boolean> {
    const name = MISSING.exec(reason)?.[1];
    if (name === undefined || this.scratchNames.has(name)) return false;
    const found = await findFile(name, location?.file ?? this.source.file, this.source);
    if (!found)
      throw new InputError(
        `cannot find the memory file ${quote(name)}: -I adds a folder`,
        location,
      );
    const scratchName = `rom${this.scratchNames.size}.mem`;
    this.scratchNames.set(name, scratchName);
    this.contents[scratchName] = found.text;
    this.respell();
    return true;
  }

  private respell(): void {
    for (const { span, text } of this.calls) {
      const choices = Array.from(
        this.scratchNames,
        ([name, scratch]) => `(${text}) == ${JSON.stringify(name)} ? "${scratch}" : `,
      );
      this.tokens.replace(span, `${choices.join("")}{"missing:", ${text}}`);
    }
  }
}
