// What version 0.1 offered, as that version itself listed it. Never edit fixtures/release-0.1.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { registryWith } from "../../src/api/plugins.js";
import { shippedScriptNames } from "../../src/api/shipped-scripts.js";
import * as library from "../../src/index.js";
import { optionRows } from "../../src/manager/help.js";
import { fixture, read } from "../formats/support.js";
import { behaviour } from "../support/evaluate.js";
import { run, runCli, scratchFolder } from "../support/run.js";

const released = JSON.parse(fixture("release-0.1/surface.json").toString());
const files = { "a.pla": fixture("excess3.pla") };
const missingFrom = (present, wanted) => wanted.filter((each) => !present.includes(each));

test("every export is still there", () => {
  expect(missingFrom(Object.keys(library), released.exports)).toEqual([]);
  const words = readFileSync(new URL("../../src/index.ts", import.meta.url), "utf8").split(/\W+/);
  expect(missingFrom(words, released.types)).toEqual([]);
});

test("every pass has the options and choices that it had", () => {
  const spelt = (usage) => {
    const [flag, value = ""] = usage.split(" ");
    return value.includes("|") ? value.split("|").map((choice) => `${flag} ${choice}`) : [flag];
  };
  const registry = registryWith();
  for (const [name, usages] of Object.entries(released.passes)) {
    const present = optionRows(registry.get(name)).flatMap(([usage]) => spelt(usage));
    expect(missingFrom(present, usages.flatMap(spelt)), name).toEqual([]);
  }
});

test.each(Object.keys(released.flags))("xorsyn %s has the flags that it had", (command) => {
  const { stdout } = runCli([command, "--help"].filter(Boolean));
  expect(missingFrom(stdout.split(/[\s,]+/), released.flags[command])).toEqual([]);
});

test.each(Object.keys(released.reportKeys))("the report has its keys after %s", async (script) => {
  const report = JSON.parse(JSON.stringify((await run(script, { files })).report));
  const keysOf = (prefix, value) => Object.keys(value).map((key) => prefix + key);
  const present = [
    ...keysOf("", report),
    ...keysOf("result.", report.result),
    ...report.passes.flatMap((pass) => [
      ...keysOf(`${pass.name}.`, pass),
      ...keysOf(`${pass.name}.stats.`, pass.stats),
    ]),
  ];
  expect(missingFrom(present, released.reportKeys[script])).toEqual([]);
});

test("a job that writes only a PLA still reports its nodes", async () => {
  const options = { name: "a.pla", to: "pla", effort: "fast", threads: 1 } as const;
  const { report } = await library.synthesize(files["a.pla"], options);
  expect(missingFrom(Object.keys(report.result), ["nodes", "ands", "xors", "depth"])).toEqual([]);
});

test("xorsyn cec takes an isolation cell in its first file for its function", () => {
  const module = (body) => `module t (input a, b, output y); ${body} endmodule`;
  const cwd = scratchFolder({
    "l.lib": `library (l) { cell (S) { area : 1; is_isolation_cell : true;
      pin (A, B) { direction : input; } pin (Y) { direction : output; function : "A B"; } }
      cell (N) { area : 1;
      pin (A, B) { direction : input; } pin (Y) { direction : output; function : "!(A B)"; } } }`,
    "gates.v": module("S s (.A(a), .B(b), .Y(y));"),
    "and.v": module("assign y = a & b;"),
    "or.v": module("assign y = a | b;"),
  });
  const statusFor = (second) => runCli(["cec", "gates.v", second, "-l", "l.lib"], { cwd }).status;
  expect(["and.v", "or.v"].map(statusFor)).toEqual([0, 1]);
});

const SHIPPED = ["main", "greedy", "reed-muller", "thesis"];

test("the shipped scripts keep their names", () => {
  expect(missingFrom(shippedScriptNames(), SHIPPED)).toEqual([]);
});

test.each([...SHIPPED, "two-routes"])("a user's copy of %s.xs still maps", async (name) => {
  const source = await read("adder4.blif");
  const script = `read-library cmos5; read $input\n${fixture(`release-0.1/${name}.xs`)}`;
  const { design } = await run(script, {
    files: { "a.blif": fixture("adder4.blif") },
    variables: {
      input: "a.blif",
      output: "o.v",
      library: "cmos5",
      effort: "fast",
      goal: "delay",
      max_delay: 99,
    },
  });
  expect(design.body.kind).toBe("netlist");
  expect(behaviour(design.body)).toEqual(behaviour(source.body));
});
