import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { packagePath } from "../../src/base/package-path.js";
import { parseAbcScript } from "../../src/cli/abc/abc-script.js";
import { scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";
import { BROKEN_PLUGIN, OSU018 } from "./circuits.js";

describe("the ABC script", () => {
  const parse = (text) =>
    parseAbcScript("main", (file) =>
      file === "main" ? text : "strash; map -D 70; buffer -p -N 6",
    );

  test("gives the files, the excluded cells and the bounds", () => {
    const script = `echo + read_blif "x; y/in.blif";\nread_blif "x; y/in.blif";
      read_lib -X "AOI*" -X INVX8 -w "a b.lib" ; read_lib -m -w "c.lib"
      if -g -K 6; &nf -D 90; source user.abc; write_blif x y/out.blif; echo "DONE"`;
    expect(parse(script)).toEqual({
      input: "x; y/in.blif",
      output: "x y/out.blif",
      libraries: ["a b.lib", "c.lib"],
      excludedCells: ["AOI*", "INVX8"],
      delayTarget: 70,
      maxFanout: 6,
    });
  });

  test.each(["read_lut defs", "map; if -K 4", "cover", "&read a.xaig", "write_aiger a.aig"])(
    "is refused if it has %s",
    (command) => expect(() => parse(`strash\n${command}`)).toThrow(/^main:2: .* does not support/),
  );
});

const DESIGN = `module top(input clk, input [5:0] a, b, output reg [6:0] sum, output same, zero, copy);
  always @(posedge clk) sum <= a + b;
  wire [1:0] both = {a[0] & b[0], a[0] ^ b[0]};
  assign same = a == b, zero = &both, copy = both[0] ^ b[0];
endmodule`;

describe.skipIf(!hasTool("yosys"))("inside Yosys", () => {
  const withLibrary = test.skipIf(!existsSync(OSU018) && !process.env.XORSYN_REQUIRE_TOOLS);

  /** Maps the design, and has Yosys prove the result. */
  function yosys(options, flags = "--effort fast") {
    const cwd = scratchFolder({ "top.v": DESIGN, "bad.mjs": BROKEN_PLUGIN, constr: "set_load 1" });
    const script = `read_verilog top.v; synth -noabc; copy top gold
      abc -exe ${packagePath("dist", "xorsyn-abc.js")} ${options} top; stat top
      ${options.includes(OSU018) ? `read_liberty -ignore_miss_func ${OSU018}; flatten top` : ""}
      miter -equiv -flatten -make_assert gold top miter
      sat -verify -prove-asserts -set-init-zero -seq 2 miter`;
    const env = { ...process.env, XORSYN_FLAGS: `${flags} --threads 1 --report report.json` };
    const words = ["-q", "-l", "log", "-p", script.replaceAll("\n", ";")];
    const { status } = spawnSync("yosys", words, { cwd, env, encoding: "utf8" });
    const report = () => JSON.parse(readFileSync(join(cwd, "report.json"), "utf8"));
    return { status, log: readFileSync(join(cwd, "log"), "utf8"), report };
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
