// Area inside a Yosys flow: `abc -exe xorsyn-abc` against Yosys's own ABC scripts, on osu018.
import { execa } from "execa";
import { join } from "node:path";
import { packagePath } from "../../../src/base/package-path.js";
import {
  REFEREE_SECONDS,
  abc,
  geometricMean,
  noted,
  printTable,
  readTable,
  scratch,
  xorsyn,
} from "../harness.js";
import type { Bench } from "../harness.js";
import { OSU018 } from "../libraries.js";

async function synthesise(source: string, netlist: string, abcOptions: string, flags = "") {
  const script = [
    `read_verilog "${source}"; synth -flatten -auto-top`,
    `abc ${abcOptions} -liberty ${OSU018}; opt_clean -purge; stat -liberty ${OSU018}`,
    `write_verilog -noattr "${netlist}"`,
  ].join("; ");
  const { stdout, durationMs } = await execa("yosys", ["-p", script], {
    env: { XORSYN_FLAGS: flags },
  });
  const area = Number(/Chip area for .*: ([\d.]+)/.exec(stdout)?.[1]);
  return { area, seconds: durationMs / 1000 };
}

/** Yosys reads the cells' functions, so this owes nothing to our own Liberty reader. */
async function asAig(netlist: string): Promise<string> {
  const aig = scratch("aig");
  const script = [
    `read_liberty -ignore_miss_func ${OSU018}; read_verilog "${netlist}"`,
    `hierarchy -auto-top; flatten; techmap; aigmap; opt_clean; write_aiger -symbols "${aig}"`,
  ].join("; ");
  await execa("yosys", ["-q", "-p", script]);
  return aig;
}

/** ABC judges where it can; reordered parity trees are beyond it, and go to our own checker. */
async function judge(first: string, second: string): Promise<string> {
  const [golden, revised] = [await asAig(first), await asAig(second)];
  const { output } = await abc(`cec "${golden}" "${revised}"`, REFEREE_SECONDS);
  if (output.includes("Networks are equivalent")) return "equivalent (ABC)";
  if (output.includes("NOT EQUIVALENT")) return "DIFFERS";
  return `${(await xorsyn(["cec", golden, revised])).verdict} (xorsyn)`;
}

export default async function yosys(bench: Bench): Promise<void> {
  const exe = `-exe ${packagePath("dist", "xorsyn-abc.js")}`;
  const rows = [];
  for (const reference of readTable(bench, "reference/yosys-osu018.csv")) {
    const { design } = reference;
    if (!bench.selects(design)) continue;
    const source = join(bench.corpus, "rtl", `${design}.v`);
    const [theirNetlist, ourNetlist] = [scratch("v"), scratch("v")];
    const theirs = await synthesise(source, theirNetlist, "");
    const ours = await synthesise(source, ourNetlist, exe, bench.flags.join(" "));
    const published = Number(reference.yosys_default);
    rows.push(
      noted({
        design,
        xorsyn: ours.area,
        "Yosys default": published,
        "in this run": theirs.area,
        "Yosys area script": Number(reference.yosys_area_script),
        ratio: ours.area / published,
        seconds: ours.seconds,
        "Yosys seconds": theirs.seconds,
        verdict: await judge(theirNetlist, ourNetlist),
      }),
    );
  }
  const mean = { design: "geometric mean", ratio: geometricMean(rows.map(({ ratio }) => ratio)) };
  printTable("Area in Yosys with osu018", [...rows, mean]);
}
