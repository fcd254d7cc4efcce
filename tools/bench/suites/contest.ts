// The IWLS 2023 contest functions, 20 seconds each, against the contest's best entry.
import { join } from "node:path";
import { geometricMean, noted, printTable, readTable, referee } from "../harness.js";
import { scratch, xorsyn, type Bench } from "../harness.js";

export default async function againstContest(bench: Bench): Promise<void> {
  const rows = [];
  for (const { circuit, best } of readTable(bench, "reference/iwls2023.csv")) {
    if (!bench.selects(circuit)) continue;
    const [source, result] = [join(bench.corpus, circuit), scratch("blif")];
    const run = await xorsyn([source, "--time", "20", "-o", result, ...bench.flags]);
    const { nodes } = run.result;
    const figures = { nodes, best, ratio: nodes / Number(best), seconds: run.seconds };
    const judged = { verdict: run.verdict, referee: await referee(source, result) };
    rows.push(noted({ circuit, ...figures, ...judged }));
  }
  const mean = { circuit: "geometric mean", ratio: geometricMean(rows.map((row) => row.ratio)) };
  printTable("Nodes over the best entry of IWLS 2023", [...rows, mean]);
}
