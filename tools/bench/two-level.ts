// What the Reed-Muller suites share: finding or making the papers' circuits, and running passes.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "../../src/base/arrays.js";
import { scratch, xorsyn, type Bench } from "./harness.js";

/** A circuit by its bare name, from the first of these folders that has it. */
export function circuitFile(
  { corpus }: Bench,
  name: string,
  folders = ["pla", "blif"],
): string | undefined {
  return folders.map((folder) => join(corpus, folder, `${name}.${folder}`)).find(existsSync);
}

export interface Measured {
  readonly terms: number;
  readonly literals: number;
  readonly polarity: string;
  readonly optimal: boolean;
  readonly method: string;
  /** Of the pass alone. */
  readonly seconds: number;
}

/** Runs each pass on the file as read, all in one process. */
export async function measure(
  bench: Bench,
  file: string,
  passes: readonly string[],
): Promise<Measured[]> {
  const script = passes.map((pass) => `read "${file}"; ${pass}`).join("; ");
  const report = await xorsyn(["-p", script, ...bench.flags]);
  return report.passes
    .filter(({ name }) => name !== "read")
    .map(({ stats, seconds }) => ({ ...stats, seconds }) as Measured);
}

function written(extension: string, lines: readonly string[]): string {
  const file = scratch(extension);
  writeFileSync(file, `${lines.join("\n")}\n`);
  return file;
}

/** One output, given as 0, 1 or - for each minterm. The first input is the highest bit. */
export function tableFile(values: readonly string[]): string {
  const inputs = Math.log2(values.length);
  const rows = values.map(
    (value, minterm) => `${minterm.toString(2).padStart(inputs, "0")} ${value}`,
  );
  return written("pla", [`.i ${inputs}`, ".o 1", ...rows, ".e"]);
}

/** The function whose value, when k inputs are 1, is the k-th digit. */
export function symmetricFile(vector: string): string {
  const inputs = range(vector.length - 1);
  const node = (level: number, ones: number): string => `n${level}_${ones}`;
  return written("blif", [
    ".model symmetric",
    `.inputs ${inputs.map((input) => `x${input}`).join(" ")}`,
    `.outputs ${node(0, 0)}`,
    ...inputs.flatMap((level) =>
      range(level + 1).map(
        (ones) =>
          `.names x${level} ${node(level + 1, ones)} ${node(level + 1, ones + 1)} ${node(level, ones)}\n01- 1\n1-1 1`,
      ),
    ),
    ...[...vector].map(
      (value, ones) => `.names ${node(inputs.length, ones)}${value === "1" ? "\n1" : ""}`,
    ),
    ".end",
  ]);
}

/** The sum of two numbers of this many bits. */
export function adderFile(bits: number): string {
  const rows = range(4 ** bits).map((minterm) => {
    const sum = (minterm >> bits) + (minterm % 2 ** bits);
    return `${minterm.toString(2).padStart(2 * bits, "0")} ${sum.toString(2).padStart(bits + 1, "0")}`;
  });
  return written("pla", [`.i ${2 * bits}`, `.o ${bits + 1}`, ...rows, ".e"]);
}
