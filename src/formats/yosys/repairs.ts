// Mends what Yosys would go on to miscompile or drop, in its own form of the design.
import { InputError } from "../../base/errors.js";
import type { Setting } from "../../ir/ports.js";
import { isKeepMark, isKept, isUntouchable } from "../network/keep.js";
import { quote } from "../text.js";
import { REAL_PREFIX } from "../verilog/rewrite/instances.js";
import { WILDCARDS } from "../verilog/rewrite/miscompiled.js";
import { LITERAL_ATTRIBUTE, typedLiteral } from "./constants.js";
import { refuseNegativeIndices } from "./negative-indices.js";
import {
  binaryCell,
  constantBits,
  hasDigit,
  lineOf,
  nameOf,
  ofKind,
  parameterOf,
  signalAt,
  statement,
  walk,
} from "./rtlil.js";
import type { Statement } from "./rtlil.js";
import { withoutTrailingZeros, type YosysSession } from "./session.js";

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
  keepUntouchableCells(modules);
  for (const module of modules.values()) {
    refuseNegativeIndices(module, session);
    if (translateKeep(module) && !module.attributes.has("blackbox"))
      module.attributes.set("keep_hierarchy", "1");
    for (const wire of ofKind(module.children, "wire"))
      if (translateKeep(wire)) wire.attributes.set("keep", "1");
    for (const process of ofKind(module.children, "process")) dropUnknownCaseItems(process);
    for (const cell of ofKind(module.children, "cell")) {
      const type = cell.words[1];
      if (MISMATCH.has(type)) settleUnknownComparison(cell, module);
      else if (type === "$div") widenSignedDivisor(cell);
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

/** Spare cells drive nothing, so in a `dont_touch` module and below it each needs a mark of its own. */
function keepUntouchableCells(modules: ReadonlyMap<string, Statement>): void {
  const isMarked = ({ attributes }: Statement): boolean =>
    isUntouchable([...attributes].filter(isKeepMark));
  const instancesIn = (module?: Statement): Statement[] =>
    ofKind(module?.children ?? [], "cell").filter(({ words }) => modules.has(words[1]));
  const typeOf = ({ words }: Statement): Statement | undefined => modules.get(words[1]);
  const all = [...modules.values()];
  const untouchable = new Set([
    ...all.filter(isMarked),
    ...all.flatMap(instancesIn).filter(isMarked).map(typeOf),
  ]);
  for (const module of untouchable) {
    for (const instance of instancesIn(module)) {
      untouchable.add(typeOf(instance));
      if (!instance.attributes.has("keep")) instance.attributes.set("keep", "1");
    }
  }
}

/** Yosys takes any x or z in an item for a wildcard. The real ones become `-`, and the rest match nothing. */
function dropUnknownCaseItems(process: Statement): void {
  for (const choice of walk(process)) {
    if (choice.words[0] !== "switch") continue;
    const wildcards = new RegExp(`[${choice.attributes.get(WILDCARDS)?.slice(1, -1) ?? ""}]`, "g");
    choice.attributes.delete(WILDCARDS);
    choice.children = choice.children.filter((item) => {
      item.words = item.words.map((word) => {
        const bits = hasDigit(word, X_OR_Z) && constantBits(word);
        return bits ? `${bits.length}'${bits.replace(wildcards, "-")}` : word;
      });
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

function settleUnknownComparison(cell: Statement, module: Statement): void {
  const unknownSides = ["A", "B"].filter((side) =>
    signalAt(cell, `\\${side}`).some((word) => hasDigit(word, X_OR_Z)),
  );
  if (unknownSides.length !== 1) return;
  if (cell.words[1] === "$ne" && compareKnownBits(cell, unknownSides[0], module)) return;
  const value = `${parameterOf(cell, "Y_WIDTH")}'0${MISMATCH.get(cell.words[1])}`;
  Object.assign(cell, statement(`connect ${signalAt(cell, "\\Y").join(" ")} ${value}`));
}

/** Yosys takes a signed divisor of one bit for 1 once it is a constant, though it is -1. */
function widenSignedDivisor(cell: Statement): void {
  if (!parameterOf(cell, "B_SIGNED") || parameterOf(cell, "B_WIDTH") > 1) return;
  const [dividend, divisor, quotient] = ["A", "B", "Y"].map((pin) =>
    signalAt(cell, `\\${pin}`).join(" "),
  );
  cell.children = binaryCell("$div", nameOf(cell), 1, {
    A: [parameterOf(cell, "A_WIDTH"), dividend],
    B: [2, `{ ${divisor} ${divisor} }`],
    Y: [parameterOf(cell, "Y_WIDTH"), quotient],
  }).children;
}

/** `a != 2'b1x` holds only where a known bit differs. Gives false if that side is no plain constant. */
function compareKnownBits(cell: Statement, constantSide: string, module: Statement): boolean {
  const given = constantBits(signalAt(cell, `\\${constantSide}`).join(" "));
  if (!given) return false;
  const side = constantSide === "A" ? "B" : "A";
  const [signed, ownWidth] = ["SIGNED", "WIDTH"].map((name) =>
    parameterOf(cell, `${side}_${name}`),
  );
  const bits = given.padStart(ownWidth, signed ? given[0] : "0");
  const [width, masked] = [bits.length, `${nameOf(cell)}$known`];
  const constant = (digits: string): string => `${width}'${digits.replace(/[xz]/g, "0")}`;
  const mask = binaryCell("$and", `${masked}$and`, signed, {
    A: [ownWidth, signalAt(cell, `\\${side}`).join(" ")],
    B: [width, constant(bits.replaceAll("0", "1"))],
    Y: [width, masked],
  });
  cell.children = binaryCell("$ne", nameOf(cell), 0, {
    A: [width, masked],
    B: [width, constant(bits)],
    Y: [parameterOf(cell, "Y_WIDTH"), signalAt(cell, "\\Y").join(" ")],
  }).children;
  module.children = [statement(`wire width ${width} ${masked}`), ...module.children, mask];
  return true;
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
    return noteLiterals(cell);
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
  const stays = isMarked || isKept([...module.attributes]);
  if (!stays && !isInterface && ports.every(({ words }) => words.includes("input")))
    session.warn(lineOf(cell), `${type} ${name} has no outputs, so its logic is dropped`);
}

/** The name of the module that Yosys derived this one from. */
export const baseName = (name: string): string =>
  /^(?:\$paramod[^\\]*)?\\([^\\]+)/.exec(name)?.[1] ?? name;

/** The signs and types of a black box's parameters do not reach the JSON netlist by themselves. */
function noteLiterals(cell: Statement): void {
  for (const { words } of ofKind(cell.children, "parameter")) {
    const [name, value] = [words[words.length - 2].slice(1), words[words.length - 1]];
    const bits = constantBits(value);
    const note = (literal: string): void =>
      void cell.attributes.set(LITERAL_ATTRIBUTE + name, `"${literal}"`);
    if (bits) note(typedLiteral(bits, words.includes("signed")));
    else if (value.startsWith(`"${REAL_PREFIX}`)) note(value.slice(1 + REAL_PREFIX.length, -1));
    else if (words.includes("real")) note(withoutTrailingZeros(value.slice(1, -1)));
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
        module.children.unshift(statement(`wire ${name}`));
        added.push(
          binaryCell("$eq", `${name}$eq`, 0, {
            A: [width, `{ ${signals} }`],
            B: [width, `${width}'${active}${earlier.idle}`],
            Y: [1, name],
          }),
        );
        rule.words = ["sync", "high", name];
      }
      Object.assign(earlier, { signals, idle: `${1 - active}${earlier.idle}` });
    }
  }
  module.children.push(...added);
}
