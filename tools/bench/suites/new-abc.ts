// Area in mcnc.genlib beside four engines of a recent Yosys's ABC, each given as much processor
// time as we took. A row's name is `suite circuit`.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { TUNED_MAPPING, TUNED_OPTIMISATION, abcRead, childProcessorSeconds } from "../harness.js";
import { geometricMean, noted, printTable, readTable, referee, scratch } from "../harness.js";
import { XORSYN, timed, xorsyn, type Bench } from "../harness.js";
import { areaWithoutBuffers } from "../libraries.js";

const SUITES = ["xor-rtl", "xor-pla", "control"];

/** Each starts from the result of the tuned script, whose time is not counted against it. */
const ENGINES: Record<string, (seconds: number) => string> = {
  "&deepsyn": (seconds) => `&get -n; &deepsyn -T ${seconds}; &put; ${TUNED_MAPPING}`,
  rewire: (seconds) => `${TUNED_MAPPING}; rewire -M 1 -V 0 -T ${seconds}`,
  // -i turns off the `&deepsyn` between its runs, after which it never ends.
  "&eslim": (seconds) => `&get -n; &eslim -x -i -Z 1 -T ${seconds}; &put; strash; ${TUNED_MAPPING}`,
  stochmap: (seconds) =>
    `${TUNED_MAPPING}; stochmap -I 1000000 -T ${seconds} "strash; dc2; ${TUNED_MAPPING}"`,
};

/** Each engine uses one core, so two run at a time. */
const PAIRS = [
  ["&deepsyn", "&eslim"],
  ["rewire", "stochmap"],
];

/** The engines overrun their own limits, some without end. */
const patienceFor = (seconds: number): number => 1.5 * seconds + 5;

export default async function besideNewAbc(bench: Bench): Promise<void> {
  const library = join(bench.corpus, "lib", "mcnc.genlib");
  const rows = [];
  for (const { suite, circuit, measure } of readTable(bench, "reference/peers.csv")) {
    if (measure !== "mcnc" || !SUITES.includes(suite)) continue;
    if (!bench.selects(`${suite} ${circuit}`)) continue;
    const [source, result] = [join(bench.corpus, circuit), scratch("blif")];
    const before = childProcessorSeconds();
    const { verdict } = await xorsyn([source, "-l", library, "-o", result, ...bench.flags]);
    const seconds = childProcessorSeconds() - before;
    const peers: Record<string, number | string> = {};
    for (const pair of PAIRS) {
      const areas = pair.map((name) => {
        const script = `${TUNED_OPTIMISATION}; ${ENGINES[name](Math.ceil(seconds))}`;
        return checkedArea(bench, source, library, script, patienceFor(seconds));
      });
      (await Promise.all(areas)).forEach((area, index) => (peers[pair[index]] = area));
    }
    const ours = await areaWithoutBuffers(result, library);
    const best = Math.min(...Object.values(peers).filter((area) => typeof area === "number"));
    const figures = { ours, ...peers, ratio: ours / best, "processor seconds": seconds };
    rows.push(noted({ suite, circuit, ...figures, verdict }));
  }
  const ratios = rows.map(({ ratio }) => ratio);
  printTable("Area over the best of the newer ABC's engines", [
    ...rows,
    { circuit: "geometric mean", ratio: geometricMean(ratios) },
    { circuit: "worst", ratio: Math.max(...ratios) },
  ]);
}

/** The area of the script's result, or why it does not count. */
async function checkedArea(
  bench: Bench,
  source: string,
  library: string,
  script: string,
  limitSeconds: number,
): Promise<number | string> {
  const result = scratch("blif");
  const commands = `read_library "${library}"; ${abcRead(source)}; strash; ${script}; write_blif "${result}"`;
  await timed(`${bench.yosys}-abc`, ["-s", "-c", commands], limitSeconds);
  if (!existsSync(result)) return "no result";
  const opinion = await referee(source, result, library);
  if (opinion === "DIFFERS") return "WRONG";
  if (opinion === "cannot judge") {
    // Reordered parity trees are beyond ABC. What stays undecided counts, in the peer's favour.
    const check = await timed(process.execPath, [XORSYN, "cec", source, result, "-l", library]);
    if (check.exitCode === 1) return "WRONG";
  }
  return areaWithoutBuffers(result, library);
}
