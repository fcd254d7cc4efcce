// Buried blocks beside the same blocks bare, S-boxes from their tables, and a column of AES.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "../../../src/base/arrays.js";
import { geometricMean, noted, printTable, scratch, xorsyn, type Bench } from "../harness.js";
import { randomInversion } from "../s-boxes.js";

const RANDOM_INVERSIONS = 10;

async function buriedBlocks(bench: Bench): Promise<void> {
  const rows = [];
  for (const file of readdirSync(join(bench.corpus, "blocks"))) {
    const circuit = /^(buried_.*)\.aig$/.exec(file)?.[1];
    if (!circuit || !bench.selects(circuit)) continue;
    const bareFile = join(bench.corpus, "rtl", file.replace("buried_", ""));
    const { nodes: bare, inputs, outputs } = (await xorsyn([bareFile, ...bench.flags])).result;
    const { result, verdict } = await xorsyn([join(bench.corpus, "blocks", file), ...bench.flags]);
    const ratio = result.nodes / (bare + inputs + outputs);
    rows.push(
      noted({ circuit, bare, ports: inputs + outputs, nodes: result.nodes, ratio, verdict }),
    );
  }
  const mean = { circuit: "geometric mean", ratio: geometricMean(rows.map((row) => row.ratio)) };
  printTable("Buried blocks, over the bare block plus a node per port bit", [...rows, mean]);
}

function truthFile(words: readonly number[]): string {
  const file = scratch("truth");
  const rowOf = (bit: number): string =>
    words
      .map((word) => (word >> bit) & 1)
      .reverse()
      .join("");
  writeFileSync(file, range(Math.log2(words.length)).map(rowOf).join("\n"));
  return file;
}

async function sBoxes(bench: Bench): Promise<void> {
  const inversion = (width: number, seed: number): [string, string] => [
    `inversion${width}_${seed}`,
    truthFile(randomInversion(width, seed)),
  ];
  const circuits = [
    ...["aes_sbox", "aes_inv_sbox", "aes_column"].map((name) => [
      name,
      join(bench.corpus, "blocks", `${name}.aig`),
    ]),
    ...range(RANDOM_INVERSIONS).map((seed) => inversion(8, seed)),
    ...[4, 5, 6, 7].map((width) => inversion(width, 0)),
  ];
  const rows = [];
  for (const [circuit, file] of circuits) {
    for (const goal of ["area", "ands"]) {
      if (!bench.selects(`${circuit} ${goal}`)) continue;
      const { result, verdict } = await xorsyn([file, "--goal", goal, ...bench.flags]);
      const { nodes, ands, depth } = result;
      rows.push(noted({ circuit, goal, nodes, ands, depth, verdict }));
    }
  }
  printTable("S-boxes from their tables", rows);
}

export default async function blocks(bench: Bench): Promise<void> {
  await buriedBlocks(bench);
  await sBoxes(bench);
}
