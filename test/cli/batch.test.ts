import { parse } from "csv-parse/sync";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { batchTasks, shardOf } from "../../src/cli/batch/tasks.js";
import { runCli, scratchFolder } from "../support/run.js";
import { ownLiberty } from "../timing/liberty.js";
import { ADDER } from "./circuits.js";

test("a batch goes on past a bad file, and resumes", () => {
  const cwd = scratchFolder({ "bad.pla": ".i 2\n.o 1\n1y 1\n", "=1+1.pla": ADDER });
  const batch = (...more) => {
    const job = ["-p", "techmap --effort fast", "--out-dir", "out", "--csv", "all.csv", ...more];
    const { status, stdout } = runCli(["batch", "bad.pla", "=1+1.pla", ...job], { cwd });
    return { status, stdout, rows: parse(readFileSync(join(cwd, "all.csv")), { columns: true }) };
  };
  const first = batch();
  expect(first).toMatchObject({ status: 2, stdout: "1 done, 1 failed\n" });
  expect(first.rows).toMatchObject([
    { file: "bad.pla", status: "failed", message: expect.stringContaining("bad.pla:3:") },
    { file: "'=1+1.pla", status: "ok", verdict: "equivalent", inputs: "5" },
  ]);
  expect(readFileSync(join(cwd, "out", "=1+1.v"), "utf8")).toContain("endmodule");

  writeFileSync(join(cwd, "bad.pla"), ".i 2\n.o 1\n11 1\n");
  const second = batch();
  expect(second).toMatchObject({ status: 0, stdout: "2 done (1 of them earlier), 0 failed\n" });
  expect(second.rows[1]).toEqual(first.rows[1]);
  expect(batch("--seed", "2", "--shard", "2/2").stdout).toBe("1 done, 0 failed\n");
});

test("a result that an older input left is not taken for done", () => {
  const cwd = scratchFolder({ "a.pla": ADDER, "out/a.v": "from an older a.pla" });
  const batch = (to) =>
    runCli(["batch", "a.pla", "-p", "strash", "--out-dir", "out", "--to", to], { cwd }).stdout;
  batch("blif");
  expect(batch("v")).toBe("1 done, 0 failed\n");
  expect(readFileSync(join(cwd, "out", "a.v"), "utf8")).toContain("endmodule");
});

test("a result made for other constraints is not taken for done", () => {
  const cwd = scratchFolder({ "a.pla": ADDER, "c.lib": ownLiberty() });
  const slackWithin = (delay) => {
    writeFileSync(join(cwd, "a.sdc"), `set_max_delay ${delay} -to [all_outputs]`);
    const job = ["-l", "c.lib", "--sdc", "a.sdc", "--effort", "fast", "--csv", "all.csv"];
    runCli(["batch", "a.pla", "--out-dir", "out", ...job], { cwd });
    return Number(parse(readFileSync(join(cwd, "all.csv")), { columns: true })[0].slack);
  };
  expect(slackWithin(10)).toBeLessThan(10);
  expect(slackWithin(100)).toBeGreaterThan(90);
});

test("results never share a name, nor replace an input", () => {
  const inputs = ["a/x.pla", "b/x.pla", "a/x.blif", "y.pla.gz", "./a/x.pla"];
  const outputs = batchTasks(inputs, "out", ["v"]).flatMap((task) => task.outputs);
  expect(new Set(outputs).size).toBe(4);
  expect(outputs.slice(2)).toEqual(["out/x.blif.v", "out/y.v"]);
  expect(() => batchTasks(["rtl/x.v"], "rtl", ["v"])).toThrow("would replace this input");
});

test("shards divide the tasks", () => {
  const shards = ["1/3", "2/3", "3/3"].map((shard) => shardOf([1, 2, 3, 4], shard));
  expect(shards).toEqual([[1, 4], [2], [3]]);
  for (const shard of ["0/3", "4/3", "1"]) expect(() => shardOf([], shard)).toThrow("I/N");
});
