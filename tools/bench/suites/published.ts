// The Reed-Muller papers' tables beside ours, and their engines beside the exact optimum.
import { range } from "../../../src/base/arrays.js";
import { Random } from "../../../src/logic/random.js";
import { HEURISTICS } from "../../../src/reed-muller/engines/index.js";
import { noted, printTable, readTable, type Bench, type Row } from "../harness.js";
import {
  adderFile,
  circuitFile,
  measure,
  symmetricFile,
  tableFile,
  type Measured,
} from "../two-level.js";

type Published = Record<string, string>;

interface Table {
  readonly title: string;
  /** What `--only` selects by, as `key/circuit`. */
  readonly key: string;
  readonly files: readonly string[];
  /** The circuit, if the corpus has it or it can be made. */
  fileOf(row: Published, bench: Bench): string | undefined;
  options(row: Published): string[];
  /** Per figure, ours and the paper's. */
  figures(row: Published, results: Measured[]): Record<string, readonly [number, string]>;
  /** Where the printed figure is wrong, and why. */
  readonly slips?: Record<string, string>;
}

const plaFirst = ({ circuit }: Published, bench: Bench) => circuitFile(bench, circuit);
const blifFirst = ({ circuit }: Published, bench: Bench) =>
  circuitFile(bench, circuit, ["blif", "pla"]);

/** The least that flipping one digit at a time reaches, from all digits 0 or all 1. */
const FLIP_DESCENT: Record<string, number> = {
  pcler8: 40,
  unreg: 81,
  cht: 82,
  example2: 493,
  x4: 408,
  i6: 205,
  i7: 330,
};

const ODD_ONE_HOT = "for odd n the product of all n literals does not cancel: the minimum is n + 1";

const TABLES: readonly Table[] = [
  {
    title: "Bu and Jiang (2015): mixed polarity, AND-XOR and dual",
    key: "dual",
    files: ["009-table2"],
    fileOf: plaFirst,
    options: () => ["--form mprm", "--form mprm --dual"],
    figures: (row, [plain, dual]) => ({
      terms: [plain.terms, row.mprm_terms],
      literals: [plain.literals, row.mprm_literals],
      "dual terms": [dual.terms, row.mpdrm_terms],
      "dual literals": [dual.literals, row.mpdrm_literals],
    }),
  },
  {
    title: "Yang and Lai: mixed polarity",
    key: "mixed",
    files: ["012-table1"],
    fileOf: plaFirst,
    options: () => ["--form mprm"],
    figures: (row, [{ terms }]) => ({ terms: [terms, row.terms] }),
  },
  {
    title: "Dueck and others (2004): exact fixed and mixed polarity",
    key: "exact",
    files: ["013-table1"],
    fileOf({ circuit, inputs }, bench) {
      if (circuit === "add6") return adderFile(6);
      if (/^co\d+$/.test(circuit)) return symmetricFile("01".padEnd(Number(inputs) + 1, "0"));
      return circuitFile(bench, circuit === "tial" ? "alu4" : circuit);
    },
    options: () => ["--form fprm", "--form mprm"],
    figures: (row, [fixed, mixed]) => ({
      fixed: [fixed.terms, row.fprm_terms],
      mixed: [mixed.terms, row.mprm_terms],
    }),
    slips: { co15: ODD_ONE_HOT, co17: ODD_ONE_HOT },
  },
  {
    title: "Butler and others (2000): symmetric functions",
    key: "symmetric",
    files: ["014-table1", "014-table2"],
    fileOf: (row) => symmetricFile(row.value_vector || "000011110"),
    options: () => [""],
    figures(row, [{ terms, polarity }]) {
      const complemented = polarity.replaceAll("0", "").length;
      const best = row.best_polarities.split(" ");
      return {
        terms: [terms, row.products],
        complemented: [
          complemented,
          best.find((count) => Number(count) === complemented) ?? row.best_polarities,
        ],
      };
    },
    slips: { dbruijn_5: "printed as a 32-bit float" },
  },
  {
    title: "Khan: every polarity of one function, with five misprinted rows recomputed",
    key: "kronecker",
    files: ["016-table1"],
    fileOf: ({ circuit }) => tableFile([...circuit.slice(1)]),
    options: ({ polarity }) => [`--polarity ${polarity}`],
    figures: (row, [{ terms }]) => ({ terms: [terms, row.recomputed_cost] }),
  },
  {
    title: "Wang, Wang and Xia (2014): conversion at polarity 0",
    key: "conversion",
    files: ["002-table7", "002-table8"],
    fileOf: blifFirst,
    options: () => ["--polarity 0"],
    figures: (row, [{ terms }]) => ({ terms: [terms, row.terms] }),
    slips: { i1: "the paper's circuit has 13 outputs, not 16" },
  },
  {
    title: "Qu and others (2018): wide functions, fixed polarity",
    key: "wide-fixed",
    files: ["001-table1"],
    fileOf: blifFirst,
    options: () => [""],
    figures: (row, [{ terms }]) => ({
      terms: [terms, row.nodc_terms],
      "flip descent": [terms, String(FLIP_DESCENT[row.circuit] ?? "")],
    }),
    slips: { pcle: "below the proved minimum" },
  },
  {
    title: "Yang and Lai: wide functions, mixed polarity (the paper's figures are unchecked)",
    key: "wide-mixed",
    files: ["012-table2"],
    fileOf: blifFirst,
    options: () => ["--form mprm"],
    figures: (row, [{ terms }]) => ({ terms: [terms, row.mprm_terms] }),
  },
];

const SEARCH = "polarity-search --whole --dont-cares zero";

async function compare(bench: Bench, table: Table): Promise<Row[]> {
  const rows = [];
  for (const row of table.files.flatMap((file) => readTable(bench, `published/${file}.csv`))) {
    const file = bench.selects(`${table.key}/${row.circuit}`) && table.fileOf(row, bench);
    if (!file) continue;
    const results = await measure(
      bench,
      file,
      table.options(row).map((options) => `${SEARCH} ${options}`),
    );
    const figures = Object.entries(table.figures(row, results)).filter(
      ([, [, paper]]) => paper !== "",
    );
    const differences = figures.map(([, [ours, paper]]) => ours - Number(paper));
    rows.push(
      noted({
        circuit: row.polarity ?? row.circuit,
        ...Object.fromEntries(figures.map(([name, [ours, paper]]) => [name, `${ours} / ${paper}`])),
        ours: differences.every((gap) => gap === 0)
          ? "equal"
          : differences.every((gap) => gap <= 0)
            ? "fewer"
            : "MORE",
        proved: results.every(({ optimal }) => optimal),
        seconds: results.reduce((sum, { seconds }) => sum + seconds, 0),
        note: table.slips?.[row.circuit],
      }),
    );
  }
  return rows;
}

const RANDOM_FUNCTIONS = { count: 10, inputs: 8, on: 60, dontCares: 150, published: 101 };

async function dontCares(bench: Bench): Promise<Row[]> {
  const { count, inputs, on, dontCares, published } = RANDOM_FUNCTIONS;
  const values = [
    ..."1"
      .repeat(on)
      .padEnd(on + dontCares, "-")
      .padEnd(2 ** inputs, "0"),
  ];
  const mean = { zero: 0, use: 0, published, seconds: 0 };
  for (const seed of range(count)) {
    const [zero, use] = await measure(bench, tableFile(new Random(seed).shuffle(values)), [
      SEARCH,
      "polarity-search",
    ]);
    mean.zero += zero.terms / count;
    mean.use += use.terms / count;
    mean.seconds += use.seconds / count;
  }
  return [noted({ functions: `mean of ${count}`, ...mean })];
}

const ENGINE_CIRCUITS = ["clip", "sao2", "table3", "b12", "t481"];

async function engines(bench: Bench): Promise<Row[]> {
  const names = ["exact", ...Object.keys(HEURISTICS)];
  const rows = [];
  for (const circuit of ENGINE_CIRCUITS) {
    const file = bench.selects(`engines/${circuit}`) && circuitFile(bench, circuit);
    if (!file) continue;
    for (const form of ["fprm", "mprm"]) {
      const results = await measure(
        bench,
        file,
        names.map((engine) => `${SEARCH} --form ${form} --engine ${engine}`),
      );
      const cells = results.map(({ terms, seconds }, place) => [
        names[place],
        `${terms} (${seconds.toFixed(2)} s)`,
      ]);
      rows.push(noted({ circuit, form, ...Object.fromEntries(cells) }));
    }
  }
  return rows;
}

export default async function published(bench: Bench): Promise<void> {
  const print = (title: string, rows: Row[]): void => {
    if (rows.length > 0) printTable(title, rows);
  };
  for (const table of TABLES)
    print(`${table.title}; ours / the paper's`, await compare(bench, table));
  if (bench.selects("dont-cares")) {
    print(
      "Wang and others (2013): terms with 8 inputs, 60 ON and 150 don't-care minterms",
      await dontCares(bench),
    );
  }
  print("The engines beside the exact optimum", await engines(bench));
}
