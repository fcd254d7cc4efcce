import { expect } from "vitest";
import { portGroups } from "../../src/formats/network/port-groups.js";
import { run, scratchFolder } from "../support/run.js";
import { NEW_YOSYS, hasNewYosys } from "../support/tools.js";
import { fixture, simulate } from "./support.js";

/** For what does not depend on the release: a native Yosys starts sooner. */
export const QUICK_YOSYS = hasNewYosys() ? NEW_YOSYS : "packaged";

interface Job {
  readonly name?: string;
  readonly flags?: string;
  readonly files?: Record<string, string>;
  readonly yosys?: string;
  readonly steps?: string;
}

/** Reads RTL on the cells of `fixtures/rtl/`, proves it and writes it as `netlist`. */
export async function synthesised(text, job: Job = {}) {
  const { name = "a.v", flags = "", yosys = QUICK_YOSYS, steps = "" } = job;
  const files = { [name]: text, "cells.lib": fixture("rtl/cells.lib"), ...job.files };
  const script = `read-library cells.lib; read ${name} ${flags} --yosys "${yosys}"\n${steps}\ncec; write out.v`;
  const result = await run(script, { files });
  expect(result.report.verdict).toBe("equivalent");
  return { ...result, netlist: String(result.files["out.v"]), warned: result.warnings.join("\n") };
}

/** What Icarus prints for a circuit under a bench. */
export function trace(circuit, bench) {
  const files = { "circuit.v": circuit, "bench.v": bench, "cells.v": fixture("rtl/cells.v") };
  return simulate(scratchFolder(files), "-g2012", "-s", "bench", ...Object.keys(files));
}

/** Counts through all values of the inputs, and of a weak driver on each inout. */
export function countingBench(design) {
  const groups = portGroups(design);
  const lines = [];
  let width = 0;
  const nets = groups.map(({ direction, inout, members }, index) => {
    const strength = inout ? "(weak0, weak1) " : "";
    lines.push(`wire [${members.length - 1}:0] n${index};`);
    if (direction === "input") {
      lines.push(`assign ${strength}n${index} = x >> ${width};`);
      width += members.length;
    }
    return `n${index}`;
  });
  return `module bench; integer x; ${lines.join(" ")} ${design.name} device (${nets});
    initial for (x = 0; x < ${2 ** width}; x = x + 1) #1 $display("%b", {${nets}}); endmodule`;
}

/** The netlist gives what the source does, wherever that is not x. */
export function expectSameTrace(source, { design, netlist }, bench = countingBench(design)) {
  const [wanted, found] = [trace(source, bench), trace(netlist, bench)];
  const masked = found.map((line, step) =>
    Array.from(line, (bit, place) => (wanted[step][place] === "x" ? "x" : bit)).join(""),
  );
  expect(masked).toEqual(wanted);
}
