import { Command, Option } from "commander";
import { readdirSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { Suite } from "./harness.js";

const suites = readdirSync(new URL("suites", import.meta.url)).map((file) => basename(file, ".ts"));

const command = new Command("npm run bench --")
  .description("Measures the built xorsyn beside its peers and the published figures.")
  .argument("[flags...]", "options for xorsyn, after a second --")
  .requiredOption("--corpus <DIR>", "the folder of circuits")
  .addOption(new Option("--suite <NAME...>", "what to run").choices(suites).default(["abc"]))
  .option("--only <PATTERN>", "run only the rows whose name matches", "")
  .parse();
const options = command.opts<{ corpus: string; suite: string[]; only: string }>();

for (const name of options.suite) {
  const suite = (await import(`./suites/${name}.js`)) as { default: Suite };
  await suite.default({
    corpus: resolve(options.corpus),
    selects: (row) => new RegExp(options.only).test(row),
    flags: command.args,
  });
}
