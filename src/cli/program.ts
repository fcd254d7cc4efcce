import { Command } from "commander";
import { registryWith } from "../api/plugins.js";
import { InputError } from "../base/errors.js";
import type { Registry } from "../manager/registry.js";
import { quote, type ScriptSource } from "../manager/script/tokens.js";
import type { BatchFlags } from "./batch/batch.js";
import { execute } from "./execute.js";
import { EXIT, statusOf } from "./exit.js";
import { append, withJobFlags, type Flags } from "./flags.js";
import { helpText } from "./help.js";
import { loadPlugins } from "./load-plugins.js";
import { planJob } from "../api/plan-job.js";
import { scriptFrom } from "./choose-script.js";
import { VERSION } from "./version.js";

const USAGE = `INPUT [-l LIBRARY]... [-o OUTPUT]...   read, optimise, map, prove, write
       xorsyn -p "read a.pla; disjoint; …"           run a script given inline
       xorsyn -s FILE.xs [-D name=value]...          run a script file
       xorsyn                                        open a shell`;

const STATUSES = `
Exit status: 0 done, 1 not equivalent, 2 bad input or usage, 3 proof undecided, 4 a fault in a pass.`;

interface CecFlags {
  readonly byPosition?: boolean;
  readonly engine: string;
}

/** Does what the command line says, and gives the exit status. */
export async function runCommandLine(words: readonly string[]): Promise<number> {
  let status: number = EXIT.done;
  const program = withJobFlags(new Command("xorsyn").exitOverride())
    .description("A logic synthesiser that treats XOR as native and proves what it writes.")
    .usage(USAGE)
    .version(VERSION)
    .addHelpText("after", STATUSES)
    .configureHelp({ showGlobalOptions: true, helpWidth: 100 });
  const perform = async (
    action: (flags: Flags, registry: Registry) => Promise<number>,
  ): Promise<void> => {
    const flags = program.opts<Flags>();
    status = await action(flags, registryWith(await loadPlugins(flags.plugin ?? [])));
  };

  program.argument("[input...]").action((files: string[]) =>
    perform(async (flags, registry) => {
      const paths = [...(flags.list ?? []), ...files];
      const input = paths.length > 0 ? paths : undefined;
      if (input !== undefined || flags.passes || flags.script !== undefined) {
        return runScript(await scriptFrom(flags), input, flags, registry);
      }
      if (process.stdin.isTTY && !flags.output) {
        return (await import("./shell/shell.js")).runShell(flags, registry);
      }
      console.error(`Usage: xorsyn ${USAGE}\n`);
      throw new InputError("there is no input file or script");
    }),
  );
  program
    .command("cec <first> <second>")
    .description("check that two circuits are equivalent")
    .option("--by-position", "match ports by order, not by name")
    .option("--engine <engine>", "builtin, abc or yosys", "builtin")
    .action((first: string, second: string, cecFlags: CecFlags) =>
      perform((flags, registry) => compare(first, second, cecFlags, flags, registry)),
    );
  program
    .command("batch <files...>")
    .description("run the job on many circuits, skipping those that are done")
    .requiredOption("--out-dir <folder>", "where the results go")
    .option("--to <extension>", "the results' format (default v); may be repeated", append)
    .option("--csv <file>", "write a table with a row per circuit")
    .option("--shard <i/n>", "take only the Ith of N shares, counting from 1")
    .action((files: string[], batchFlags: BatchFlags) =>
      perform(async (flags, registry) =>
        (await import("./batch/batch.js")).runBatch(files, batchFlags, flags, registry),
      ),
    );
  program
    .command("help [pass]")
    .description("list the passes, or explain one")
    .action((topic?: string) =>
      perform(async (_flags, registry) => {
        if (topic === undefined) console.log(`Usage: xorsyn ${USAGE}\n`);
        const command = program.commands.find((candidate) => candidate.name() === topic);
        if (command && !registry.find(command.name())) command.outputHelp();
        else console.log(helpText(registry, topic));
        if (topic === undefined) console.log('\n"xorsyn --help" lists the flags.');
        return EXIT.done;
      }),
    );

  await program.parseAsync(words, { from: "user" });
  return status;
}

async function runScript(
  source: ScriptSource,
  input: readonly string[] | undefined,
  flags: Flags,
  registry: Registry,
): Promise<number> {
  const plan = planJob(source, input, flags, registry);
  const { report } = await execute({ plan, registry, flags, summary: input !== undefined });
  return statusOf(report);
}

async function compare(
  first: string,
  second: string,
  { byPosition, engine }: CecFlags,
  flags: Flags,
  registry: Registry,
): Promise<number> {
  if (flags.passes || flags.script !== undefined || flags.output) {
    throw new InputError("cec only compares two circuits, and takes no -p, -s or -o");
  }
  const options = `--dont-cares source --engine ${quote(engine)} --effort $effort --time $time`;
  const reading = "--include $include --macro $macro --keep $keep --yosys $yosys";
  // Marks say nothing about the function, and tools drop them. A saved design has been cut at its own.
  const keep = [first, second].some((file) => /\.xir(\.gz)?$/i.test(file)) ? "marked" : "nothing";
  const text = `default effort; default time
    cec ${quote(second)} ${reading} ${options} ${byPosition ? "--by-position" : ""}`;
  const asLogic = (flags.keep ?? keep) === "nothing" ? ["as_logic=yes"] : [];
  const define = [...(flags.define ?? []), ...asLogic];
  const plan = planJob({ text }, first, { keep, ...flags, define }, registry);
  return statusOf((await execute({ plan, registry, flags })).report);
}
