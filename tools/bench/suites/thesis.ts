// Transistors after `axig; inverter-min; techmap` on ABC's resyn2 result, against Zhao (2017).
import { join } from "node:path";
import { RESYN2, abc, abcRead, geometricMean, noted, printTable, readTable } from "../harness.js";
import { referee, scratch, statsOf, xorsyn, type Bench } from "../harness.js";

async function mapAsInThesis(bench: Bench, circuit: string) {
  const source = join(bench.corpus, "blif", `${circuit.replace(/^c/, "C")}.blif`);
  const [optimised, result] = [scratch("aig"), scratch("blif")];
  await abc(`${abcRead(source)}; strash; ${RESYN2}; write_aiger "${optimised}"`);
  const script = `read "${optimised}"; axig; inverter-min; techmap; cec; write-blif "${result}"`;
  const run = await xorsyn(["-p", script, ...bench.flags]);
  return {
    "gate for gate": Number(statsOf(run, "inverter-min").transistors),
    transistors: run.result.area,
    verdict: run.verdict,
    referee: await referee(source, result, join(bench.corpus, "lib", "cmos5.genlib")),
  };
}

export default async function againstThesis(bench: Bench): Promise<void> {
  const rows = [];
  for (const { circuit, axig_transistors } of readTable(bench, "published/021-table4.2.csv")) {
    if (!bench.selects(circuit)) continue;
    const { verdict, referee, ...ours } = await mapAsInThesis(bench, circuit);
    const thesis = Number(axig_transistors);
    rows.push(
      noted({ circuit, ...ours, thesis, ratio: ours.transistors / thesis, verdict, referee }),
    );
  }
  const mean = { circuit: "geometric mean", ratio: geometricMean(rows.map((row) => row.ratio)) };
  printTable("Transistors over the thesis's", [...rows, mean]);
}
