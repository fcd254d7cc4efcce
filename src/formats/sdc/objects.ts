// The things that SDC names: ports, clocks, instances, pins and library cells.
import { globToRegExp } from "../../base/glob.js";
import type { Design } from "../../ir/design.js";
import type { Port } from "../../ir/ports.js";
import { elementsOf, isClockPin, type Element } from "../../timing/terminals.js";
import { quote, type Warn } from "../text.js";

export type Kind = "input" | "output" | "clock" | "instance" | "pin" | "library cell" | "design";

export const PORTS: readonly Kind[] = ["input", "output"];

export interface SdcObject {
  readonly kind: Kind;
  readonly name: string;
  /** Stands for it in Tcl's lists. No name looks like one. */
  readonly handle: string;
}

export class Objects {
  readonly elements: readonly Element[];
  private readonly byHandle = new Map<string, SdcObject>();
  /** A bus is listed under its own name as well. */
  private readonly byName = new Map<Kind, Map<string, SdcObject[]>>();

  constructor(
    design: Design,
    private readonly warn: Warn,
  ) {
    const addPorts = (kind: Kind, ports: readonly Port[]): void => {
      for (const { name, internal } of ports) if (!internal) this.add(kind, name);
    };
    this.add("design", design.name);
    addPorts("input", design.inputs);
    addPorts("output", design.outputs);
    this.elements = elementsOf(design, design.library);
    for (const { name, inputs, outputs } of this.elements) {
      this.add("instance", name);
      for (const terminal of [...inputs, ...outputs]) this.add("pin", terminal.name);
    }
    const { cells = [], opaqueCells = [] } = design.library ?? {};
    for (const { name } of [...cells, ...opaqueCells]) this.add("library cell", name);
  }

  add(kind: Kind, name: string): void {
    const names = this.byName.get(kind) ?? new Map<string, SdcObject[]>();
    this.byName.set(kind, names);
    if (names.get(name)?.some((known) => known.name === name)) return;
    const object = { kind, name, handle: `<${kind.replace(" ", "-")}#${this.byHandle.size}>` };
    this.byHandle.set(object.handle, object);
    const bus = kind !== "instance" && /^(.+)\[-?\d+\]$/.exec(name)?.[1];
    for (const key of bus ? [name, bus] : [name]) {
      if (names.has(key)) names.get(key)?.push(object);
      else names.set(key, [object]);
    }
  }

  all(kind: Kind): SdcObject[] {
    return [...this.byHandle.values()].filter((object) => object.kind === kind);
  }

  /** The flip-flops and latches. */
  registers(): Element[] {
    return this.elements.filter(({ inputs }) => inputs.some(isClockPin));
  }

  /** What a list of handles and patterns stands for. A pattern is tried on each tier in turn. */
  find(
    items: readonly string[],
    tiers: readonly (readonly Kind[])[],
    style: Style = {},
  ): SdcObject[] {
    const found = items.flatMap((item) => {
      const known = this.byHandle.get(item);
      if (known) return [known];
      for (const kinds of item ? tiers : []) {
        const matches = kinds.flatMap((kind) => this.matching(item, kind, style));
        if (matches.length > 0) return matches;
      }
      const sought = tiers.map((kinds) => (kinds === PORTS ? "port" : kinds.join(" or ")));
      if (item && !style.isQuiet) this.warn(`no ${sought.join(" or ")} matches ${quote(item)}`);
      return [];
    });
    return [...new Set(found)];
  }

  private matching(item: string, kind: Kind, { isRegExp, ignoresCase }: Style): SdcObject[] {
    const names = this.byName.get(kind) ?? new Map<string, SdcObject[]>();
    const unescaped = isRegExp ? item : item.replaceAll("\\", "");
    const pattern = kind === "library cell" ? unescaped.replace(/^.*\//, "") : unescaped;
    if (!isRegExp && !ignoresCase && !/[*?]/.test(pattern)) return names.get(pattern) ?? [];
    const source = isRegExp ? `^(?:${pattern})$` : globToRegExp(pattern).source;
    const expression = new RegExp(source, ignoresCase ? "is" : "s");
    return [...names].flatMap(([name, objects]) => (expression.test(name) ? objects : []));
  }
}

export interface Style {
  readonly isRegExp?: boolean;
  readonly ignoresCase?: boolean;
  readonly isQuiet?: boolean;
}
