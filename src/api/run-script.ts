import type { RunEvent } from "../manager/events.js";
import { MemoryFiles, type FileContent } from "../manager/memory-files.js";
import type { Registry } from "../manager/registry.js";
import type { Outcome } from "../manager/runner.js";
import { parseScript } from "../manager/script/parse.js";
import { planScript, type Plan } from "../manager/script/plan.js";
import { variablesFrom, type VariableValues } from "../manager/script/variables.js";
import { runJob, type JobSettings } from "./job.js";
import { registryWith, type Plugin } from "./plugins.js";

export interface RunOptions extends JobSettings {
  /** What the script can read, by path. The disk is never touched. */
  readonly files?: Readonly<Record<string, FileContent>>;
  readonly variables?: VariableValues;
  readonly plugins?: readonly Plugin[];
}

export interface RunResult extends Outcome {
  /** What the script wrote, by path. Text formats give strings. */
  readonly files: Readonly<Record<string, FileContent>>;
  /** What passes such as `stats` printed, one line after another. */
  readonly printed: string;
  readonly warnings: readonly string[];
}

/**
 * Runs a script in memory. Bad input rejects with an `InputError`. A failed proof ends the script
 * and resolves, with the verdict `not-equivalent` in the report.
 */
export async function runScript(script: string, options: RunOptions = {}): Promise<RunResult> {
  const variables = variablesFrom(options.variables ?? {});
  const source = { text: script, file: "<script>" };
  return runInMemory(options, (registry) => planScript(parseScript(source), registry, variables));
}

export async function runInMemory(
  options: RunOptions,
  planWith: (registry: Registry, warn: (text: string) => void) => Plan,
): Promise<RunResult> {
  let printed = "";
  const warnings: string[] = [];
  const onEvent = (event: RunEvent): void => {
    if (event.type === "print") printed += `${event.text}\n`;
    if (event.type === "warning") warnings.push(event.text);
    options.onEvent?.(event);
  };
  const registry = registryWith(options.plugins);
  const plan = planWith(registry, (text) => onEvent({ type: "warning", text }));
  const files = new MemoryFiles(options.files);
  const outcome = await runJob(plan, registry, files, { ...options, onEvent });
  return { ...outcome, files: Object.fromEntries(files.written), printed, warnings };
}
