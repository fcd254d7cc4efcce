import { expect, test } from "vitest";
import { readLibrary } from "../../src/formats/index.js";
import { tableOf } from "../../src/logic/truth-table.js";
import { run } from "../support/run.js";
import { fixture, fixtureLibrary } from "./support.js";

const parse = (text, warn?) => readLibrary(Buffer.from(text), "cells", warn);
const tableFor = (expected) =>
  tableOf(3, (minterm) => Boolean(expected(minterm & 1, (minterm >> 1) & 1, minterm >> 2) & 1));
const cell = (name, formula, extra = "") =>
  `cell(${name}) { area : 1\n ${extra} pin(a,b,c) { direction : input } pin(y) { direction : output;; function : ${formula}; } };`;
const liberty = (...cells) => `library(l) {\n${cells.join("\n")}\n}`;

test.each([
  ['"a b + c"', (a, b, c) => (a & b) | c],
  ["(a|b)'*c", (a, b, c) => ~(a | b) & c],
  ['"a & b ^ c"', (a, b, c) => a & (b ^ c)],
  ['"!a (b)c\'"', (a, b, c) => ~a & b & ~c],
  ['"a \\\n + 0"', (a) => a],
])("the Liberty function %j", (formula, expected) => {
  expect(parse(liberty(cell("g", formula))).cells[0].outputs[0].table).toEqual(tableFor(expected));
});

test.each([
  ["y = a b' + c ;", (a, b, c) => (a & ~b) | c],
  ["y=a*b^c", (a, b, c) => (a & b) ^ c],
  ["y=!(a+\nb)*c;;", (a, b, c) => ~(a | b) & c],
])("the genlib function %j", (formula, expected) => {
  const [gate] = parse(`GATE g 1 ${formula} PIN * INV 1 999 1 0 1 0`).cells;
  expect(gate.outputs[0].table).toEqual(tableFor(expected));
});

test("genlib pins, latches, twin gates and repeats", () => {
  const warnings = [];
  const { cells, opaqueCells } = parse(
    `GATE ha 5 s=a^b; PIN b UNKNOWN 2 9 1 .1 3 .2 PIN a UNKNOWN 1 9 2 0 1 0
     GATE ha 5 c=a*b; PIN * NONINV 1 9 1 0 1 0
     GATE ha 9 c=a+b; PIN * NONINV 1 9 1 0 1 0
     LATCH dff 8 Q=D; PIN D NONINV 1 9 1 0 1 0 SEQ Q ANY RISING_EDGE CONTROL CK 1 9 1 0 1 0`,
    (message) => warnings.push(message),
  );
  expect(cells).toMatchObject([
    {
      inputs: [{ name: "b", capacitance: 2 }, { name: "a" }],
      outputs: [{ name: "s" }, { name: "c" }],
    },
  ]);
  expect(cells[0].outputs[0].arcs[0]).toEqual({ delay: 3, delayPerLoad: 0.2 });
  expect(opaqueCells).toEqual([
    { name: "dff", reason: "sequential", inputs: ["D", "CK"], outputs: ["Q"] },
  ]);
  expect(warnings).toEqual(["cells:3: ha is defined twice: the first is used"]);
});

test("Liberty delays are read at a load of three inverters, with leakage and units", () => {
  const { cells, opaqueCells, units } = fixtureLibrary("tiny.lib");
  expect(cells[0].outputs[0].arcs).toEqual([{ delay: 0.06, delayPerLoad: 2 }]);
  expect(cells[1].leakage).toEqual([2, 2, 2, 5]);
  expect(cells[2].outputs.map(({ name }) => name)).toEqual(["S", "C"]);
  expect(opaqueCells[1].storage).toMatchObject({
    clear: { pin: "RN", inverted: true },
    output: { pin: "Q", inverted: false },
  });
  expect(units).toEqual({ seconds: 1e-9, farads: 1e-12, leakageWatts: 1e-9, nominalVolts: 1.2 });
});

test("a master-slave pair is not taken for a plain flip-flop", () => {
  const text = fixture("tiny.lib")
    .toString()
    .replaceAll("next_state", 'clocked_on_also : "!CK"; next_state');
  expect(parse(text).opaqueCells.filter(({ storage }) => storage?.isEdgeTriggered)).toEqual([]);
});

test("dont_use, and cells that cannot be mapped to", () => {
  const { cells, opaqueCells } = parse(
    liberty(
      cell("yes", "a", 'dont_use : "false";'),
      cell("no", "a", "dont_use : true;"),
      cell("yes", "b"),
      cell("odd", "q"),
    ),
  );
  expect(cells.map(({ name, dontUse }) => [name, dontUse])).toEqual([
    ["yes", undefined],
    ["no", true],
  ]);
  expect(opaqueCells[0].reason).toBe("its function reads q, which is no input pin");
});

test("a second library is converted to the first one's units", async () => {
  const second = fixture("tiny.lib")
    .toString()
    .replace('"1ns"', '"1ps"')
    .replace("(INV)", "(FAST)");
  const files = { "a.lib": fixture("tiny.lib"), "b.lib": second };
  const { design, warnings } = await run(
    "read-library a.lib; read-library b.lib --dont-use N* --dont-use H?LF",
    { files },
  );
  const usable = design.library.cells.filter(({ dontUse }) => !dontUse);
  expect(usable.map(({ name }) => name)).toEqual(["INV", "FAST"]);
  expect(usable[1].outputs[0].arcs[0].delay).toBeCloseTo(0.00006, 9);
  expect(warnings.join()).toContain("defines 4 cells again");
});

test.each([
  ["GATE g 1 y=a*(b;", 'cells:1: ")" is missing'],
  ["GATE g 1 y=a*b;\npin * NONINV 1 9 1 0 1 0", 'cells:2: expected GATE or PIN, not "pin"'],
  ["\nGATE g big y=a;", "cells:2: expected a number"],
  ["GATE g 1 y=a*b;\nPIN a INV 1 9 1 0 1 0", 'cells:1: g has no PIN line for "b"'],
  [`GATE g 1 y=${"(".repeat(5000)}a`, "more than the limit of 1000 levels of nesting"],
  ["library(l) {\ncell(g) {\narea : 1;", "cells:2: the file ends inside this cell group"],
  [liberty(cell("g", '"a +"')), "cells:3: an operand is missing"],
])("refusal %#", (text, message) => {
  expect(() => parse(text)).toThrow(message);
});
