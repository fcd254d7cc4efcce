// Icarus Verilog judges: after the reset, the result must show what the source shows.
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { EditableNetlist } from "../../src/graph/editable-netlist.js";
import { GraphBuilder, synthesize, withBody } from "../../src/index.js";
import { inputNet } from "../../src/ir/netlist.js";
import { fixture, simulate } from "../formats/support.js";
import { toyPass } from "../manager/toy-passes.js";
import { run, scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";

const OSU = "/usr/share/qflow/tech/osu018/osu018_stdcells";

const circuit = (body) =>
  `module t(input clk, a, b, c, input [3:0] d, output reg [3:0] s); reg r, q; reg [3:0] p;
   always @(posedge clk) begin ${body} end endmodule`;

/** Each with the inputs that reset it and the clocks that this takes. The other inputs are X. */
const RESETS = [
  ["active high", "if (a) s <= 5; else if (b) s <= s + d;", "a = 1;", 1],
  ["active low", "if (!a) s <= 0; else s <= s * d;", "a = 0;", 1],
  ["to an input", "if (a) s <= d; else if (b) s <= s + d;", "a = 1; d = 9;", 1],
  ["under an enable", "if (b) s <= a ? 4'd3 : s - d;", "a = 1; b = 1;", 1],
  ["from either of two", "if (a || b && !c) s <= 0; else s <= s + d;", "b = 1; c = 0;", 1],
  ["by a command", "if (d == 11 && c) s <= 15; else s <= s + 1;", "d = 11; c = 1;", 1],
  ["through two registers", "r <= a; q <= r; if (q) s <= d; else s <= s + d;", "a = 1; d = 6;", 3],
  ["from reset state", "if (a) r <= 1; else r <= &s; if (r) s <= 2; else s <= s + d;", "a = 1;", 2],
  ["of a pipeline", "p <= d; if (a) s <= 0; else s <= p * p;", "a = 1;", 1],
];

/** What an optimiser may do at its worst: each next state, XOR twice with a bit of the state. */
const spoil = toyPass("spoil", (design) => {
  const { body, inputs, outputs, boundaries } = design;
  const state = inputs.findIndex(({ name }) => name === "s[0]");
  const nexts = boundaries
    .filter(({ present }) => inputs[present].name.startsWith("s"))
    .map(({ next }) => next);
  expect([state >= 0, nexts.length]).toEqual([true, 4]);
  if (body.kind === "graph") {
    const builder = new GraphBuilder(inputs.length);
    const bit = builder.inputs()[state];
    const spoilt = (literal, output) =>
      nexts.includes(output) ? builder.xor(builder.xor(literal, bit), bit) : literal;
    return { design: withBody(design, builder.finish(builder.append(body).map(spoilt))) };
  }
  const netlist = new EditableNetlist(body);
  const xor = netlist.indexOf(design.library.cells.find(({ name }) => /^xor2/i.test(name)));
  for (const output of nexts) {
    const pin = netlist.pinOf(netlist.firstOutput + output, 0);
    const once = netlist.add(xor, [netlist.netAt[pin], inputNet(state)]);
    netlist.connect(pin, netlist.add(xor, [once, inputNet(state)]));
  }
  expect(outputs.length).toBe(netlist.outputCount);
  return { design: withBody(design, netlist.toNetlist()) };
});

function afterReset(files, stimulus, clocks) {
  const bench = `module bench; reg clk = 0, a, b, c; reg [3:0] d; wire [3:0] s; t t(clk, a, b, c, d, s);
    initial begin ${stimulus} repeat (${2 * clocks}) #5 clk = ~clk; $display("%b", s); end endmodule`;
  const all = { "bench.v": bench, ...files };
  return simulate(scratchFolder(all), ...Object.keys(all)).at(-1);
}

describe.runIf(hasTool("iverilog") && hasTool("yosys"))("a synchronous reset clears X", () => {
  test.each(RESETS)("%s", async (_, body, stimulus, clocks) => {
    const source = circuit(body);
    const wanted = afterReset({ "t.v": source }, stimulus, clocks);
    expect(wanted).toMatch(/^[01]{4}$/);
    const { design } = await run("read-library cmos5; read t.v --yosys yosys", {
      files: { "t.v": source },
    });
    for (const flow of ["", "techmap --effort fast"]) {
      const script = `${flow}; spoil; write spoilt.v; clear-x; cec; write t.v; write-cell-models cells.v`;
      const { files, report, warnings } = await run(script, {
        design,
        plugins: [{ passes: [spoil] }],
      });
      const shown = (file) =>
        afterReset({ "t.v": files[file], "cells.v": files["cells.v"] }, stimulus, clocks);
      if (!flow) expect(shown("spoilt.v")).toContain("x");
      expect([shown("t.v"), report.verdict, warnings]).toEqual([wanted, "equivalent", []]);
    }
  });

  test.runIf(existsSync(`${OSU}.lib`))("in the main job, with a library's own models", async () => {
    const [, body, stimulus, clocks] = RESETS[2];
    const options = { library: readFileSync(`${OSU}.lib`), effort: "fast", threads: 1 };
    const { output } = await synthesize(circuit(body), options);
    expect(
      afterReset({ "t.v": output, "cells.v": readFileSync(`${OSU}.v`) }, stimulus, clocks),
    ).toBe("1001");
  });

  test.runIf(existsSync(`${OSU}.lib`))(
    "also after the repair has been annealed for speed",
    async () => {
      const [, body, stimulus, clocks] = RESETS[2];
      const files = { "t.v": circuit(body), "l.lib": readFileSync(`${OSU}.lib`) };
      const script = `read t.v --yosys yosys; read-library l.lib; techmap --effort fast; spoil; set-objective --goal delay
      clear-x --effort fast; cec; write o.v`;
      const result = await run(script, { files, plugins: [{ passes: [spoil] }] });
      expect(result.report.passes[5].stats.strategies).not.toEqual([]);
      const netlist = { "t.v": result.files["o.v"], "cells.v": readFileSync(`${OSU}.v`) };
      expect([result.report.verdict, afterReset(netlist, stimulus, clocks)]).toEqual([
        "equivalent",
        "1001",
      ]);
    },
  );

  test.each([
    ["the flag", circuit(RESETS[0][1]), "--resets smallest"],
    ["no reset", circuit("s <= s + d;"), ""],
    ["initial values", circuit(RESETS[0][1]).replace("] s)", "] s = 0)"), ""],
  ])("but nothing is added with %s", async (_, source, flag) => {
    const { report } = await run(`read t.v --yosys yosys; spoil; clear-x ${flag}`, {
      files: { "t.v": source },
      plugins: [{ passes: [spoil] }],
    });
    expect(report.passes[2].after).toEqual(report.passes[1].after);
  });

  test("and a design with only an asynchronous reset has nothing to check", async () => {
    const { stats } = await run("read t.v --yosys yosys; clear-x", {
      files: { "t.v": fixture("clocked/timer.v") },
    });
    expect(stats.checked).toBe(0);
  });
});
