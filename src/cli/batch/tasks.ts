import { createHash } from "node:crypto";
import { join, parse, resolve } from "node:path";
import { InputError } from "../../base/errors.js";

/** One circuit of a batch, and where its results go. */
export interface BatchTask {
  readonly input: string;
  readonly outputs: readonly string[];
  /** Holds the run's report once it has succeeded, which lets a later batch skip it. */
  readonly record: string;
}

export const digestOf = (content: string | Uint8Array): string =>
  createHash("sha256").update(content).digest("hex");

const PATH_DIGITS = 8;

/** Names the results after the inputs. Inputs that would clash get a longer name. */
export function batchTasks(
  files: readonly string[],
  folder: string,
  extensions: readonly string[],
): BatchTask[] {
  const inputs = [...new Map(files.map((file) => [resolve(file), file])).values()];
  const choices = inputs.map((input) => {
    const { name, base } = parse(input.replace(/\.gz$/i, ""));
    return [name, base, `${base}-${digestOf(input).slice(0, PATH_DIGITS)}`];
  });
  // Some file systems ignore case.
  const claims = new Map<string, number>();
  for (const name of choices.flatMap((names) => [...new Set(names)])) {
    claims.set(name.toLowerCase(), (claims.get(name.toLowerCase()) ?? 0) + 1);
  }
  const tasks = inputs.map((input, index) => {
    const names = choices[index];
    const stem = join(
      folder,
      names.find((name) => claims.get(name.toLowerCase()) === 1) ?? names[2],
    );
    const outputs = extensions.map((extension) => `${stem}.${extension.replace(/^\./, "")}`);
    return { input, outputs, record: `${stem}.report.json` };
  });
  const sources = new Set(inputs.map((input) => resolve(input)));
  const clash = tasks.flatMap((task) => task.outputs).find((path) => sources.has(resolve(path)));
  if (clash === undefined) return tasks;
  throw new InputError("a result would replace this input; choose another --out-dir", {
    file: clash,
  });
}

/** Every Nth task from the Ith on, given `I/N` with I from 1. */
export function shardOf(tasks: readonly BatchTask[], shard = "1/1"): BatchTask[] {
  const [index, count] = /^\d+\/\d+$/.test(shard) ? shard.split("/").map(Number) : [0, 0];
  if (index < 1 || index > count) throw new InputError("--shard must be I/N, with I from 1 to N");
  return tasks.filter((_, place) => place % count === index - 1);
}
