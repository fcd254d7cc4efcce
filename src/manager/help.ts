import type { Option } from "./options.js";
import type { Need, Pass } from "./pass.js";
import type { Registry } from "./registry.js";
import { flagOf, namedKeys } from "./script/arguments.js";

const WIDTH = 100;
/** A longer left column gets a line to itself. */
const MAX_LABEL = 28;

const WORKS_ON: Readonly<Record<Need, string>> = {
  nothing: "",
  design: "",
  graph: " It works on a graph; any other body is converted.",
  cover: " It works on a cover.",
  netlist: " It works on a netlist.",
};

/** The pass as one would type it, such as `read FILE [OPTIONS]`. */
export function synopsis(pass: Pass): string {
  const positional = (pass.positional ?? []).map((key) => {
    const { placeholder = key, repeats, schema } = pass.options[key];
    if (repeats) return `${placeholder}...`;
    return schema.safeParse(undefined).success ? `[${placeholder}]` : placeholder;
  });
  const rest = namedKeys(pass).length > 0 ? ["[OPTIONS]"] : [];
  return [pass.name, ...positional, ...rest].join(" ");
}

/** Per option, how it is typed and what it means. */
export function optionRows(pass: Pass): [usage: string, meaning: string][] {
  return [...(pass.positional ?? []), ...namedKeys(pass)].map((key) => {
    const option = pass.options[key];
    const flag = pass.positional?.includes(key) ? undefined : flagOf(key);
    return [[flag, option.placeholder].filter(Boolean).join(" "), meaningOf(option, flag)];
  });
}

function meaningOf({ help, schema, placeholder, repeats }: Option<unknown>, flag?: string): string {
  const { success, data } = schema.safeParse(undefined);
  if (flag && repeats) return `${help} (may be repeated)`;
  if (flag && !success) return `${help} (required)`;
  const hasDefault = placeholder && (typeof data === "string" || typeof data === "number");
  return hasDefault ? `${help} (default ${data})` : help;
}

/** The paragraphs that say what the pass does. */
export function openingOf({ summary, needs, description }: Pass): string[] {
  const first = `${summary.charAt(0).toUpperCase()}${summary.slice(1)}.${WORKS_ON[needs]}`;
  return [first, ...(description?.trim().split(/\n\s*\n/) ?? [])];
}

export function passHelp(pass: Pass): string {
  const prose = openingOf(pass).map((paragraph) => wrap(paragraph, WIDTH).join("\n"));
  return [synopsis(pass), ...prose, columns(optionRows(pass))].filter(Boolean).join("\n\n");
}

export function passList(registry: Registry): string {
  const labelWidth = Math.max(...registry.names.map((name) => name.length));
  return registry.topics
    .filter(({ passes }) => passes.length > 0)
    .map(({ title, passes }) => {
      const rows = passes.map(({ name, summary }) => [name.padEnd(labelWidth), summary] as const);
      return `${title}:\n${columns(rows)}`;
    })
    .join("\n\n");
}

export function columns(rows: readonly (readonly [string, string])[]): string {
  const lengths = rows.map(([label]) => label.length).filter((length) => length <= MAX_LABEL);
  const indent = Math.max(2, ...lengths) + 4;
  const margin = `\n${" ".repeat(indent)}`;
  return rows
    .map(([label, text]) => {
      const start = label.length > MAX_LABEL ? `  ${label}${margin}` : `  ${label}`.padEnd(indent);
      return start + wrap(text, WIDTH - indent).join(margin);
    })
    .join("\n");
}

function wrap(text: string, width: number): string[] {
  const line = new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, "g");
  return text.replace(/\s+/g, " ").trim().match(line) ?? [];
}
