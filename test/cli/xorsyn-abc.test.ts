import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
} from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { packagePath } from "../../src/base/package-path.js";
import { scratchFolder } from "../support/run.js";
import { NEW_YOSYS, hasNewYosys, hasTool } from "../support/tools.js";
import { BROKEN_PLUGIN, OSU018 } from "./circuits.js";

const DESIGN = `module top(input clk, input [5:0] a, b, output reg [6:0] sum, output same, zero, copy);
  always @(posedge clk) sum <= a + b;
  wire [1:0] both = {a[0] & b[0], a[0] ^ b[0]};
  assign same = a == b, zero = &both, copy = both[0] ^ b[0];
endmodule`;

const STAND_IN = packagePath("dist", "xorsyn-abc.js");
const withLibrary = test.skipIf(!existsSync(OSU018) && !process.env.XORSYN_REQUIRE_TOOLS);

const FILES = {
  "top.v": DESIGN,
  "bad.mjs": BROKEN_PLUGIN,
  constr: "set_driving_cell BUFX2/Y\nset_load 20\n",
  "retime.abc": "st\nretime -M 5 -v -o\nmap\n",
};

/** Runs a Yosys in a folder that also takes its cache of libraries. */
function runYosys(program, cwd, script, flags, { quiet = true, env = {} } = {}) {
  const XORSYN_FLAGS = `${flags} --threads 1 --report report.json`;
  const words = [...(quiet ? ["-q"] : []), "-l", "log", "-p", script.replaceAll("\n", ";")];
  const { status, stderr } = spawnSync(program, words, {
    ...{ cwd, encoding: "utf8", timeout: 100_000 },
    env: { ...process.env, XORSYN_FLAGS, TMPDIR: cwd, ...env },
  });
  const report = () => JSON.parse(readFileSync(join(cwd, "report.json"), "utf8"));
  return { status, stderr, log: readFileSync(join(cwd, "log"), "utf8"), report };
}

/** Maps the design with this command, and has Yosys prove the result. */
const proved = (abc) => `read_verilog top.v; synth -noabc; copy top gold; ${abc}; stat top
  ${abc.includes(OSU018) ? `read_liberty -ignore_miss_func ${OSU018}; flatten top` : ""}
  miter -equiv -flatten -make_assert gold top miter
  sat -verify -prove-asserts -set-init-zero -seq 2 miter`;

const UNDECIDED = "--no-verify -p 'techmap --effort fast; cec --engine abc --time 0.001'";

describe.skipIf(!hasTool("yosys"))("inside Yosys", () => {
  function yosys(options, flags = "--effort fast", settings = {}) {
    const script = proved(`abc -exe ${STAND_IN} ${options} top`);
    return runYosys("yosys", scratchFolder(FILES), script, flags, settings);
  }

  test.each(["", "-dff -g AND"])("it maps to Yosys's gates with %j", (options) => {
    const { status, log, report } = yosys(options);
    expect(status, log.slice(-2000)).toBe(0);
    expect(log).toContain("our flow replaced");
    expect(report().command).toMatch(/^XORSYN_FLAGS='--effort fast .*' xorsyn-abc -f /);
  });

  withLibrary("it maps to a Liberty file, and meets a delay target", () => {
    const small = yosys(`-liberty ${OSU018}`);
    expect(small.status, small.log.slice(-2000)).toBe(0);
    const target = Math.floor(850 * small.report().result.delay);
    const quick = yosys(`-liberty ${OSU018} -D ${target}`);
    expect(quick.status, quick.log.slice(-2000)).toBe(0);
    expect(quick.report().result.delay).toBeLessThanOrEqual(target / 1000);
  });

  test.each([
    ["-lut 4", "", "does not support LUT mapping"],
    ["", "--plugin ./bad.mjs -p 'sabotage; techmap'", "not equivalent"],
    ["", "-p rewrite", "must end with a mapped"],
  ])("it fails with %j %j", (options, flags, message) => {
    const { status, log } = yosys(options, flags);
    expect(log.slice(-2000)).toContain(message);
    expect(status).not.toBe(0);
  });

  test("a retiming script is told that nothing was retimed", () => {
    const { status, log } = yosys("-dff -script retime.abc", "--cells-only --max-delay 0");
    expect(status, log.slice(-2000)).toBe(0);
    expect(log).toContain("nothing was retimed");
    expect(log).not.toContain("is not met");
  });

  test.runIf(hasTool("berkeley-abc") && process.platform === "linux").each([
    [true, "", false],
    [true, "--allow-undecided", true],
    [false, "", true],
  ])("an undecided proof, with -q %j and flags %j, passes: %j", (quiet, flags, passes) => {
    const { status, log } = yosys("", `${UNDECIDED} ${flags}`, { quiet });
    expect(log).toContain("the proof is undecided");
    expect(status === 0).toBe(passes);
  });

  withLibrary("the shipped Yosys script and Makefile work", () => {
    const cwd = scratchFolder({
      "design.v": DESIGN,
      "cells.lib": readFileSync(OSU018),
    });
    const script = `mkdir bin; ln -s "$1/dist/xorsyn-abc.js" bin/xorsyn-abc; ln -s "$1/dist/xorsyn.js" bin/xorsyn
      make -f "$1/scripts/flows/Makefile" all direct && yosys -q "$1/scripts/flows/synth.ys"`;
    const PATH = join(cwd, "bin") + delimiter + process.env.PATH;
    const env = { ...process.env, PATH, XORSYN_FLAGS: "--effort fast --threads 1" };
    const { status, stderr } = spawnSync("sh", ["-c", script, "sh", packagePath()], { cwd, env });
    expect(status, String(stderr)).toBe(0);
    for (const netlist of ["netlist.v", "build/design.v", "build/direct/design.v"]) {
      expect(readFileSync(join(cwd, netlist), "utf8")).toMatch(/X\d /);
    }
  });
});

describe.skipIf(!hasNewYosys())("inside a recent Yosys", () => {
  const CONSTRAINED = `-liberty ${OSU018} -dont_use [A-N]*X1 -constr constr top`;
  const ABC_TROUBLE = /^ABC:.*(error|warning|fail)|^Warning: ABC/im;

  withLibrary("by -exe, through its cache of libraries", () => {
    const script = proved(`abc -exe ${STAND_IN} ${CONSTRAINED}`);
    const { status, log } = runYosys(NEW_YOSYS, scratchFolder(FILES), script, "--effort fast");
    expect(status, log.slice(-2000)).toBe(0);
    expect(log).not.toMatch(ABC_TROUBLE);
    expect(log).toContain("goal: balanced, under the driver and load");
    expect(log).toMatch(/RESULTS: +[O-Z]\w+X1 cells/);
    expect(log).not.toMatch(/RESULTS: +[A-N]\w+X1 cells/);
  });

  withLibrary("that cache does not set us and an ABC at odds for long", () => {
    const folder = scratchFolder(FILES);
    symlinkSync(STAND_IN, join(folder, "ours"));
    symlinkSync(`${NEW_YOSYS}-abc`, join(folder, "theirs"));
    // Yosys tells the programs apart only if it finds them from its working folder.
    const cwd = join(folder, "work");
    mkdirSync(cwd);
    const env = { PATH: folder + delimiter + process.env.PATH };
    const runs = ["theirs", "ours", "ours", "theirs"].map((program) => {
      const script = `read_verilog ../top.v; synth -noabc; abc -exe ${program} -liberty ${OSU018}`;
      return runYosys(NEW_YOSYS, cwd, script, "-p 'techmap --effort fast'", { env });
    });
    expect(runs[1].status === 0 || runs[1].log.includes("run Yosys again")).toBe(true);
    expect([runs[2].status, runs[3].status]).toEqual([0, 0]);
  });

  /** The manual's recipe. Yosys looks for its ABC beside its own real file. */
  function inPlaceOfAbc(script, flags) {
    const cwd = scratchFolder({ ...FILES, "own/bin/.keep": "" });
    const original = realpathSync(NEW_YOSYS);
    copyFileSync(original, join(cwd, "own/bin/yosys"));
    symlinkSync(STAND_IN, join(cwd, "own/bin/yosys-abc"));
    for (const folder of ["lib", "share"]) {
      symlinkSync(join(dirname(original), "..", folder), join(cwd, "own", folder));
    }
    return runYosys(join(cwd, "own/bin/yosys"), cwd, script, flags);
  }

  withLibrary("in the place of yosys-abc, kept alive from step to step", () => {
    const script = proved(`abc top; abc -D 2000 ${CONSTRAINED}`);
    const { status, log, stderr, report } = inPlaceOfAbc(script, "--cells-only --effort fast");
    expect(status, log.slice(-2000)).toBe(0);
    expect(log + stderr).not.toMatch(ABC_TROUBLE);
    expect(stderr).not.toContain("warning:");
    expect(log.match(/ABC: YOSYS_ABC_DONE/g)).toHaveLength(2);
    expect(log).toContain("goal: area, within a delay of 2,");
    expect(report().verdict).toBe("equivalent");
  });

  test.each([
    ["abc -lut 4", "", "does not support LUT mapping", false],
    ["abc", "--plugin ./bad.mjs -p 'sabotage; techmap --effort fast'", "not equivalent", false],
    ["abc", UNDECIDED, "the proof is undecided", true],
  ])("there, %j with %j says %j through -q", (abc, flags, message, passes) => {
    const { status, stderr } = inPlaceOfAbc(`read_verilog top.v; synth -noabc; ${abc}`, flags);
    expect(stderr).toContain(message);
    expect(status).toBe(passes ? 0 : 1);
  });
});
