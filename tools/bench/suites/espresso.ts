// The terms that the main job writes to a PLA, beside Espresso's. Both use the don't-cares.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { geometricMean, noted, printTable, readTable, scratch, xorsyn } from "../harness.js";
import { childProcessorSeconds, type Bench } from "../harness.js";

const rowCount = (file: string): number =>
  Number(/^\.p (\d+)/m.exec(readFileSync(file, "utf8"))?.[1]);

export default async function besideEspresso(bench: Bench): Promise<void> {
  const reference = readTable(bench, "reference/espresso.csv");
  const rows = [];
  for (const file of readdirSync(join(bench.corpus, "pla")).sort()) {
    const circuit = `pla/${file}`;
    if (!bench.selects(circuit)) continue;
    const result = scratch("pla");
    const before = childProcessorSeconds();
    const run = await xorsyn([join(bench.corpus, circuit), "-o", result, ...bench.flags]);
    const espresso = Number(reference.find((row) => row.circuit === circuit)?.espresso);
    const terms = rowCount(result);
    const figures = {
      terms,
      espresso,
      ratio: terms / espresso,
      seconds: run.seconds,
      "processor seconds": childProcessorSeconds() - before,
    };
    rows.push(
      noted({ circuit, read: run.passes[0].after.terms, ...figures, verdict: run.verdict }),
    );
  }
  const summary = {
    circuit: "geometric mean, longest time",
    ratio: geometricMean(rows.map(({ ratio }) => ratio)),
    seconds: Math.max(...rows.map(({ seconds }) => seconds)),
  };
  printTable("Product terms beside Espresso", [...rows, summary]);
}
