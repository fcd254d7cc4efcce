// Netlists for place and route. OpenSTA must link them, and Icarus must see the RTL's behaviour.
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { CLOCKED_DESIGNS, clockedBench } from "../support/clocked-bench.js";
import { run, scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";
import { fixture, simulate, tool } from "./support.js";

const OSU018 = "/usr/share/qflow/tech/osu018/osu018_stdcells";
const SETTLING_LINES = 20;

const gate = (name, inputs, formula) => `cell (${name}) { area : ${1 + inputs.length};
  ${inputs.map((pin) => `pin (${pin}) { direction : input; }`).join(" ")}
  pin (Y) { direction : output; function : "${formula}"; } }`;

const storage = (name, group, inputs, output = "IQ") => `cell (${name}) { area : 9; ${group}
  ${inputs.map((pin) => `pin (${pin}) { direction : input; }`).join(" ")}
  pin (Q) { direction : output; function : "${output}"; } }`;

/** It has no set, no falling edge, no buffer and no tie to 0, and its latch inverts. */
const SPARE_LIBRARY = `library (spare) {
  ${gate("INV", ["A"], "!A")} ${gate("NAND", ["A", "B"], "!(A B)")} ${gate("HIGH", [], "1")}
  ${storage("FLOP", 'ff (IQ, IQN) { clocked_on : "C"; next_state : "D"; clear : "!RN"; }', ["C", "D", "RN"])}
  ${storage("HOLD", 'latch (IQ, IQN) { enable : "G"; data_in : "D"; clear : "R"; }', ["G", "D", "R"], "IQN")}
  cell (DRIVE) { area : 4; pin (A) { direction : input; } pin (EN) { direction : input; }
    pin (Y) { direction : output; function : "!A"; three_state : "EN"; } }
}`;

const SPARE_MODELS = `\`timescale 1ns / 1ps
module INV (input A, output Y); assign Y = ~A; endmodule
module NAND (input A, B, output Y); assign Y = ~(A & B); endmodule
module HIGH (output Y); assign Y = 1; endmodule
module FLOP (input C, D, RN, output reg Q); always @(posedge C, negedge RN) Q <= #1 D & RN; endmodule
module HOLD (input G, D, R, output reg Q); always @* if (R) Q <= 1; else if (G) Q <= ~D; endmodule
module DRIVE (input A, EN, output Y); assign Y = EN ? 1'bz : ~A; endmodule`;

async function mapped(file, source, library, readOptions = "") {
  const script = `read-library cells.lib; read ${file} ${readOptions}
    optimize --effort fast; techmap --effort fast; clear-x; remove-assigns; cec; write out.v; write out.blif`;
  const { files, warnings, report } = await run(script, {
    files: { [file]: source, "cells.lib": library },
  });
  expect(report.verdict).toBe("equivalent");
  return { netlist: String(files["out.v"]), blif: String(files["out.blif"]), warnings };
}

function expectSameTrace(rtl, netlist, bench, models) {
  const folder = scratchFolder({
    "rtl.v": rtl,
    "netlist.v": netlist,
    "bench.v": bench,
    "cells.v": models,
  });
  const expected = simulate(folder, "bench.v", "rtl.v").slice(SETTLING_LINES);
  expect(expected.join()).not.toContain("x");
  expect(new Set(expected).size).toBeGreaterThan(1);
  expect(simulate(folder, "bench.v", "netlist.v", "cells.v").slice(SETTLING_LINES)).toEqual(
    expected,
  );
}

const BEHAVIOURAL = /assign|always|\$_|\$mem/;

describe.runIf(hasTool("yosys") && hasTool("iverilog"))("a library that lacks polarities", () => {
  const module = (body) =>
    `module t(input clk, a, b, c, d, output reg q, output y); ${body} endmodule`;
  const ONE_AT_A_TIME = "a_ = cycle % 7 == 0; b_ = cycle % 7 == 3 && cycle % 2;";
  const KINDS = [
    ["a set", "always @(posedge clk, posedge a) if (a) q <= 1; else q <= d; assign y = q;"],
    ["a falling edge", "always @(negedge clk) if (c || a) q <= d; assign y = 0;"],
    ["a latch with a set", "always @* if (a) q = 1; else if (clk) q = d; assign y = d;"],
    [
      "a set and a reset",
      "always @(posedge clk, posedge a, posedge b) if (a) q <= 0; else if (b) q <= 1; else q <= d; assign y = 1;",
    ],
    [
      "a three-state bus",
      "always @(posedge clk) q <= d; assign y = a ? c ^ d : 1'bz, y = b ? q : 1'bz;",
    ],
    [
      "a memory",
      "reg m [0:1]; always @(posedge clk) begin m[a || b] <= d; q <= m[c]; end assign y = m[d];",
    ],
  ];

  test.each(KINDS)("takes %s", async (_, body) => {
    const source = module(body);
    const { netlist, warnings } = await mapped("t.v", source, SPARE_LIBRARY);
    expect(warnings.filter((text) => !text.includes("Yosys"))).toEqual([]);
    expect(netlist).not.toMatch(BEHAVIOURAL);
    expect(netlist).not.toContain("1'b");
    expectSameTrace(
      source,
      netlist,
      clockedBench(source, "t", { hold: ONE_AT_A_TIME }),
      SPARE_MODELS,
    );
  });

  test.each(["json", "blif"])(
    "takes Yosys's enables and synchronous resets from %s",
    async (format) => {
      const source = `module t(input clk, a, b, c, d, output reg q, y);
      always @(posedge clk) if (a) q <= 1; else if (b) q <= d;
      always @(posedge clk) if (c) y <= b ? 1'b0 : d; endmodule`;
      const script = `read_verilog t.v; synth -noabc; write_${format}`;
      const gates = tool(scratchFolder({ "t.v": source }), "yosys", "-q", "-p", script);
      expect(gates).toMatch(/\$_SDFFE_[^]*\$_SDFFCE_|\$_SDFFCE_[^]*\$_SDFFE_/);
      const { netlist } = await mapped(`t.${format}`, gates, SPARE_LIBRARY);
      expect(netlist).not.toMatch(BEHAVIOURAL);
      expectSameTrace(source, netlist, clockedBench(source, "t"), SPARE_MODELS);
    },
  );

  test("names what stays unmapped, until the options let it go", async () => {
    const source = module(`reg [1:0] m [0:3]; initial q = 1;
      always @(posedge clk) begin m[{a, b}] <= {c, d}; q <= d; end assign y = ^m[{c, d}];`);
    const { warnings } = await mapped("t.v", source, SPARE_LIBRARY, "--memory-bits 7");
    expect(warnings.join("\n")).toMatch(/out.v: not mapped to cells: m \(a memory/);
    expect(warnings.join("\n")).toMatch(/out.v: not mapped to cells: q \(.*initial value/);
    const freed = await mapped(
      "t.v",
      source,
      SPARE_LIBRARY,
      "--memory-bits 8 --initial-values drop",
    );
    expect([freed.warnings, BEHAVIOURAL.test(freed.netlist)]).toEqual([[], false]);
  });

  test("gives BLIF that Yosys reads beside the library", async () => {
    const latch = ".model t\n.inputs clk d\n.outputs q\n.latch d q re clk 3\n.end";
    const { blif } = await mapped("t.blif", latch, SPARE_LIBRARY);
    expect(blif).toContain(".subckt FLOP");
    const folder = scratchFolder({ "t.blif": blif, "cells.lib": SPARE_LIBRARY });
    tool(
      folder,
      "yosys",
      "-q",
      "-p",
      "read_liberty -lib cells.lib; read_blif t.blif; hierarchy -check",
    );
  });
});

const hasOsu018 = existsSync(`${OSU018}.lib`) || process.env.XORSYN_REQUIRE_TOOLS;

test
  .runIf(hasOsu018 && ["yosys", "iverilog", "sta"].every(hasTool))
  .each(Object.entries(CLOCKED_DESIGNS))(
  "%s links in OpenSTA and matches its RTL",
  async (name, hold) => {
    const source = String(fixture(`clocked/${name}.v`));
    const { netlist } = await mapped("t.v", source, readFileSync(`${OSU018}.lib`));
    expect(netlist).not.toMatch(BEHAVIOURAL);
    const commands = `read_liberty ${OSU018}.lib; read_verilog t.v; link_design ${name}
      create_clock -period 100 clk; report_checks`;
    const folder = scratchFolder({ "t.v": netlist, "t.tcl": commands });
    const log = tool(folder, "sh", "-c", "sta -no_splash -exit t.tcl 2>&1");
    expect(log).not.toMatch(/error|black box|not found/i);
    expect(log).toContain("slack (MET)");
    expectSameTrace(
      source,
      netlist,
      clockedBench(source, name, { hold }),
      readFileSync(`${OSU018}.v`),
    );
  },
);
