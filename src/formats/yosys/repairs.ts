// Mends what Yosys would go on to miscompile or drop, in its own form of the design.
import { InputError } from "../../base/errors.js";
import type { Setting } from "../../ir/ports.js";
import { isKept } from "../network/keep.js";
import { quote } from "../text.js";
import { REAL_PREFIX } from "../verilog/rewrite/instances.js";
import { LITERAL_ATTRIBUTE, typedLiteral } from "./constants.js";
import {
  constantBits,
  hasDigit,
  lineOf,
  nameOf,
  ofKind,
  signalAt,
  statement,
  walk,
} from "./rtlil.js";
import type { Statement } from "./rtlil.js";
import type { YosysSession } from "./session.js";

/** On an instance whose outputs may share their nets. */
export const MAY_FLOAT = "xorsyn_may_float";
/** On the stub of a library cell whose outputs may not. */
export const NEVER_FLOATS = "xorsyn_never_floats";

const X_OR_Z = /[xz]/;
/** What each comparison gives where one side has an x or z, which no real signal equals. */
const MISMATCH = new Map([
  ["$eq", 0],
  ["$eqx", 0],
  ["$ne", 1],
  ["$nex", 1],
]);

export function repair(design: readonly Statement[], session: YosysSession): void {
  const modules = new Map(ofKind(design, "module").map((module) => [nameOf(module), module]));
  for (const module of modules.values()) {
    if (translateKeep(module) && !module.attributes.has("blackbox"))
      module.attributes.set("keep_hierarchy", "1");
    for (const wire of ofKind(module.children, "wire"))
      if (translateKeep(wire)) wire.attributes.set("keep", "1");
    for (const process of ofKind(module.children, "process")) dropUnknownCaseItems(process);
    for (const cell of ofKind(module.children, "cell")) {
      const type = cell.words[1];
      if (MISMATCH.has(type)) settleUnknownComparison(cell);
      else if (type.startsWith("\\$") && !modules.has(type)) cell.words[1] = type.slice(1);
      else if (type.startsWith("\\") || modules.has(type))
        repairInstance(cell, modules.get(type), session);
    }
  }
  for (const module of modules.values()) {
    // Yosys removes an instance whose outputs nobody reads, unless its module is marked.
    if (module.attributes.has("blackbox") && !module.attributes.has(NEVER_FLOATS))
      module.attributes.set("keep", "1");
  }
}

/** Yosys knows no `dont_touch`, and takes `keep = "false"` for a mark. */
function translateKeep({ attributes }: Statement): boolean {
  const marks: Setting[] = [...attributes];
  for (const mark of marks)
    if (/^keep(_hierarchy)?$/.test(mark[0]) && !isKept([mark])) attributes.delete(mark[0]);
  return isKept(marks);
}

/** Yosys takes an x or z in an item for a wildcard. The real wildcards of `casez` are `-` by now. */
function dropUnknownCaseItems(process: Statement): void {
  for (const choice of walk(process)) {
    if (choice.words[0] !== "switch") continue;
    choice.children = choice.children.filter((item) => {
      if (!item.words.some((word) => hasDigit(word, X_OR_Z))) return true;
      const patterns = item.words.slice(1).join(" ").split(" , ");
      const real = patterns.filter(
        (text) => !text.split(" ").some((word) => hasDigit(word, X_OR_Z)),
      );
      item.words = `case ${real.join(" , ")}`.split(" ");
      return real.length > 0;
    });
  }
}

function settleUnknownComparison(cell: Statement): void {
  const [left, right] = ["\\A", "\\B"].map((pin) =>
    signalAt(cell, pin).some((word) => hasDigit(word, X_OR_Z)),
  );
  if (left === right) return;
  const width = cell.children.find(({ words }) => words.includes("\\Y_WIDTH"))?.words.at(-1);
  const value = `${width}'0${MISMATCH.get(cell.words[1])}`;
  Object.assign(cell, statement(`connect ${signalAt(cell, "\\Y").join(" ")} ${value}`));
}

function repairInstance(
  cell: Statement,
  module: Statement | undefined,
  session: YosysSession,
): void {
  const isMarked = translateKeep(cell);
  if (!module?.attributes.has(NEVER_FLOATS)) cell.attributes.set(MAY_FLOAT, "1");
  if (!module || module.attributes.has("blackbox")) {
    if (isMarked || !module) cell.attributes.set("keep", cell.attributes.get("keep") ?? "1");
    return noteLiterals(cell, session);
  }
  if (isMarked) cell.attributes.set("keep_hierarchy", cell.attributes.get("keep_hierarchy") ?? "1");
  const wires = ofKind(module.children, "wire");
  const ports = wires.filter(({ words }) => /\b(input|output|inout) \d/.test(words.join(" ")));
  const [type, name] = [baseName(cell.words[1]), cell.words[2].slice(1)];
  for (const { words } of ofKind(cell.children, "connect")) {
    if (ports.some((port) => nameOf(port) === words[1])) continue;
    const cause = words[1].startsWith("$")
      ? `only ${ports.length} pins`
      : `no pin ${quote(words[1].slice(1))}`;
    throw new InputError(`${quote(type)} has ${cause}`, session.location(lineOf(cell)));
  }
  const isInterface = module.attributes.has("is_interface");
  if (!isMarked && !isInterface && ports.every(({ words }) => words.includes("input")))
    session.warn(lineOf(cell), `${type} ${name} has no outputs, so its logic is dropped`);
}

/** The name of the module that Yosys derived this one from. */
export const baseName = (name: string): string =>
  /^(?:\$paramod[^\\]*)?\\([^\\]+)/.exec(name)?.[1] ?? name;

/** The signs and types of a black box's parameters do not reach the JSON netlist by themselves. */
function noteLiterals(cell: Statement, session: YosysSession): void {
  for (const { words } of ofKind(cell.children, "parameter")) {
    const [name, value] = [words[words.length - 2].slice(1), words[words.length - 1]];
    const bits = constantBits(value);
    const note = (literal: string): void =>
      void cell.attributes.set(LITERAL_ATTRIBUTE + name, `"${literal}"`);
    if (bits) note(typedLiteral(bits, words.includes("signed")));
    else if (value.startsWith(`"${REAL_PREFIX}`)) note(value.slice(1 + REAL_PREFIX.length, -1));
    else if (words.includes("real")) {
      const literal = value.slice(1, -1).replace(/(?<=\.\d+?)0+$/, "");
      note(literal);
      session.warn(
        lineOf(cell),
        `Yosys computes the real parameter ${name} to six decimals: ${literal}`,
      );
    }
  }
}

/**
 * Old releases let the reset win over the set, whatever the source says. So, once `proc_arst` has
 * listed a process's asynchronous controls by priority, each is made to act only alone.
 */
export function orderAsynchronousControls(module: Statement): void {
  const added: Statement[] = [];
  for (const process of ofKind(module.children, "process")) {
    const earlier = { signals: "", idle: "" };
    for (const rule of ofKind(process.children, "sync")) {
      const [, level, ...words] = rule.words;
      if (level !== "high" && level !== "low") continue;
      const [signals, active] = [`${words.join(" ")} ${earlier.signals}`, Number(level === "high")];
      const width = earlier.idle.length + 1;
      if (width > 1) {
        const name = `$alone$${added.length}`;
        const settings = [
          ...["A", "B"].flatMap((side) => [
            `parameter \\${side}_SIGNED 0`,
            `parameter \\${side}_WIDTH ${width}`,
          ]),
          "parameter \\Y_WIDTH 1",
          `connect \\A { ${signals} }`,
          `connect \\B ${width}'${active}${earlier.idle}`,
          `connect \\Y ${name}`,
        ];
        module.children.unshift(statement(`wire ${name}`));
        added.push(statement(`cell $eq ${name}$eq`, ...settings.map((text) => statement(text))));
        rule.words = ["sync", "high", name];
      }
      Object.assign(earlier, { signals, idle: `${1 - active}${earlier.idle}` });
    }
  }
  module.children.push(...added);
}
