import { readFileSync, writeFileSync } from "node:fs";
import { range } from "../../src/base/arrays.js";
import type { Body, Design } from "../../src/ir/design.js";
import { simulate, valuesOf } from "../../src/graph/simulate.js";
import { toGraph } from "../../src/ir/to-graph.js";
import { getBit } from "../../src/logic/bits.js";
import { Random } from "../../src/logic/random.js";
import { scratch, timed } from "./harness.js";

const WORDS = 8;

/**
 * Whether Icarus Verilog gets the source's values from a written module, on random patterns.
 * The source must be combinational and have no buses.
 */
export async function icarusAgrees(
  source: Design,
  verilog: string,
  cellModels: string,
): Promise<boolean> {
  const random = new Random(1);
  const inputs = source.inputs.map(() => new Uint32Array(WORDS).map(() => random.word()));
  const patterns = range(32 * WORDS);
  const spell = (rows: Uint32Array[], pattern: number): string =>
    rows.map((row) => getBit(row, pattern)).join("");
  const outputsOf = (body: Body): Uint32Array[] => {
    const graph = toGraph(body);
    const values = simulate(graph, WORDS, (input, word) => inputs[input][word]);
    return Array.from(graph.outputs, (output) => valuesOf(values, WORDS, output));
  };

  const name = /^module\s+([^\s(]+)/m.exec(readFileSync(verilog, "utf8"))?.[1];
  const pins = [
    ...inputs.map((_, bit) => `x[${bit}]`),
    ...source.outputs.map((_, bit) => `y[${bit}]`),
  ];
  const [testbench, program] = [scratch("v"), scratch("vvp")];
  writeFileSync(
    testbench,
    [
      `module testbench; reg [0:${inputs.length - 1}] x; wire [0:${source.outputs.length - 1}] y;`,
      `${name} circuit (${pins.join(", ")}); initial begin`,
      ...patterns.map(
        (pattern) => `x = ${inputs.length}'b${spell(inputs, pattern)}; #1 $display("%b", y);`,
      ),
      "end endmodule\n",
    ].join("\n"),
  );
  await timed("iverilog", ["-s", "testbench", "-o", program, testbench, verilog, cellModels]);
  const lines = (await timed("vvp", [program])).output.split("\n");

  const expected = outputsOf(source.body);
  const free = source.dontCare && outputsOf(source.dontCare);
  return patterns.every((pattern) =>
    expected.every(
      (row, output) =>
        (free && getBit(free[output], pattern)) ||
        lines[pattern]?.[output] === String(getBit(row, pattern)),
    ),
  );
}
