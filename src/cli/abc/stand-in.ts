// The three ways in which Yosys starts ABC.
import { Command } from "commander";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { InputError } from "../../base/errors.js";
import { attempt } from "../disk-files.js";
import { EXIT, Interruption, complain } from "../exit.js";
import { VERSION } from "../version.js";
import { requestOf } from "./abc-script.js";
import { splitCommands, type AbcCommand } from "./commands.js";
import { yosysMayHideOutput } from "./hidden-output.js";
import { writeLibraryCache } from "./library-cache.js";
import { OWN_FLAGS, mapCircuit } from "./map-circuit.js";

const ABOUT = `Stands in for ABC inside Yosys:  abc -exe xorsyn-abc -liberty cells.lib
Without -f or -c it takes commands from standard input, as Yosys sends them to yosys-abc.
XORSYN_FLAGS holds flags as for xorsyn, such as "--effort high --seed 2", and these:
${OWN_FLAGS.map(([flag, help]) => `  ${flag.padEnd(19)}${help}`).join("\n")}`;

/** Does for Yosys what ABC would, with our flow in place of the script's. */
export async function standInForAbc(words: readonly string[]): Promise<number> {
  const program = new Command("xorsyn-abc")
    .exitOverride()
    .description(ABOUT)
    .version(VERSION)
    .option("-s", "accepted, as ABC has it")
    .option("-f <script>", "the ABC script that names the circuit and the library")
    .option("-c <commands>", "the same, as text")
    .parse(words, { from: "user" });
  const { f: file, c: text } = program.opts<{ f?: string; c?: string }>();
  if (words.length === 0) program.help({ error: true });
  if (file !== undefined) return obey([{ words: ["source", file], location: { file } }], file);
  if (text !== undefined) return obey(splitCommands(text, "-c"), "-c");
  return converse();
}

const PROMPT = "abc 01> ";

/**
 * Yosys keeps its own ABC alive. It reads until it has seen a prompt with its `source` command
 * after it, and then the script's last words. A prompt that comes before those means failure.
 */
async function converse(): Promise<number> {
  const file = "standard input";
  let worst: number = EXIT.done;
  process.stdout.write(PROMPT);
  for await (const line of createInterface({ input: process.stdin })) {
    console.log(line);
    const script = splitCommands(line, file).filter(({ words }) => words[0] !== "empty");
    if (script[0]?.words[0] === "quit") break;
    if (script.length > 0) {
      // Here our standard error is Yosys's own, so no warning is hidden.
      const status = await obey(script, file, () => false).catch((error: unknown) => {
        if (error instanceof Interruption) throw error;
        return complain(error);
      });
      worst = Math.max(worst, status);
    }
    process.stdout.write(PROMPT);
  }
  process.stdin.destroy();
  return worst;
}

async function obey(
  script: readonly AbcCommand[],
  file: string,
  warningsAreHidden = yosysMayHideOutput,
): Promise<number> {
  const request = requestOf(script, (path) => attempt("read", path, () => readFileSync(path)));
  const { input, output, libraries, excludedCells, libraryCache } = request;
  if (libraryCache !== undefined) {
    writeLibraryCache(libraryCache, libraries, excludedCells);
    if (input === undefined) return EXIT.done;
  }
  if (input === undefined || output === undefined || libraries.length === 0) {
    const needed = "read_blif, read_lib or read_library, and write_blif";
    throw new InputError(`the script must have ${needed}`, { file });
  }
  const status = await mapCircuit({ ...request, input, output }, warningsAreHidden);
  if (status === EXIT.done) for (const text of request.lastWords) console.log(text);
  return status;
}
