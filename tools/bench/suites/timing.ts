// Area and OpenSTA's delay inside Yosys, beside four ABC recipes. A row's name is `design library`.
import { basename, join, resolve } from "node:path";
import { geometricMean, noted, printTable, readTable, scratch, type Bench } from "../harness.js";
import { runFlow, technologyOf, type Technology } from "../timed-flow.js";

const SIZE = "buffer -c; topo; stime -c; upsize -c; dnsize -c";

/** The second and third are those of OpenROAD-flow-scripts. */
const RECIPES: Record<string, string | undefined> = {
  yosys: undefined,
  flow_speed: `&get -n; &st; &dch; &nf; ${"&st; &syn2; &if -g -K 6; &synch2; &nf; ".repeat(5)}&put; ${SIZE}`,
  flow_area: "strash; dch; map -B 0.9; topo; stime -c; buffer -c; upsize -c; dnsize -c",
  small: `strash; dc2; dc2; dch; amap -m; topo; ${SIZE}`,
};

interface Peer {
  readonly recipe: string;
  readonly area: number;
  readonly delay: number;
}

interface Contest {
  readonly rival: (peers: readonly Peer[]) => Peer;
  readonly flags: (rival: Peer) => string[];
}

const fastest = (peers: readonly Peer[]): Peer => peers.toSorted((a, b) => a.delay - b.delay)[0];

const CONTESTS: Record<string, Contest> = {
  balanced: {
    rival: (peers) => peers.filter(({ recipe }) => recipe === "flow_speed")[0],
    flags: () => [],
  },
  bounded: { rival: fastest, flags: ({ delay }) => ["--max-delay", String(delay)] },
  fastest: { rival: fastest, flags: () => ["--goal", "delay"] },
};

interface Subject {
  /** As the reference names it, or a full path. */
  readonly circuit: string;
  readonly technology: Technology;
  readonly folder: string;
}

const nameOf = (circuit: string): string => basename(circuit, ".aig");

export default async function timing(bench: Bench): Promise<void> {
  const reference = readTable(bench, "reference/timing.csv");
  const column = (name: string): string[] => [...new Set(reference.map((row) => row[name]))];
  const circuits = bench.design?.map((file) => resolve(file)) ?? column("circuit");
  const contests = bench.row ?? Object.keys(CONTESTS);
  const unknown = contests.find((name) => !(name in CONTESTS));
  if (unknown) throw new Error(`there is no row "${unknown}"`);
  // The balanced row has one rival, and the other recipes take minutes on a large design.
  const recipes = contests.every((name) => name === "balanced")
    ? ["flow_speed"]
    : Object.keys(RECIPES);
  const root = resolve(bench.keep ?? scratch("timing"));

  const [peerRows, rows] = [[], []] as [PeerRow[], OurRow[]];
  for (const library of bench.library ?? column("library")) {
    const technology = technologyOf(bench, library);
    for (const circuit of circuits) {
      if (!bench.selects(`${nameOf(circuit)} ${technology.name}`)) continue;
      const folder = join(root, `${nameOf(circuit)}-${technology.name}`);
      const subject = { circuit, technology, folder };
      const peers = [];
      for (const recipe of recipes) peers.push(await runPeer(bench, subject, recipe, reference));
      peerRows.push(...peers);
      for (const contest of contests) rows.push(await runOurs(bench, subject, contest, peers));
    }
  }
  printTable("ABC's recipes", peerRows);
  printTable("xorsyn over its rival, by OpenSTA", rows);
  printTable(
    "Geometric means and worst cases",
    contests.map((contest) => ({
      row: contest,
      ...summarise(rows.filter(({ row }) => row === contest)),
    })),
  );
}

type PeerRow = Awaited<ReturnType<typeof runPeer>>;
type OurRow = Awaited<ReturnType<typeof runOurs>>;

async function runPeer(
  bench: Bench,
  { circuit, technology, folder }: Subject,
  recipe: string,
  reference: readonly Record<string, string>[],
) {
  const record = reference.find(
    (row) => row.circuit === circuit && row.library === technology.name && row.recipe === recipe,
  );
  const recorded = { area: Number(record?.area), delay: Number(record?.delay_ns), seconds: NaN };
  const design = resolve(bench.corpus, circuit);
  const job = { design, technology, script: RECIPES[recipe], folder: join(folder, recipe) };
  const { area, delay, seconds } =
    record && bench.recordedPeers ? recorded : await runFlow(bench, job);
  return noted({
    ...{ design: nameOf(circuit), library: technology.name, recipe, area, delay, seconds },
    "over recorded area": area / recorded.area,
    "over recorded delay": delay / recorded.delay,
  });
}

async function runOurs(
  bench: Bench,
  { circuit, technology, folder }: Subject,
  row: string,
  peers: readonly Peer[],
) {
  const rival = CONTESTS[row].rival(peers);
  const { area, delay, seconds, report } = await runFlow(bench, {
    design: resolve(bench.corpus, circuit),
    technology,
    script: RECIPES.flow_speed,
    flags: [...CONTESTS[row].flags(rival), ...bench.flags],
    folder: join(folder, row),
  });
  const ownDelay = report?.result.delay ?? NaN;
  return noted({
    ...{ design: nameOf(circuit), library: technology.name, row, rival: rival.recipe, area, delay },
    "area ratio": area / rival.area,
    "delay ratio": delay / rival.delay,
    "own delay": ownDelay,
    "timer error %": 100 * (ownDelay / delay - 1),
    verdict: report?.verdict,
    seconds,
  });
}

function summarise(rows: readonly OurRow[]) {
  const delays = rows.map((row) => row["delay ratio"]);
  return {
    area: geometricMean(rows.map((row) => row["area ratio"])),
    delay: geometricMean(delays),
    "worst delay": Math.max(...delays),
    "worst timer error %": Math.max(...rows.map((row) => Math.abs(row["timer error %"]))),
    proved: `${rows.filter(({ verdict }) => verdict === "equivalent").length} of ${rows.length}`,
    "most seconds": Math.max(...rows.map(({ seconds }) => seconds)),
  };
}
