import { Command } from "commander";
import { readFileSync } from "node:fs";
import { registryWith } from "../../api/plugins.js";
import { InputError } from "../../base/errors.js";
import { decodeText } from "../../formats/text.js";
import type { Design } from "../../ir/design.js";
import type { Registry } from "../../manager/registry.js";
import { quote, tokenize } from "../../manager/script/tokens.js";
import { expand } from "../../manager/script/variables.js";
import { attempt } from "../disk-files.js";
import { execute } from "../execute.js";
import { EXIT } from "../exit.js";
import { withJobFlags, type Flags } from "../flags.js";
import { loadPlugins } from "../load-plugins.js";
import { planJob, scriptFrom } from "../plan-job.js";
import { VERSION } from "../version.js";
import { parseAbcScript, type AbcRequest } from "./abc-script.js";

const PICOSECOND = 1e-12;

const ABOUT = `Stands in for ABC inside Yosys:  abc -exe xorsyn-abc -liberty cells.lib
XORSYN_FLAGS holds flags as for xorsyn, such as "--effort high --seed 2".`;

/** Does for Yosys what `abc -s -f SCRIPT` would, with our flow in place of the script's. */
export async function standInForAbc(words: readonly string[]): Promise<number> {
  const { f: file } = new Command("xorsyn-abc")
    .exitOverride()
    .description(ABOUT)
    .version(VERSION)
    .option("-s", "accepted, as ABC has it")
    .requiredOption("-f <script>", "the ABC script that names the circuit and the library")
    .parse(words, { from: "user" })
    .opts<{ f: string }>();
  const userFlags = flagsFromEnvironment();
  const request = parseAbcScript(file, (path) =>
    decodeText(
      attempt("read", path, () => readFileSync(path)),
      path,
    ),
  );
  const { input, output, libraries, constraints } = request;
  if (input === undefined || output === undefined || libraries.length === 0) {
    const needed = "read_blif, read_lib or read_library, and write_blif";
    throw new InputError(`the script must have ${needed}`, { file });
  }
  if (constraints && !userFlags.ignoreConstr) {
    const reason = "xorsyn-abc does not size cells for a driver and load (-constr)";
    throw new InputError(`${reason}; XORSYN_FLAGS=--ignore-constr maps without them`, constraints);
  }

  const registry = registryWith(await loadPlugins(userFlags.plugin ?? []));
  const flags: Flags = {
    maxFanout: request.maxFanout,
    maxDelay: await delayBound(request, registry),
    ...userFlags,
    format: "blif",
    library: libraries,
    dontUse: [...request.excludedCells, ...(userFlags.dontUse ?? [])],
    // Even an empty list makes the user's own script end with a proof.
    output: userFlags.output ?? [],
  };
  const plan = planJob(await scriptFrom(flags), input, flags, registry);
  console.log(
    `xorsyn ${VERSION}: our flow replaced the script's optimisation and mapping commands`,
  );
  const command = `XORSYN_FLAGS=${quote(process.env.XORSYN_FLAGS ?? "")} xorsyn-abc -f ${quote(file)}`;
  const { design, report } = await execute({ plan, registry, flags, command, summary: true });
  if (report.verdict === "not-equivalent") return EXIT.notEquivalent;
  if (design.body.kind !== "netlist") {
    throw new InputError("the script in XORSYN_FLAGS must end with a mapped design: add techmap");
  }
  // Yosys reads plain wires, so an output that repeats a net costs no buffer.
  await runAside(`write-blif --wires ${quote(output)}`, registry, design);
  // Yosys takes any other status for a failure, and an undecided proof has had its warning.
  return EXIT.done;
}

/** Runs commands that are no part of the user's flow or report. */
async function runAside(text: string, registry: Registry, design?: Design): Promise<Design> {
  const flags = { verify: false, quiet: true };
  const plan = planJob({ text }, undefined, flags, registry);
  return (await execute({ plan, registry, flags, design })).design;
}

function flagsFromEnvironment(): Flags {
  const file = "XORSYN_FLAGS";
  const words = tokenize({ text: process.env[file] ?? "", file }).flatMap((token) => {
    if (token.kind === "word") return expand(token, new Map()).values;
    if (token.kind === "newline") return [];
    throw new InputError(`put quotes around a script that holds ${token.kind}`, { file });
  });
  const flags = withJobFlags(new Command(file).exitOverride())
    .option("--ignore-constr", "go on without the driver and load of Yosys's -constr")
    .configureOutput({ outputError: (text, write) => write(`${file}: ${text}`) })
    .parse(words, { from: "user" })
    .opts<Flags>();
  if (flags.library) throw new InputError("the library comes from Yosys's -liberty", { file });
  return flags;
}

/** The script's delay target in the library's own unit of time. */
async function delayBound(
  { delayTarget, libraries }: AbcRequest,
  registry: Registry,
): Promise<number | undefined> {
  if (delayTarget === undefined) return undefined;
  const text = libraries.map((library) => `read-library ${quote(library)}`).join("\n");
  const units = (await runAside(text, registry)).library?.units;
  return units ? Number(((delayTarget * PICOSECOND) / units.seconds).toPrecision(10)) : delayTarget;
}
