// `esop` beside ABC's EXORCISM, with don't-cares as 0.
import { join } from "node:path";
import {
  abc,
  geometricMean,
  noted,
  printTable,
  readTable,
  referee,
  scratch,
  statsOf,
  xorsyn,
} from "../harness.js";
import type { Bench } from "../harness.js";

/** Every two-level form of it has about 2^65 terms. */
const TOO_LARGE = "pla/o64.pla";

export default async function esop(bench: Bench): Promise<void> {
  const rows = [];
  for (const { circuit, exorcism } of readTable(bench, "reference/rm-exact.csv")) {
    if (circuit === TOO_LARGE || !bench.selects(circuit)) continue;
    const [source, result] = [join(bench.corpus, circuit), scratch("aig")];
    const run = await xorsyn([
      "-p",
      `read "${source}"; esop --dont-cares zero; write-aiger "${result}"`,
      ...bench.flags,
    ]);
    const peer = exorcism
      ? await abc(`read_pla "${source}"; strash; &get -n; &exorcism -Q 2 "${scratch("pla")}"`)
      : undefined;
    const terms = Number(statsOf(run, "esop").terms);
    rows.push(
      noted({
        ...{ circuit, terms, exorcism, ratio: exorcism ? terms / Number(exorcism) : NaN },
        ...{ seconds: run.seconds, "exorcism seconds": peer?.seconds ?? NaN },
        referee: exorcism ? await referee(source, result) : "",
      }),
    );
  }
  const compared = rows.filter(({ exorcism }) => exorcism);
  const total = (column: "seconds" | "exorcism seconds"): number =>
    compared.reduce((sum, row) => sum + row[column], 0);
  const summary = {
    circuit: "geometric mean, total time",
    ratio: geometricMean(compared.map(({ ratio }) => ratio)),
    seconds: total("seconds"),
    "exorcism seconds": total("exorcism seconds"),
  };
  printTable("ESOP terms beside &exorcism -Q 2", [...rows, summary]);
}
