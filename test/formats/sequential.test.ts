import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readLibrary } from "../../src/formats/index.js";
import { matchPorts } from "../../src/ir/match-ports.js";
import { run, scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";
import { fixtureLibrary } from "./support.js";
import { expectSameLogic, fixture, read, rewritten, simulate, tool, written } from "./support.js";

const OSU018 = "/usr/share/qflow/tech/osu018/osu018_stdcells";

const LATCHES = `.model m\n.inputs d clk\n.outputs q r
.names d q n\n10 1\n.names clk s gated\n11 1
.latch n q re clk 1\n.latch q r fe gated 0\n.latch r s ah clk 3\n.latch s t al clk 0\n.latch t u 1`;

const BOX = `(* blackbox *) module ram (input [1:0] address, input clk, output [1:0] data); endmodule
module m (input a, b, clk, output y);
  wire [1:0] data;
  (* keep = "a # b" *) ram #(.DEPTH(4), .INIT(8'hx5), .NAME("01")) store (.address({a ^ b, data[1]}), .clk(clk), .data(data));
  assign y = &data;
endmodule`;

const latchSettings = ({ boundaries }) =>
  boundaries.map(({ clock, initial }) => [clock?.type, initial]);

test.each(["b.blif", "b.v", "b.json"])(
  "%s keeps each latch's clock and initial value",
  async (file) => {
    const design = await read("a.blif", LATCHES);
    const back = await rewritten(design, file);
    expect(latchSettings(back)).toEqual([
      ["re", "1"],
      ["fe", "0"],
      ["ah", "unknown"],
      ["al", "0"],
      [undefined, "1"],
    ]);
    expectSameLogic(design, back);
  },
);

test.each(["b.blif", "b.v", "b.json", "b.aig", "b.aag", "b.bench"])(
  "%s keeps a latch with no clock",
  async (file) => {
    const design = await read("toggle.aag");
    const back = await rewritten(design, file);
    expect(latchSettings(back)).toEqual([[undefined, "1"]]);
    expectSameLogic(design, back);
  },
);

test.each(["b.blif", "b.v", "b.json"])("%s keeps a black box with its parameters", async (file) => {
  const design = await read("a.v", BOX);
  const back = await rewritten(design, file);
  const settings = {
    name: "store",
    parameters: [
      ["DEPTH", "4"],
      ["INIT", "8'bxxxx0101"],
      ["NAME", '"01"'],
    ],
    attributes: [["keep", '"a # b"']],
  };
  expect(back.boundaries).toMatchObject([settings]);
  expectSameLogic(design, back);
});

test.each(["b.v", "b.json"])(
  "%s keeps apart a renamed latch and one that has its new name",
  async (file) => {
    const design = await read("a.blif", ".inputs d\n.outputs q\n.latch d q 0\n.latch q q_dup1 0");
    expectSameLogic(design, await rewritten(design, file));
  },
);

test("a format refuses what it cannot hold", async () => {
  await expect(written(await read("a.v", BOX), "b.aig")).rejects.toThrow("the ram instance store");
  await expect(written(await read("a.blif", LATCHES), "b.bench")).rejects.toThrow(
    "level-sensitive",
  );
  await expect(written(await read("toggle.aag"), "b.pla")).rejects.toThrow("cannot hold latches");
});

test("designs whose boundaries differ are not paired", async () => {
  const pair = async (file, text, from, to) =>
    matchPorts(await read(file, text), await read(file, text.replace(from, to)));
  await expect(pair("a.blif", LATCHES, "clk 1", "clk 0")).rejects.toThrow(
    "latch q starts at 0 in one",
  );
  await expect(pair("a.blif", LATCHES, " fe ", " re ")).rejects.toThrow("latch r is not clocked");
  await expect(pair("a.v", BOX, "DEPTH(4)", "DEPTH(8)")).rejects.toThrow(
    "instance store has other",
  );
  await expect(pair("a.blif", LATCHES, ".inputs d", ".inputs e d")).rejects.toThrow(
    "input e of the second",
  );
});

/** Random inputs that change well away from the clock's edges, after a reset. */
const benchFor = (name, inputBits, outputBits, connections) => `\`timescale 1ns / 1ps
module bench;
  reg clk = 0, rst_n = 1; reg [${inputBits - 1}:0] x = 0; wire [${outputBits - 1}:0] y; integer cycle;
  ${name} device (clk, rst_n, ${connections});
  initial for (cycle = 0; cycle < 300; cycle = cycle + 1) begin
    #10 x = $random; #10 rst_n = cycle % 47 != 0;
    #10 if (cycle > 60) $display("%b", y);
    clk = 1; #10 if (cycle > 60) $display("%b", y);
    #10 clk = 0;
  end
endmodule`;

const REGISTERS = `module registers (input clk, input rst_n, input [5:0] x, output [15:0] y);
  reg [1:0] falling, held = 2'b10, synced, open, port, words [2:5], rom [0:3]; reg both;
  initial begin rom[0] = 2; rom[1] = 0; rom[2] = 3; rom[3] = 1; words[2] = 0; words[3] = 1; words[4] = 2; words[5] = 3; end
  reg [1:0] address;
  always @(negedge clk or negedge rst_n) if (!rst_n) falling <= 1; else falling <= x[1:0];
  always @(posedge clk) if (&x) held <= ~held;
  always @(posedge clk) if (x[5]) synced <= 2; else if (x[4]) synced <= synced + 1;
  always @* if (clk) open = x[3:2];
  always @(posedge clk or negedge rst_n) if (!rst_n) both <= 0; else if (x[0]) both <= ~both;
  always @(posedge clk) begin
    if (x[0]) words[x[2:1] + 3'd2] <= x[4:3];
    if (x[5]) words[x[3:2] + 3'd2][0] <= x[1];
    port <= words[x[5:4] + 3'd2];
    address <= x[3:2];
  end
  assign y = {falling, held, synced, open, port, words[address + 3'd2], rom[x[1:0]], both, 1'b0};
endmodule`;

describe.runIf(hasTool("yosys") && hasTool("iverilog"))("cycle by cycle in Icarus", () => {
  const LOGGER_BENCH = benchFor("logger", 7, 8, "x[0], x[4:1], y[3:0], x[6:5], y[7:4]");
  const REGISTERS_BENCH = benchFor("registers", 6, 16, "x, y");

  function expectSameTrace(rtl, netlist, bench, ...models) {
    const folder = scratchFolder({ "rtl.v": rtl, "netlist.v": netlist, "bench.v": bench });
    const expected = simulate(folder, "bench.v", "rtl.v");
    expect(expected.join()).not.toContain("x");
    expect(simulate(folder, "bench.v", "netlist.v", ...models)).toEqual(expected);
  }

  test.runIf(existsSync(`${OSU018}.lib`))(
    "RTL mapped to a library with its own models",
    async () => {
      const files = { "rtl.v": fixture("logger.v"), "cells.lib": readFileSync(`${OSU018}.lib`) };
      const result = await run(
        "read-library cells.lib; read rtl.v; optimize --effort fast; techmap; cec; write out.v",
        { files },
      );
      const types = new Set(result.design.boundaries.map(({ type }) => type));
      expect(types).toEqual(new Set(["DFFPOSX1", "DFFSR"]));
      expectSameTrace(
        files["rtl.v"],
        await written(result.design, "out.v"),
        LOGGER_BENCH,
        `${OSU018}.v`,
      );
    },
  );

  test("RTL mapped to flip-flops of one edge with only an inverted output", async () => {
    const text = fixture("tiny.lib").toString().replaceAll('function : "IQ"', 'function : "IQN"');
    const design = await read("rtl.v", REGISTERS, {
      library: readLibrary(Buffer.from(text), "cells.lib"),
    });
    expect(design.boundaries.map(({ type }) => type)).toEqual(
      expect.arrayContaining(["DFF", "DFFR"]),
    );
    const models = `
      module DFF (input CK, D, output reg Q); always @(posedge CK) Q <= ~D; endmodule
      module DFFR (input CK, D, RN, output reg Q); always @(posedge CK, negedge RN) Q <= ~(D & RN); endmodule`;
    expectSameTrace(REGISTERS, (await written(design, "out.v")) + models, REGISTERS_BENCH);
  });

  test("a small memory whose depth is no power of two", async () => {
    const rtl = `module five (input clk, input rst_n, input [7:0] x, output [1:0] y);
      reg [1:0] words [0:4];
      always @(posedge clk) words[x[2] ? 4 : x[1:0]] <= x[4:3];
      assign y = words[x[7] ? 4 : x[6:5]];
    endmodule`;
    const design = await read("rtl.v", rtl, {
      library: fixtureLibrary("tiny.lib"),
      yosys: "yosys",
    });
    expect(design.boundaries).toHaveLength(10);
    const model = "module DFF (input CK, D, output reg Q); always @(posedge CK) Q <= D; endmodule";
    expectSameTrace(rtl, (await written(design, "out.v")) + model, benchFor("five", 8, 2, "x, y"));
  });

  test("a memory from Yosys's JSON whose first word is below 0", async () => {
    const rtl = `module low (input clk, input rst_n, input [7:0] x, output [1:0] y);
      reg [1:0] words [-2:5];
      wire signed [3:0] to = x[2:0] - 4'd2, from = x[7:5] - 4'd2;
      always @(posedge clk) words[to] <= x[4:3];
      assign y = words[from];
    endmodule`;
    const script = "read_verilog rtl.v; proc; memory_collect; techmap; opt_clean; write_json";
    const json = tool(scratchFolder({ "rtl.v": rtl }), "yosys", "-q", "-p", script);
    const design = await read("a.json", json);
    expect(design.boundaries.map(({ type }) => type)).toContain("$mem_v2");
    expectSameTrace(rtl, await written(design, "out.v"), benchFor("low", 8, 2, "x, y"));
  });

  test("RTL with no library, also by way of other formats", async () => {
    const design = await read("rtl.v", REGISTERS);
    const travelled = await rewritten(await rewritten(design, "b.json"), "c.v");
    expectSameLogic(design, await rewritten(travelled, "d.blif"));
    expectSameTrace(REGISTERS, await written(travelled, "out.v"), REGISTERS_BENCH);
  });

  test.each(["techmap", "techmap t:* t:$*dff* t:$dlatch %u %d"])(
    "Yosys's own state cells, after %s",
    async (lowering) => {
      const folder = scratchFolder({ "rtl.v": REGISTERS });
      const json = tool(
        folder,
        "yosys",
        "-q",
        "-p",
        `read_verilog rtl.v; synth -run :fine; ${lowering}; opt_clean; write_json`,
      );
      const design = await read("a.json", json);
      expectSameTrace(REGISTERS, await written(design, "out.v"), REGISTERS_BENCH);
      writeFileSync(join(folder, "back.json"), await written(design, "back.json"));
      const viaYosys = tool(
        folder,
        "yosys",
        "-q",
        "-p",
        "read_json back.json; check -assert; write_verilog",
      );
      expectSameTrace(REGISTERS, viaYosys, REGISTERS_BENCH);
    },
  );
});

test("a clock named NIL stays a clock in BLIF", async () => {
  const design = await read("m.blif", LATCHES);
  const inputs = design.inputs.map((port) => (port.name === "clk" ? { name: "NIL" } : port));
  expect(String(await written({ ...design, inputs }, "m.blif"))).toMatch(
    /\.latch \S+ q re NIL\S+ 1/,
  );
});
