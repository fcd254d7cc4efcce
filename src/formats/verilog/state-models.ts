// Behavioural models of Yosys's internal cells, so that a written netlist stands on its own.
import { InputError } from "../../base/errors.js";
import { yosysStateCell, type ControlPin, type Register } from "../yosys/state-cells.js";
import { MEMORY_MODEL } from "./memory-model.js";
import { identifier } from "./syntax.js";

const TRISTATE_MODEL = "(A, E, Y);\n  input A, E;\n  output Y;\n  assign Y = E ? A : 1'bz;";

/** The module for a type, if it is one of Yosys's. */
export function stateModel(type: string): string[] {
  const cell = yosysStateCell(type);
  if (!cell) return [];
  const body =
    cell.kind === "register"
      ? registerModel(cell, type)
      : cell.kind === "memory"
        ? MEMORY_MODEL
        : TRISTATE_MODEL;
  return [`\nmodule ${identifier(type)}${body}`, "endmodule"];
}

const isActive = ({ pin, active }: ControlPin, select = ""): string =>
  `${pin}${select} == ${active}`;

/** Each control becomes an active-high wire, and each bit one `always` block on those wires. */
function registerModel(register: Register, type: string): string {
  const { controls, isSingleBit, hasData, resetValue } = register;
  if (Object.keys(controls).length === 0)
    throw new InputError(`${type} has no clock, so Verilog cannot hold it`);
  const { set, clear, load, reset } = controls;
  const wide = [hasData ? "D" : undefined, load && "AD", set?.pin, clear?.pin].filter(Boolean);
  const narrow = Object.values(controls)
    .map(({ pin }) => pin)
    .filter((pin) => !wide.includes(pin));
  const hasReset = reset ?? controls["sync-reset"];
  const parameters = isSingleBit
    ? []
    : [...Object.values(controls).map(({ active }) => active), ...(hasReset ? [resetValue] : [])];
  return [
    `(${[...narrow, ...wide, "Q"].join(", ")});`,
    "  parameter WIDTH = 1;",
    "  parameter [WIDTH-1:0] INIT = {WIDTH{1'bx}};",
    ...parameters.map((parameter) => `  parameter ${parameter} = 1;`),
    ...(hasReset ? [`  localparam [WIDTH-1:0] RESET = ${resetValue};`] : []),
    ...narrow.map((pin) => `  input ${pin};`),
    `  input [WIDTH-1:0] ${wide.join(", ")};`,
    "  output reg [WIDTH-1:0] Q = INIT;",
    "  genvar i;",
    "  generate for (i = 0; i < WIDTH; i = i + 1) begin : bits",
    ...Object.entries(controls)
      .filter(([name]) => name !== "clock")
      .map(([name, control]) => {
        // So a set that outlasts the clear gets an edge of its own.
        const yields = name === "set" && clear ? ` && !(${isActive(clear, "[i]")})` : "";
        return `    wire ${wireOf(name)} = ${isActive(control, wide.includes(control.pin) ? "[i]" : "")}${yields};`;
      }),
    ...bitProcess(register),
    "  end endgenerate",
  ].join("\n");
}

const wireOf = (control: string): string => control.replace("-", "_");

function bitProcess({ controls, hasData, enableGatesReset }: Register): string[] {
  const values = { clear: "1'b0", set: "1'b1", reset: "RESET[i]", load: "AD[i]" };
  const immediate = Object.entries(values).filter(([control]) => control in controls);
  const branches = immediate.map(([control, value]) => `if (${control}) Q[i] <= ${value};`);
  if (controls["sync-reset"])
    branches.push(`if (sync_reset${enableGatesReset ? " && enable" : ""}) Q[i] <= RESET[i];`);
  if (hasData) branches.push(`${controls.enable ? "if (enable) " : ""}Q[i] <= D[i];`);
  // The later assignment wins, so a glitch on a latch's controls leaves no trace.
  if (!controls.clock) branches.push("Q[i] <= Q[i];");
  // The clock is used as it comes: an edge of a derived wire could arrive after the data has changed.
  const edges = (edge: string): string =>
    [`${edge} ${controls.clock?.pin}`, ...immediate.map(([control]) => `posedge ${control}`)].join(
      " or ",
    );
  const process = (trigger: string): string =>
    `always @(${trigger})\n      ${branches.join("\n      else ")}`;
  if (!controls.clock) return [`    ${process("*")}`];
  const { active } = controls.clock;
  if (active === "0" || active === "1")
    return [`    ${process(edges(active === "1" ? "posedge" : "negedge"))}`];
  return [
    `    if (${active}) begin ${process(edges("posedge"))}`,
    `    end else begin ${process(edges("negedge"))}`,
    "    end",
  ];
}
