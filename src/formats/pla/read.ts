import { InputError } from "../../base/errors.js";
import type { Cover } from "../../ir/cover.js";
import { createDesign, type Design } from "../../ir/design.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { not, type Graph } from "../../ir/graph.js";
import type { Port } from "../../ir/ports.js";
import { toGraph } from "../../ir/to-graph.js";
import { checkLimit } from "../limits.js";
import { nameFromFile, numberedPorts, type Source } from "../source.js";
import { contentLines, quote, splitWords, warnAt } from "../text.js";
import { findOverlap } from "./overlap.js";
import { CubeReader } from "./rows.js";

const TYPES = ["f", "fd", "fr", "fdr", "esop"];
const MULTIPLE_VALUED = [".mv", ".label", ".symbolic", ".symbolic-output", ".kiss", ".pair"];

/** The body is the ON-set. What the file leaves free goes into `dontCare`. */
export function readPla(text: string, source: Source): Design {
  const parser = new PlaParser(source);
  for (const [content, line] of contentLines(text)) {
    if (/^\.e(nd)?$/i.test(content)) break;
    parser.read(content, line);
  }
  return parser.finish();
}

class PlaParser {
  private readonly directives = new Map<string, { words: string[]; line: number }>();
  private cubes?: CubeReader;

  constructor(private readonly source: Source) {}

  read(content: string, line: number): void {
    if (!content.startsWith(".")) return this.cubeReader(line).read(content, line);
    this.cubes?.checkComplete();
    const [spelling, ...words] = splitWords(content);
    const directive = spelling.toLowerCase();
    if (MULTIPLE_VALUED.includes(directive)) {
      this.fail(`${directive}: multiple-valued and symbolic PLAs are not supported`, line);
    }
    if (!/^\.(i|o|p|ilb|ob|olb|type|phase|model|name)$/.test(directive)) {
      this.fail(`unknown directive ${quote(spelling)}`, line);
    }
    const earlier = this.directives.get(directive);
    if (earlier && /^\.(ilb|ob|olb)$/.test(directive)) earlier.words = earlier.words.concat(words);
    else if (earlier && earlier.words.join() !== words.join())
      this.fail(`${directive} is given twice`, line);
    else this.directives.set(directive, { words, line });
  }

  finish(): Design {
    const cubes = this.cubeReader();
    cubes.checkComplete();
    const type = this.type();
    const body = cubes.on.finish(type === "esop" ? "xor" : "or");
    const dontCare = this.dontCare(type, body, cubes);
    this.warnOfUnused(cubes.rowCount);
    return createDesign({
      name: nameFromFile(this.source.file),
      inputs: this.ports(".ilb", "x", body.inputCount),
      outputs: this.ports(this.directives.has(".olb") ? ".olb" : ".ob", "z", body.outputCount),
      body,
      ...(dontCare && { dontCare }),
    });
  }

  private fail(cause: string, line?: number): never {
    throw new InputError(cause, { file: this.source.file, line });
  }

  private cubeReader(line?: number): CubeReader {
    if (this.cubes) return this.cubes;
    const [inputs, outputs] = [this.count(".i", "inputs", line), this.count(".o", "outputs", line)];
    return (this.cubes = new CubeReader(inputs, outputs, this.source.file));
  }

  private count(directive: string, what: "inputs" | "outputs", neededOn?: number): number {
    const { words, line } =
      this.directives.get(directive) ??
      this.fail(`expected ${directive} with the number of ${what}`, neededOn ?? 1);
    if (!/^\d+$/.test(words.join(" "))) this.fail(`${directive} takes the number of ${what}`, line);
    checkLimit(what, Number(words[0]), { file: this.source.file, line });
    return Number(words[0]);
  }

  private type(): string {
    const given = this.directives.get(".type");
    const type = given?.words.join(" ").toLowerCase() ?? "fd";
    if (TYPES.includes(type)) return type;
    return this.fail(`.type ${quote(type)} is not one of ${TYPES.join(", ")}`, given?.line);
  }

  private ports(directive: string, prefix: string, count: number): Port[] {
    const given = this.directives.get(directive);
    if (!given) return numberedPorts(prefix, count);
    if (given.words.length === count) return given.words.map((name) => ({ name }));
    return this.fail(
      `${directive} gives ${given.words.length} names for ${count} columns`,
      given.line,
    );
  }

  private dontCare(type: string, on: Cover, cubes: CubeReader): Cover | Graph | undefined {
    const listed =
      type.includes("d") && cubes.free.cubeCount > 0 ? cubes.free.finish("or") : undefined;
    if (!type.includes("r")) return listed;
    const off = cubes.off.finish("or");
    const overlap = findOverlap(on, off);
    if (overlap) {
      const [first, second] = [cubes.onLines[overlap[0]], cubes.offLines[overlap[1]]].sort(
        (a, b) => a - b,
      );
      this.fail(`the ON-set and the OFF-set overlap: this cube contradicts line ${first}`, second);
    }
    const builder = new GraphBuilder(on.inputCount);
    const [ones, zeros, free] = [on, off, listed].map((cover) =>
      cover ? builder.append(toGraph(cover)) : [],
    );
    return builder.finish(
      ones.map((one, output) => builder.or(free[output] ?? 0, not(builder.or(one, zeros[output])))),
    );
  }

  private warnOfUnused(rowCount: number): void {
    const { file, warn } = this.source;
    const declared = this.directives.get(".p");
    if (declared && Number(declared.words[0]) !== rowCount) {
      const cause = `.p says ${declared.words.join(" ")}, but there are ${rowCount} cubes`;
      warnAt(warn, { file, line: declared.line }, cause);
    }
    const phase = this.directives.get(".phase");
    if (phase?.words.join("").includes("0")) {
      const cause = ".phase is a hint to Espresso: the outputs keep the values that the cubes give";
      warnAt(warn, { file, line: phase.line }, cause);
    }
  }
}
