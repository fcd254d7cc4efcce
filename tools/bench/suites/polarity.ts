// Exact polarity search: its results against the reference, and its time against native code.
import { join } from "node:path";
import { packagePath } from "../../../src/base/package-path.js";
import { noted, printTable, readTable, scratch, statsOf, timed, xorsyn } from "../harness.js";
import type { Bench, Row } from "../harness.js";
import { measure } from "../two-level.js";

const SEARCH = "polarity-search --dont-cares zero";
const COLUMNS = { pprm: "--polarity 0", fprm: "--form fprm", mprm: "--form mprm" };
/** The baseline cannot hold the last of these in memory. */
const TIMED = [
  { circuit: "dense/dense21.pla", form: "fprm" },
  { circuit: "dense/dense17.pla", form: "mprm" },
  { circuit: "pla/duke2.pla", form: "mprm" },
];

async function againstReference(bench: Bench): Promise<Row[]> {
  const rows = [];
  for (const reference of readTable(bench, "reference/rm-exact.csv")) {
    const { circuit } = reference;
    const columns = Object.entries(COLUMNS).filter(([column]) => reference[column]);
    if (columns.length === 0 || !bench.selects(circuit)) continue;
    const results = await measure(
      bench,
      join(bench.corpus, circuit),
      columns.map(([, flags]) => `${SEARCH} ${flags}`),
    );
    const cells = columns.map(([column], place) => [
      column,
      `${results[place].terms} / ${reference[column]}`,
    ]);
    rows.push(
      noted({
        circuit,
        ...Object.fromEntries(cells),
        equal: columns.every(
          ([column], place) => results[place].terms === Number(reference[column]),
        ),
        proved: results.slice(1).every(({ optimal }) => optimal),
        seconds: results.reduce((sum, { seconds }) => sum + seconds, 0),
      }),
    );
  }
  return rows;
}

async function againstNative(bench: Bench): Promise<Row[]> {
  const cases = TIMED.filter(({ circuit }) => bench.selects(`timed/${circuit}`));
  if (cases.length === 0) return [];
  const baseline = scratch("exe");
  const compiled = await timed("cc", [
    "-O3",
    "-march=native",
    "-o",
    baseline,
    packagePath("tools", "bench", "rm-exact.c"),
  ]);
  if (compiled.exitCode !== 0) throw new Error(`cannot compile the baseline:\n${compiled.output}`);
  const rows = [];
  for (const { circuit, form } of cases) {
    const file = join(bench.corpus, circuit);
    const native = await timed(baseline, [form, file]);
    const ours = await xorsyn([
      "-p",
      `read "${file}"; ${SEARCH} --engine exact --form ${form}`,
      ...bench.flags,
    ]);
    const { terms, optimal, method } = statsOf(ours, "polarity-search") as Row;
    const nativeSeconds = native.exitCode === 0 ? native.seconds : NaN;
    rows.push(
      noted({
        ...{
          circuit,
          form,
          terms,
          "native terms": /best (\d+)/.exec(native.output)?.[1],
          optimal,
          method,
        },
        ...{
          seconds: ours.seconds,
          "native seconds": nativeSeconds,
          ratio: ours.seconds / nativeSeconds,
        },
      }),
    );
  }
  return rows;
}

export default async function polarity(bench: Bench): Promise<void> {
  printTable("Terms, ours / the reference", await againstReference(bench));
  printTable("Exact search as a whole process, beside rm-exact.c", await againstNative(bench));
}
