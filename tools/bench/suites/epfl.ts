// Every EPFL circuit at fast effort, proof included, with its time and peak memory.
import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { packagePath } from "../../../src/base/package-path.js";
import { noted, printTable, scratch, timed, type Bench, type Report } from "../harness.js";

/** A module that makes Node report its peak resident memory, in kilobytes, as it exits. */
const MEMORY_PROBE = `data:text/javascript,${encodeURIComponent(
  `process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`,
)}`;

export default async function wholeEpflSuite(bench: Bench): Promise<void> {
  const folder = join(bench.corpus, "epfl");
  const circuits = readdirSync(folder).map((file) => basename(file, ".aig"));
  const rows = [];
  for (const circuit of circuits.filter(bench.selects).sort()) {
    const report = scratch("json");
    const run = await timed(process.execPath, [
      ...["--import", MEMORY_PROBE, packagePath("dist", "xorsyn.js")],
      ...[join(folder, `${circuit}.aig`), "-l", join(bench.corpus, "lib", "mcnc.genlib")],
      ...["--effort", "fast", "-o", scratch("blif"), "--report", report, ...bench.flags],
    ]);
    if (run.exitCode !== 0 && run.exitCode !== 3) throw new Error(`${circuit}:\n${run.output}`);
    const { result, verdict } = JSON.parse(readFileSync(report, "utf8")) as Report;
    const megabytes = Math.round(
      Number([...run.output.matchAll(/peak (\d+)/g)].at(-1)?.[1]) / 1024,
    );
    rows.push(noted({ circuit, area: result.area, verdict, seconds: run.seconds, megabytes }));
  }
  printTable("The EPFL suite at fast effort, in mcnc.genlib", rows);
}
