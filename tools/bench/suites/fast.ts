// Fast effort on six large EPFL circuits, with and without the proof, beside ABC's usual script.
import { join } from "node:path";
import { RESYN2, abc, abcFigure, abcRead, geometricMean, noted, printTable } from "../harness.js";
import { scratch, xorsyn, type Bench } from "../harness.js";

const CIRCUITS = ["sin", "voter", "square", "multiplier", "log2", "mem_ctrl"];

export default async function fastAgainstAbc(bench: Bench): Promise<void> {
  const library = join(bench.corpus, "lib", "mcnc.genlib");
  const rows = [];
  for (const circuit of CIRCUITS.filter(bench.selects)) {
    const source = join(bench.corpus, "epfl", `${circuit}.aig`);
    const job = [source, "-l", library, "--effort", "fast", ...bench.flags];
    const unproved = await xorsyn([...job, "--no-verify", "-o", scratch("blif")]);
    const proved = await xorsyn([...job, "-o", scratch("blif")]);
    const peer = await abc(
      `read_library "${library}"; ${abcRead(source)}; strash; ${RESYN2}; dch; amap -m; ` +
        `print_stats; write_blif "${scratch("blif")}"`,
    );
    rows.push(
      noted({
        circuit,
        area: unproved.result.area,
        "ABC area": abcFigure(peer, "area"),
        "area ratio": unproved.result.area / abcFigure(peer, "area"),
        seconds: unproved.seconds,
        "with proof": proved.seconds,
        "ABC seconds": peer.seconds,
        "time ratio": unproved.seconds / peer.seconds,
        "ratio with proof": proved.seconds / peer.seconds,
        verdict: proved.verdict,
      }),
    );
  }
  const mean = {
    circuit: "geometric mean",
    "area ratio": geometricMean(rows.map((row) => row["area ratio"])),
    "time ratio": geometricMean(rows.map((row) => row["time ratio"])),
    "ratio with proof": geometricMean(rows.map((row) => row["ratio with proof"])),
  };
  printTable("Fast effort over ABC's resyn2; dch; amap -m, in mcnc.genlib", [...rows, mean]);
}
