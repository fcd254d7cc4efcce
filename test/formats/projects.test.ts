// RTL as projects keep it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { preprocess } from "../../src/formats/verilog/preprocess.js";
import { runCli, scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";
import { QUICK_YOSYS, synthesised } from "./rtl-support.js";
import { expectFunction, read, refusal, tool } from "./support.js";

const yosys = QUICK_YOSYS;

test("a file list, includes, macros, parameters and a ROM file, from the command line", async () => {
  const cwd = scratchFolder({
    "rtl/files.txt": "// the core\n+incdir+inc\n+define+SHIFT=1+FLIP\n-f more.f\n$CORE/top.sv",
    "rtl/more.f": "pack.sv rom.v rom.v",
    "rtl/pack.sv": "package pack; typedef logic [1:0] word; endpackage",
    "rtl/inc/flip.vh": "`ifdef FLIP\n`define OUT(x) ~x\n`endif",
    "other/mask.vh": "`define MASK `LOW",
    "rtl/rom.v": `module rom #(parameter F = "none.hex") (input [1:0] a, output [1:0] y);
      reg [1:0] m [0:3]; initial $readmemh({"../data/", F}, m); assign y = m[a]; endmodule`,
    "data/b.hex": "2 0 3 1",
    "core/top.sv": `\`include "flip.vh"\n\`include "mask.vh"
      module top #(parameter W = 1, FILE = "a.hex") (input [W-1:0] a, output [2:0] y);
        pack::word w; rom #(FILE) r (a, w); extra e (w[0], y[0]); assign y[2:1] = \`OUT(w) & \`MASK << \`SHIFT; endmodule`,
    "extra.v": "module extra (input a, output y); assign y = a; endmodule",
  });
  const words =
    "-f rtl/files.txt extra.v -I other -D LOW=1 -G W=2 -G FILE=b.hex -o out.v --effort fast --threads 1";
  const env = { ...process.env, CORE: "core" };
  const { status, stdout, stderr } = runCli([...words.split(" "), "--yosys", yosys], { cwd, env });
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/as elaborated by Yosys \d/);
  expectFunction(await read("out.v", readFileSync(join(cwd, "out.v"))), (high, low) => {
    const word = [2, 0, 3, 1][2 * high + low];
    return [word < 2, 0, word & 1];
  });
});

const MACROS = `\`define ADD(a, b = 1) ((a) + (b)) // no part of it
\`define NAME(n) \`"n: \`\\\`"n\`\\\`"\`" n\`\`_x
\`define LONG(x) x \\
  x
\`ADD(\`ADD(1, {2, 3}), f(4, ")")) \`ADD(p) \`NAME(q) \`LONG(
 r)
\`ifdef ADD \`ifndef NAME a \`elsif LONG b \`else c \`endif \`else \`UNDEFINED \`endif
\`undef ADD
\`ifdef ADD
\`define HIDDEN d
\`endif
"\`ADD" /* \`ADD */ \\e\`f `;

test.runIf(hasTool("iverilog"))("macros expand as they do in Icarus", async () => {
  const { text } = await preprocess([{ file: "a.v", text: MACROS }], {
    file: "a.v",
    warn: () => {},
  });
  const theirs = tool(
    scratchFolder({ "a.v": MACROS.replace("\\e`f ", "") }),
    "iverilog",
    "-E",
    "-o",
    "-",
    "a.v",
  );
  expect(text.replace(/\s/g, "")).toBe(`${theirs.replace(/\s/g, "")}\\e\`f`);
});

describe("an error names its own file and line", () => {
  const top = (body) =>
    `\`include "defs.vh"\nmodule top (input a, output y);\n\`TWO(\n)${body}\nendmodule`;
  const defs = "`define TWO(x) wire p; \\\n wire q;\n";

  test.each([
    [top("assign y = t;"), `${defs}\`ifdef A`, "defs.vh:3: this `ifdef has no `endif"],
    [top("assign y = a & t;"), defs, 'a.v:4: net "t" has no driver'],
    [top("assign y = a +* a;"), defs, "a.v:4: Yosys failed: syntax error"],
    [top("assign y = `LOST;"), defs, "a.v:4: the macro `LOST is not defined"],
    [top('`include "lost.vh"'), defs, 'a.v:4: cannot find the included file "lost.vh"'],
    [top("`TWO(1, 2)"), defs, "a.v:4: the macro `TWO takes 1 argument"],
    [
      top("`define LOOP `LOOP\n`LOOP"),
      defs,
      "a.v:5: more than the limit of 1000 levels of nesting",
    ],
    [
      top('reg m [0:1]; initial $readmemb("lost", m); assign y = m[a];'),
      defs,
      'a.v:4: cannot find the memory file "lost"',
    ],
    [
      top("sub u (a, y, a);"),
      `${defs}module sub (input a, output y); assign y = -a; endmodule`,
      'a.v:4: "sub" has only 2 pins',
    ],
  ])("%#", async (text, included, message) => {
    await expect(synthesised(text, { files: { "defs.vh": included } })).rejects.toThrow(message);
  });

  test.each([
    ["--parameter V=1", 'top has no parameter "V": it has W'],
    ["b.pla", "b.pla: this is pla, and only Verilog can be read from several files"],
    ["c.f", 'c.f:2: cannot find "lost.v"'],
  ])("%s", async (flags, message) => {
    const text = "module top #(parameter W = 1) (input a, output y); assign y = a; endmodule";
    const files = { "b.pla": ".i 1\n.o 1\n1 1", "c.f": "\nlost.v" };
    await expect(synthesised(text, { flags, files })).rejects.toThrow(message);
  });
});

test("generated SystemVerilog, with what only a simulator runs", async () => {
  const { design, warned } = await synthesised(
    `module top (input clock, input [1:0] s, input a, output logic [2:0] y, output logic q);
      wire struct packed {logic high; logic [1:0] low; } pair = {a, s};
      wire [3:0][2:0] lut = '{3'h4, 7, {pair.high, pair.low}, 3'h2};
      integer log; initial begin log = $fopen("log"); if ($test$plusargs("v")) $display("start"); #100 $finish; end
      always_comb begin
        automatic logic [3:0][2:0] copy = lut;
        automatic logic [2:0] picked = copy[s], none;
        if (a) begin automatic logic low = ~picked[0]; picked[0] = low; end
        y = picked;
      end
      always @(posedge clock) begin
        automatic logic next = q ^ a;
        case (s) 1: $fwrite(log, "%t", $time); 2: check: assert (a) else $fatal(1, "a"); default: $stop; endcase
        q <= next;
      end
      property calm; @(posedge clock) a |=> ##1 !a; endproperty
      rule: assert property (calm) else begin $error("calm"); end
      final $display("end");
      // synopsys translate_off
      real unused = \`UNDEFINED;
      // synopsys translate_on
    endmodule`,
    { name: "a.sv" },
  );
  expect(design.boundaries).toHaveLength(1);
  const next = design.outputs.findIndex(({ name }) => name.endsWith(".D"));
  expectFunction(
    {
      body: {
        ...design.body,
        outputs: [0, 1, 2, next].map((output) => design.body.outputs[output]),
      },
    },
    (_, high, low, a, q) => {
      const picked = [2, 4 * a + 1, 7, 4][2 * high + low] ^ a;
      return [picked >> 2, (picked >> 1) & 1, picked & 1, q ^ a];
    },
  );
  const skipped = warned.match(/\S+(?= is for simulation only)|translate_off/g).sort();
  expect(skipped.join(" ")).toBe(
    "$display $finish $fopen $fwrite $stop $test$plusargs assert final property translate_off",
  );
});

test("imported packages and returns, beside a test bench that Yosys cannot parse", async () => {
  const { design } = await synthesised(
    `package pack;
      localparam int W = 2;
      typedef enum logic [W-1:0] { A, B = 2, C } kind;
      function automatic logic odd(input logic [1:0] v); if (v[1]) return ~v[0]; else return v[0]; endfunction : odd
    endpackage
    module top import pack::*; (input logic [W-1:0] a, output logic y, z);
      always_comb case (a) A: y = 1; B: y = 0; default: y = a == C; endcase
      INV g (.A(odd(a)), .Y(z));
    endmodule
    module bench; logic [1:0] a; top u (a); initial begin @(posedge a) wait (a); end endmodule`,
    { name: "a.sv", flags: "--top top" },
  );
  expectFunction(design, (high, low) => [high === low, high === low]);
});

test.each([
  ["function f(input v); if (v) return 0; return 1; endfunction assign y = f(a);", "convert it"],
  ["assign y = 2'sb10 ** a < 0;", "give it more bits"],
  ["reg m[-2:5]; initial m[-1] = 1; assign y = m[$signed({a, a})];", "number its words from 0"],
  ["reg m[-2:5]; always @(posedge a) m[{4{y}}] <= !y; assign y = m[{4{a}}];", "words from 0"],
  ["sub u (a); assign y = u.n;", "must come through a port"],
])("%s is refused, with a remedy", async (body, remedy) => {
  const text = `module sub (input a); wire n = ~a; endmodule
    module top (input a, output y); ${body} endmodule`;
  expect(await refusal("a.sv", text, { yosys, top: "top" })).toMatch(
    new RegExp(`^a.sv:2: .*${remedy}`),
  );
});

test("a latch whose gate races its data is named", async () => {
  const text =
    "module top (input s, t, a, b, output reg q);\nalways @* if (s) q = a; else if (t) q = b; endmodule";
  expect((await synthesised(text)).warned).toContain(
    'a.v:2: the gate and the data of latch "q" both depend on "s"',
  );
});

describe("limits", () => {
  const wide = (width, body = "assign y = a[0];") =>
    `module top #(parameter W = ${width}) (input [W-1:0] a, output y); ${body} endmodule`;
  const doubling = range(30).map(
    (level) =>
      `module m${level} #(parameter P = 0) (input a, output y); m${level + 1} u (a, t), v (t, y); endmodule`,
  );

  test.each([
    [
      "module top (input [1999999999:0] a, output y); assign y = a[0]; endmodule",
      "1000000 bits in a vector",
    ],
    [wide(4_000_000), "1000000 bits in a vector"],
    [wide(2_000_000_000), "1000000 bits in a vector"],
    [wide(20_000, "wire [W-1:0] p = a * a; assign y = p[W-1];"), "30000000 nodes"],
    [
      wide(32, "reg [W-1:0] m [0:99999999]; always @(posedge a[0]) m[a] <= a; assign y = m[a];"),
      "100000000 bits in a memory",
    ],
    [
      `${doubling.join("\n")} module m30 (input a, output y); assign y = -a; endmodule`,
      "2000000 module instances",
    ],
  ])("hold before Yosys expands the design: %#", async (text, limit) => {
    expect(await refusal("a.v", text, { yosys })).toContain(`more than the limit of ${limit}`);
  });

  test.each(["a", "-a"])("unused wires cost nothing: %s", async (value) => {
    const wires = range(40).map((index) => `wire [999999:0] w${index};`);
    const text = `module top (input a, output y); assign y = ${value}; ${wires.join(" ")} endmodule`;
    expectFunction(await read("a.v", text, { yosys }), (a) => [a]);
  });
});
