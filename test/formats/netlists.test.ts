// What a netlist must keep, through our own reader and through Yosys alike.
import { describe, expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { toGraph } from "../../src/ir/to-graph.js";
import { evaluate, mintermInputs } from "../support/evaluate.js";
import { run, scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";
import { QUICK_YOSYS, expectSameTrace, synthesised } from "./rtl-support.js";
import {
  expectFunction,
  fixtureLibrary,
  read,
  refusal,
  rewritten,
  tool,
  written,
} from "./support.js";

const MAP = "optimize --effort fast; techmap --effort fast";
const typesOf = ({ boundaries }) => boundaries.map(({ type }) => type).sort();

describe.runIf(hasTool("iverilog")).each(["directly", "through Yosys"])("read %s", (route) => {
  const isDirect = route === "directly";
  /** A parameter is beyond our own reader. */
  const routed = (text) =>
    isDirect ? text : text.replace(/endmodule\s*$/, "localparam UNUSED = 1; endmodule");
  async function synthesisedBy(text, job?) {
    const result = await synthesised(routed(text), job);
    expect("yosys" in result.report.passes[1].stats).toBe(!isDirect);
    return result;
  }

  test("a macro's buses keep their widths, and a resized pin is named", async () => {
    const text = `module top (input [2:0] a, input [3:0] b, output [3:0] y, z);
      MACRO m (.A(~a), .B(b[1:0]), .Q(y)), tied (.A(5), .B(b), .Q(z)); endmodule`;
    const result = await synthesisedBy(text, { steps: "write out.blif; write out.json" });
    expectSameTrace(text, result);
    expect(result.warned).toMatch(
      /tied.B has 2 bits, but is given 4|Resizing cell port top.tied.B/,
    );
    expect(result.netlist).toContain(".A({1'b1, 1'b0, 1'b1})");
  });

  test("marked cells and nets, pads and isolation cells stay", async () => {
    const text = `module top (input a, oe, inout io, output y, z);
      (* keep *) wire slow; wire in, t, u;
      (* dont_touch = "true" *) BUF hold (.A(a), .Y(t));
      (* keep = "false" *) BUF gone (.A(t), .Y(u));
      (* keep *) NAND2 spare (.A(1'b0), .B(1'b0));
      assign slow = ~u, z = ~slow;
      PAD pad (.A(a), .OE(oe), .IO(io), .Y(in));
      ISO iso (.A(in), .EN(1'b1), .Y(y)); endmodule`;
    const result = await synthesisedBy(text, { steps: `${MAP}; write out.json` });
    expectSameTrace(text, result);
    expect(typesOf(result.design)).toEqual(["$_BUF_", "BUF", "ISO", "NAND2", "PAD"]);
    expect(result.netlist).toMatch(
      /inout io;[^]*\(\* keep \*\) wire slow;[^]*INV \w+ \(.A\(slow\)/,
    );
    expect(typesOf((await synthesisedBy(text, { flags: "--keep nothing" })).design)).toEqual([
      "ISO",
      "PAD",
    ]);
  });

  test("marked modules stay, mapped and nested", async () => {
    const text = `(* dont_touch *) module pair (input a, output y); INV one (.A(a), .Y(t)), two (.A(t), .Y(y)); endmodule
      (* keep_hierarchy *) module part (input [1:2] a, output y, input c); pair p (a[1] ^ c, t); assign y = t & a[2]; endmodule
      module top (input [2:0] a, output [1:0] y); part u (a[1:0], y[0], a[2]), v (a[2:1], y[1], 1'b1); endmodule`;
    const result = await synthesisedBy(text, { steps: `${MAP}; write out.json` });
    expectSameTrace(text, result);
    const modules = result.netlist.split(/^module /m).slice(1);
    expect(modules.map((lines) => lines.split(" ")[0]).sort()).toEqual([
      "pair",
      "pair_dup1",
      "part",
      "part_dup1",
      "top",
    ]);
    expect(modules.find((lines) => lines.startsWith("part "))).toMatch(/input \[1:2\] a;[^]*XOR2/);
    expect(modules.find((lines) => lines.startsWith("pair "))).toMatch(
      /INV one[^]*INV two|INV two[^]*INV one/,
    );
    await expect(synthesisedBy(text, { steps: "write out.blif" })).rejects.toThrow(
      "--keep nothing",
    );
  });

  test("supplies, tap cells and open outputs", async () => {
    const { design, netlist, warned } = await synthesisedBy(`
      module inner (inout VPWR, input a, output y); INV g (.A(a), .Y(y), .VPWR(VPWR), .POWER(VPWR)); endmodule
      module top (inout VPWR, input a, output y, output [1:0] spare); supply0 VGND;
        inner u (VPWR, a, y); TAP t0 (.VPWR(VPWR), .VGND(VGND)), t1 (); assign spare[0] = a; endmodule`);
    expectFunction(design, (_, a) => [!a, 0, a]);
    expect(netlist).toMatch(/inout VPWR;[^]*TAP t0 \(\);/);
    expect(
      warned.match(/"TAP" is defined neither|power and ground|1 of the 2 bits of output "spare"/g),
    ).toHaveLength(3);
  });

  test("three-state cells share a net", async () => {
    const text = `module top (input a, b, s, t, output y, z);
      TBUF u (.A(a), .EN(s), .Y(y)), v (.A(b), .EN(~s & t), .Y(y)); assign z = y & t; endmodule`;
    const result = await synthesisedBy(text, {
      steps: `${MAP}; write out.json; write out.blif; cec out.json`,
    });
    expectSameTrace(text, result);
    await expect(synthesisedBy(text.replace("assign z", "assign y = a, z"))).rejects.toThrow(
      /driven twice|conflicting/,
    );
  });

  test("ports that join or rename nets", async () => {
    const { design } =
      await synthesisedBy(`module top (.a({\\a[1] , a[2:1]}), b, .y({high, low}), .z(y));
      input \\a[1] , b; input [2:1] a; output high, low, y;
      assign high = \\a[1] & b, low = a[2], y = ~a[1]; endmodule`);
    expect(design.inputs.map(({ name }) => name)).toEqual(["a[2]", "a[1]", "a[0]", "b"]);
    expectFunction(design, (a2, a1, a0, b) => [a2 & b, a1, !a0]);
  });

  test("Yosys's own gates", async () => {
    const { design } = await synthesisedBy(`module top (input a, b, s, t, output y); wire n;
      \\$_ANDNOT_ g (.A(a), .B(b), .Y(n)); \\$_MUX4_ m (.A(n), .B(a), .C(b), .D(1'b1), .S(s), .T(t), .Y(y)); endmodule`);
    expectFunction(design, (a, b, s, t) => [[a & ~b & 1, a, b, 1][2 * t + s]]);
  });

  test("an x is a don't-care exactly where it can change an output", async () => {
    const { design } = await synthesisedBy(`module top (input s, a, b, output [3:0] y);
      wire [7:0] t = s ? {4{a, b}} : 8'bx;
      assign y = {t[0], t[0] & a, t[1] ? a : b, t == 8'h5a}; endmodule`);
    const free = range(8).map((minterm) =>
      evaluate(toGraph(design.dontCare), mintermInputs(minterm, 3)),
    );
    const wanted = range(8).map((minterm) => {
      const [s, a, b] = mintermInputs(minterm, 3);
      return s ? [0, 0, 0, 0] : [1, a, a ^ b, 1];
    });
    expect(free).toEqual(wanted);
  });
});

test.runIf(hasTool("iverilog"))(
  "RTL drivers meet across modules, and on a bidirectional bus",
  async () => {
    const text = `module driver (input e, input [1:0] a, output [1:0] y); assign y = e ? a : 2'bz; endmodule
    module top (input [1:0] s, a, inout [1:0] io, output [1:0] bus, output reg [1:0] picked, output back, open);
      driver u (s == 1, a, bus), v (s == 2, ~a, bus);
      always @* case (s) 0: picked = a; 3: picked = {1'bz, a[0]}; default: picked = 2'bz; endcase
      assign io = {a[1], s[0] ? a[0] : 1'bz}, back = ^io, open = 1'bz; endmodule`;
    expectSameTrace(text, await synthesised(text));
  },
);

test("only the source's buffer comes between a three-state net and its port", async () => {
  const text = `module top (input a, s, output y); TBUF u (.A(a), .EN(s), .Y(t)); BUF b (.A(t), .Y(y)); endmodule`;
  const buffered = await read("a.v", text, { library: fixtureLibrary("rtl/cells.lib") });
  const { library } = buffered;
  const direct = await read("a.v", text.replace(/BUF b.*;/, "assign y = t;"), { library });
  expect(await written({ ...direct, body: buffered.body }, "b.v")).toContain(".EN(s), .Y(y)");
  expect(await written(buffered, "b.v")).toContain(".EN(s), .Y(t)");
});

test("a register that stores z is refused", async () => {
  const text =
    "module top (input clk, e, a, output reg y);\nalways @(posedge clk) y <= e ? a : 1'bz; endmodule";
  expect(await refusal("a.v", text, { yosys: QUICK_YOSYS })).toMatch(
    /^a\.v:2: a register cannot store z/,
  );
});

test("registers that are marked keep are not merged", async () => {
  const { design } = await synthesised(`module top (input clk, d, output y, z); (* keep *) reg p, q;
    always @(posedge clk) {p, q} <= {d, d}; assign y = p, z = q; endmodule`);
  expect(typesOf(design)).toEqual(["DFF", "DFF"]);
});

test("cec takes an x of the source as free, and holds a result to the rest", async () => {
  const decoder = (other) => `module top (input clk, rst, input [1:0] i, output reg [1:0] q);
    always @(posedge clk or posedge rst) if (rst) q <= 0; else case (i) 0: q <= 2; 1: q <= 1; ${other} endcase endmodule`;
  const verdict = async (other) => {
    const files = { "a.v": decoder("default: q <= 2'b1x;"), "b.v": decoder(other) };
    const yosys = `--yosys "${QUICK_YOSYS}"`;
    return (await run(`read a.v ${yosys}; cec b.v ${yosys}`, { files })).stats.verdict;
  };
  expect(await verdict("2: q <= 2; 3: q <= 3;")).toBe("equivalent");
  expect(await verdict("2: q <= 2; 3: q <= 1;")).toBe("not-equivalent");
});

test("typed parameters survive JSON and BLIF", async () => {
  const design = await read(
    "a.v",
    `module box (input a, output y); endmodule
    module top (input a, output y); box #(.R(2.5), .N(-90), .S(4'sd3), .U(32'd1)) u (.a(a), .y(y)); endmodule`,
  );
  const { parameters } = design.boundaries[0] as { parameters: unknown };
  expect(parameters).toEqual([
    ["R", "2.5"],
    ["N", "-90"],
    ["S", "4'sb0011"],
    ["U", `32'b${"1".padStart(32, "0")}`],
  ]);
  for (const file of ["b.v", "b.json", "b.blif"])
    expect((await rewritten(design, file)).boundaries).toMatchObject([
      { parameters, attributes: [] },
    ]);
});

test("BLIF names a bus's bits by the library's range", async () => {
  const blif = ".inputs a b\n.outputs y\n.subckt MACRO A[0]=a A[1]=a A[2]=a B[0]=b B[1]=a Q[4]=y";
  const { boundaries, body, inputs } = await read("a.blif", blif, {
    library: fixtureLibrary("rtl/cells.lib"),
  });
  const [, up, offset] = (boundaries[0] as { pins }).pins;
  expect(up.signals.map((output) => toGraph(body).outputs[output])).toEqual([2, 4]);
  expect(inputs[offset.signals[3]].name).toBe("y");
});

describe.runIf(hasTool("yosys"))("Yosys's JSON", () => {
  const MUX =
    "module top (input [7:0] a, input [2:0] s, output y); assign y = a[s]; always @* assert (a); endmodule";

  test.each([
    [
      "wide multiplexers and assertions",
      "techmap; opt_clean; muxcover -mux8; write_json",
      "$_MUX8_",
    ],
    ["models", "techmap; opt_clean; write_json -aig", '"models"'],
  ])("with %s", async (_, commands, sign) => {
    const program = QUICK_YOSYS === "packaged" ? "yosys" : QUICK_YOSYS;
    const json = tool(
      scratchFolder({ "a.v": MUX }),
      program,
      "-q",
      "-p",
      `read_verilog -sv a.v; proc; ${commands}`,
    );
    expect(json).toContain(sign);
    const design = await read("a.json", json, { withoutYosys: true });
    expectFunction(design, (...bits) => [bits[7 - (4 * bits[8] + 2 * bits[9] + bits[10])]]);
    expect(design.warnings.join()).toMatch(/\$(check|assert) cells of top .* skipped/);
  });
});
