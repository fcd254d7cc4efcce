import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { JOB_FLAGS } from "../../src/api/job-options.js";
import { shippedScript } from "../../src/api/shipped-scripts.js";
import { synthesize } from "../../src/index.js";
import { parseScript, variablesUsed } from "../../src/manager/script/parse.js";
import { ADDER, NAND_ONLY } from "../cli/circuits.js";
import { behaviour } from "../support/evaluate.js";
import { runCli, scratchFolder } from "../support/run.js";

const quick = { effort: "fast", threads: 1 };
const MORE_CELLS = `GATE exor 1 Y=A*!B+!A*B; PIN * UNKNOWN 1 999 1 0 1 0
  GATE cheap_or 0.1 Y=A+B; PIN * NONINV 1 999 1 0 1 0`;

test("every variable of the main job is an option, and every option a variable", () => {
  const others = ["input", "library", "sdc", "output", "macro", "verify", "file"];
  expect(new Set(variablesUsed(parseScript(shippedScript("main"))))).toEqual(
    new Set([...JOB_FLAGS.map(({ variable }) => variable), ...others]),
  );
});

test("it gives the command line's bytes for several libraries, constraints and outputs", async () => {
  const library = { "a.genlib": NAND_ONLY, "b.genlib": MORE_CELLS };
  const sdc = "set_max_delay 50 -from [all_inputs] -to [all_outputs]";
  const { output, files, report } = await synthesize(ADDER, {
    ...quick,
    ...{ name: "adder.txt", format: "pla", library, sdc, dontUse: "cheap_*", to: ["blif", "v"] },
  });
  const cwd = scratchFolder({ "adder.txt": ADDER, ...library, "c.sdc": sdc });
  const flags = "--format pla -l a.genlib -l b.genlib --sdc c.sdc --dont-use cheap_* --effort fast";
  runCli(`adder.txt ${flags} --threads 1 -o o.blif -o o.v`.split(" "), { cwd });
  expect(output).toBe(readFileSync(join(cwd, "o.blif"), "utf8"));
  expect(files["output.v"]).toBe(readFileSync(join(cwd, "o.v"), "utf8"));
  expect(output).toContain(".gate exor");
  expect(output).not.toContain("cheap_or");
  expect(report.result.slack).toBeGreaterThan(0);
});

test("Verilog may be several sources, with included files, lists and macros", async () => {
  const sources = {
    "top.v": "module top(input a, b, output y); inner u(.a(a), .b(b), .y(y)); endmodule",
    "inner.v": '`include "ports.vh"\nmodule inner(`PORTS); assign y = a `OP b; endmodule',
  };
  const files = { "inc/ports.vh": "`define PORTS input a, b, output y\n" };
  const options = { ...quick, files, include: "inc", top: "top" };
  const tableOf = async (...job) => behaviour((await synthesize(...job)).design.body);
  const wanted = (rows) => tableOf(`.i 2\n.o 1\n${rows}\n`, quick);
  expect(await tableOf(sources, { ...options, macro: "OP=&" })).toEqual(await wanted("11 1"));
  const listed = { ...files, ...sources, "all.lst": "top.v\ninner.v\n" };
  expect(
    await tableOf([], { ...options, files: listed, list: "all.lst", macro: ["OP=^"] }),
  ).toEqual(await wanted("01 1\n10 1"));
});

test("dontCares and verify reach the job", async () => {
  const circuit = ".i 2\n.o 1\n11 1\n10 -\n";
  const { report: used } = await synthesize(circuit, quick);
  const { report: kept } = await synthesize(circuit, {
    ...quick,
    dontCares: "zero",
    verify: false,
  });
  expect([used.result.nodes, used.verdict]).toEqual([0, "equivalent"]);
  expect([kept.result.nodes, kept.verdict]).toEqual([1, "unverified"]);
});

test("an option that is misspelt or has no effect is named", async () => {
  const { warnings } = await synthesize(ADDER, { ...quick, dontuse: "x", maxFanout: 3 });
  expect(warnings).toEqual([
    expect.stringMatching(/no option dontuse.*dontUse/),
    expect.stringContaining("--max-fanout would have no effect"),
  ]);
  await expect(synthesize({})).rejects.toThrow("there is no circuit");
  await expect(synthesize(ADDER, { library: [7] })).rejects.toThrow("expected a string or bytes");
});
