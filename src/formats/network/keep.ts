// How the marks `keep`, `dont_touch` and `keep_hierarchy` become boundaries.
import type { Setting } from "../../ir/ports.js";
import type { ModulePort } from "./module.js";

/** The type of the boundary at a kept net, from its driver on pin A to its readers on pin Y. */
export const KEPT_NET = "$_BUF_";

/**
 * A kept module's logic stays in the one body, cut off by two boundaries of one name: the instance
 * as its parent sees it, and one of this type, which has the same pins as the module sees them.
 * Its parameters declare the ports. What lies in the module has the name and a dot as its prefix.
 */
export const MODULE_PORTS = "$ports";

/** The prefix of the innermost kept module that a name lies in, or else "". */
export function ownerOf(name: string, keptPrefixes: { has(prefix: string): boolean }): string {
  const prefixes = Array.from(name.matchAll(/\./g), ({ index }) => name.slice(0, index + 1));
  return prefixes.findLast((prefix) => keptPrefixes.has(prefix)) ?? "";
}

export function isKeepMark([name, value]: Setting): boolean {
  return (
    /^(keep|dont_touch|keep_hierarchy)$/i.test(name) &&
    !/^"?(0|\d+'s?b?0+|false|no|off)"?$/i.test(value)
  );
}

export const isKept = (attributes?: readonly Setting[]): boolean =>
  attributes?.some(isKeepMark) ?? false;

/** On a module, this keeps every cell in it as well. */
export const isUntouchable = (marks: readonly Setting[]): boolean =>
  marks.some(([name]) => name.toLowerCase() === "dont_touch");

export type PortDeclaration = Pick<ModulePort, "name" | "direction" | "range" | "signed">;

export function declarationOf({ name, direction, range, signed }: PortDeclaration): Setting {
  const bounds = range ? ` [${range.left}:${range.right}]` : "";
  return [name, `"${direction}${signed ? " signed" : ""}${bounds}"`];
}

export function parseDeclaration([name, text]: Setting): PortDeclaration {
  const bounds = /\[(-?\d+):(-?\d+)\]/.exec(text);
  return {
    name,
    direction: text.includes("inout") ? "inout" : text.includes("input") ? "input" : "output",
    range: bounds ? { left: Number(bounds[1]), right: Number(bounds[2]) } : undefined,
    signed: text.includes("signed"),
  };
}
