// Icarus Verilog must simulate random RTL and our netlist of it alike, X and Z included.
import { execa } from "execa";
import { readFileSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runScript } from "../../../src/api/run-script.js";
import { range } from "../../../src/base/arrays.js";
import { packagePath } from "../../../src/base/package-path.js";
import { quote } from "../../../src/manager/script/tokens.js";
import type { Random } from "../../../src/logic/random.js";
import type { Trial } from "../trial.js";
import { INPUTS, INPUT_NAMES, randomDesign, type RtlDesign } from "./designs.js";

/** Starting the tools takes longer than a design does, so a trial puts several under one top. */
export const DESIGNS_PER_TRIAL = 10;

const CYCLES = 60;

/** `rst` has priority over `set`, and ends after it. Data changes well away from both clock edges. */
const benchFor = (width: number, seed: number): string => `module bench;
  reg clk = 0, rst = 0, set = 0; reg [12:0] x = 0; wire [${width - 1}:0] y; integer cycle, seed = ${seed};
  top device (clk, rst, set, ~rst, x[3:0], x[7:4], x[10:8], x[12:11], y);
  task show; #1 if (cycle > 0) $display("%b", y); endtask
  task tick; begin #1 clk = 1; show; #1 clk = 0; show; end endtask
  initial for (cycle = 0; cycle < ${CYCLES}; cycle = cycle + 1) begin
    #1 x = ~x; #1 x = $random(seed); show;
    if (cycle % 20 == 0) begin rst = 1; show; tick; tick; tick; rst = 0; end
    if (cycle % 20 == 5) begin set = 1; show; set = 0; end
    if (cycle % 20 == 10) begin set = 1; show; rst = 1; show; set = 0; show; rst = 0; end
    if (cycle % 20 == 15) begin rst = 1; show; set = 1; show; set = 0; show; rst = 0; end
    show; tick;
  end
endmodule`;

const fixture = (name: string): string =>
  readFileSync(packagePath("fixtures", "rtl", name), "utf8");

const STEPS = ["", "rewrite; resub", "rewrite; techmap --effort fast"];

export function rtlTrial(random: Random, yosys = "newest"): Trial {
  const isStructural = random.chance(0.1);
  const designs = range(DESIGNS_PER_TRIAL).map((index) =>
    randomDesign(`d${index}`, random, isStructural),
  );
  const width = designs.reduce((sum, { outputWidth }) => sum + outputWidth, 0);
  const top = [
    `module top (${INPUTS}, output [${width - 1}:0] y);`,
    ...designs.map(
      ({ name, outputWidth }) =>
        `  wire [${outputWidth - 1}:0] y_${name}; ${name} u_${name} (${INPUT_NAMES}, y_${name});`,
    ),
    `  assign y = {${designs.map(({ name }) => `y_${name}`).join(", ")}};`,
    "endmodule",
  ];
  const steps = random.chance(0.1)
    ? "optimize --effort fast; techmap --effort fast"
    : random.pick(STEPS);
  const script = `read-library cells.lib; read source.v --yosys ${quote(yosys)}\n${steps}\nclear-x; cec; write result.v`;
  const files: Record<string, string | Uint8Array> = {
    "source.v": [...top, ...designs.map(({ text }) => text), ""].join("\n"),
    "bench.v": benchFor(width, random.below(1 << 30)),
    "cells.lib": fixture("cells.lib"),
    "cells.v": fixture("cells.v"),
    "flow.xs": script,
  };
  const check = async (): Promise<void> => {
    const run = await runScript(script, { files, threads: 1 });
    if (run.report.verdict !== "equivalent")
      throw new Error(`the verdict is ${run.report.verdict}`);
    Object.assign(files, run.files);
    const [expected, found] = await traces(files, ["source.v", "result.v"]);
    compareTraces(expected, found, designs);
  };
  return { files, check };
}

async function traces(files: Trial["files"], circuits: readonly string[]): Promise<string[][]> {
  const cwd = await mkdtemp(join(tmpdir(), "xorsyn-fuzz-"));
  try {
    for (const [name, content] of Object.entries(files)) await writeFile(join(cwd, name), content);
    const results = [];
    for (const circuit of circuits) {
      await execa("iverilog", ["-s", "bench", "-o", "simulation", "bench.v", circuit, "cells.v"], {
        cwd,
      });
      results.push((await execa("vvp", ["-n", "simulation"], { cwd })).stdout.split("\n"));
    }
    return results;
  } finally {
    await rm(cwd, { recursive: true });
  }
}

/** Where the source gives x, anything will do. Elsewhere the netlist must give the same 0, 1 or z. */
export function compareTraces(
  expected: readonly string[],
  found: readonly string[],
  designs: readonly Omit<RtlDesign, "text">[],
): void {
  if (expected.length < CYCLES || found.length !== expected.length)
    throw new Error("a simulation ended early");
  let end = 0;
  const differences = designs.flatMap(({ name, outputWidth }) => {
    const start = end;
    end += outputWidth;
    const [wanted, given] = [expected, found].map((trace) =>
      trace.map((line) => line.slice(start, end)),
    );
    const step = wanted.findIndex((bits, line) =>
      [...bits].some((bit, index) => bit !== "x" && bit !== given[line][index]),
    );
    return step < 0 ? [] : `${name} gives ${given[step]}, not ${wanted[step]}, at step ${step}`;
  });
  if (differences.length > 0) throw new Error(differences.join("; "));
}
