import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { OSU018 } from "../cli/circuits.js";
import { run } from "../support/run.js";
import { hasTool } from "../support/tools.js";
import { OWN_GATES, ownLiberty, randomNetlist } from "./liberty.js";
import { openStaSlacks } from "./opensta.js";

const PORTS = `set_input_delay 0.2 -clock c [get_ports {a[*] rst}]
  set_output_delay 0.3 -clock c [all_outputs]\n`;
const CLOCK = `create_clock -name c -period 3 [get_ports clk]\n${PORTS}`;
const TWO_CLOCKS = `${CLOCK}create_clock -name d -period 2 -waveform {0.5 1.1} [get_ports clk2]\n`;
const driven = (cell, load) => `set_driving_cell -lib_cell ${cell} [get_ports a]
  set_load ${load} [all_outputs]\n`;

/** Every endpoint's slack is OpenSTA's, to within this share of the longest path. */
async function expectAgreement(liberty, verilog, sdc, tolerance) {
  const { stats } = await run(
    "read-library c.lib; read t.v; read-sdc t.sdc; report-timing --paths 999",
    {
      files: { "c.lib": liberty, "t.v": verilog, "t.sdc": sdc },
    },
  );
  const expected = openStaSlacks(liberty, verilog, sdc);
  const ours = Object.fromEntries(stats.paths.map(({ to, slack }) => [to, slack]));
  expect(Object.keys(expected).length).toBeGreaterThan(1);
  expect(Object.keys(ours).sort()).toEqual(Object.keys(expected).sort());
  for (const [end, slack] of Object.entries<number>(expected))
    expect(
      Math.abs(ours[end] - slack) / stats.delay,
      `${end}: ${ours[end]}, not ${slack}`,
    ).toBeLessThan(tolerance);
  expect(stats.slack).toBeCloseTo(Math.min(...Object.values<number>(ours)), 5);
}

describe.skipIf(!hasTool("sta"))("slack against OpenSTA", () => {
  const registers = [
    ["DFF", ".CK(clk)"],
    ["DFF", ".CK(clk)"],
    ["DFFR", ".CK(clk), .RN(rst)"],
    ["DFFN", ".CK(clk)"],
    ["DFF", ".CK(clk_n)"],
    ["DFF", ".CK(clk2)"],
    ["DFFN", ".CK(clk2)"],
  ];

  test.each(
    Object.entries({
      "one clock, and flip-flops without one": CLOCK,
      "two clocks": TWO_CLOCKS,
      "driving cells and loads": TWO_CLOCKS + driven("INV", 0.02),
      "a driving cell's pins and slews": `${CLOCK}set_load 0.01 [get_ports {a[1] y[2]}]
        set_driving_cell -lib_cell NAND -pin Y -from_pin B -input_transition_rise 0.5 -input_transition_fall 0.1 a`,
      "input transitions": `${CLOCK}set_input_transition 0.2 a; set_input_transition -fall 0.9 a[0]`,
      "a clock's uncertainty, latency and transition": `${TWO_CLOCKS}set_clock_uncertainty 0.15 c
        set_clock_latency 0.4 d; set_clock_latency -source 0.1 d; set_clock_transition 0.3 [get_clocks c]`,
      "a virtual clock and added delays": `${CLOCK}create_clock -name v -period 4.5
        set_input_delay 0.7 -clock v -clock_fall -add_delay a[2]; set_output_delay 1 -clock v y[0]
        set_input_delay -0.4 -clock c a[0]`,
      "false paths": `${TWO_CLOCKS}set_false_path -from rst; set_false_path -from a[0] -to {y[1] y[2]}
        set_false_path -from [get_clocks d] -to [get_clocks c]; set_false_path -to [get_pins r1/D]
        set_false_path -from [get_cells r3]; set_false_path -from [get_pins r4/CK]`,
      "clock groups": `${TWO_CLOCKS}set_clock_groups -asynchronous -group c -group d`,
      "maximum delays": `${TWO_CLOCKS}set_max_delay 0.4 -from a[1] -to [all_outputs]
        set_max_delay 9 -from [get_clocks d]`,
      "a maximum delay alone": "set_max_delay 2 -from [get_ports a] -to [all_outputs]",
      "multicycle paths": `${TWO_CLOCKS}set_multicycle_path 2 -setup -to [get_pins r0/D]
        set_multicycle_path 3 -start -from [get_clocks d] -to [get_clocks c]`,
      "other units": `set_cmd_units -time ps -capacitance fF; create_clock -name c -period 3000 clk
        ${PORTS}${driven("BUF", 20)}set_cmd_units -time ns`,
    }),
  )("%s", (name, sdc) =>
    expectAgreement(
      ownLiberty(),
      randomNetlist(name.length, OWN_GATES, registers),
      `${sdc}\n`,
      0.0005,
    ),
  );

  test("a generated clock", () => {
    const verilog = randomNetlist(1, OWN_GATES, [registers[0], ["DFF", ".CK(half)"]]).replace(
      "wire q0;",
      "wire half; DFF by2 (.CK(clk), .D(a[3]), .Q(half)); $&",
    );
    const sdc = `${CLOCK}create_generated_clock -name h -source clk -divide_by 2 [get_pins by2/Q]\n`;
    return expectAgreement(ownLiberty(), verilog, sdc, 0.0005);
  });

  const thresholds = (low) =>
    ["rise", "fall"]
      .map(
        (edge) =>
          `slew_lower_threshold_pct_${edge} : ${low}; slew_upper_threshold_pct_${edge} : ${100 - low};`,
      )
      .join(" ");

  test.each([
    ["slews from 20% to 80%", ""],
    ["slews from 30% to 70%", thresholds(30)],
    ["derated slews", `${thresholds(30)} slew_derate_from_library : 0.5;`],
  ])("wire loads with %s", (_, header) =>
    expectAgreement(
      ownLiberty({ header: `default_wire_load : short; ${header}` }),
      randomNetlist(2, OWN_GATES, registers),
      CLOCK + driven("INV", 0.01),
      0.005,
    ),
  );

  test("a wire load model that the constraints choose, in a library in ps and fF", () => {
    const sdc = `create_clock -name c -period 3000 clk; ${PORTS}${driven("BUF", 9)}set_wire_load_model -name short\n`;
    return expectAgreement(
      ownLiberty({ inPicoseconds: true }),
      randomNetlist(3, OWN_GATES, registers),
      sdc,
      0.005,
    );
  });

  test("paths through cells that must stay", () => {
    const verilog = randomNetlist(4, [...OWN_GATES, ["KEPT", "A"]], registers);
    return expectAgreement(ownLiberty(), verilog, CLOCK + driven("INV", 0.01), 0.005);
  });

  test.skipIf(!existsSync(OSU018)).each([1, 2])("osu018 (seed %i)", (seed) => {
    const gates = [
      ["INVX1", "A"],
      ["BUFX2", "A"],
      ["INVX4", "A"],
      ["NAND2X1", "A", "B"],
      ["XOR2X1", "A", "B"],
      ["AOI21X1", "A", "B", "C"],
      ["MUX2X1", "A", "B", "S"],
      ["NOR3X1", "A", "B", "C"],
    ];
    const flipFlops = [
      ["DFFPOSX1", ".CLK(clk)"],
      ["DFFNEGX1", ".CLK(clk)"],
      ["DFFSR", ".CLK(clk), .R(rst), .S(a[5])"],
      ["DFFPOSX1", ".CLK(clk2)"],
    ];
    const verilog = randomNetlist(seed, gates, flipFlops);
    return expectAgreement(
      readFileSync(OSU018),
      verilog,
      TWO_CLOCKS + driven("BUFX2", 0.02),
      0.0005,
    );
  });
});
