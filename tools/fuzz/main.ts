import { Command } from "commander";
import { mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { minBy } from "../../src/base/arrays.js";
import { Random } from "../../src/logic/random.js";
import { flowTrial } from "./flows.js";
import { loadSamples, readerTrial } from "./readers.js";
import { rtlTrial } from "./rtl/trial.js";
import type { Trial } from "./trial.js";

const {
  minutes,
  trials: most,
  seed,
  only,
  yosys,
  failures,
} = new Command("npm run fuzz --")
  .description(
    "Feeds damaged fixtures to every reader, and runs random flows and random RTL past referees.",
  )
  .option("--minutes <X>", "how long to run", Number, 1)
  .option("--trials <N>", "stop after this many of each kind", Number, Infinity)
  .option("--seed <N>", "which series of trials to run", Number, 1)
  .option("--only <KIND>", "readers, flows or rtl")
  .option("--yosys <WHICH>", "which Yosys elaborates the RTL", "newest")
  .option(
    "--failures <DIR>",
    "where to save the files of failed trials",
    join(tmpdir(), "xorsyn-fuzz"),
  )
  .parse()
  .opts<{
    minutes: number;
    trials: number;
    yosys: string;
    seed: number;
    only?: string;
    failures: string;
  }>();

const samples = await loadSamples();
const kinds = [
  { name: "readers", trialOf: (random: Random) => readerTrial(samples, random) },
  { name: "flows", trialOf: flowTrial },
  { name: "rtl", trialOf: (random: Random) => rtlTrial(random, yosys) },
]
  .filter(({ name }) => name === (only ?? name))
  .map((kind) => ({ ...kind, trials: 0, failed: 0, milliseconds: 0 }));
if (kinds.length === 0 || !(minutes > 0)) throw new Error("see npm run fuzz -- --help");

function save({ files }: Trial, label: string, error: unknown): void {
  const folder = join(failures, label);
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries({ ...files, "error.txt": inspect(error) })) {
    writeFileSync(join(folder, name), content);
  }
  console.error(`${folder}: ${String(error).split("\n")[0]}`);
}

// The kinds share the time equally. A trial depends only on the seed and its own number.
for (const deadline = Date.now() + 60_000 * minutes; Date.now() < deadline;) {
  const unfinished = kinds.filter(({ trials }) => trials < most);
  if (unfinished.length === 0) break;
  const kind = minBy(unfinished, ({ milliseconds }) => milliseconds);
  const start = performance.now();
  const trial = kind.trialOf(new Random(seed, ++kind.trials));
  await trial.check().catch((error: unknown) => {
    kind.failed++;
    save(trial, `${kind.name}-${seed}-${kind.trials}`, error);
  });
  kind.milliseconds += performance.now() - start;
}
for (const { name, trials, failed } of kinds)
  console.log(`${name}: ${trials} trials, ${failed} failed`);
process.exitCode = kinds.some(({ failed }) => failed > 0) ? 1 : 0;
