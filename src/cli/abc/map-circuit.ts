// Runs our flow on the circuit that an ABC script names, and hands the result back.
import { Command } from "commander";
import { basename } from "node:path";
import { registryWith } from "../../api/plugins.js";
import { InputError } from "../../base/errors.js";
import { emptyDesign, type Design } from "../../ir/design.js";
import type { Objective } from "../../ir/objective.js";
import type { Registry } from "../../manager/registry.js";
import { quote, tokenize } from "../../manager/script/tokens.js";
import { expand } from "../../manager/script/variables.js";
import { execute } from "../execute.js";
import { EXIT } from "../exit.js";
import { JOB_FLAGS } from "../../api/job-options.js";
import { withJobFlags, type Flags } from "../flags.js";
import { loadPlugins } from "../load-plugins.js";
import { planJob } from "../../api/plan-job.js";
import { scriptFrom } from "../choose-script.js";
import { Terminal } from "../terminal.js";
import { VERSION } from "../version.js";
import type { AbcRequest } from "./abc-script.js";
import { objectiveFor, type Wishes } from "./objective.js";

/** The flags that only xorsyn-abc has. */
export const OWN_FLAGS = [
  ["--ignore-constr", "leave out the driver and load of Yosys's -constr"],
  ["--cells-only", "do not optimise in a step that maps to Yosys's own gates"],
  ["--allow-undecided", "go on after an undecided proof, even if Yosys hides the warning"],
] as const;

type UserFlags = Flags & Wishes & { cellsOnly?: boolean; allowUndecided?: boolean };

/** The library that Yosys writes when it is given none. */
const YOSYS_GATES = "stdcells.genlib";

/** Keeps the structure as near as a cover can, for the later step that maps to cells. */
const PASSING_THROUGH: UserFlags = { passes: ["techmap --effort fast"], verify: true };

export async function mapCircuit(
  request: AbcRequest & { input: string; output: string },
  warningsAreHidden: () => boolean,
): Promise<number> {
  const { input, output, libraries, strategy } = request;
  const given = flagsFromEnvironment();
  const passesThrough =
    given.cellsOnly && libraries.every((file) => basename(file) === YOSYS_GATES);
  const { threads, quiet, verify } = given;
  const userFlags = passesThrough ? { ...PASSING_THROUGH, threads, quiet, verify } : given;
  const registry = registryWith(await loadPlugins(userFlags.plugin ?? []));
  const terminal = new Terminal(userFlags);

  const objective = await objectiveOfScript(request, userFlags, registry, terminal);
  const flags: Flags = {
    // LibreLane tries its strategies side by side, so each is a search of its own.
    seed: strategy && strategy.number + 1,
    ...userFlags,
    define: [...definitionsOf(objective, userFlags), ...(userFlags.define ?? [])],
    format: "blif",
    library: libraries,
    dontUse: [...request.excludedCells, ...(userFlags.dontUse ?? [])],
    // Even an empty list makes the user's own script end with a proof.
    output: userFlags.output ?? [],
  };
  const plan = planJob(await scriptFrom(flags), input, flags, registry);
  terminal.print(
    `xorsyn ${VERSION}: our flow replaced the script's optimisation and mapping commands`,
  );
  terminal.print(describe(objective, userFlags));
  const { design, report } = await execute({
    ...{ plan, registry, flags, command: commandLine(), summary: true },
    design: { ...emptyDesign(), objective },
  });
  if (report.verdict === "not-equivalent") return EXIT.notEquivalent;
  if (report.verdict === "undecided" && !given.allowUndecided && warningsAreHidden()) {
    console.error("error: Yosys may hide that warning; XORSYN_FLAGS=--allow-undecided goes on");
    return EXIT.undecided;
  }
  if (design.body.kind !== "netlist") {
    throw new InputError("the script in XORSYN_FLAGS must end with a mapped design: add techmap");
  }
  if (request.retimes && design.boundaries.length > 0) {
    terminal.warn("the script asks for retiming, but nothing was retimed: no flip-flop has moved");
  }
  // Yosys reads plain wires, so an output that repeats a net costs no buffer.
  await runAside(`write-blif --wires ${quote(output)}`, registry, design);
  return EXIT.done;
}

async function objectiveOfScript(
  request: AbcRequest,
  wishes: Wishes,
  registry: Registry,
  terminal: Terminal,
): Promise<Objective> {
  // Only figures need the library's units, and a large one takes a while to read.
  const hasFigures = request.conditions !== undefined || request.delayTarget !== undefined;
  const text = request.libraries.map((library) => `read-library ${quote(library)}`).join("\n");
  const library = hasFigures ? (await runAside(text, registry)).library : undefined;
  const known = library ?? { name: "", cells: [], opaqueCells: [] };
  return objectiveFor(request, known, wishes, (message) => terminal.warn(message));
}

/** The objective as a script's variables, where the user has not set them. */
function definitionsOf(objective: Objective, flags: Flags): string[] {
  const values: Record<string, unknown> = { ...objective };
  return JOB_FLAGS.filter(({ key }) => values[key] !== undefined && flags[key] === undefined)
    .filter(({ variable }) => !flags.define?.some((text) => text.startsWith(`${variable}=`)))
    .map(({ key, variable }) => `${variable}=${String(values[key])}`);
}

function describe({ goal, maxDelay, constraints }: Objective, wishes: Wishes): string {
  const bound = wishes.maxDelay ?? maxDelay;
  return [
    `goal: ${goal}`,
    ...(bound === undefined ? [] : [`within a delay of ${String(bound)}`]),
    ...(constraints ? ["under the driver and load of -constr"] : []),
  ].join(", ");
}

function commandLine(): string {
  const words = process.argv.slice(2).filter((word) => word !== "-s");
  const spelt = words.map((word) => (word.startsWith("-") ? word : quote(word)));
  return [`XORSYN_FLAGS=${quote(process.env.XORSYN_FLAGS ?? "")} xorsyn-abc`, ...spelt].join(" ");
}

/** Runs commands that are no part of the user's flow or report. */
async function runAside(text: string, registry: Registry, design?: Design): Promise<Design> {
  const flags = { verify: false, quiet: true };
  const plan = planJob({ text }, undefined, flags, registry);
  return (await execute({ plan, registry, flags, design })).design;
}

function flagsFromEnvironment(): UserFlags {
  const file = "XORSYN_FLAGS";
  const words = tokenize({ text: process.env[file] ?? "", file }).flatMap((token) => {
    if (token.kind === "word") return expand(token, new Map()).values;
    if (token.kind === "newline") return [];
    throw new InputError(`put quotes around a script that holds ${token.kind}`, { file });
  });
  const command = withJobFlags(new Command(file).exitOverride());
  for (const [flag, help] of OWN_FLAGS) command.option(flag, help);
  const flags = command
    .configureOutput({ outputError: (text, write) => write(`${file}: ${text}`) })
    .parse(words, { from: "user" })
    .opts<UserFlags>();
  if (flags.library) throw new InputError("the library comes from Yosys's -liberty", { file });
  return flags;
}
