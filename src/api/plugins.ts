import * as z from "zod";
import { builtInTopics } from "../../passes/index.js";
import { InputError, type SourceLocation } from "../base/errors.js";
import { REBUILDER_KIND, type Rebuilder } from "../flow/rebuilders.js";
import { INPUT_FORMATS, isBuiltInExtension } from "../formats/extensions.js";
import type { Format } from "../formats/plugin-format.js";
import type { Pass } from "../manager/pass.js";
import { Registry } from "../manager/registry.js";

/** What a plugin module exports. Any other export that is a pass, or a list of them, counts too. */
export interface Plugin {
  readonly default?: Pass | readonly Pass[] | Plugin;
  readonly passes?: readonly Pass[];
  /** Made with `defineCostModel`, for `polarity-search --cost`. */
  readonly costModels?: readonly unknown[];
  readonly formats?: readonly Format[];
  readonly rebuilders?: readonly Rebuilder[];
  /** Values for other plugins' passes, which get them from `context.extensions(kind)`. */
  readonly extensions?: Readonly<Record<string, readonly unknown[]>>;
}

type Contents = Required<Omit<Plugin, "default">>;

const MEMBERS = ["passes", "costModels", "formats", "rebuilders", "extensions"] as const;

export function registryWith(plugins: readonly Plugin[] = []): Registry {
  const contents = plugins.map((plugin) => contentsOf(plugin));
  const extensions: Record<string, unknown[]> = {};
  for (const { costModels, rebuilders, extensions: others } of contents) {
    const kinds = { ...others, [REBUILDER_KIND]: rebuilders };
    for (const [kind, values] of [["cost-model", costModels] as const, ...Object.entries(kinds)]) {
      (extensions[kind] ??= []).push(...values);
    }
  }
  const passes = contents.flatMap((plugin) => plugin.passes);
  const formats = contents.flatMap((plugin) => plugin.formats);
  passes.forEach(checkPass);
  checkFormats(formats);
  for (const rebuilder of contents.flatMap((plugin) => plugin.rebuilders)) {
    checkDeclaration("rebuilder", rebuilder, { rebuild: FUNCTION });
  }
  return new Registry(
    [...builtInTopics(formats), { title: "Plugins", passes }],
    extensions,
    formats,
  );
}

/** Gathers what a module offers, under whatever names it exports its passes. */
export function contentsOf(plugin: Plugin, location?: SourceLocation): Contents {
  const members: Plugin = { ...plugin.default, ...plugin };
  const { costModels = [], formats = [], rebuilders = [], extensions = {} } = members;
  const passes = [...new Set(Object.values(members).flat().filter(looksLikePass))];
  const others = "costModels, formats, rebuilders";
  if (![costModels, formats, rebuilders, ...Object.values(extensions)].every(Array.isArray)) {
    throw new InputError(`the plugin's ${others} and extensions must be lists`, location);
  }
  if (passes.length === 0 && !MEMBERS.some((member) => members[member])) {
    throw new InputError(`the plugin exports no pass, ${others} or extensions`, location);
  }
  return { passes, costModels, formats, rebuilders, extensions };
}

function looksLikePass(value: unknown): value is Pass {
  return typeof value === "object" && value !== null && ("run" in value || "needs" in value);
}

const FUNCTION = z.custom((value) => typeof value === "function", "expected a function");

function checkPass(pass: Pass): void {
  const option = z.object(
    { help: z.string(), schema: z.object({ safeParse: FUNCTION }) },
    "expected an option made with `option`",
  );
  checkDeclaration("pass", pass, {
    summary: z.string(),
    needs: z.enum(["nothing", "design", "graph", "cover", "netlist"]),
    options: z.record(z.string(), option),
    positional: z.array(z.enum(Object.keys(pass?.options ?? {}))).optional(),
    run: FUNCTION,
  });
}

/** A format cannot take another's place, so a plugin has no say in how `.v` is read or written. */
function checkFormats(formats: readonly Format[]): void {
  formats.forEach((format, index) => {
    checkDeclaration("format", format, {
      extensions: z.array(z.string().regex(/^[a-z\d]+$/, "expected small letters and digits")),
      read: FUNCTION,
      write: FUNCTION.optional(),
    });
    const earlier = formats.slice(0, index);
    if ([...INPUT_FORMATS, ...earlier.map(({ name }) => name)].includes(format.name)) {
      throw new InputError(`there is already a format called "${format.name}"`);
    }
    const reserved = ["gz", "f", ...earlier.flatMap(({ extensions }) => extensions)];
    const taken = format.extensions.find(
      (each) => isBuiltInExtension(each) || reserved.includes(each),
    );
    if (taken)
      throw new InputError(`the format ${format.name} cannot have .${taken}, which is taken`);
  });
}

/** Plugins are often plain JavaScript, which no compiler has checked. */
function checkDeclaration(kind: string, declared: { name: string }, fields: z.ZodRawShape): void {
  const name = z.string().regex(/^[A-Za-z][\w-]*$/, "expected letters, digits and hyphens");
  const { error } = z.object({ name, ...fields }).safeParse(declared);
  if (!error) return;
  const [{ path, message }] = error.issues;
  const called = declared?.name ?? "without a name";
  throw new InputError(`the plugin ${kind} ${called} has a bad "${path.join(".")}": ${message}`);
}
