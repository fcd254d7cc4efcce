// Every combinational circuit in the folder through the main job and through ABC, both onto cmos5.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { readDesign } from "../../../src/formats/index.js";
import { RESYN2, abc, abcFigure, abcRead, geometricMean, noted } from "../harness.js";
import { printTable, referee, scratch, xorsyn, type Bench } from "../harness.js";
import { icarusAgrees } from "../icarus.js";
import { writeCmos5 } from "../libraries.js";

const ABC_SECONDS = 120;
const CIRCUIT = /\.(pla|blif|bench|truth|aig)$/;

export default async function besideAbc(bench: Bench): Promise<void> {
  const library = writeCmos5();
  const models = scratch("v");
  await xorsyn(["-p", `read-library "${library}"; write-cell-models "${models}"`]);
  const files = readdirSync(bench.corpus, { recursive: true, encoding: "utf8" });
  const rows = [];
  for (const circuit of files.filter((file) => CIRCUIT.test(file) && bench.selects(file)).sort()) {
    const [source, result, verilog] = [join(bench.corpus, circuit), scratch("blif"), scratch("v")];
    const design = await readDesign(readFileSync(source), source);
    if (design.boundaries.length > 0) continue;
    const ours = await xorsyn([source, "-l", library, "-o", result, "-o", verilog, ...bench.flags]);
    const peer = await abc(
      `read_library "${library}"; ${abcRead(source)}; strash; ${RESYN2}; dch; amap -m; print_stats`,
      ABC_SECONDS,
    );
    const opinion = await referee(source, result, library);
    rows.push(
      noted({
        circuit,
        area: ours.result.area,
        seconds: ours.seconds,
        "ABC area": abcFigure(peer, "area"),
        "ABC seconds": peer.seconds,
        ratio: ours.result.area / abcFigure(peer, "area"),
        verdict: ours.verdict,
        ABC: design.dontCare && opinion === "DIFFERS" ? "cannot judge don't-cares" : opinion,
        Icarus: (await icarusAgrees(design, verilog, models)) ? "agrees" : "DIFFERS",
      }),
    );
  }
  const mean = { circuit: "geometric mean", ratio: geometricMean(rows.map((row) => row.ratio)) };
  printTable("Area in cmos5 beside ABC's resyn2; dch; amap -m", [...rows, mean]);
}
