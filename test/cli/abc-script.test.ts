import { describe, expect, test } from "vitest";
import { matcherWithSets } from "../../src/base/glob.js";
import { requestOf } from "../../src/cli/abc/abc-script.js";
import { splitCommands } from "../../src/cli/abc/commands.js";
import { objectiveFor } from "../../src/cli/abc/objective.js";

const request = (text, files = {}) =>
  requestOf(splitCommands(text, "main"), (file) => new TextEncoder().encode(files[file]));

describe("the ABC script", () => {
  test("gives the files, the excluded cells and the bounds", () => {
    const script = `echo + read_blif "x; y/in.blif";\nread_blif "x; y/in.blif";
      read_lib -X "AOI*" -X INVX8 -w "a b.lib" ; read_lib -m -w "c.lib"
      if -g -K 6; &nf -D 90; source user.abc; write_blif x y/out.blif; echo "DONE"`;
    expect(request(script, { "user.abc": "strash; map -D 70; buffer -p -N 6" })).toMatchObject({
      input: "x; y/in.blif",
      output: "x y/out.blif",
      libraries: ["a b.lib", "c.lib"],
      excludedCells: ["AOI*", "INVX8"],
      delayTarget: 70,
      maxFanout: 6,
      lastWords: ["DONE"],
    });
  });

  test.each(["read_lut defs", "map; if -K 4", "cover", "&read a.xaig", "write_aiger a.aig"])(
    "is refused if it has %s",
    (command) =>
      expect(() => request(`strash\n${command}`)).toThrow(/^main:2: .* does not support/),
  );

  test("is refused if its library is in ABC's own form", () => {
    expect(() => request("read_scl a.scl", { "a.scl": "\b\0\0\0" })).toThrow(/^a.scl: ABC wrote/);
  });
});

describe("the objective", () => {
  const LIBRARY = {
    cells: [{ name: "BUF", outputs: [{ name: "Y" }] }],
    units: { seconds: 1e-9, farads: 1e-12 },
  };

  function objective(script, wishes = {}, files = {}) {
    const warnings = [];
    const all = { constr: "set_driving_cell BUF/Y\nset_load 33.442", ...files };
    const found = objectiveFor(request(script, all), LIBRARY, wishes, (text) =>
      warnings.push(text),
    );
    return { ...found, warnings };
  }

  test("has the driver and the load, in the library's units", () => {
    expect(objective("read_constr -v constr; map")).toMatchObject({
      constraints: { drivers: [{ cell: "BUF", pin: "Y" }], loads: [{ load: 0.033442 }] },
      warnings: [],
    });
  });

  test.each([
    ["&nf; buffer", {}, ["area", undefined, undefined]],
    ["&nf -D 500", {}, ["area", 0.5, undefined]],
    ["read_constr constr; &nf; buffer", {}, ["balanced", undefined, undefined]],
    ["read_constr constr; &nf; buffer -N 6", {}, ["balanced", undefined, 6]],
    ["read_constr constr; amap; map", {}, ["balanced", undefined, undefined]],
    ["read_constr constr; &nf -D 500; buffer", {}, ["area", 0.5, undefined]],
    ["read_constr constr; amap -m; buffer -c", {}, ["area", undefined, 10]],
    ["read_constr constr; map -p -a; &nf -R 10000", {}, ["area", undefined, undefined]],
    ["read_constr constr; &nf; buffer", { ignoreConstr: true }, ["area", undefined, undefined]],
    ["read_constr constr; &nf; buffer", { maxDelay: "2" }, ["area", undefined, undefined]],
    ["read_constr constr; amap; upsize -D 9", { goal: "delay" }, ["delay", undefined, undefined]],
  ])("of %j with %j is %j", (script, wishes, expected) => {
    const { goal, maxDelay, maxFanout } = objective(script, wishes);
    expect([goal, maxDelay, maxFanout]).toEqual(expected);
  });

  test.each([
    ["AREA_0", "area", 10],
    ["AREA_3", "balanced", undefined],
    ["DELAY_1", "delay", undefined],
    ["DELAY_3", "balanced", undefined],
  ])("of LibreLane's %s is %s", (name, goal, maxDelay) => {
    const files = { [`run/${name}.abc`]: "retime {D} -M 5; amap; retime -D 10000.0; &nf" };
    const script = `read_constr constr; source run/${name}.abc`;
    expect(objective(script, {}, files)).toMatchObject({ goal, maxDelay });
  });

  test.each([
    ["set_load 1\ncreate_clock -period 2 clk", /^constr:2: passing over this line/],
    ["set_load heavy", /^constr:1: passing over/],
    ["set_driving_cell NONE", /^constr:1: the library has no gate "NONE"/],
  ])("comes with a warning for %j", (constr, warning) => {
    expect(objective("read_constr constr", {}, { constr }).warnings[0]).toMatch(warning);
  });

  test("needs a pin that the driver has", () => {
    const files = { constr: "set_driving_cell BUF/Q" };
    expect(() => objective("read_constr constr", {}, files)).toThrow(/^constr:1: .* no output "Q"/);
  });
});

test.each([
  ["inv_[12]", ["inv_1", "inv_2"]],
  ["*_[2-4]", ["inv_2", "inv_4"]],
  ["inv_[!1]", ["inv_2", "inv_4"]],
  ["inv_[^1-2]*", ["inv_4"]],
  ["inv_[4-2]", []],
  ["a[0]", ["a[0]", "a0"]],
  ["a[*", ["a[0]"]],
])("the -dont_use pattern %s fits %j", (pattern, expected) => {
  const names = ["inv_1", "inv_2", "inv_4", "inv_12", "a[0]", "a0"];
  expect(names.filter(matcherWithSets(pattern))).toEqual(expected);
});
