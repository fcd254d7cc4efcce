// Equivalence checking, against ABC's `&cec` on the same pairs: parity trees that were reordered,
// multipliers of different architectures, and EPFL circuits that ABC itself has optimised.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { RESYN2, abc, noted, printTable, scratch, xorsyn } from "../harness.js";
import type { Bench, Row } from "../harness.js";

const ABC_SECONDS = 20;
const MULTIPLIERS = ["mul16", "mul32"];
const ARCHITECTURE_PAIRS = [
  ["array", "booth"],
  ["array", "tree"],
  ["booth", "tree"],
] as const;
const OPTIMISED = ["sin", "voter", "square", "multiplier", "log2", "mem_ctrl"];

export default async function againstAbcCec(bench: Bench): Promise<void> {
  const rows = [];
  for (const file of readdirSync(join(bench.corpus, "cec")).sort()) {
    if (!file.includes("_flat") || !bench.selects(file)) continue;
    const source = join(bench.corpus, "rtl", file.replace("_flat", ""));
    rows.push(await compare(bench, file, source, join(bench.corpus, "cec", file)));
  }
  for (const name of MULTIPLIERS.filter((name) => bench.selects(name))) {
    const fileOf = (kind: string): string => join(bench.corpus, "cec", `${name}_${kind}.aig`);
    for (const [first, second] of ARCHITECTURE_PAIRS) {
      rows.push(await compare(bench, `${name} ${first}, ${second}`, fileOf(first), fileOf(second)));
    }
  }
  for (const name of OPTIMISED.filter((name) => bench.selects(name))) {
    const [source, result] = [join(bench.corpus, "epfl", `${name}.aig`), scratch("aig")];
    await abc(`read "${source}"; ${RESYN2}; write_aiger "${result}"`);
    rows.push(await compare(bench, `${name} after resyn2`, source, result));
  }
  printTable(`Seconds to prove, as whole processes (ABC is given ${ABC_SECONDS})`, rows);
}

async function compare(bench: Bench, pair: string, first: string, second: string): Promise<Row> {
  const ours = await xorsyn(["cec", first, second, "--by-position", ...bench.flags]);
  const peer = await abc(`&cec "${first}" "${second}"`, ABC_SECONDS);
  const abcVerdict = peer.output.includes("Networks are equivalent") ? "equivalent" : "no proof";
  return noted({
    pair,
    seconds: ours.seconds,
    verdict: ours.verdict,
    abc: peer.seconds,
    abcVerdict,
  });
}
