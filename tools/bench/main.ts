import { Command, Option } from "commander";
import { existsSync, readdirSync } from "node:fs";
import { basename, resolve } from "node:path";
import { printComparison } from "./beside.js";
import { beside, type Suite, type SuiteOptions } from "./harness.js";

const suites = readdirSync(new URL("suites", import.meta.url)).map((file) => basename(file, ".ts"));
const recentYosys = process.env.XORSYN_TEST_YOSYS ?? "yosys";

const command = new Command("npm run bench --")
  .description("Measures the built xorsyn beside its peers and the published figures.")
  .argument("[flags...]", "options for xorsyn, after a second --")
  .requiredOption("--corpus <DIR>", "the folder of circuits")
  .addOption(new Option("--suite <NAME...>", "what to run").choices(suites).default(["abc"]))
  .option("--only <PATTERN>", "run only the rows whose name matches", "")
  .option("--beside <DIR>", "also run each job with the xorsyn built in this folder, and compare")
  .option("--yosys <PROGRAM>", "a recent Yosys, with its yosys-abc beside it", recentYosys)
  .option("--library <NAME...>", "timing: sky130hd, sg13g2, osu018, or FILE,DRIVER,FEMTOFARADS")
  .option("--design <FILE...>", "timing: AIGER files, in place of the reference's designs")
  .option("--row <NAME...>", "timing: which of balanced, bounded and fastest to run")
  .option(
    "--recorded-peers",
    "timing: take the peers' figures from the reference, where it has them",
  )
  .option("--keep <DIR>", "timing: leave netlists, logs and critical paths here")
  .parse();
const {
  corpus,
  suite: chosen,
  only,
  beside: otherBuild,
  ...options
} = command.opts<
  SuiteOptions & { corpus: string; suite: string[]; only: string; beside?: string }
>();
beside.bin = otherBuild && resolve(otherBuild, "dist", "xorsyn.js");
if (beside.bin && !existsSync(beside.bin))
  command.error(`${beside.bin} is missing: run npm run build there`);

for (const name of chosen) {
  const suite = (await import(`./suites/${name}.js`)) as { default: Suite };
  await suite.default({
    ...options,
    corpus: resolve(corpus),
    selects: (row) => new RegExp(only).test(row),
    flags: command.args,
  });
  if (otherBuild) printComparison(`The suite ${name} beside ${otherBuild}`);
}
