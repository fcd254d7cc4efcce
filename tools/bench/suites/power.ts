// Switching after --goal power over that after --goal area, with unequal input probabilities.
import { join } from "node:path";
import { geometricMean, noted, printTable, readTable } from "../harness.js";
import { scratch, statsOf, xorsyn, type Bench, type Row } from "../harness.js";
import { WANG_PROBABILITIES } from "../papers.js";

const SUITES = ["xor-rtl", "iscas"];
const PROBABILITIES = ["--probabilities", WANG_PROBABILITIES];

async function synthesise(bench: Bench, circuit: string, goal: string) {
  const saved = scratch("xir");
  const library = bench.flags.includes("-l") ? [] : ["-l", "cmos5"];
  const job = [join(bench.corpus, circuit), ...library, "--goal", goal, "-o", saved];
  const { result, verdict } = await xorsyn([...job, ...PROBABILITIES, ...bench.flags]);
  const measured = await xorsyn(["-p", `read "${saved}"; power ${PROBABILITIES.join(" ")}`]);
  const { switching, switchedLoad } = statsOf(measured, "power");
  return { switching: Number(switching), load: Number(switchedLoad), area: result.area, verdict };
}

export default async function powerAgainstArea(bench: Bench): Promise<void> {
  const rows: Row[] = [];
  for (const { suite, circuit, measure } of readTable(bench, "reference/peers.csv")) {
    if (measure !== "nodes" || !SUITES.includes(suite)) continue;
    if (!bench.selects(`${suite}/${circuit}`)) continue;
    const small = await synthesise(bench, circuit, "area");
    const quiet = await synthesise(bench, circuit, "power");
    rows.push(
      noted({
        suite,
        circuit,
        "for area": small.switching,
        "for power": quiet.switching,
        switching: quiet.switching / small.switching,
        load: quiet.load / small.load,
        area: quiet.area / small.area,
        verdict: quiet.verdict,
      }),
    );
  }
  const means = [...SUITES.map((suite) => [suite]), SUITES].map((suites) => {
    const chosen = rows.filter(({ suite }) => suites.includes(String(suite)));
    const ratios = (["switching", "load", "area"] as const).map((ratio) => [
      ratio,
      geometricMean(chosen.map((row) => Number(row[ratio]))),
    ]);
    return {
      suite: suites.join(" and "),
      circuit: "geometric mean",
      ...Object.fromEntries(ratios),
    };
  });
  printTable("Switching, switched load and area: --goal power over --goal area", [
    ...rows,
    ...means,
  ]);
}
