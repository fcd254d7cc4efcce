// Cipher and MDS matrices beside the fewest XORs in NIST's list of 2021.
import { join } from "node:path";
import { geometricMean, noted, printTable, readTable, xorsyn, type Bench } from "../harness.js";

export default async function matrices(bench: Bench): Promise<void> {
  const rows = [];
  for (const { circuit, best_2021: best } of readTable(bench, "reference/linear.csv")) {
    if (!bench.selects(circuit)) continue;
    const { result, verdict } = await xorsyn([join(bench.corpus, circuit), ...bench.flags]);
    const { nodes, depth } = result;
    rows.push(noted({ circuit, nodes, depth, best, ratio: nodes / Number(best), verdict }));
  }
  const mean = { circuit: "geometric mean", ratio: geometricMean(rows.map((row) => row.ratio)) };
  printTable("Matrices: XORs over the best of 2021", [...rows, mean]);
}
