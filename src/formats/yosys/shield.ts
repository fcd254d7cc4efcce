// Yosys fills in x bits as it likes, and takes z for x wherever it sees no three-state buffer.
// So each such constant becomes the output of a `$anyseq` cell, which it leaves alone.
import { constantBits, endOfSignal, hasDigit, ofKind, statement, walk } from "./rtlil.js";
import type { Statement } from "./rtlil.js";

/** On the cell and the wire that stand for z. */
export const FLOATING = "xorsyn_floating";

/** Yosys's own temporaries and memory ports are x while they are not in use. */
const TEMPORARY = /\$(memwr|mem2reg|bitselwrite)/;

/** The statements that may hold a value, each with the index of the value's first word. */
function* values(module: Statement): Generator<[Statement, number]> {
  for (const item of module.children) {
    const [keyword, type] = item.words;
    if (keyword === "connect") yield [item, endOfSignal(item.words, 1)];
    if (keyword === "cell" && !type.startsWith("$mem"))
      for (const pin of ofKind(item.children, "connect")) yield [pin, 2];
    if (keyword !== "process") continue;
    for (const step of walk(item)) {
      if (step.words[0] !== "assign") continue;
      const start = endOfSignal(step.words, 1);
      if (!step.words.slice(1, start).some((word) => TEMPORARY.test(word))) yield [step, start];
    }
  }
}

export function hasDigits(module: Statement, digits: RegExp): boolean {
  for (const [{ words }, start] of values(module))
    if (words.some((word, index) => index >= start && hasDigit(word, digits))) return true;
  return false;
}

/** `digits` matches x, z or both. */
export function shield(module: Statement, digits: RegExp): void {
  const [wires, cells]: Statement[][] = [[], []];
  const standIn = (run: string): string => {
    if (!digits.test(run)) return `${run.length}'${run}`;
    const name = `$shield$${wires.length}`;
    const wire = statement(`wire width ${run.length} ${name}`);
    const cell = statement(
      `cell $anyseq ${name}$cell`,
      statement(`parameter \\WIDTH ${run.length}`),
      statement(`connect \\Y ${name}`),
    );
    if (run[0] === "z") for (const { attributes } of [wire, cell]) attributes.set(FLOATING, "1");
    wires.push(wire);
    cells.push(cell);
    return name;
  };
  for (const [{ words }, start] of values(module)) {
    for (let index = start; index < words.length; index++) {
      if (!hasDigit(words[index], digits)) continue;
      const runs = constantBits(words[index])?.match(/x+|z+|[^xz]+/g) ?? [];
      words[index] = `{ ${runs.map(standIn).join(" ")} }`;
    }
  }
  module.children = wires.concat(module.children, cells);
}
