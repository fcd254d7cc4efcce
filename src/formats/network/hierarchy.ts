import { InputError, type SourceLocation } from "../../base/errors.js";
import { checkLimit } from "../limits.js";
import type { Source } from "../source.js";
import { quote } from "../text.js";
import type { Module } from "./module.js";

export type Modules = ReadonlyMap<string, Module>;

/** The module that `--top` names, or else the one that no other uses. */
export function chooseTop(modules: Modules, { file, top }: Source): Module {
  const listed = (candidates: Module[]): string => candidates.map(({ name }) => name).join(", ");
  const all = [...modules.values()];
  if (all.length === 0) throw new InputError("the file defines no module", { file });
  if (top !== undefined) {
    const named = modules.get(top);
    if (named) return named;
    throw new InputError(`there is no module ${quote(top)}, only ${listed(all)}`, { file });
  }
  const used = new Set(all.flatMap(({ instances }) => instances.map(({ type }) => type)));
  const roots = all.filter(({ name, isBlackBox }) => !used.has(name) && !isBlackBox);
  if (roots.length > 1) {
    throw new InputError(`choose the top module with --top: ${listed(roots)}`, { file });
  }
  return roots[0] ?? all[0];
}

/** What a module adds to a design: its own nodes, and its uses of other types. */
export interface Extent {
  readonly nodes: number;
  readonly uses: readonly { readonly type: string; readonly line: number }[];
}

/** Refuses a hierarchy that is circular or too large, before any of it is expanded. */
export function checkExtent(
  top: Extent,
  modules: ReadonlyMap<string, Extent>,
  locate: (line: number) => SourceLocation,
): void {
  const sizes = new Map<Extent, { nodes: number; instances: number }>();
  const open = new Set<Extent>();
  const measure = (module: Extent): { nodes: number; instances: number } => {
    const size = { nodes: module.nodes, instances: 0 };
    open.add(module);
    for (const { type, line } of module.uses) {
      const child = modules.get(type);
      if (!child) continue;
      const location = locate(line);
      if (open.has(child)) throw new InputError(`${quote(type)} contains itself`, location);
      checkLimit("levels of hierarchy", open.size, location);
      const { nodes, instances } = sizes.get(child) ?? measure(child);
      checkLimit("nodes", (size.nodes += nodes), location);
      checkLimit("module instances", (size.instances += instances + 1), location);
    }
    open.delete(module);
    sizes.set(module, size);
    return size;
  };
  measure(top);
}

export function checkHierarchy(top: Module, modules: Modules): void {
  const extentOf = ({ network, instances }: Module): Extent => ({
    nodes: network.size,
    uses: instances,
  });
  const extents = new Map([...modules].map(([name, module]) => [name, extentOf(module)]));
  checkExtent(extentOf(top), extents, (line) => top.network.location(line));
}
