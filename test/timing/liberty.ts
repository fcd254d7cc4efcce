// A Liberty file of our own with made-up tables, and random netlists of its cells.
import { range } from "../../src/base/arrays.js";
import { Random } from "../../src/logic/random.js";

const SLEWS = [0.01, 0.08, 0.3, 1.2];
const LOADS = [0.001, 0.006, 0.03, 0.2];

/** The same library in ns and pF, or in ps and fF. `header` goes among its attributes. */
export function ownLiberty({ inPicoseconds = false, header = "", suffix = "" } = {}) {
  const spell = (values) =>
    values.map((value) => +(value * (inPicoseconds ? 1000 : 1)).toPrecision(8)).join(", ");
  const grid = (rows, columns, at) =>
    `values (${rows.map((row) => `"${spell(columns.map((column) => at(row, column)))}"`).join(", ")});`;
  // Rising edges are listed by slew and falling ones by load.
  const tables = (edge, base, drive, pace = 0.25) => {
    const table = (type, at) =>
      edge === "rise"
        ? `${type} (by_slew) { ${grid(SLEWS, LOADS, at)} }`
        : `${type} (by_load) { ${grid(LOADS, SLEWS, (load, slew) => at(slew, load))} }`;
    const delay = (slew, load) =>
      base + drive * load + pace * slew * (0.4 + Math.sqrt(load / (slew + 0.1)));
    const transition = (slew, load) => 0.015 + Math.hypot(1.5 * drive * load, 0.25 * slew);
    return `${table(`cell_${edge}`, delay)} ${table(`${edge}_transition`, transition)}`;
  };
  const arc = (
    pin,
    attributes,
    base,
    drive,
    pace?,
  ) => `timing () { related_pin : "${pin}"; ${attributes}
    ${tables("rise", base, drive, pace)} ${tables("fall", 0.8 * base, 0.6 * drive, pace)} }`;
  const input = (
    name,
    load,
    body = "",
  ) => `pin (${name}) { direction : input; capacitance : ${spell([load])};
    rise_capacitance : ${spell([1.1 * load])}; fall_capacitance : ${spell([0.9 * load])}; ${body} }`;
  const output = (name, formula, ...body) =>
    `pin (${name}) { direction : output; function : "${formula}"; ${body.join("\n")} }`;
  const cell = (name, area, ...body) =>
    `cell (${name}${suffix}) { area : ${area};\n${body.join("\n")} }`;
  const check = (type) => `timing () { related_pin : "CK"; timing_type : ${type};
    rise_constraint (check) { ${grid(SLEWS, SLEWS, (clock, data) => 0.06 + 0.3 * data - 0.1 * clock)} }
    fall_constraint (check) { ${grid(SLEWS, SLEWS, (clock, data) => 0.11 + 0.2 * data - 0.2 * clock)} } }`;
  const flipFlop = (name, edge, hasClear) =>
    cell(
      name,
      hasClear ? 24 : 20,
      `ff (IQ, IQN) { next_state : "D"; clocked_on : "${edge === "rising" ? "" : "!"}CK"; ${hasClear ? 'clear : "!RN";' : ""} }`,
      input("CK", 0.002, "clock : true;"),
      input("D", 0.002, check(`setup_${edge}`)),
      hasClear ? input("RN", 0.004, check(`recovery_${edge}`)) : "",
      output("Q", "IQ", arc("CK", `timing_type : ${edge}_edge;`, 0.2, 4)),
    );
  const [negative, positive] = ["timing_sense : negative_unate;", "timing_sense : positive_unate;"];
  const exclusive = (pin, other) => [
    arc(pin, `${positive} when : "!${other}";`, 0.09, 6, 0.05),
    arc(pin, `${negative} when : "${other}";`, 0.04, 7),
    arc(pin, "timing_sense : non_unate;", 0.05, 5, 0.3),
  ];
  const template = (name, variables, axes) => `lu_table_template (${name}) {
    ${range(2)
      .map(
        (axis) =>
          `variable_${axis + 1} : ${variables[axis]}; index_${axis + 1} ("${spell(axes[axis])}");`,
      )
      .join(" ")} }`;
  const variables = ["input_net_transition", "total_output_net_capacitance"];
  return `library (own${suffix}) {
    delay_model : table_lookup; pulling_resistance_unit : "1kohm"; leakage_power_unit : "1nW";
    time_unit : "1${inPicoseconds ? "ps" : "ns"}"; capacitive_load_unit (1, ${inPicoseconds ? "ff" : "pf"});
    ${["rise", "fall"]
      .map(
        (edge) => `input_threshold_pct_${edge} : 50; output_threshold_pct_${edge} : 50;
      slew_lower_threshold_pct_${edge} : 20; slew_upper_threshold_pct_${edge} : 80;`,
      )
      .join(" ")}
    wire_load (short) { capacitance : ${spell([0.00005])}; resistance : 0.03; slope : 8;
      fanout_length (1, 20); fanout_length (4, 50); }
    ${header}
    ${template("by_slew", variables, [SLEWS, LOADS])}
    ${template("by_load", variables.toReversed(), [LOADS, SLEWS])}
    ${template("check", ["related_pin_transition", "constrained_pin_transition"], [SLEWS, SLEWS])}
    ${[
      cell("INV", 3, input("A", 0.002), output("Y", "!A", arc("A", negative, 0.015, 5))),
      cell("BUF", 6, input("A", 0.003), output("Y", "A", arc("A", positive, 0.07, 1.5))),
      cell(
        "NAND",
        4,
        input("A", 0.002),
        input("B", 0.0026),
        output("Y", "!(A B)", arc("A", negative, 0.02, 5), arc("B", negative, 0.03, 5)),
      ),
      cell(
        "NOR",
        4,
        input("A", 0.0023),
        input("B", 0.002),
        output("Y", "!(A + B)", arc("A B", negative, 0.03, 9)),
      ),
      cell(
        "XOR",
        9,
        input("A", 0.004),
        input("B", 0.005),
        output("Y", "A ^ B", ...exclusive("A", "B"), ...exclusive("B", "A")),
      ),
      cell(
        "KEPT",
        8,
        "dont_touch : true;",
        input("A", 0.003),
        output("Y", "A", arc("A", positive, 0.3, 3)),
      ),
      flipFlop("DFF", "rising", false),
      flipFlop("DFFN", "falling", false),
      flipFlop("DFFR", "rising", true),
    ].join("\n")}
  }`;
}

export const OWN_GATES = [
  ["INV", "A"],
  ["BUF", "A"],
  ["NAND", "A", "B"],
  ["NOR", "A", "B"],
  ["XOR", "A", "B"],
];

/**
 * Inputs `a`, outputs `y`, and a register `r0`, `r1`, … for each of `registers`, which is its type
 * and its connections but for D and Q. The first input and the first gate have a heavy fan-out.
 */
export function randomNetlist(seed, gates, registers = []) {
  const random = new Random(seed);
  const nets = [...range(6).map((bit) => `a[${bit}]`), ...registers.map((_, index) => `q${index}`)];
  const hubs = [nets[0]];
  const lines = range(150).map((index) => {
    const [type, ...pins] = random.pick(gates);
    const chosen = random.shuffle([...nets]);
    if (random.chance(0.4) && !hubs.includes(chosen[1])) chosen[0] = random.pick(hubs);
    nets.push(`n${index}`);
    if (index === 0) hubs.push("n0");
    const connections = pins.map((pin, place) => `.${pin}(${chosen[place]})`).join(", ");
    return `wire n${index}; ${type} g${index} (${connections}, .Y(n${index}));`;
  });
  const late = () => nets[nets.length - 1 - random.below(40)];
  const [inverter, buffer] = gates.map(([type]) => type);
  const kept = [
    ...registers.map(
      ([type, pins], index) => `${type} r${index} (${pins}, .D(${late()}), .Q(q${index}));`,
    ),
    ...range(4).map((bit) => `${buffer} out${bit} (.A(${late()}), .Y(y[${bit}]));`),
  ];
  // Reading drops the gates that lead nowhere, and with them their load.
  for (const line of [`wire clk_n; ${inverter} turn (.A(clk), .Y(clk_n));`, ...lines].reverse()) {
    const [, net] = /wire (\w+)/.exec(line);
    if (kept.some((reader) => reader.includes(`(${net})`))) kept.unshift(line);
  }
  return `module top (clk, clk2, rst, a, y); input clk, clk2, rst; input [5:0] a; output [3:0] y;
    ${registers.map((_, index) => `wire q${index};`).join(" ")}
    ${kept.join("\n")}
  endmodule\n`;
}
