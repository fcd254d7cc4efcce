// What Yosys gets wrong or drops, with each release that may elaborate for us.
import { describe, expect, test, vi } from "vitest";
import { chooseYosys } from "../../src/external/choose-yosys.js";
import { Random } from "../../src/logic/random.js";
import { compareTraces, rtlTrial } from "../../tools/fuzz/rtl/trial.js";
import { NEW_YOSYS, hasNewYosys, hasTool, pathWithNewYosys } from "../support/tools.js";
import { QUICK_YOSYS, expectSameTrace, synthesised, trace } from "./rtl-support.js";
import { refusal } from "./support.js";

const RELEASES = [
  "packaged",
  ...(hasTool("yosys") ? ["yosys"] : []),
  ...(hasNewYosys() ? [NEW_YOSYS] : []),
];

/** One output per construct, so that one run of each Yosys serves them all. */
const MISCOMPILED = `
module scaled #(parameter signed P = 1) (input signed [1:0] a, output less); assign less = a < P; endmodule
module top (input signed [1:0] a, input [1:0] op, input i, output reg [7:0] part, sum,
    output reg item, wild, output [1:0] gate, output exact, less, output [7:0] power, output signed [4:0] inverse, negated, opposite);
  localparam NEVER = 2'b0x;
  always @* begin part = 0; part[i * 4 +: 4] = a; sum = 0; sum[op + 3 -: 3] = op + op; end
  always @* case (op) NEVER, 2'bz1: item = 0; 2'b1x, 2'b11: item = i; 2'b01: item = 1; default: item = 0; endcase
  always @* casez (op) 2'bx0: wild = 1; 2'b1?: wild = i; default: wild = 0; endcase
  notif0 first (gate[0], i, op[0]), second (gate[1], a[0] & i, op[1]);
  assign exact = op === 2'b1x, power = {i, op} ** {a}, inverse = $signed({i, op}) ** a;
  wire signed minus = 1;
  assign negated = a / 1'sb1, opposite = a / minus;
  scaled #(.P(2'b11)) u (a, less);
endmodule`;

const STORAGE = `
module top (input clk, rst, set, en, input [1:0] d, output reg [1:0] q, held, both, output [3:0] word);
  always @(posedge clk or posedge rst or posedge set) if (set) q <= 2'b01; else if (rst) q <= 2'b10; else q <= d;
  always @* if (rst) held = 2'b10; else if (en) held = d;
  always @* if (set) both = 2'b01; else if (rst) both = 2'b10; else if (en) both = d;
  reg [3:0] words [0:1];
  always @(posedge clk) begin words[en][2:0] <= d + d; words[en][3] <= 0; end
  assign word = words[en];
endmodule`;

const STORAGE_BENCH = `module bench; reg clk = 0, rst = 0, set = 0, en = 0; reg [1:0] d = 3; wire [9:0] y;
  top device (clk, rst, set, en, d, y[9:8], y[7:6], y[5:4], y[3:0]);
  task show; #1 $display("%b", y); endtask
  initial begin #1 clk = 1; #1 d = 1; rst = 1; show; rst = 0; show; rst = 1; show; set = 1; show; rst = 0; show; set = 0; show; end
endmodule`;

const BLACK_BOXES = `
(* blackbox *) module pll #(parameter real PERIOD = 1.0, JITTER = 0.0, parameter PHASE = 0, TRIM = 0, MASK = 0, W = 1)
  (input [W-1:0] i, output o); endmodule
module monitor (input clk, input [1:0] probe); endmodule
module top #(parameter real BASE = 1.25) (input clk, input [1:0] a, b, output c, output [1:0] y);
  pll #(.PERIOD(2 * BASE), .JITTER(-1.5e-9), .PHASE(-90), .TRIM(-4'sd3), .MASK(32'd5), .W(2)) u (.i(a), .o(c));
  pll idle (.i(clk), .o());
  monitor m (clk, y);
  assign y = a + b;
endmodule`;

describe.runIf(hasTool("iverilog")).each(RELEASES)("with the Yosys %s", (yosys) => {
  test("case items with x, part selects, notif0, ** and signed parameters", async () => {
    expectSameTrace(MISCOMPILED, await synthesised(MISCOMPILED, { yosys }));
  });

  test("a set wins over a reset, a latch holds its reset value, a memory keeps a carry", async () => {
    const result = await synthesised(STORAGE, { yosys });
    expect(trace(STORAGE, STORAGE_BENCH)[3]).toBe("0110010110");
    expectSameTrace(STORAGE, result, STORAGE_BENCH);
    // The latches' resets are pins of their own, so that they win in hardware too.
    expect(result.netlist).toMatch(/DLATCH_\w+0_ +\\held_reg\[0\] .*\.R\(rst\)/);
    expect(result.netlist).toMatch(/DLATCH_\w+1_ +\\held_reg\[1\] .*\.R\(rst\)/);
  });

  test("black boxes stay, and their parameters keep sign and type", async () => {
    const { design, warned } = await synthesised(BLACK_BOXES, { yosys });
    expect(design.boundaries.map(({ name }) => name).sort()).toEqual(["idle", "m", "u"]);
    expect(
      Object.fromEntries(design.boundaries.find(({ name }) => name === "u").parameters),
    ).toEqual({
      PERIOD: "2.5",
      JITTER: "-1.5e-9",
      PHASE: "-90",
      TRIM: "4'sb1101",
      MASK: `32'b${"0".repeat(29)}101`,
      W: "2",
    });
    expect(warned).toBe("a.v:6: Yosys computes the real parameter PERIOD to six decimals: 2.5");
  });

  test("z behind two conditions floats, or is refused", async () => {
    const text =
      "module top (input s, t, a, b, output y);\nassign y = s ? a : t ? b : 1'bz; endmodule";
    const { version } = await chooseYosys(yosys);
    if (version[0] > 0 || version[1] >= 55)
      expectSameTrace(text, await synthesised(text, { yosys }));
    else expect(await refusal("a.v", text, { yosys })).toMatch(/^a\.v:2: Yosys .* loses z/);
  });
});

describe.runIf(hasTool("iverilog"))("what Yosys would change in silence", () => {
  const same = async (text, job = {}, meaning = text) =>
    expectSameTrace(meaning, await synthesised(text, job));

  test.each(["packaged", QUICK_YOSYS])("wildcards from parameters, and != with x: %s", (yosys) =>
    same(
      `module top (input [2:0] op, input s, a, output reg y, w, differs, signedDiffers);
        localparam LOAD = 3'b00?, STORE = 3'b11?, ANY = 2'b??, LOOSE = 2'bx1, NEVER = 3'b01x;
        always @* unique casez (op) LOAD, STORE: y = 1; 3'b011, NEVER: y = 0; default: y = a; endcase
        always @* casex (op) {LOOSE, s}: w = a; {ANY, s}: w = !a; default: w = 0; endcase
        always @* if (op != 2'b1x) differs = 1; else differs = 0;
        always @* if (4'sb111x != $signed(op)) signedDiffers = 1; else signedDiffers = 0;
      endmodule`,
      { yosys, name: "a.sv" },
    ),
  );

  test("a local variable of a type without x starts at 0", async () => {
    const design = (first, second) => `module top (input [2:0] v, output [1:0] y, output logic any);
      function automatic [1:0] ones(input [2:0] bits);
        ${first} for (int i = 0; i < 3; i++) n = n + bits[i]; ones = n;
      endfunction
      assign y = ones(v);
      always @* begin : scan ${second} if (v[1]) seen = 1; any = seen; end
    endmodule`;
    const meaning = design("int n; n = 0;", "bit seen; seen = 0;");
    await same(design("int n;", "automatic bit seen;"), { name: "a.sv" }, meaning);
    await same(design("int n = 0;", "automatic bit seen = 0;"), { name: "a.sv" }, meaning);
  });

  test("a pin gets the sign of ~0, and of a port that is an expression", async () => {
    const inner =
      "module inner (input [39:0] m, input a, output y); assign y = m[39] & a; endmodule";
    await same(
      `${inner} module top (input a, output y); inner u (.m(~0), .a(a), .y(y)); endmodule`,
    );
    await same(`module inner (a, .y(n)); input [1:0] a; output signed [1:0] n; assign n = a; endmodule
      module top (input [1:0] a, output [3:0] y); inner u (.a(a), .y(y)); endmodule`);
  });

  test.each([
    ["always @* begin r = 'bz; r[i] = a; end", "z meets an operator"],
    ["wire [3:0] modes = {1'bz, a, i}; always @* r = modes[i];", "z meets an operator"],
    ["wand w; assign w = a ? i[0] : 1'bz, w = i[1]; always @* r = w;", "a wand net"],
    ["timer #(.PERIOD(2.0e-8)) u (a);", "Yosys would round 2.0e-8"],
  ])("%s is refused", async (body, cause) => {
    const text = `module top (input [1:0] i, input a, output reg [3:0] r);\n${body}\nendmodule
      module timer #(parameter real PERIOD = 1.0) (output y); assign y = PERIOD > 0; endmodule`;
    expect(await refusal("a.v", text, { yosys: QUICK_YOSYS, top: "top" })).toContain(
      `a.v:2: ${cause}`,
    );
  });

  test("a real that is computed for a module gives a warning", async () => {
    const { warned } = await synthesised(`module top (output y); timer #(1.0 / 3) u (y); endmodule
      module timer #(parameter real PERIOD = 1.0) (output y); assign y = PERIOD > 0; endmodule`);
    expect(warned).toMatch(/^a\.v:1: .* to six decimals: 0\.333333$/);
  });

  test.each(["a & b", "a < b"])("kept gates and spare cells stay beside %s", async (value) => {
    const text = `module stage (input a, output y); (* keep *) not g (y, a); endmodule
      (* dont_touch *) module spares (input a); INV spare (.A(a), .Y()); endmodule
      module probe (input a); wire n; not (n, a); endmodule
      module top (input a, b, output y, z); wire n, m;
        stage first (a, n); (* keep *) not second (m, n); (* keep = "false" *) buf (y, m);
        spares s (a); probe p (b); assign z = ${value};
      endmodule`;
    const result = await synthesised(text);
    expectSameTrace(text, result);
    expect(result.netlist).toMatch(/\(\* keep \*\) wire [^,;]+,[^,;]+;/);
    expect(result.netlist).toMatch(/INV spare/);
    expect(result.warned).toBe("a.v:6: probe p has no outputs, so its logic is dropped");
  });
});

describe("the choice of Yosys", () => {
  const titleOn = async (path) => {
    vi.stubEnv("PATH", path);
    return (await chooseYosys().finally(() => vi.unstubAllEnvs())).title;
  };

  test("is the packaged one if PATH has none, and the report names it", async () => {
    expect(await titleOn("")).toMatch(/^0\.\d+ \(packaged\)$/);
    const text = "module top (input a, b, output y); assign y = a < b; endmodule";
    const { report } = await synthesised(text, { yosys: "packaged" });
    expect(report.passes[1].stats.yosys).toBe(await titleOn(""));
  });

  test.runIf(hasTool("yosys") && hasNewYosys())("is the newer one", async () => {
    const [installed, packaged] = [await chooseYosys("yosys"), await chooseYosys("packaged")];
    const newer = installed.version[1] >= packaged.version[1] ? installed : packaged;
    expect(await titleOn(process.env.PATH)).toBe(newer.title);
    expect(await titleOn(pathWithNewYosys())).toContain("on PATH");
  });

  test("must be one that runs", async () => {
    const text = "module top (input a, output y); assign y = -a; endmodule";
    expect(await refusal("a.v", text, { yosys: "no/such/yosys" })).toContain(
      "does not run as Yosys",
    );
  });
});

describe.runIf(hasTool("iverilog"))("random designs", () => {
  test.each([QUICK_YOSYS, QUICK_YOSYS, "packaged"].map((yosys, seed) => [seed, yosys] as const))(
    "simulate as their netlists do: series %i",
    (seed, yosys) => rtlTrial(new Random(1, seed + 2), yosys).check(),
  );

  test("count a lost z or a new x as a difference, but not a lost x", () => {
    const compare = (wanted, found) => () =>
      compareTraces(Array(100).fill(wanted), Array(100).fill(found), [
        { name: "d0", outputWidth: 3 },
      ]);
    expect(compare("x1z", "01z")).not.toThrow();
    expect(compare("x1z", "010")).toThrow("d0 gives 010, not x1z");
    expect(compare("x1z", "xxz")).toThrow();
  });

  test("an asynchronous clear gets no glitch from shared logic", async () => {
    const text = `module top (input clk, set, rst_n, d, output reg [1:0] q);
      always @(posedge clk or posedge set or negedge rst_n) if (!rst_n) q <= 1; else if (set) q <= 0; else q <= {d, d};
    endmodule`;
    const bench = `module bench; reg rst_n = 1; wire [1:0] q; top device (1'b0, 1'b0, rst_n, 1'b0, q);
      initial begin #1 rst_n = 0; #1 rst_n = 1; #1 $display("%b", q); end endmodule`;
    const steps = "optimize --effort fast; techmap --effort fast; clear-x";
    expect(trace((await synthesised(text, { steps })).netlist, bench)).toEqual(["01"]);
  });
});
