import { existsSync, statSync } from "node:fs";
import { shippedScript } from "../api/shipped-scripts.js";
import { InputError } from "../base/errors.js";
import { outputFormatOf } from "../formats/extensions.js";
import { decodeText } from "../formats/text.js";
import type { Registry } from "../manager/registry.js";
import { parseScript, variablesUsed, type Statement } from "../manager/script/parse.js";
import { planScript, type Plan } from "../manager/script/plan.js";
import type { ScriptSource } from "../manager/script/tokens.js";
import { variablesFrom, type Variables } from "../manager/script/variables.js";
import { DiskFiles, STANDARD_STREAM } from "./disk-files.js";
import { FLAG_VARIABLES, type Flags } from "./flags.js";

const LIST_FLAGS = [
  { key: "dontUse", variable: "dont_use" },
  { key: "sdc", variable: "sdc" },
  { key: "list", variable: "list" },
  { key: "include", variable: "include" },
  { key: "parameter", variable: "parameter" },
];

const READ_OPTIONS = [
  "format",
  "top",
  "list",
  "include",
  "macro",
  "parameter",
  "keep",
  "initial_values",
  "memory_bits",
  "yosys",
];
const READ_INPUT = [
  ...READ_OPTIONS.map((name) => `default ${name};`),
  "read $input",
  ...READ_OPTIONS.map((name) => `--${name.replace("_", "-")} $${name}`),
].join(" ");

/** The script that the flags choose, which is the main job unless there is a `-p` or `-s`. */
export async function scriptFrom(flags: Flags): Promise<ScriptSource> {
  const { passes, script } = flags;
  if (passes) return { text: passes.join("\n"), file: "<script>" };
  if (script === undefined) return shippedScript(isTwoLevelJob(flags) ? "two-level" : "main");
  const onDisk = existsSync(script) && !statSync(script).isDirectory();
  if (!onDisk && script !== STANDARD_STREAM && !script.includes("/")) return shippedScript(script);
  return { text: decodeText(await new DiskFiles().read(script), script), file: script };
}

/** Flags that say nothing of gates. */
const TWO_LEVEL_FLAGS = ["effort", "dontCares", "top", "format"];

/** A PLA's size is its terms, so a search for few gates would be wasted on it. */
function isTwoLevelJob(flags: Flags): boolean {
  const { output = [], library, define } = flags;
  return (
    output.length > 0 &&
    output.every((path) => outputFormatOf(path) === "pla") &&
    (library ?? define) === undefined &&
    FLAG_VARIABLES.every(({ key }) => flags[key] === undefined || TWO_LEVEL_FLAGS.includes(key))
  );
}

/** Checks a script against the command line, and adds the reading and writing that it leaves out. */
export function planJob(
  source: ScriptSource,
  input: string | readonly string[] | undefined,
  flags: Flags,
  registry: Registry,
): Plan {
  const variables = variablesOf(input, flags);
  const statements = framed(parseScript(source), variables);
  const known = variablesUsed(statements);
  const macros = flags.define?.filter((text) => !known.includes(text.split("=")[0])) ?? [];
  variables.set("macro", [...(variables.get("macro") ?? []), ...macros]);
  const bare = flags.define?.find(
    (text) => !text.includes("=") && !(known.includes("macro") && macros.includes(text)),
  );
  if (bare) throw new InputError(`-D ${bare} must be NAME=VALUE`);
  const used = new Set<string>();
  const plan = planScript(statements, registry, variables, (statement) => {
    for (const variable of variablesUsed([{ ...statement, blocks: [] }])) used.add(variable);
  });
  for (const { key, variable } of [...FLAG_VARIABLES, ...LIST_FLAGS]) {
    if (flags[key] === undefined || !variables.get(variable)?.length || used.has(variable))
      continue;
    const flag = `--${variable.replaceAll("_", "-")}`;
    const cause = known.includes(variable)
      ? "the script skips the command that takes it; is a library (-l) missing?"
      : `the script does not use $${variable}`;
    throw new InputError(`${flag} would have no effect: ${cause}`);
  }
  return plan;
}

/** A design can be too large for these formats, which should not cost the other outputs. */
const mayNotFit = (path: string): number => Number(/\.(svg|dot|pla|qasm)$/i.test(path));

function variablesOf(
  input: string | readonly string[] | undefined,
  flags: Flags,
): Map<string, readonly string[]> {
  const { library, dontUse, sdc, list, include, parameter, verify, define = [] } = flags;
  const output = flags.output?.toSorted((left, right) => mayNotFit(left) - mayNotFit(right));
  const variables = new Map(
    variablesFrom({
      ...Object.fromEntries(FLAG_VARIABLES.map(({ key, variable }) => [variable, flags[key]])),
      ...{
        input,
        library,
        dont_use: dontUse,
        sdc,
        list,
        include,
        parameter,
        output,
        verify: verify ? undefined : [],
      },
    }),
  );
  for (const definition of define) {
    const [name] = definition.split("=");
    const value = definition.slice(name.length + 1);
    variables.set(name, [...(variables.get(name) ?? []), ...(value ? [value] : [])]);
  }
  return variables;
}

/** INPUT, `-l`, `--sdc` and `-o` do for a script that ignores them what they do for the main job. */
function framed(statements: readonly Statement[], variables: Variables): Statement[] {
  const used = variablesActedOn(statements);
  const unlessUsed = (variable: string, text: string): Statement[] =>
    variables.has(variable) && !used.includes(variable) ? parseScript({ text }) : [];
  const readsInput = variables.has("input") && !used.includes("input");
  return [
    ...unlessUsed(
      "library",
      "default dont_use; for file in $library { read-library $file --dont-use $dont_use }",
    ),
    ...(readsInput ? unlessUsed("sdc", "for file in $sdc { read-sdc $file --cells-only }") : []),
    ...unlessUsed("input", READ_INPUT),
    ...(readsInput ? unlessUsed("sdc", "for file in $sdc { read-sdc $file }") : []),
    ...statements,
    ...unlessUsed(
      "output",
      "default resets; clear-x --resets $resets; " +
        "default verify yes; if $verify { cec }; for file in $output { write $file }",
    ),
  ];
}

/** A script that only tests a variable, as in `if $library`, still leaves its files to us. */
function variablesActedOn(statements: readonly Statement[]): string[] {
  return statements.flatMap((statement) => [
    ...(statement.name.bareStart === "if" ? [] : variablesUsed([{ ...statement, blocks: [] }])),
    ...statement.blocks.flatMap(variablesActedOn),
  ]);
}
