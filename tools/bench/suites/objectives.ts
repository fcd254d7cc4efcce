// The papers' figures for switching, soft errors, approximation and quantum cost, beside ours.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readDesign, writeDesign } from "../../../src/formats/index.js";
import { createDesign } from "../../../src/ir/design.js";
import { GraphBuilder } from "../../../src/ir/graph-builder.js";
import { toGraph } from "../../../src/ir/to-graph.js";
import { geometricMean, noted, printTable, readTable, scratch, xorsyn } from "../harness.js";
import type { Bench, Row } from "../harness.js";
import { WANG_PROBABILITIES } from "../papers.js";

const EXACT = "polarity-search --dont-cares zero";

/** The circuits on which Pradhan and Chattopadhyay's least switching is known to be the optimum. */
const SWITCHING_CIRCUITS =
  "5xp1 alu4 apex4 clip cm162a cm163a ex5 f51m misex3c pm1 rd53 rd73 rd84 squar5 table3 x2 xor5";
const SOFT_ERROR_CIRCUITS = "9sym con1 rd53 rd73 rd84 z4ml";
/** Wang, Lu, Chen and Xu use one output of each circuit, and do not say which. These match. */
const TREE_OUTPUTS: Record<string, number> = {
  alu4: 2,
  b12: 0,
  misex3: 0,
  misex3c: 13,
  spla: 0,
  t481: 0,
  table5: 0,
};

function fileOf({ corpus }: Bench, circuit: string): string {
  const paths = [`pla/${circuit}.pla`, `blif/${circuit}.blif`, `seq/${circuit}.blif`];
  return paths.map((path) => join(corpus, path)).find(existsSync) ?? circuit;
}

/** The statistics of a script's first pass after reading the file, and the run's own. */
async function measured(bench: Bench, file: string, script: string) {
  const run = await xorsyn(["-p", `read "${file}"; ${script}`, ...bench.flags]);
  const stats = run.passes.findLast(({ name }) => name !== "cec")?.stats ?? {};
  return { stats, figure: (name: string) => Number(stats[name]), ...run };
}

/** Prints a table with a row for each chosen row of a paper's. */
async function compare<Result extends Row>(
  bench: Bench,
  [group, table]: [string, string],
  isSound: (circuit: string) => boolean,
  measure: (published: Record<string, string>) => Promise<Result>,
): Promise<(Result & { circuit: string })[]> {
  const rows = [];
  for (const published of readTable(bench, `published/${table}.csv`)) {
    const { circuit } = published;
    if (!isSound(circuit) || !bench.selects(`${group}/${circuit}`)) continue;
    rows.push(noted({ circuit, ...(await measure(published)) }));
  }
  return rows;
}

const among = (names: string) => (circuit: string) => names.split(" ").includes(circuit);

function leastSwitching(bench: Bench): Promise<Row[]> {
  return compare(bench, ["switching", "008-table4"], among(SWITCHING_CIRCUITS), async (paper) => {
    const { stats, figure } = await measured(
      bench,
      fileOf(bench, paper.circuit),
      `${EXACT} --cost switching`,
    );
    const published = paper.exhaustive_min_switching || paper.ga_switching;
    return { published, ours: figure("cost").toFixed(4), optimal: Boolean(stats.optimal) };
  });
}

function softErrors(bench: Bench): Promise<Row[]> {
  return compare(bench, ["ser", "010-table1"], among(SOFT_ERROR_CIRCUITS), async (paper) => {
    const script = `${EXACT} --form mprm --pareto pins,ser --pick efficiency`;
    const { stats } = await measured(bench, fileOf(bench, paper.circuit), script);
    const front = stats.front as { polarity: string; pins: number; ser: number }[];
    const [least, chosen] = [front[0], front.find(({ polarity }) => polarity === stats.polarity)];
    return {
      "published least": `${paper.min_area}, ${paper.min_area_ser}`,
      least: `${least.pins}, ${least.ser.toFixed(6)}`,
      "published pick": `${paper.chosen_area}, ${paper.chosen_ser}`,
      pick: `${chosen?.pins}, ${chosen?.ser.toFixed(6)}`,
    };
  });
}

async function oneOutputOf(file: string, output: number): Promise<string> {
  const { name, inputs, outputs, body } = await readDesign(readFileSync(file), file);
  const builder = new GraphBuilder(inputs.length);
  const cone = builder.finish([builder.append(toGraph(body))[output]]);
  const design = createDesign({ name, inputs, outputs: [outputs[output]], body: cone });
  const path = scratch("aig");
  writeFileSync(path, await writeDesign(design, "aiger"));
  return path;
}

function lowPowerTrees(bench: Bench): Promise<Row[]> {
  return compare(
    bench,
    ["trees", "015-table2"],
    (circuit) => circuit in TREE_OUTPUTS,
    async (paper) => {
      const file = await oneOutputOf(fileOf(bench, paper.circuit), TREE_OUTPUTS[paper.circuit]);
      const model = "tree-switching-at-root";
      const search = `${EXACT} --whole --probabilities ${WANG_PROBABILITIES} --pareto gates,${model}`;
      const frontOf = async (words: string): Promise<string> => {
        const { stats } = await measured(bench, file, `${search} ${words}`);
        const front = stats.front as Record<string, number>[];
        return front.map((point) => `${point.gates}, ${point[model].toFixed(2)}`).join("; ");
      };
      const polarity = Number(paper.best_polarity).toString(2).padStart(Number(paper.inputs), "0");
      return {
        published: `${Number(paper.best_xor) + Number(paper.best_and)}, ${paper.best_sa}`,
        "at its polarity": await frontOf(`--polarity ${polarity}`),
        "our front": await frontOf(""),
      };
    },
  );
}

function quantumCosts(bench: Bench): Promise<Row[]> {
  const file = scratch("pla");
  writeFileSync(file, ".i 3\n.o 1\n001 1\n101 1\n110 1\n111 1\n.e\n");
  return compare(bench, ["quantum", "019-table2"], Boolean, async (paper) => {
    const polarity = Number(paper.polarity).toString(2).padStart(3, "0");
    const script = `polarity-search --polarity ${polarity}; reversible --nearest-neighbour`;
    const restored = await measured(bench, file, `${script} --routing restore`);
    const { figure, verdict } = await measured(bench, file, script);
    const costs = { restore: restored.figure("cost"), default: figure("cost") };
    return { polarity, published: paper.new_cost, ...costs, verdict };
  });
}

async function approximation(bench: Bench): Promise<Row[]> {
  const rows = await compare(bench, ["approximate", "003-table1"], Boolean, async (paper) => {
    const script = "approximate --max-error 0.05; cec";
    const { figure, verdict, seconds } = await measured(
      bench,
      fileOf(bench, paper.circuit),
      script,
    );
    const [exact, literals] = [figure("literalsBefore"), figure("literals")];
    const ours = { exact, literals, ratio: literals / exact, "error %": 100 * figure("error") };
    const published = `${paper.literals_app} at ${paper.er_pct}%`;
    return { published, ...ours, verdict, seconds };
  });
  // A form with no literals left counts as one, or the mean would be 0.
  const ratio = geometricMean(rows.map(({ literals, exact }) => Math.max(1, literals) / exact));
  return [...rows, { circuit: "geometric mean", ratio }];
}

export default async function againstPapers(bench: Bench): Promise<void> {
  printTable("Least switching (Pradhan and Chattopadhyay, 2008)", await leastSwitching(bench));
  printTable("Pins and soft-error rate (Bu and Jiang, 2016)", await softErrors(bench));
  printTable("Gates and switching (Wang, Lu, Chen and Xu, 2008)", await lowPowerTrees(bench));
  printTable("Nearest-neighbour quantum cost (Khan, 2008)", await quantumCosts(bench));
  printTable("Literals at 5% mean error (Wang, Xia and Chu, 2019)", await approximation(bench));
}
