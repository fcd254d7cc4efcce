// The logic of real designs in mcnc.genlib, proof included, beside ABC. A row's name is
// `design effort`.
import { join } from "node:path";
import { RESYN2, TUNED_MAPPING, TUNED_OPTIMISATION, abc, abcFigure, abcRead } from "../harness.js";
import { geometricMean, noted, printTable, scratch, xorsyn, type Bench } from "../harness.js";
import { areaWithoutBuffers } from "../libraries.js";

/** From IWLS 2005, smallest first. */
const DESIGNS = [
  ...["iwls05_i2c", "spi", "des_area", "tv80"],
  ...["ac97_ctrl", "DSP", "des_perf", "ethernet"],
];

/** What each of our efforts is measured against. */
const RIVALS = {
  default: `${TUNED_OPTIMISATION}; ${TUNED_MAPPING}`,
  fast: `${RESYN2}; dch; amap -m`,
};

/** By ABC's timer. Neither tool is asked for speed here. */
async function delayOf(netlist: string, library: string): Promise<number> {
  return abcFigure(await abc(`read_library "${library}"; read "${netlist}"; print_stats`), "delay");
}

export default async function realDesigns(bench: Bench): Promise<void> {
  const library = join(bench.corpus, "lib", "mcnc.genlib");
  for (const [effort, script] of Object.entries(RIVALS)) {
    const rows = [];
    for (const design of DESIGNS.filter((name) => bench.selects(`${name} ${effort}`))) {
      const source = join(bench.corpus, "designs", `${design}.aig`);
      const [result, peerResult] = [scratch("blif"), scratch("blif")];
      const job = [source, "-l", library, "--effort", effort, "-o", result, ...bench.flags];
      const ours = await xorsyn(job);
      const peer = await abc(
        `read_library "${library}"; ${abcRead(source)}; strash; ${script}; write_blif "${peerResult}"`,
      );
      const area = await areaWithoutBuffers(result, library);
      const peerArea = await areaWithoutBuffers(peerResult, library);
      const [delay, peerDelay] = [
        await delayOf(result, library),
        await delayOf(peerResult, library),
      ];
      rows.push(
        noted({
          design,
          area,
          "ABC area": peerArea,
          "area ratio": area / peerArea,
          "delay ratio": delay / peerDelay,
          seconds: ours.seconds,
          "ABC seconds": peer.seconds,
          "time ratio": ours.seconds / peer.seconds,
          verdict: ours.verdict,
        }),
      );
    }
    if (rows.length === 0) continue;
    const areas = rows.map((row) => row["area ratio"]);
    const times = rows.map((row) => row["time ratio"]);
    printTable(`Real designs at ${effort} effort, over ABC`, [
      ...rows,
      {
        design: "geometric mean",
        "area ratio": geometricMean(areas),
        "delay ratio": geometricMean(rows.map((row) => row["delay ratio"])),
        "time ratio": geometricMean(times),
      },
      { design: "worst", "area ratio": Math.max(...areas), "time ratio": Math.max(...times) },
    ]);
  }
}
