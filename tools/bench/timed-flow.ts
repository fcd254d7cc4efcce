// One design through Yosys's `abc` under a driver and a load, and the result through OpenSTA.
import { execa } from "execa";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { packagePath } from "../../src/base/package-path.js";
import { scratch, type Bench, type Report } from "./harness.js";
import { OSU018 } from "./libraries.js";

export interface Technology {
  readonly name: string;
  readonly liberty: string;
  readonly driver: string;
  readonly loadFemtofarads: number;
}

const KNOWN_TECHNOLOGIES: Record<string, string> = {
  sky130hd: "lib/sky130hd.lib.gz,sky130_fd_sc_hd__buf_1,5",
  sg13g2: "lib/sg13g2_typ.lib.gz,sg13g2_buf_4,6",
  osu018: `${OSU018},BUFX2,20`,
};

/** From a known name, or from FILE,DRIVER,FEMTOFARADS. */
export function technologyOf(bench: Bench, choice: string): Technology {
  const known = KNOWN_TECHNOLOGIES[choice];
  const [file, driver, load] = (known ?? choice).split(",");
  if (!(Number(load) >= 0)) throw new Error(`${choice} is not FILE,DRIVER,FEMTOFARADS`);
  const bytes = readFileSync(resolve(known ? bench.corpus : ".", file));
  const liberty = scratch("lib");
  writeFileSync(liberty, file.endsWith(".gz") ? gunzipSync(bytes) : bytes);
  const name = known ? choice : file.replace(/.*\/|\.lib(\.gz)?$/g, "");
  return { name, liberty, driver, loadFemtofarads: Number(load) };
}

export interface FlowJob {
  readonly design: string;
  readonly technology: Technology;
  /** An ABC script. Without one, Yosys uses its own. */
  readonly script?: string;
  /** If given, xorsyn-abc runs in ABC's place, with these flags. */
  readonly flags?: readonly string[];
  /** Where the files go. */
  readonly folder: string;
}

export interface Measurement {
  readonly area: number;
  /** OpenSTA's, in the library's unit. */
  readonly delay: number;
  /** Of the whole Yosys process. */
  readonly seconds: number;
  readonly report?: Report;
}

export async function runFlow(bench: Bench, job: FlowJob): Promise<Measurement> {
  const { design, technology, script, flags, folder } = job;
  const { liberty, driver, loadFemtofarads } = technology;
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, "constr"),
    `set_driving_cell ${driver}\nset_load ${loadFemtofarads}\n`,
  );
  if (script) writeFileSync(join(folder, "recipe"), `${script.replaceAll("; ", "\n")}\n`);
  const abc = [
    `abc -liberty ${liberty} -dont_use *lpflow* -dont_use *probe* -constr constr`,
    ...(script ? ["-script recipe"] : []),
    ...(flags ? [`-exe ${packagePath("dist", "xorsyn-abc.js")}`] : []),
  ].join(" ");
  const commands = [
    `read_aiger -module_name top "${design}"; ${abc}; splitnets; opt_clean -purge`,
    `stat -liberty ${liberty}; write_verilog -noattr netlist.v`,
  ].join("; ");
  const { stdout, durationMs } = await execa(bench.yosys, ["-l", "yosys.log", "-p", commands], {
    cwd: folder,
    env: { XORSYN_FLAGS: [...(flags ?? []), "--report report.json"].join(" ") },
  });
  return {
    area: Number(/Chip area for .*: ([\d.]+)/.exec(stdout)?.[1]),
    delay: await worstArrival(technology, folder),
    seconds: durationMs / 1000,
    report: flags && (JSON.parse(readFileSync(join(folder, "report.json"), "utf8")) as Report),
  };
}

async function worstArrival(technology: Technology, folder: string): Promise<number> {
  const commands = [
    `read_liberty ${technology.liberty}; read_verilog netlist.v; link_design top`,
    "set_cmd_units -capacitance fF",
    // Slack is a 32-bit float, so a much longer period would hide which path is the worst.
    "create_clock -name c -period 1000",
    "set_input_delay 0 -clock c [all_inputs]; set_output_delay 0 -clock c [all_outputs]",
    `set_driving_cell -lib_cell ${technology.driver} [all_inputs]`,
    `set_load ${technology.loadFemtofarads} [all_outputs]`,
    "report_checks -digits 4 -fields {capacitance slew}",
  ];
  writeFileSync(join(folder, "sta.tcl"), `${commands.join("\n")}\n`);
  const { all } = await execa("sta", ["-no_splash", "-exit", "sta.tcl"], {
    cwd: folder,
    all: true,
  });
  writeFileSync(join(folder, "sta.log"), all);
  const arrival = /([\d.]+)\s+data arrival time/.exec(all)?.[1];
  if (!arrival || /^Error|black box/m.test(all)) throw new Error(`OpenSTA failed:\n${all}`);
  return Number(arrival);
}
