// From a request to a plan, for the command line and `synthesize` alike.
import { InputError } from "../base/errors.js";
import { outputFormatOf } from "../formats/extensions.js";
import type { Registry } from "../manager/registry.js";
import { parseScript, variablesUsed, type Statement } from "../manager/script/parse.js";
import { planScript, type Plan } from "../manager/script/plan.js";
import type { ScriptSource } from "../manager/script/tokens.js";
import { variablesFrom, type Variables } from "../manager/script/variables.js";
import { JOB_FLAGS, jobVariables, type JobRequest } from "./job-options.js";
import { shippedScript } from "./shipped-scripts.js";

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

/** The variables of options that say nothing of gates. */
const TWO_LEVEL_OPTIONS = ["effort", "dont_cares", ...READ_OPTIONS];

/** A PLA's size is its terms, so a search for few gates would be wasted on it. */
function isTwoLevelJob(request: JobRequest): boolean {
  const { output = [], library, define } = request;
  return (
    output.length > 0 &&
    output.every((path) => outputFormatOf(path) === "pla") &&
    (library ?? define) === undefined &&
    JOB_FLAGS.every(
      ({ key, variable }) => request[key] === undefined || TWO_LEVEL_OPTIONS.includes(variable),
    )
  );
}

export const mainScript = (request: JobRequest): ScriptSource =>
  shippedScript(isTwoLevelJob(request) ? "two-level" : "main");

const READ_INPUT = [
  ...READ_OPTIONS.map((name) => `default ${name};`),
  "default as_logic; read $input --as-logic=$as_logic",
  ...READ_OPTIONS.map((name) => `--${name.replace("_", "-")} $${name}`),
].join(" ");

const refuse = (complaint: string): never => {
  throw new InputError(complaint);
};

/**
 * Checks a script against a request, and adds the reading and writing that it leaves out.
 * `onUnheeded` hears of each option that would have no effect.
 */
export function planJob(
  source: ScriptSource,
  input: string | readonly string[] | undefined,
  request: JobRequest,
  registry: Registry,
  onUnheeded: (complaint: string) => void = refuse,
): Plan {
  const given = variablesFrom({ ...jobVariables(request), input });
  const variables = withDefinitions(given, request.define ?? []);
  const statements = framed(parseScript(source), variables);
  const known = variablesUsed(statements);
  const macros = request.define?.filter((text) => !known.includes(text.split("=")[0])) ?? [];
  variables.set("macro", [...(variables.get("macro") ?? []), ...macros]);
  const bare = request.define?.find(
    (text) => !text.includes("=") && !(known.includes("macro") && macros.includes(text)),
  );
  if (bare) throw new InputError(`-D ${bare} must be NAME=VALUE`);
  const used = new Set<string>();
  const plan = planScript(statements, registry, variables, (statement) => {
    for (const variable of variablesUsed([{ ...statement, blocks: [] }])) used.add(variable);
  });
  for (const variable of [...JOB_FLAGS.map((flag) => flag.variable), "sdc"]) {
    if (!given.has(variable) || !variables.get(variable)?.length || used.has(variable)) continue;
    const flag = `--${variable.replaceAll("_", "-")}`;
    const cause = known.includes(variable)
      ? "the script skips the command that takes it; is a library (-l) missing?"
      : `the script does not use $${variable}`;
    onUnheeded(`${flag} would have no effect: ${cause}`);
  }
  return plan;
}

function withDefinitions(
  given: Variables,
  definitions: readonly string[],
): Map<string, readonly string[]> {
  const variables = new Map(given);
  for (const definition of definitions) {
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
