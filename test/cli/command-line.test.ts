import { spawnSync } from "node:child_process";
import { lstatSync, readFileSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { complain } from "../../src/cli/exit.js";
import { runCommandLine } from "../../src/cli/program.js";
import { behaviour } from "../support/evaluate.js";
import { XORSYN, run, runCli, scratchFolder } from "../support/run.js";
import { ADDER, BROKEN_PLUGIN, NAND_ONLY, pluginWith } from "./circuits.js";

const textOf = (cwd, path) => readFileSync(join(cwd, path), "utf8");
const QUICK = ["--effort", "fast", "--threads", "1"];

test("the main job maps, proves, writes and says so", async () => {
  const cwd = scratchFolder({ "my $adder; é.pla": ADDER });
  const outputs = ["-o", "a.blif", "-o", "a.v", "--report", "a.json"];
  const { status, stdout, stderr } = runCli(
    ["my $adder; é.pla", "-l", "cmos5", ...outputs, ...QUICK],
    { cwd },
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(
    /before .*\nafter .*\nverdict +equivalent.*\nwrote +a.blif, a.v, a.json\n$/,
  );
  expect(stdout).not.toContain("\x1b");

  const files = { "a.blif": textOf(cwd, "a.blif"), "a.pla": ADDER };
  const written = await run("read-library cmos5; read a.blif", { files });
  const source = await run("read a.pla", { files });
  expect(behaviour(written.design.body)).toEqual(behaviour(source.design.body));
  const report = JSON.parse(textOf(cwd, "a.json"));
  expect(report).toMatchObject({ verdict: "equivalent", result: { inputs: 5, outputs: 3 } });
  expect(report.result.area).toBe(written.report.result.area);
  expect(report.passes.map(({ name }) => name).join(" ")).toBe(
    "read-library read optimize techmap clear-x cec write write",
  );
});

test("-v and the report give each strategy's runs and gain", () => {
  const cwd = scratchFolder({ "a.pla": ADDER });
  const words = ["a.pla", "-l", "cmos5", "-v", "--report", "a.json", ...QUICK];
  const { stderr } = runCli(words, { cwd });
  const { passes } = JSON.parse(textOf(cwd, "a.json"));
  const tallies = passes.flatMap(({ stats }) => stats.strategies ?? []);
  expect(tallies.find(({ strategy }) => strategy === "greedy").gain).toBeGreaterThan(0);
  for (const { strategy, runs } of tallies) expect(stderr).toContain(`${strategy}: runs ${runs}`);
});

test("standard input goes to standard output with nothing mixed in", () => {
  const { stdout, stderr } = runCli(["-", "-o", "-", "--no-verify", ...QUICK], { input: ADDER });
  expect(stdout).toMatch(/endmodule\n$/);
  expect(stderr).toContain("not checked");
});

test("a script file may be UTF-16 with CRLF, and its errors have their line", () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
  const cwd = scratchFolder({
    "a.pla": ADDER,
    "good.xs": utf16("# é\r\nread $name.pla\r\nstats"),
    "bad.xs": utf16("read a.pla\r\n\r\nstat"),
  });
  expect(runCli(["-s", "good.xs", "-D", "name=a"], { cwd }).stdout).toContain("terms 31");
  expect(runCli(["-s", "bad.xs"], { cwd }).stderr).toMatch(/^bad.xs:3: .*"stats"/);
});

test("a script that only tests $library has it read before the input", () => {
  const cwd = scratchFolder({
    "cells.genlib": NAND_ONLY,
    "a.blif": ".model a\n.inputs a b\n.outputs y\n.gate nand A=a B=b Y=y\n.end\n",
  });
  const words = ["a.blif", "-l", "cells.genlib", "-s", "greedy", "--threads", "1"];
  const { stdout, stderr } = runCli(words, { cwd });
  expect(stderr).toBe("");
  expect(stdout).toMatch(/area +cells.*\nbefore +2 +1 /);
});

test("cec's status is its verdict", () => {
  const cwd = scratchFolder({ "a.pla": ADDER, "b.pla": ADDER.replace("11111 111", "11111 110") });
  expect(runCli(["cec", "a.pla", "a.pla", "--by-position"], { cwd }).status).toBe(0);
  expect(runCli(["cec", "a.pla", "b.pla"], { cwd }).status).toBe(1);
});

/** Runs the command line in this process, since starting Node would be most of the work. */
async function refusalOf(words, cwd) {
  const home = process.cwd();
  let stderr = "";
  vi.spyOn(console, "error").mockImplementation((text) => (stderr += `${text}\n`));
  vi.spyOn(process.stderr, "write").mockImplementation((text) => (stderr += text));
  process.chdir(cwd);
  try {
    const status = await runCommandLine(words).catch(complain);
    return { status, stderr };
  } finally {
    process.chdir(home);
    vi.restoreAllMocks();
  }
}

test.each([
  [[], "no input file or script"],
  [["missing.pla"], "missing.pla: cannot be read: no such file"],
  [["."], "it is a folder"],
  [["bad.pla"], "bad.pla:3: "],
  [["a.pla", "--time", "999", "-o", "no/such/folder.v"], "no/such/folder.v: cannot be written"],
  [["a.pla", "--time", "999", "-o", "a.xyz"], "must end in one of"],
  [["a.pla", "--time", "999", "--report", "a.txt"], ".json or .html"],
  [["a.pla", "--goal", "aera"], 'did you mean "area"'],
  [["a.pla", "--threads", "0"], "whole number"],
  [["a.pla", "--time", "999", "--max-fanout", "4"], "--max-fanout would have no effect"],
  [["a.pla", "-p", "stats", "--goal", "delay"], "--goal would have no effect"],
  [["a.pla", "-s", "thesys"], 'did you mean "thesis"'],
  [["help", "techmpa"], 'did you mean "techmap"'],
  [["cec", "a.pla", "a.pla", "-p", "techmap"], "takes no -p"],
  [["batch", "a.pla", "--out-dir", ".", "--csv", "./a.pla"], "the table would replace"],
])("%j is refused with status 2", async (words, message) => {
  const cwd = scratchFolder({ "a.pla": ADDER, "bad.pla": ".i 2\n.o 1\n1y 1\n" });
  const { status, stderr } = await refusalOf(words, cwd);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(2);
  expect(readdirSync(cwd)).toEqual(["a.pla", "bad.pla"]);
});

describe("outputs", () => {
  test("a write that runs out of room leaves the old file", () => {
    const cwd = scratchFolder({ "a.pla": ADDER, "a.v": "old" });
    const command = [process.execPath, XORSYN, "-p", "read a.pla; write a.v"];
    const { status } = spawnSync("sh", ["-c", 'ulimit -f 1; exec "$@"', "sh", ...command], { cwd });
    expect(status).toBe(2);
    expect(textOf(cwd, "a.v")).toBe("old");
    expect(readdirSync(cwd)).toEqual(["a.pla", "a.v"]);
  });

  test("a link is written through, and a pipe is not replaced", () => {
    const cwd = scratchFolder({ "a.pla": ADDER, "real.v": "old" });
    symlinkSync("real.v", join(cwd, "link.v"));
    const script = 'mkfifo pipe.v; timeout 60 cat pipe.v & "$@"; wait';
    const command = [process.execPath, XORSYN, "-p", "read a.pla; write link.v; write pipe.v"];
    const { stdout } = spawnSync("sh", ["-c", script, "sh", ...command], { cwd, encoding: "utf8" });
    expect(lstatSync(join(cwd, "link.v")).isSymbolicLink()).toBe(true);
    expect(statSync(join(cwd, "pipe.v")).isFIFO()).toBe(true);
    expect(stdout).toContain("endmodule");
    expect(textOf(cwd, "real.v")).toBe(stdout);
  });
});

describe("plugins", () => {
  const withPlugin = (plugin, ...words) => {
    const cwd = scratchFolder({ "a.pla": ADDER, "a.v": "old", "plugin.mjs": plugin });
    const result = runCli(["a.pla", "--plugin", "./plugin.mjs", "-o", "a.v", ...words], { cwd });
    return { ...result, output: textOf(cwd, "a.v") };
  };

  test("a broken pass is caught by the proof, and --verify-each names it", () => {
    const script = ["-p", "balance; sabotage; rewrite"];
    expect(withPlugin(BROKEN_PLUGIN, ...script)).toMatchObject({ status: 1, output: "old" });
    expect(withPlugin(BROKEN_PLUGIN, ...script, "--verify-each")).toMatchObject({
      status: 1,
      output: "old",
      stderr: expect.stringContaining('the pass "sabotage" changed'),
    });
  });

  test("an undecided proof is a warning and status 3, and the result is written", () => {
    const plugin = pluginWith("shrug", 'return { stats: { verdict: "undecided" } };');
    expect(withPlugin(plugin, "-p", "shrug", "--no-verify")).toMatchObject({
      status: 3,
      output: expect.stringContaining("module"),
      stderr: expect.stringContaining("warning: the proof is undecided"),
    });
  });

  test("a worker that dies is an error, not a hang", () => {
    const plugin = `import { relative } from "node:path";
      ${pluginWith(
        "spread",
        `const workers = ${JSON.stringify(join(XORSYN, "..", "workers"))};
         await context.pool.map({ taskName: relative(workers, "dying") }, [1, 2, 3]);`,
      )}`;
    const cwd = scratchFolder({
      "package.json": '{ "type": "module" }',
      "dying.js": "export default () => process.exit(9);",
      "a.pla": ADDER,
      "plugin.js": plugin,
    });
    const { status, stderr } = runCli(
      ["a.pla", "--plugin=plugin.js", "-p", "spread", "--threads=2"],
      { cwd },
    );
    expect(stderr).toMatch(/the pass spread failed: .* worker failed: .*exited/);
    expect(status).toBe(4);
  });

  test("one that cannot be loaded is bad input", () => {
    const { status, stderr } = runCli(["--plugin", "nothing.js", "help"]);
    expect(stderr).toMatch(/^nothing.js: the plugin cannot be loaded.*\n$/);
    expect(status).toBe(2);
  });

  test("a package is found from the user's folder", () => {
    const cwd = scratchFolder({
      "node_modules/my-passes/package.json": '{ "exports": { "import": "./main.mjs" } }',
      "node_modules/my-passes/main.mjs": BROKEN_PLUGIN,
    });
    const { stdout } = runCli(["--plugin", "my-passes", "help"], { cwd });
    expect(stdout).toMatch(/Plugins:\n +sabotage +a test pass/);
  });
});
