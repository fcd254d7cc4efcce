import { describe, expect, test, vi } from "vitest";
import { range } from "../../src/base/arrays.js";
import { parseVerilog } from "../../src/formats/verilog/parse.js";
import { Random } from "../../src/logic/random.js";
import { evaluate, mintermInputs } from "../support/evaluate.js";
import { run, scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";
import {
  expectFunction,
  fixtureLibrary,
  names,
  read,
  refusal,
  rewritten,
  simulate,
} from "./support.js";

/** Fails rather than fall back on Yosys. */
function readStructural(text, options?) {
  parseVerilog(text, { file: "a.v", warn: () => {} }, false);
  return read("a.v", text, options);
}

const module = (body) => `module m (input a, b, output y);\n${body}\nendmodule`;

test("ranges, an escaped name beside a bus, attributes, delays and directives", async () => {
  const design = await readStructural(`\`timescale 1ns / 1ps
    (* top *) module m (a, y, \\a[1] );
      input [1:2] a; (* keep = "yes" *) input \\a[1] ;
      output [5:4] y; wire [5:4] y;
      /* unnamed */ nand #(1, 2) (y[4], a[1], \\a[1] ), second (t, a[2], a[2]);
      assign #1 y[5] = t;
    endmodule`);
  expect([names(design.inputs), names(design.outputs)]).toEqual([
    ["a[1]", "a[2]", "a[1]"],
    ["y[5]", "y[4]"],
  ]);
  expectFunction(design, (a1, a2, escaped) => [!a2, !(a1 & escaped)]);
  for (const file of ["b.v", "b.json"]) {
    const { inputs, outputs } = await rewritten(design, file);
    expect([inputs, outputs]).toEqual([design.inputs, design.outputs]);
  }
});

test("hierarchy, by name and by position, down to library cells", async () => {
  const text = `module pair (input [1:0] in, output out); NAND g (.A(in[0]), .B(in[1]), .Y(out)); endmodule
    ${module("pair p ({a, b}, t), q (.out(u), .in({t, 1'b1})); HALF h (.A(u), .B(a), .S(y), .C());")}`;
  const design = await readStructural(text, { library: fixtureLibrary("tiny.lib") });
  expect(design.body.kind).toBe("netlist");
  expectFunction(design, (a, b) => [(a & b) ^ a]);
});

test.each([
  [module("assign y = a & t;"), 'a.v:2: net "t" has no driver'],
  [module("assign y = a;\nbuf (y, b);"), 'a.v:3: net "y" is driven twice'],
  [module("assign y = t & a, t = ~y;"), "a.v:2: combinational loop: t -> y -> t"],
  [module("wire [1:0] t;\nassign y = t[2];"), "a.v:3: t[2] does not fit the range [1:0]"],
  [module("lost u (.a(a), .y(y));"), 'a.v:2: "lost" is defined neither'],
  [module("inv u (y, a);"), "connect the pins of"],
  [module("assign a & b = y;"), "only a net can be driven"],
  [module("wire [999999999:0] t;"), "a.v:2: more than the limit of 1000000 bits in a vector"],
  ["module m (inout p); tran (p, p); endmodule", "a.v:1: a tran switch conducts both ways"],
  ["module m (input a, output y);\nassign y = a;", "a.v:2: the file ends in the middle"],
  [
    `${module("buf (y, a);")} module n (output y); assign y = 0; endmodule`,
    "choose the top module with --top: m, n",
  ],
])("refusal %#", async (text, message) => {
  expect(await refusal("a.v", text)).toContain(message);
});

test("a parameter with a digit outside its base is refused", async () => {
  const box = "module box (input a, output y); endmodule";
  const text = `${box} ${module("box #(.P(4'b102)) u (.a(a), .y(y));")}`;
  expect(await refusal("a.v", text)).toMatch(/^a\.v:\d+: 4'b102 is not a valid number/);
});

test("a module that only ties its output to a supply is no black box", async () => {
  const tie = "module tie (y); output y; supply1 y; endmodule";
  const design = await readStructural(`${tie} ${module("tie u (t); and (y, t, a);")}`);
  expect(design.boundaries).toEqual([]);
  expectFunction(design, (a) => [a]);
});

test("an unsized constant is cut to the width of a black box's pin", async () => {
  const box = "module box (input [1:0] mode, output q); endmodule";
  const { boundaries } = await readStructural(`${box} ${module("box u (.mode(1), .q(y));")}`);
  expect(boundaries[0].pins.map(({ signals }) => signals.length)).toEqual([2, 1]);
});

test("JSON whose parameters were never applied is refused", async () => {
  const ports = (bit) => ({ y: { direction: "output", bits: [bit] } });
  const cells = { u: { type: "tie", parameters: { VALUE: 1 }, connections: { y: [2] } } };
  const modules = { tie: { ports: ports("0") }, m: { ports: ports(2), cells } };
  expect(await refusal("a.json", JSON.stringify({ modules }))).toContain('given to "tie"');
});

function randomExpression(random, depth) {
  const part = () => randomExpression(random, depth - 1);
  if (depth === 0)
    return random.pick(["a", "b", "a[1]", "a[2:1]", "b[3]", "2'b10", "5'h13", "1'b1"]);
  return random.pick([
    () => `${part()} ${random.pick(["&", "|", "^", "~^", "==", "!=", "&&", "||"])} ${part()}`,
    () => `(${random.pick(["~", "~", "!", "&", "^", "~|", "~&"])}(${part()}))`,
    () => `${part()} ? ${part()} : ${part()}`,
    () => `{${part()}, {2{${part()}}}}`,
    () => `~b ^ (${part()})`,
  ])();
}

test.runIf(hasTool("iverilog"))(
  "random expressions have the values that Icarus gives them",
  async () => {
    const random = new Random(4);
    const count = 150;
    const assigns = range(count).map(
      (index) =>
        `assign y[${6 * index + 5}:${6 * index}] = ${randomExpression(random, 1 + (index % 3))};`,
    );
    const text = `module m (input [2:0] a, input [3:4] b, output [${6 * count - 1}:0] y);\n${assigns.join("\n")}\nendmodule`;
    const bench = `module bench; reg [4:0] x; wire [${6 * count - 1}:0] y; m m (x[4:2], x[1:0], y);
    initial begin x = 0; repeat (32) begin #1 $display("%b", y); x = x + 1; end end endmodule`;
    const { body } = await readStructural(text);
    const ours = range(32).map((minterm) =>
      evaluate(body, mintermInputs(minterm, 5).reverse()).join(""),
    );
    expect(ours).toEqual(
      simulate(scratchFolder({ "a.v": text, "bench.v": bench }), "a.v", "bench.v"),
    );
  },
);

const ADDER = "module m (input [1:0] a, input b, output [2:0] y); assign y = a + b; endmodule";
const sum = (a1, a0, b) => mintermInputs(2 * a1 + a0 + b, 3).reverse();

describe.runIf(hasTool("yosys"))("through Yosys", () => {
  test("includes, SystemVerilog, tables and library cells", async () => {
    const files = {
      "my rtl/a.v": `\`include "defs.vh"\n${module("logic t; always_comb case ({a, b}) `ONE: t = 1; default: t = 0; endcase INV g (.A(t), .Y(y));")}`,
      "my rtl/defs.vh": "`define ONE 2'b01\n",
    };
    const design = { ...(await read("crc8.v")), library: fixtureLibrary("tiny.lib") };
    expectFunction((await run('read "my rtl/a.v"', { files, design })).design, (a, b) => [
      !(~a & b),
    ]);
  });

  test.each([
    [module("\nassign y = a +* b;"), /^a\.v:3: .*syntax error/],
    [module("wire t; assign y = a + t;"), /^a\.v:2: net "t" has no driver/],
    [module("assign y = a + b; assign y = a < b;"), /^a\.v: .*conflicting drivers/],
    [module("assign y = a + b; assign y = 1;"), /^a\.v: .*conflicting drivers for m.\\y/],
  ])("refusal %#", async (text, message) => {
    expect(await refusal("a.v", text)).toMatch(message);
  });

  test("two processes may share a loop variable", async () => {
    const loop = (target, source) =>
      `always @* for (i = 0; i < 1; i = i + 1) ${target} = ${source};`;
    const body = `integer i; reg t, u; ${loop("t", "a")} ${loop("u", "b")} assign y = t & u;`;
    expectFunction(await read("a.v", module(body)), (a, b) => [a & b]);
  });

  test("JSON with a word-level cell", async () => {
    const parameters = { A_SIGNED: 0, B_SIGNED: 0, A_WIDTH: 2, B_WIDTH: 1, Y_WIDTH: 3 };
    const connections = { A: [2, 3], B: [4], Y: [5, 6, 7] };
    const port = (direction, bits) => ({ direction, bits });
    const ports = { a: port("input", [2, 3]), b: port("input", [4]), y: port("output", [5, 6, 7]) };
    const json = {
      modules: { m: { ports, cells: { add: { type: "$add", parameters, connections } } } },
    };
    expectFunction(await read("a.json", JSON.stringify(json)), sum);
  });
});

test("behavioural Verilog is read with no Yosys on PATH", { timeout: 120_000 }, async () => {
  vi.stubEnv("PATH", "");
  try {
    expectFunction(await read("a.v", ADDER), sum);
  } finally {
    vi.unstubAllEnvs();
  }
});

test("ports stay signed in Verilog, JSON and a saved design", async () => {
  const design = await readStructural(
    "module m (input signed [1:0] a, input b, output signed [1:0] y); assign y = ~a; endmodule",
  );
  for (const file of ["b.v", "b.json", "b.xir"]) {
    const { inputs, outputs } = await rewritten(design, file);
    expect([...inputs, ...outputs].map(({ signed }) => Number(signed ?? 0))).toEqual([
      1, 1, 0, 1, 1,
    ]);
  }
});
