// Reading and writing at two sizes ten times apart, to show that cost grows about linearly.
import { writeFileSync } from "node:fs";
import { range } from "../../../src/base/arrays.js";
import { Random } from "../../../src/logic/random.js";
import { noted, printTable, scratch, xorsyn, type Bench, type Row } from "../harness.js";

const lines = (count: number, line: (index: number) => string): string =>
  range(count).map(line).join("\n");
const side = (index: number): string => "abc"[index % 3];

function blifChain(gates: number): string {
  const gate = (index: number): string =>
    `.names n${index} ${side(index)} n${index + 1}\n${index % 2 ? "11 0" : "01 1\n10 1"}`;
  return `.model chain\n.inputs n0 a b c\n.outputs n${gates}\n${lines(gates, (index) => gate(gates - 1 - index))}\n.end\n`;
}

function verilogChain(gates: number): string {
  const gate = (index: number): string =>
    `${index % 2 ? "nand" : "xor"} (n${index + 1}, n${index}, ${side(index)});`;
  return `module chain (input n0, a, b, c, output n${gates});\n${lines(gates, gate)}\nendmodule\n`;
}

function deepExpression(depth: number): string {
  const opening = lines(depth, (index) => `${side(index)} ${index % 2 ? "&" : "^"} (`);
  return `module deep (input a, b, c, d, output y);\nassign y = ${opening}d${")".repeat(depth)};\nendmodule\n`;
}

function randomPla(cubes: number): string {
  const random = new Random(1);
  const symbols = (count: number, choices: string): string =>
    range(count)
      .map(() => random.pick(choices))
      .join("");
  return `.i 32\n.o 8\n${lines(cubes, () => `${symbols(32, "01-")} 1${symbols(7, "01")}`)}\n.e\n`;
}

/** Layers of a thousand gates, each reading two of the layer before. */
function layeredBench(gates: number): string {
  const [random, width] = [new Random(1), 1000];
  const gate = (index: number): string => {
    const other = index - (index % width) + ((index + 1 + random.below(width - 1)) % width);
    return `n${index + width} = ${random.pick(["NAND", "NOR", "XOR"])}(n${index}, n${other})`;
  };
  const ports = lines(width, (index) => `INPUT(n${index})\nOUTPUT(n${gates + index})`);
  return `${ports}\n${lines(gates, gate)}\n`;
}

function liberty(megabytes: number): string {
  const row = `"${range(7)
    .map((column) => (0.01 * (column + 1)).toFixed(7))
    .join(", ")}"`;
  const table = (type: string): string =>
    `${type} (t) {\n index_1 (${row});\n index_2 (${row});\n values (${new Array(7).fill(row).join(", \\\n  ")});\n}`;
  const tables = (...types: string[]): string => types.map(table).join("\n");
  const path = (pin: string): string =>
    `timing () { related_pin : "${pin}";\n${tables("cell_rise", "cell_fall", "rise_transition", "fall_transition")}\n}
     internal_power () { related_pin : "${pin}";\n${tables("rise_power", "fall_power")}\n}`;
  const cell = (index: number): string =>
    `cell (c${index}) { area : 4;\n pin (A, B, C) { direction : input; capacitance : 0.01; }
     pin (Y) { direction : output; function : "!(A B + C)";\n${["A", "B", "C"].map(path).join("\n")}\n}}`;
  return `library (large) {\n${lines(Math.ceil((megabytes * 1e6) / cell(0).length), cell)}\n}\n`;
}

const copyTo = (extension: string) => (file: string) =>
  `read "${file}"; write "${scratch(extension)}"`;

const CASES = [
  {
    name: "BLIF chain, gates",
    size: 300_000,
    extension: "blif",
    make: blifChain,
    script: copyTo("blif"),
  },
  {
    name: "Verilog chain, gates",
    size: 300_000,
    extension: "v",
    make: verilogChain,
    script: copyTo("v"),
  },
  {
    name: "Verilog expression, depth",
    size: 300_000,
    extension: "v",
    make: deepExpression,
    script: copyTo("aig"),
  },
  { name: "PLA, cubes", size: 1_000_000, extension: "pla", make: randomPla, script: copyTo("pla") },
  {
    name: "Liberty, megabytes",
    size: 15,
    extension: "lib",
    make: liberty,
    script: (file: string) => `read-library "${file}"`,
  },
  {
    name: "BENCH, mapped, nodes",
    size: 1_000_000,
    extension: "bench",
    make: layeredBench,
    script: (file: string) => `read "${file}"; techmap --effort fast; write "${scratch("v")}"`,
  },
];

export default async function growthWithSize(bench: Bench): Promise<void> {
  const rows: Row[] = [];
  for (const { name, size, extension, make, script } of CASES.filter(({ name }) =>
    bench.selects(name),
  )) {
    const seconds = [];
    for (const count of [size / 10, size]) {
      const file = scratch(extension);
      writeFileSync(file, make(count));
      const { passes } = await xorsyn(["-p", script(file), ...bench.flags]);
      seconds.push(passes.reduce((sum, pass) => sum + pass.seconds, 0));
    }
    const [tenth, full] = seconds;
    rows.push(
      noted({
        input: name,
        size,
        "seconds at a tenth": tenth,
        seconds: full,
        growth: full / tenth,
      }),
    );
  }
  printTable("Time to read and write, where linear growth is 10", rows);
}
