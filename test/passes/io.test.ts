import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { fixture } from "../formats/support.js";
import { run } from "../support/run.js";

const files = { design: fixture("adder4.blif"), "cells.genlib": fixture("tiny.genlib") };

test.each([
  ["write-verilog out", "module adder4"],
  ["write-blif out", ".model adder4"],
  ["write-aiger out", "aig "],
  ["write-aiger --ascii out", "aag "],
  ["write-pla out", ".i 9"],
  ["write-bench out", "INPUT(a0)"],
  ["write-json out", '"adder4"'],
  ["write-ir out", "xorsyn-ir"],
])("%s gives a file that is proved equal to its source", async (command, sign) => {
  const result = await run(`read design; ${command}; cec out`, { files });
  expect(Buffer.from(result.files.out).toString()).toContain(sign);
  expect(result.report.verdict).toBe("equivalent");
});

test("write follows the extension, in any case, and compresses", async () => {
  const result = await run("read design; write OUT.BLIF.gz", { files });
  expect(gunzipSync(result.files["OUT.BLIF.gz"]).toString()).toContain(".model adder4");
});

test("an unknown extension is refused before anything runs", async () => {
  const script = "read design --format pla; write out.edif";
  await expect(run(script, { files })).rejects.toThrow("must end in one of .v .blif");
});

test("the library outlasts a read, and gives the cell models", async () => {
  const result = await run("read-library cells.genlib; read design; write-cell-models out.v", {
    files,
  });
  expect(result.files["out.v"]).toContain("module aoi21");
});
