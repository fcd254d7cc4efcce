import { InputError, LimitError, type SourceLocation } from "../../base/errors.js";
import { chooseYosys, type Yosys } from "../../external/choose-yosys.js";
import { MissingToolError, toolFailure } from "../../external/tool.js";
import { YOSYS } from "../../external/yosys.js";
import { limitOf } from "../limits.js";
import type { Source } from "../source.js";
import { decodeText, warnAt } from "../text.js";

/** The names under which Yosys gets the user's text. The lines of both are those of `locate`. */
export const SOURCE_FILES = { design: "source0.v", blackBoxes: "source1.v" } as const;
const PLACE = /source\d\.v:(\d+)[\d.-]*/g;

const TIME_LIMIT_SECONDS = 3600;
const RESULT = "result";

/** What we check or repair ourselves. */
const HANDLED_WARNING = /limited support for tri-state|is used but has no driver|found logic loop/;
const ROUNDED_REAL = /Replacing floating point parameter \S*\.(\S+) = (\S+)/;
/** Yosys would go on with one of the drivers. */
const FATAL_WARNING = /conflicting drivers|Drivers conflicting|Driver-driver conflict/;
const TOO_WIDE = /exceeds implementation limit|invalid width range|Assert `\w*width/;

/** The line that a message or a `src` attribute names, or 0. */
export function lineIn(text = ""): number {
  return Array.from(text.matchAll(PLACE), ([, line]) => Number(line)).find(Boolean) ?? 0;
}

export const withoutTrailingZeros = (real: string): string => real.replace(/(?<=\.\d+?)0+$/, "");

/** Runs of one Yosys on one design, with its messages put in the user's terms. */
export class YosysSession {
  private readonly warned = new Set<string>();

  private constructor(
    readonly yosys: Yosys,
    readonly source: Source,
  ) {}

  /** `reason` says why our own readers will not do. */
  static async open(source: Source, reason: InputError): Promise<YosysSession> {
    if (source.withoutYosys) throw reason;
    const yosys = await chooseYosys(source.yosys, source.signal).catch((error: unknown) => {
      if (!(error instanceof MissingToolError)) throw error;
      throw new InputError(`${reason.reason}, and ${error.reason}`, reason.location);
    });
    source.onElaborated?.(yosys.title);
    return new YosysSession(yosys, source);
  }

  location(line: number): SourceLocation {
    const { file, locate } = this.source;
    return line && locate ? locate(line) : { file };
  }

  warn(line: number, message: string): void {
    const key = `${line} ${message}`;
    if (!this.warned.has(key)) warnAt(this.source.warn, this.location(line), message);
    this.warned.add(key);
  }

  /** Gives the design as the commands leave it. `fatal` matches more warnings that stop the run. */
  async run(
    commands: readonly string[],
    inputs: Record<string, string>,
    format: "rtlil" | "json",
    fatal?: RegExp,
  ): Promise<string> {
    const script = [...commands, `write_${format} ${RESULT}`, ""].join("\n");
    const { signal, file } = this.source;
    const job = { script, inputs, outputs: [RESULT], seconds: TIME_LIMIT_SECONDS, signal };
    const { failed, log, outputs } = await this.yosys.run(job);
    const result = outputs.get(RESULT);
    if (failed || !result) throw this.refusal(toolFailure(YOSYS, log).reason);
    for (const warning of log.match(/^(\S+ )?Warning: .*/gm) ?? []) {
      if (FATAL_WARNING.test(warning) || fatal?.test(warning))
        throw this.refusal(warning.replace(/Warning: |:$/g, ""));
      const real = ROUNDED_REAL.exec(warning);
      if (real) {
        const cause = `Yosys computes the real parameter ${real[1]} to six decimals`;
        this.warn(lineIn(warning), `${cause}: ${withoutTrailingZeros(real[2])}`);
      } else if (!HANDLED_WARNING.test(warning))
        this.warn(lineIn(warning), this.reworded(warning.replace("Warning: ", "Yosys: ")));
    }
    return decodeText(result, file);
  }

  private refusal(message: string): InputError {
    const location = this.location(lineIn(message));
    const limit = `more than the limit of ${limitOf("bits in a vector")} bits in a vector`;
    if (TOO_WIDE.test(message)) return new LimitError(limit, location);
    return new InputError(this.reworded(message.replace("ERROR: ", "")), location);
  }

  private reworded(message: string): string {
    return message.replace(/source\d\.v:\d+[\d.-]*: /, "").replace(PLACE, (_, text) => {
      const { file, line } = this.location(Number(text));
      return line ? `${file}:${line}` : file;
    });
  }
}
