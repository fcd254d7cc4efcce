import { expect, test } from "vitest";
import { annotate } from "../../src/ir/design.js";
import { htmlReport } from "../../src/report/html/page.js";
import { run, runCli, scratchFolder } from "../support/run.js";
import { ownLiberty } from "./liberty.js";

const netlistOf = (gates) => `module t (input a, b, output y); wire n; ${gates} endmodule`;
const FILES = {
  "c.lib": ownLiberty(),
  "small.v": netlistOf("NAND g (.A(a), .B(b), .Y(n)); INV h (.A(n), .Y(y));"),
  "large.v": netlistOf("NAND g (.A(a), .B(b), .Y(n)); NAND h (.A(n), .B(n), .Y(y));"),
  "wrong.v": netlistOf("NOR g (.A(a), .B(b), .Y(y));"),
  "loose.sdc": "set_max_delay 1; set_load 0.01 y",
  "tight.sdc": "set_max_delay 0.01; set_load 0.01 y; set_max_transition 0.03 [current_design]",
};
const read = (file, more = "") =>
  run(`read-library c.lib; read ${file}; ${more}`, { files: FILES });

async function withCurve(...files) {
  const points = await Promise.all(files.map((file) => read(file)));
  const curve = points.map(({ design, report: { result } }) => ({
    area: result.area,
    delay: result.delay,
    netlist: design.body,
    waypoints: [],
  }));
  return annotate(points[0].design, { curve });
}

test("the path's rows add up to the delay and the slack of the result", async () => {
  const printed = [];
  const { stats, report } = await run(
    "read-library c.lib; read small.v; read-sdc loose.sdc; report-timing",
    {
      files: FILES,
      onEvent: (event) => event.type === "print" && printed.push(event.text),
    },
  );
  const [{ stops }] = stats.paths;
  expect(stops.map(({ point }) => point)).toEqual(["b", "NAND B -> Y", "INV A -> Y"]);
  expect(stops.reduce((sum, { delay }) => sum + delay, 0)).toBeCloseTo(report.result.delay, 5);
  expect(report.result.slack).toBeCloseTo(1 - report.result.delay, 5);
  expect(printed[0]).toMatch(
    /^path from b to y \(times in ns, loads in pF\)\n[^]*\n {2}slack +0\.9\d+$/,
  );
  await expect(read("small.v", "report-timing --to z*")).rejects.toThrow(
    "no timed path ends at z*",
  );
});

test.each([
  [[], /timing +the goal was area; for speed, give --sdc/],
  [["--curve", "c.v"], /c_1\.v: area .*, equivalent\n[^]*wrote +c_1\.v/],
  [["--sdc", "loose.sdc"], /slack\n[^]*timing +met/],
  [
    ["--sdc", "tight.sdc"],
    /timing +not met: slack is negative at 1 endpoint[^]*not met: transition/,
  ],
])("the summary of the main job with %j", (flags, expected) => {
  const job = ["small.v", "-l", "c.lib", "--effort", "fast", "--threads", "1", ...flags];
  const { stdout, stderr, status } = runCli(job, { cwd: scratchFolder(FILES) });
  expect(status, stderr).toBe(0);
  expect(stdout + stderr).toMatch(expected);
});

test("the curve is saved, shown, and written as proved netlists", async () => {
  const saved = await run("write a.xir", { design: await withCurve("small.v", "large.v") });
  const { files, stats, design, report } = await run("read a.xir; cec; write-curve out.v", {
    files: saved.files,
  });
  expect(stats.points).toMatchObject([
    { file: "out_1.v", area: 7, verdict: "equivalent" },
    { file: "out_2.v", area: 8, verdict: "equivalent" },
  ]);
  expect([files["out_1.v"], files["out_2.v"]].map((text) => text.match(/NAND/g).length)).toEqual([
    1, 2,
  ]);
  expect(await htmlReport(design, report, { command: "", version: "" })).toContain(
    "Area against delay",
  );
});

test("a wrong netlist on the curve is not written", async () => {
  const { files, report } = await run("write-curve out.v", {
    design: await withCurve("small.v", "wrong.v"),
  });
  expect([Object.keys(files), report.verdict]).toEqual([["out_1.v"], "not-equivalent"]);
});
