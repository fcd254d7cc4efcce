import { expect, test } from "vitest";
import { synthesize } from "../../src/api/synthesize.js";
import { environmentOf } from "../../src/timing/environment-of.js";
import { run } from "../support/run.js";
import { ownLiberty } from "../timing/liberty.js";

const DESIGN = `module top (input clk, clk2, rst, input [1:0] a, output [1:0] y, output z);
  DFFR r0 (.CK(clk), .RN(rst), .D(a[0] ^ y[0]), .Q(y[0]));
  DFF r1 (.CK(clk2), .D(a[1] & y[1]), .Q(y[1]));
  assign z = a[0] & y[0];
endmodule`;
const LIBERTY = ownLiberty();

async function read(sdc, more = "") {
  const files = { "c.lib": LIBERTY, "t.v": DESIGN, "t.sdc": sdc };
  const result = await run(`read-library c.lib; read t.v; read-sdc t.sdc; ${more}`, { files });
  return { ...result, constraints: result.design.objective.constraints };
}

test.each([
  ["set p 4; set q $p", "${q}", 4],
  ["set p 5", "[expr $p / 2]", 2],
  ["set p 5", "[expr {$p / 2.0}]", 2.5],
  ["set f(core) 400; set k core", "[expr {1000. / $f($k)}]", 2.5],
  ["", "[expr {2 + 3 * 2 ** 2 - -(1)}]", 15],
  ["", "[expr {1 < 2 && !(3 == 4) ? max(1, 2.5) : 1 / 0}]", 2.5],
  ["", "[expr {double(7) / 2 + int(1.9) + round(1.5) + 7 % 4}]", 9.5],
  ["if {[info exists ::env(P)]} {set p $::env(P)} elseif {0} {set p 1} else {set p 6}", "$p", 6],
  ["set p 0; foreach {a b} {1 2 3 4} { incr p $b; if {$a == 3} break }", "$p", 6],
  ["for {set i 0; set l {}} {$i < 3} {incr i} {lappend l [expr $i + 5]}", "[lindex $l end]", 7],
  ["set k 2; proc half {x {by 2.0}} { global k; return [expr {$k * $x / $by}] }", "[half 3]", 3],
  ["# set p 1 \\\n set p 2\nset p 3 ;# three", '"$p"', 3],
])("Tcl: %s; %s", async (before, period, expected) => {
  const { constraints } = await read(`${before}\ncreate_clock -period ${period} \\\n clk`);
  expect(constraints.clocks).toMatchObject([{ name: "clk", period: expected, sources: ["clk"] }]);
});

test.each([
  ["a", ["a[1]", "a[0]"]],
  ["a[0]", ["a[0]"]],
  ["{a[0] rst}", ["a[0]", "rst"]],
  ["[get_ports a\\[1\\]]", ["a[1]"]],
  ["[get_ports {a\\[1\\]}]", ["a[1]"]],
  ['[get_ports "a[*]"]', ["a[1]", "a[0]"]],
  ["[get_ports {cl?2 r*}]", ["clk2", "rst"]],
  ["[get_ports -regexp {clk\\d}]", ["clk2"]],
  ["[list [get_port rst] [get_ports a]]", ["rst", "a[1]", "a[0]"]],
  ["[all_inputs -no_clocks]", ["clk2", "rst", "a[1]", "a[0]"]],
  ["[remove_from_collection [all_inputs] [get_ports {clk* a}]]", ["rst"]],
  [
    "[lsearch -inline -all -not -exact [all_inputs] [get_ports rst]]",
    ["clk", "clk2", "a[1]", "a[0]"],
  ],
  ['[lreplace [all_inputs] 0 [lsearch [all_inputs] [get_port rst]] ""]', ["a[1]", "a[0]"]],
])("the ports %s", async (ports, expected) => {
  const { constraints } = await read(
    `create_clock -period 2 clk; set_input_delay 1 -clock clk ${ports}`,
  );
  expect(constraints.inputDelays.flatMap((delay) => delay.ports).sort()).toEqual(expected.sort());
});

test("a later delay replaces an earlier one unless it is added, and units are converted", async () => {
  const { constraints } = await read(`set_units -time 10ps -capacitance fF
    create_clock -name c -period 200 clk; create_clock -name v -period 300
    set_input_delay 50 -clock c a; set_input_delay -max 20 -clock v a[0]
    set_input_delay -rise 10 -clock v -add_delay a[1]; set_input_delay -min 99 -clock c a
    set_load 4 z; set_load -wire_load 1 z; set_max_transition 30 [current_design]`);
  expect(constraints).toMatchObject({
    clocks: [
      { period: 2, fall: 1 },
      { period: 3, sources: [] },
    ],
    loads: [{ ports: ["z"], load: 0.005 }],
    maxTransitions: [{ limit: 0.3 }],
  });
  expect(
    constraints.inputDelays.map(({ ports, clock, delay }) => `${ports} ${clock} ${delay}`).sort(),
  ).toEqual(["a[0] v 0.2", "a[1] c 0.5", "a[1] v 0.1"]);
});

test("whatever is not used is named with its line, and so is what the constraints leave out", async () => {
  const { warnings, constraints } = await read(`create_clock -period 2 clk
    set_case_analysis 0 [get_nets x]
    foreach port {a rst} {
      set_drive 1 $port
    }
    set_false_path -through [get_pins r0/Q]
    set_false_path -from [get_ports missing]
    set_output_delay -min 1 -clock clk z
    set_input_delay 0 -clock clk {a z}
    set_load 1 [get_nets n]`);
  expect(constraints.exceptions).toEqual([]);
  expect(warnings).toEqual([
    "t.sdc:2: set_case_analysis is not used",
    "t.sdc:4: set_drive is not used",
    "t.sdc:6: set_false_path is not used: -through is not supported",
    't.sdc:7: no port matches "missing"',
    "t.sdc:7: set_false_path is not used: it names nothing",
    "t.sdc:8: set_output_delay is not used: hold times are not checked",
    "t.sdc:9: part of this command is not used: it does not apply to the output z",
    "t.sdc:10: get_nets is not supported, and gives nothing",
    "t.sdc:10: set_load is not used: it names nothing",
    "t.sdc: no clock or input delay covers the paths from rst and 1 more",
    expect.stringMatching(/no clock or output delay covers the paths to y\[.\] and 3 more/),
  ]);
});

test("an output that only false paths reach needs no constraint", async () => {
  const allButZ = `create_clock -period 2 -name c {clk clk2}
    set_input_delay 0 -clock c {a rst}; set_output_delay 0 -clock c y`;
  const gap = "t.sdc: no clock or output delay covers the paths to z";
  expect((await read(`${allButZ}; set_false_path -from a`)).warnings).toEqual([gap]);
  expect((await read(`${allButZ}; set_false_path -from {a r0}`)).warnings).toEqual([]);
});

test.each([
  ["# nothing", "t.sdc:1: the file is empty"],
  ["\ncreate_clock -period {2 clk\n", 't.sdc:2: this "{" is never closed'],
  ["set_load 1 [all_outputs\nset a 1", 't.sdc:1: this "[" is never closed'],
  ['set a "x"y', "t.sdc:1: extra characters after the closing quote"],
  ["if 1 {\n\ncreate_clock -period $p clk\n}", 't.sdc:3: the variable "p" is not set'],
  ["set p $::env(PERIOD)", "the environment is not read"],
  ["create_clock -period 2ns clk", 't.sdc:1: expected a number, not "2ns"'],
  ["create_clock -period 0 clk", "must be more than 0"],
  ["create_clock -periods 2 clk", 'create_clock has no option "-periods"'],
  ["create_clock clk -period", "create_clock -period needs a value"],
  ["set_input_delay 1 -clock c a", 't.sdc:1: there is no clock "c"'],
  ["set_load 1", "set_load needs ports"],
  ["set_load -1 z", "-1 must not be negative"],
  ["set_load 1 y z", "set_load has too many arguments"],
  ["\nset_driving_cell -lib_cell BUF9 a", "t.sdc:2: the driving cell BUF9 is not in the library"],
  ["set_driving_cell -lib_cell BUF -pin X a", "BUF has no timed output X"],
  ["set_units -time pF", '"pF" is not a unit of time'],
  ["set p [expr 1 +]", "an operand is missing"],
  ["set p [expr 1 / 0]", "no finite value"],
  ["create_clock -period 2\n -name c", "t.sdc:1: a clock needs -name"],
  ["set a 1\n -name c", 't.sdc:2: expected a command, not "-name"'],
  ["proc f {} {f}; f", "more than the limit of 200 nested commands"],
])("refusal: %j", (sdc, message) => expect(read(sdc)).rejects.toThrow(message));

test("constraints survive saving, and those of a second file join them", async () => {
  const { constraints, files } = await read(
    "create_clock -period 2 clk; set_load 1 z",
    "write a.xir",
  );
  const { design } = await run("read a.xir; read-sdc b.sdc", {
    files: { "a.xir": files["a.xir"], "b.sdc": "set_output_delay 1 -clock clk z" },
  });
  const outputDelays = [{ ports: ["z"], clock: "clk", delay: 1 }];
  expect(design.objective.constraints).toEqual({ ...constraints, outputDelays });
});

test.each([
  ["", 1],
  ["set_false_path -from rst; set_false_path -to z", 1],
  ["create_clock -period 5 clk2; set_clock_groups -asynchronous -group clk2", 1],
  ["set_false_path -from a[0] -to z", 2],
])("as few path groups as will do: %s", async (more, count) => {
  const { design } = await read(`create_clock -period 2 clk; create_clock -name v -period 2
    set_input_delay 0.1 -clock v {a[0] rst}; set_output_delay 0.1 -clock v z; ${more}`);
  expect(environmentOf(design, design.library, design.objective).groups).toHaveLength(count);
});

test("set_dont_use holds for gates, and for the flip-flops that reading chooses", async () => {
  const rtl =
    "module t (input clk, a, b, output reg q); always @(posedge clk) q <= a ^ b; endmodule";
  const sdc = "set_dont_use [get_lib_cells {*/XOR own/DFF}]";
  const options = { name: "t.v", library: LIBERTY, effort: "fast", threads: 1 } as const;
  expect((await synthesize(rtl, options)).output).toMatch(/\bXOR\b[^]*\bDFF\b|\bDFF\b[^]*\bXOR\b/);
  const { output } = await synthesize(rtl, { ...options, sdc });
  expect(output).toContain("DFFR");
  expect(output).not.toMatch(/\b(XOR|DFF)\b/);
});
