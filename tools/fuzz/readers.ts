// A damaged file must be refused with its name, or else give a valid design that can be written.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { InputError } from "../../src/base/errors.js";
import { packagePath } from "../../src/base/package-path.js";
import { readDesign, readLibrary, writeDesign } from "../../src/formats/index.js";
import { NeedsElaboration } from "../../src/formats/network/module.js";
import { decodeText } from "../../src/formats/text.js";
import { writeCellModels } from "../../src/formats/verilog/cell-models.js";
import { parseVerilog } from "../../src/formats/verilog/parse.js";
import { SIGNATURE } from "../../src/formats/verilog/syntax.js";
import { checkDesign } from "../../src/ir/check.js";
import type { Design } from "../../src/ir/design.js";
import type { Library } from "../../src/ir/library.js";
import { matchPorts } from "../../src/ir/match-ports.js";
import { simulate, valuesOf } from "../../src/graph/simulate.js";
import { toGraph } from "../../src/ir/to-graph.js";
import type { Random } from "../../src/logic/random.js";
import { mutate } from "./mutate.js";
import type { Trial } from "./trial.js";

const WRITERS = [
  ["v", "verilog"],
  ["blif", "blif"],
  ["aig", "aiger"],
  ["aag", "aag"],
  ["pla", "pla"],
  ["bench", "bench"],
  ["bristol", "bristol"],
  ["json", "json"],
  ["xir", "ir"],
] as const;
/** Starting Yosys costs as much as a thousand other trials. */
const SHARE_FOR_YOSYS = 0.005;

export interface Sample {
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly library?: Library;
}

const isLibrary = (file: string): boolean => /lib$/.test(file);

/** Every fixture, and each design among them in every format that can hold it. */
export async function loadSamples(): Promise<Sample[]> {
  const fixtures = readdirSync(packagePath("fixtures"), { withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.endsWith(".sdc"))
    .map(({ name }) => ({ file: name, bytes: readFileSync(packagePath("fixtures", name)) }));
  const samples: Sample[] = [...fixtures];
  for (const { file, bytes } of fixtures) {
    if (isLibrary(file) || needsYosys(file, bytes)) continue;
    const design = await readDesign(bytes, file);
    for (const [extension, format] of WRITERS) {
      const content = await unlessRefused(writeDesign(design, format));
      if (content)
        samples.push({
          file: `${file}.${extension}`,
          bytes: Buffer.from(content),
          library: design.library,
        });
    }
  }
  return samples;
}

export function readerTrial(samples: readonly Sample[], random: Random): Trial {
  // Each reader gets an equal share, however many samples it has.
  const extension = random.pick([...new Set(samples.map(({ file }) => file.replace(/.*\./, ".")))]);
  const {
    file,
    bytes: original,
    library,
  } = random.pick(samples.filter((sample) => sample.file.endsWith(extension)));
  const bytes = mutate(original, random);
  const check = async (): Promise<void> => {
    let design: Design;
    try {
      if (isLibrary(file)) return void writeCellModels(readLibrary(bytes, file));
      if (needsYosys(file, bytes) && !random.chance(SHARE_FOR_YOSYS)) return;
      design = await readDesign(bytes, file, { library });
    } catch (error) {
      if (error instanceof InputError && error.location?.file === file) return;
      throw error;
    }
    checkDesign(design);
    await checkRoundTrip(design, random);
  };
  return { files: { [file]: bytes }, check };
}

function needsYosys(file: string, bytes: Uint8Array): boolean {
  if (!file.endsWith(".v")) return false;
  try {
    const text = decodeText(bytes, file);
    parseVerilog(text, { file, warn: () => undefined }, text.startsWith(SIGNATURE));
    return false;
  } catch (error) {
    return error instanceof NeedsElaboration;
  }
}

const unlessRefused = <Result>(attempt: Promise<Result>): Promise<Result | undefined> =>
  attempt.catch((error: unknown) =>
    error instanceof InputError ? undefined : Promise.reject(error),
  );

async function checkRoundTrip(design: Design, random: Random): Promise<void> {
  const [extension, format] = random.pick(WRITERS);
  const content = await unlessRefused(writeDesign(design, format));
  if (!content || design.inputs.length + design.outputs.length === 0) return;
  const copy = await readDesign(Buffer.from(content), `copy.${extension}`, {
    library: design.library,
  });
  const { inputs, outputs } = matchPorts(design, copy, { byPosition: format === "bristol" });
  const patterns = copy.inputs.map(() => random.word());
  const valuesIn = ({ body }: Design, patternOf: (input: number) => number): number[] => {
    const graph = toGraph(body);
    const values = simulate(graph, 1, patternOf);
    return Array.from(graph.outputs, (output) => valuesOf(values, 1, output)[0]);
  };
  const before = valuesIn(design, (input) => patterns[inputs[input]]);
  const after = valuesIn(copy, (input) => patterns[input]);
  assert(
    outputs.every(([left, right]) => before[left] === after[right]),
    `writing ${format} changed the function`,
  );
}
