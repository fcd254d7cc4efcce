// `cec` against netlists whose registers are not spelt as the source's are.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fixture, simulate, tool } from "../formats/support.js";
import { run, scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";

const pins = (inputs, outputs) =>
  inputs
    .split(" ")
    .filter(Boolean)
    .map((name) => `pin(${name}) { direction : input; }`)
    .join(" ") +
  Object.entries(outputs)
    .map(([name, formula]) => `pin(${name}) { direction : output; function : "${formula}"; }`)
    .join(" ");
const flipFlop = (name, inputs, body, outputs = { Q: "IQ", QN: "IQN" }) =>
  `cell(${name}) { ff(IQ, IQN) { clocked_on : "C"; ${body} } ${pins(`C ${inputs}`, outputs)} }`;
const LIBRARY = `library(cells) {
  cell(INV) { ${pins("A", { Y: "!A" })} } cell(DECAP) { } cell(DIODE) { ${pins("A", {})} }
  ${flipFlop("DFF1", "D", 'next_state : "D";')} ${flipFlop("DFF2", "D", 'next_state : "D";')}
  ${flipFlop("DFFN", "D", 'next_state : "D";', { QN: "IQN" })}
  ${flipFlop("EDFF", "D E", 'next_state : "(D E) + (IQ !E)";')}
  ${flipFlop("SDFF", "D SE SI", 'next_state : "(D !SE) + (SI SE)";')}
  ${flipFlop("DFFR", "D RN", 'next_state : "D"; clear : "!RN";')}
  ${flipFlop("DFFS", "D SN", 'next_state : "D"; preset : "!SN";')}
}`;

const netlist = (body) =>
  `module t(input c, r, a, b, output y); wire p, q, m, n, k; ${body} endmodule`;
const compare = (first, second, library = LIBRARY) =>
  run("read-library l.lib; read a.v --yosys yosys; cec b.v --yosys yosys", {
    files: { "l.lib": library, "a.v": first, "b.v": second },
  });

const PLAIN = "DFF1 f(.C(c), .D(a), .Q(p)); DFF1 g(.C(c), .D(p ^ b), .Q(q)); assign y = q & ~p;";
const SET = "DFFS f(.C(c), .SN(r), .D(a ^ p), .Q(p)); assign y = p & b;";
/** Nothing resets it, and only the ports tell its two halves apart. */
const RING = "DFF1 f(.C(c), .D(q ^ a), .Q(p)); DFF1 g(.C(c), .D(p ^ b), .Q(q)); assign y = p ^ q;";
const anonymous = (text) =>
  text
    .replaceAll(/\bp\b/g, "m")
    .replaceAll(/\bq\b/g, "n")
    .replace(" f(", " _2_(")
    .replace(" g(", " _1_(");

describe("registers are paired", () => {
  test.each([
    ["resized", PLAIN, PLAIN.replace("DFF1", "DFF2")],
    ["beside cells without outputs", PLAIN, `${PLAIN} DECAP d(); DIODE e(.A(a));`],
    ["renamed and reordered", PLAIN, anonymous(PLAIN).split(";").reverse().join(";") + ";"],
    [
      "with misleading names",
      PLAIN,
      PLAIN.replaceAll(/\b[pqfg]\b/g, (name) => ({ p: "q", q: "p", f: "g", g: "f" })[name]),
    ],
    ["through the other output", PLAIN, PLAIN.replace(".Q(p)", ".Q(p), .QN(k)").replace("~p", "k")],
    [
      "inverted",
      PLAIN,
      PLAIN.replace("DFF1 f(.C(c), .D(a), .Q(p))", "DFFN f(.C(c), .D(~a), .QN(p))"),
    ],
    [
      "inverted, with no reset",
      RING,
      anonymous(RING).replace(".D(n ^ a), .Q(m)", ".D(~n ^ a), .QN(m)"),
    ],
    ["reset between inverters", SET, "DFFR u(.C(c), .RN(r), .D(a ^ m), .Q(m)); assign y = ~m & b;"],
    [
      "with an enable",
      "DFF1 f(.C(c), .D(b ? a : y), .Q(y));",
      "EDFF u(.C(c), .D(a), .E(b), .Q(y));",
    ],
    [
      "with scan tied off",
      "DFF1 f(.C(c), .D(a), .Q(y));",
      "SDFF u(.C(c), .D(a), .SE(1'b0), .SI(b), .Q(y));",
    ],
    ["with twins merged", `${PLAIN.replace("~p", "~k")} DFF1 h(.C(c), .D(a), .Q(k));`, PLAIN],
    [
      "with a constant removed",
      `${PLAIN.replace("~p", "~p | k")} DFF1 h(.C(c), .D(1'b0), .Q(k));`,
      PLAIN,
    ],
    ["with an unread one removed", `${PLAIN} DFF1 h(.C(c), .D(k ^ a), .Q(k));`, PLAIN],
    ["through a kept cell", PLAIN, `${PLAIN.replace("~p", "k")} (* keep *) INV i(.A(p), .Y(k));`],
    [
      "retimed",
      "DFF1 f(.C(c), .D(a & b), .Q(y));",
      "DFF1 u(.C(c), .D(a), .Q(m)); DFF1 v(.C(c), .D(b), .Q(n)); assign y = m & n;",
    ],
  ])("%s", async (_, first, second) => {
    expect((await compare(netlist(first), netlist(second))).report.verdict).toBe("equivalent");
    expect((await compare(netlist(second), netlist(first))).report.verdict).toBe("equivalent");
  });

  test.each([
    ["a gate", PLAIN, PLAIN.replace("p ^ b", "p | b"), "q.next is 0, but 1 in b.v\n  at b=1 p=1"],
    ["a clock's edge", PLAIN, PLAIN.replace(".C(c)", ".C(~c)"), "p.clock is"],
    [
      "a reset's value",
      SET,
      SET.replace("DFFS", "DFFR").replace("SN", "RN"),
      "p.preset is 1, but 0",
    ],
    [
      "a gate among unnamed registers",
      PLAIN,
      anonymous(PLAIN.replace("p ^ b", "p | b")),
      /(y|q.next) is/,
    ],
    [
      "twins that are none",
      `${PLAIN.replace("~p", "~k")} DFF1 h(.C(c), .D(b), .Q(k));`,
      PLAIN,
      "y is",
    ],
  ])("and a difference in %s is named", async (_, first, second, message) => {
    const { report, printed } = await compare(netlist(first), netlist(second));
    expect(report.verdict).toBe("not-equivalent");
    expect(printed).toMatch(message);
  });

  test("but a guess refutes nothing", async () => {
    // The second holds p and p ^ q, so the two behave alike, though no pairing shows it.
    const recoded = "DFF1 u(.C(c), .D(m ^ y ^ a), .Q(m)); DFF1 v(.C(c), .D(y ^ a ^ b), .Q(y));";
    const { report, printed } = await compare(netlist(RING), netlist(recoded));
    expect([report.verdict, printed]).toEqual(["undecided", expect.stringContaining("a guess")]);
  });

  test("and registers that nothing resets are not assumed to start equal", async () => {
    const toggle = (name, net) => `DFF1 ${name}(.C(c), .D(${net} ^ a), .Q(${net}));`;
    const two = `${toggle("f", "p")} ${toggle("g", "q")} assign y = p ^ q;`;
    expect((await compare(netlist(two), netlist("assign y = 0;"))).report.verdict).not.toBe(
      "equivalent",
    );
  });

  test("and a macro may not go missing", async () => {
    const macro = `module box(input i, output o); endmodule ${netlist("box u(a, y);")}`;
    await expect(compare(macro, netlist("assign y = a;"))).rejects.toThrow(
      "u of the first design has no partner",
    );
  });
});

const OSU = "/usr/share/qflow/tech/osu018/osu018_stdcells";

describe.runIf(hasTool("yosys") && hasTool("iverilog") && existsSync(`${OSU}.lib`))(
  "against Yosys's netlist",
  () => {
    test.each(["timer", "serial", "checksum", "queue", "filter"])("of %s", async (name) => {
      const source = fixture(`clocked/${name}.v`);
      const folder = scratchFolder({ "a.v": source });
      const script = `read_verilog a.v; synth -flatten -top ${name}; dfflibmap -liberty ${OSU}.lib;
      abc -liberty ${OSU}.lib; opt_clean; write_verilog -noattr named.v;
      splitnets; rename -hide w:* c:*; opt_clean -purge; write_verilog -noattr unnamed.v`;
      tool(folder, "yosys", "-q", "-p", script.replaceAll("\n", " "));
      const files = { "l.lib": readFileSync(`${OSU}.lib`), "a.v": source };
      const { design } = await run("read-library l.lib; read a.v --yosys yosys", { files });
      const against = (text) => run("cec b.v", { design, files: { "b.v": text } });
      for (const file of ["named.v", "unnamed.v"]) {
        const text = readFileSync(join(folder, file), "utf8");
        expect((await against(text)).report.verdict, file).toBe("equivalent");
        expect(
          (await against(text.replace(" NOR2X1", " XOR2X1").replace(" NAND2X1", " AND2X1"))).report
            .verdict,
          file,
        ).toBe("not-equivalent");
      }
    });

    test("a run that tells two designs apart does so in Icarus too", async () => {
      const counter = (name, step, last) => `module t(input c, r, output y); reg [2:0] ${name};
      always @(posedge c) ${name} <= r ? 0 : ${name} + ${step}; assign y = ${name} == ${last}; endmodule`;
      const [first, second] = [counter("count", 1, 5), counter("other", 3, 2)];
      const { stats } = await compare(first, second);
      expect(stats).toMatchObject({ verdict: "not-equivalent", differing: ["y"] });
      const steps = stats.run.map((values) => `r = ${values[1]}; #1 $display(y); c = 1; #1 c = 0;`);
      const bench = `module bench; reg c = 0, r; wire y; t t(c, r, y); initial begin ${steps.join(" ")} end endmodule`;
      const shown = [first, second].map((text) =>
        simulate(scratchFolder({ "t.v": text, "bench.v": bench }), "t.v", "bench.v").at(-1),
      );
      expect(shown.sort()).toEqual(["0", "1"]);
    });
  },
);
