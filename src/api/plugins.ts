import * as z from "zod";
import { BUILT_IN_TOPICS } from "../../passes/index.js";
import { InputError } from "../base/errors.js";
import type { Pass } from "../manager/pass.js";
import { Registry } from "../manager/registry.js";

/** What a plugin module exports. A module whose default export is one pass is a plugin too. */
export interface Plugin {
  readonly passes?: readonly Pass[];
  /** Made with `defineCostModel`, for `polarity-search --cost`. */
  readonly costModels?: readonly unknown[];
  /** Values for other plugins' passes, which get them from `context.extensions(kind)`. */
  readonly extensions?: Readonly<Record<string, readonly unknown[]>>;
}

export function registryWith(plugins: readonly Plugin[] = []): Registry {
  const extensions: Record<string, unknown[]> = {};
  for (const { costModels = [], extensions: others = {} } of plugins) {
    for (const [kind, values] of [["cost-model", costModels] as const, ...Object.entries(others)]) {
      (extensions[kind] ??= []).push(...values);
    }
  }
  const passes = plugins.flatMap((plugin) => plugin.passes ?? []);
  passes.forEach(checkDeclaration);
  return new Registry([...BUILT_IN_TOPICS, { title: "Plugins", passes }], extensions);
}

/** Plugins are often plain JavaScript, which no compiler has checked. */
function checkDeclaration(pass: Pass): void {
  const isFunction = (value: unknown): boolean => typeof value === "function";
  const option = z.object(
    { help: z.string(), schema: z.object({ safeParse: z.custom(isFunction) }) },
    "expected an option made with `option`",
  );
  const { error } = z
    .object({
      name: z.string().regex(/^[A-Za-z][\w-]*$/, "expected letters, digits and hyphens"),
      summary: z.string(),
      needs: z.enum(["nothing", "design", "graph", "cover", "netlist"]),
      options: z.record(z.string(), option),
      positional: z.array(z.enum(Object.keys(pass?.options ?? {}))).optional(),
      run: z.custom(isFunction, "expected a function"),
    })
    .safeParse(pass);
  if (!error) return;
  const [{ path, message }] = error.issues;
  const name = pass?.name ?? "without a name";
  throw new InputError(`the plugin pass ${name} has a bad "${path.join(".")}": ${message}`);
}
