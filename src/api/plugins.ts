import * as z from "zod";
import { BUILT_IN_TOPICS } from "../../passes/index.js";
import { InputError, type SourceLocation } from "../base/errors.js";
import type { Pass } from "../manager/pass.js";
import { Registry } from "../manager/registry.js";

/** What a plugin module exports. Any other export that is a pass, or a list of them, counts too. */
export interface Plugin {
  readonly default?: Pass | readonly Pass[] | Plugin;
  readonly passes?: readonly Pass[];
  /** Made with `defineCostModel`, for `polarity-search --cost`. */
  readonly costModels?: readonly unknown[];
  /** Values for other plugins' passes, which get them from `context.extensions(kind)`. */
  readonly extensions?: Readonly<Record<string, readonly unknown[]>>;
}

type Contents = Required<Omit<Plugin, "default">>;

export function registryWith(plugins: readonly Plugin[] = []): Registry {
  const contents = plugins.map((plugin) => contentsOf(plugin));
  const extensions: Record<string, unknown[]> = {};
  for (const { costModels, extensions: others } of contents) {
    for (const [kind, values] of [["cost-model", costModels] as const, ...Object.entries(others)]) {
      (extensions[kind] ??= []).push(...values);
    }
  }
  const passes = contents.flatMap((plugin) => plugin.passes);
  passes.forEach(checkDeclaration);
  return new Registry([...BUILT_IN_TOPICS, { title: "Plugins", passes }], extensions);
}

/** Gathers what a module offers, under whatever names it exports its passes. */
export function contentsOf(plugin: Plugin, location?: SourceLocation): Contents {
  const members: Plugin = { ...plugin.default, ...plugin };
  const { costModels = [], extensions = {} } = members;
  const passes = [...new Set(Object.values(members).flat().filter(looksLikePass))];
  const lists = [costModels, ...Object.values(extensions)];
  if (!lists.every(Array.isArray)) {
    throw new InputError("the plugin's costModels and extensions must be lists", location);
  }
  if (passes.length === 0 && !members.passes && !members.costModels && !members.extensions) {
    throw new InputError("the plugin exports no pass, costModels or extensions", location);
  }
  return { passes, costModels, extensions };
}

function looksLikePass(value: unknown): value is Pass {
  return typeof value === "object" && value !== null && ("run" in value || "needs" in value);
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
