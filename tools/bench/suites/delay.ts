// Delay after --goal delay with mcnc.genlib, against ABC's `resyn2; dch; map`.
import { join } from "node:path";
import { RESYN2, abc, abcFigure, abcRead, geometricMean, noted, printTable } from "../harness.js";
import { readTable, referee, scratch, xorsyn, type Bench } from "../harness.js";

export default async function delayAgainstAbc(bench: Bench): Promise<void> {
  const library = join(bench.corpus, "lib", "mcnc.genlib");
  const rows = [];
  for (const { suite, circuit, measure } of readTable(bench, "reference/peers.csv")) {
    if (suite !== "iscas" || measure !== "nodes" || !bench.selects(circuit)) continue;
    const [source, result] = [join(bench.corpus, circuit), scratch("blif")];
    const run = await xorsyn([
      source,
      "-l",
      library,
      "--goal",
      "delay",
      "-o",
      result,
      ...bench.flags,
    ]);
    const peer = await abc(
      `read_library "${library}"; ${abcRead(source)}; strash; ${RESYN2}; dch; map; print_stats`,
    );
    const { delay, area } = run.result;
    rows.push(
      noted({
        circuit,
        delay,
        "ABC's delay": abcFigure(peer, "delay"),
        "delay ratio": delay / abcFigure(peer, "delay"),
        "area ratio": area / abcFigure(peer, "area"),
        seconds: run.seconds,
        verdict: run.verdict,
        referee: await referee(source, result, library),
      }),
    );
  }
  const mean = {
    circuit: "geometric mean",
    "delay ratio": geometricMean(rows.map((row) => row["delay ratio"])),
    "area ratio": geometricMean(rows.map((row) => row["area ratio"])),
  };
  printTable("Delay and area over ABC's, both mapped for delay", [...rows, mean]);
}
