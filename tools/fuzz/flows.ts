// A random script on a random circuit must keep its function, in the opinion of ABC.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { runScript } from "../../src/api/run-script.js";
import { range } from "../../src/base/arrays.js";
import { packagePath } from "../../src/base/package-path.js";
import { ABC } from "../../src/external/abc.js";
import { runTool } from "../../src/external/tool.js";
import { CMOS5_GENLIB } from "../../src/formats/library/cmos5.js";
import type { Random } from "../../src/logic/random.js";
import { randomBlif, randomPla, type Circuit } from "./circuits.js";
import type { Trial } from "./trial.js";

const COVER_STEPS = [
  "disjoint",
  "esop",
  "polarity-search",
  "polarity-search --form mprm",
  "polarity-search --dual --output-phase",
];
const ANY_STEPS = [
  ...[
    "strash",
    "aig-xor-detect",
    "aig-xor-detect --functional",
    "axig",
    "inverter-min",
    "factor",
    "fraig",
  ],
  ...[
    "balance",
    "balance --aim area",
    "rewrite",
    "rewrite --zero-gain",
    "refactor",
    "resub",
    "resub --zero-gain",
  ],
  ...[
    "extract",
    "shorten",
    "xor-share --effort fast",
    "linear-decompose",
    "power-trees",
    "polarity-search --effort fast",
  ],
  ...["area", "delay", "power", "ands"].map((goal) => `optimize --effort fast --goal ${goal}`),
  ...["area", "delay", "power"].map((goal) => `techmap --effort fast --goal ${goal}`),
  ...["techmap", "techmap --effort fast --max-fanout 3"],
  ...["xir", "v", "blif", "aig", "json", "bench"].map(
    (extension) => `write middle.${extension}; read middle.${extension}`,
  ),
];
const REFEREE_SECONDS = 60;

export function flowTrial(random: Random): Trial {
  const circuit = random.pick([randomPla, randomBlif])(random);
  const steps = (choices: string[], most: number): string[] =>
    range(random.below(most + 1)).map(() => random.pick(choices));
  const [source, result] = [
    `source.${circuit.extension}`,
    `result.${random.pick(["blif", "aig", "bench"])}`,
  ];
  const script = [
    ...(random.chance(0.5) ? ["read-library cells.genlib"] : ["read-library cmos5"]),
    `read ${source}`,
    ...(circuit.extension === "pla" ? steps(COVER_STEPS, 2) : []),
    ...steps(ANY_STEPS, 5),
    "cec",
    `write ${result}`,
  ].join("\n");
  const files = {
    [source]: circuit.text,
    "cells.genlib": readFileSync(packagePath("fixtures", "tiny.genlib")),
    "flow.xs": script,
  };
  const check = async (): Promise<void> => {
    const run = await runScript(script, { files, threads: 1 });
    assert.equal(run.report.verdict, "equivalent");
    const library = script.includes("cmos5") ? CMOS5_GENLIB : files["cells.genlib"];
    await referee(circuit, result, run.files[result], library);
  };
  return { files, check };
}

/** Throws unless ABC proves that the result lies between the circuit's two bounds. */
export async function referee(
  circuit: Circuit,
  file: string,
  content: string | Uint8Array,
  library: string | Uint8Array,
): Promise<void> {
  const [lower, upper] = [`lower.${circuit.extension}`, `upper.${circuit.extension}`];
  const script = `read_library cells.genlib; miter -n -i ${lower} ${file}; iprove; miter -n -i ${file} ${upper}; iprove`;
  const inputs = {
    [lower]: circuit.lower,
    [upper]: circuit.upper,
    [file]: content,
    "cells.genlib": library,
  };
  const { log } = await runTool(ABC, { script, inputs, seconds: REFEREE_SECONDS });
  assert.equal(log.match(/UNSATISFIABLE/g)?.length, 2, log);
}
