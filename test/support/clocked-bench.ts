/**
 * A test bench for a module with a one-line ANSI header and a port `clk`. Each cycle it sets random
 * inputs, and prints the outputs before and after the rising edge. `hold` is run after the inputs are
 * set, with `cycle` in scope, so that it can shape the resets.
 */
export function clockedBench(source, top, { hold = "", cycles = 300 } = {}) {
  const header = new RegExp(`module ${top}\\s*\\(([^;]*)\\);`).exec(source)[1];
  const ports = [];
  for (const item of header.split(",")) {
    const [, direction, range = "", name] =
      /(input|output)?\s*(?:reg\s*)?(\[.*\])?\s*(\w+)\s*$/.exec(item);
    ports.push(direction ? { direction, range, name } : { ...ports.at(-1), name });
  }
  const names = (wanted) =>
    ports.filter(({ direction }) => direction === wanted).map(({ name }) => name);
  const inputs = names("input").filter((name) => name !== "clk");
  const show = `$display("%b", {${names("output")}});`;
  const declare = ({ direction, range, name }) =>
    direction === "input" ? `reg ${range} ${name}, ${name}_;` : `wire ${range} ${name};`;
  return `\`timescale 1ns / 1ps
module bench;
  ${ports.map(declare).join(" ")} integer cycle, stream = 1;
  ${top} device (${ports.map(({ name }) => `.${name}(${name})`)});
  initial for (cycle = 0; cycle < ${cycles}; cycle = cycle + 1) begin
    #20 clk = 0;
    #20 ${inputs.map((name) => `${name}_ = $random(stream) >> 8;`).join(" ")}
    ${hold}
    ${inputs.map((name) => `#5 ${name} = ${name}_;`).join(" ")}
    #20 ${show} clk = 1;
    #20 ${show}
  end
endmodule`;
}

/** The designs of fixtures/clocked, each with what resets it at the start and seldom after. */
export const CLOCKED_DESIGNS = {
  checksum: "rst_n_ = cycle % 50 > 3;",
  filter: "if (cycle < 5) {first_, valid_} = 3;",
  queue: "flush_ = cycle % 70 < 2; if (flush_) enable_ = 1;",
  serial: "rst_ = cycle % 90 < 2;",
  timer: "rst_n_ = cycle % 120 > 1;",
};
