// Every EPFL circuit at fast effort, proof included, with its time and peak memory. Writing
// includes reading the file back and proving it.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { noted, printTable, scratch, xorsynWithMemory, type Bench } from "../harness.js";

export default async function wholeEpflSuite(bench: Bench): Promise<void> {
  const folder = join(bench.corpus, "epfl");
  const circuits = readdirSync(folder).map((file) => basename(file, ".aig"));
  const rows = [];
  for (const circuit of circuits.filter(bench.selects).sort()) {
    const run = await xorsynWithMemory([
      ...[join(folder, `${circuit}.aig`), "-l", join(bench.corpus, "lib", "mcnc.genlib")],
      ...["--effort", "fast", "-o", scratch("blif"), ...bench.flags],
    ]);
    const { result, verdict, seconds, megabytes } = run;
    const writing = run.passes.findLast(({ name }) => name === "write")?.seconds ?? NaN;
    rows.push(noted({ circuit, area: result.area, verdict, seconds, writing, megabytes }));
  }
  const seconds = rows.reduce((sum, row) => sum + row.seconds, 0);
  const writing = rows.reduce((sum, row) => sum + row.writing, 0);
  printTable("The EPFL suite at fast effort, in mcnc.genlib", [
    ...rows,
    { circuit: "total", seconds, writing },
  ]);
}
