// The main job against the best of ABC and mockturtle. A row's name is `suite circuit measure`.
import { join } from "node:path";
import { geometricMean, noted, printTable, readTable, referee } from "../harness.js";
import { scratch, xorsyn, type Bench } from "../harness.js";
import { areaWithoutBuffers } from "../libraries.js";

export default async function againstPeers(bench: Bench): Promise<void> {
  const rows = [];
  for (const { suite, circuit, measure, best } of readTable(bench, "reference/peers.csv")) {
    if (!bench.selects(`${suite} ${circuit} ${measure}`)) continue;
    const [source, result] = [join(bench.corpus, circuit), scratch("blif")];
    const genlib = measure === "nodes" ? undefined : join(bench.corpus, "lib", `${measure}.genlib`);
    const run = await xorsyn([
      source,
      ...(genlib ? ["-l", genlib] : []),
      "-o",
      result,
      ...bench.flags,
    ]);
    const ours = genlib ? await areaWithoutBuffers(result, genlib) : run.result.nodes;
    const figures = { ours, best, ratio: ours / Number(best), seconds: run.seconds };
    const judged = { verdict: run.verdict, referee: await referee(source, result, genlib) };
    rows.push(noted({ suite, circuit, measure, ...figures, ...judged }));
  }
  printTable("Ours over the best peer", rows);

  const means: Record<string, Record<string, number>> = {};
  for (const { suite, measure } of rows) {
    const alike = rows.filter((row) => row.suite === suite && row.measure === measure);
    (means[suite] ??= {})[measure] = geometricMean(alike.map((row) => row.ratio));
  }
  const summary = Object.entries(means).map(([suite, byMeasure]) => ({ suite, ...byMeasure }));
  printTable("Geometric means", summary);
}
