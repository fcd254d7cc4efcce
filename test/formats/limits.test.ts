import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { depth } from "../../src/ir/graph.js";
import { read, refusal, rewritten } from "./support.js";

const DEPTH = 15_000;

test("a deep expression is read, and a chain as long goes through every netlist format", async () => {
  const expression = `${range(DEPTH)
    .map((level) => (level % 2 ? "a & (" : "b ^ ("))
    .join("")}c${")".repeat(DEPTH)}`;
  const design = await read(
    "a.v",
    `module m (input a, b, c, output y); assign y = ${expression}; endmodule`,
  );
  expect(depth(design.body)).toBe(DEPTH);
  for (const file of ["b.v", "b.blif", "b.bench", "b.aig"]) {
    expect(depth((await rewritten(design, file)).body)).toBeGreaterThanOrEqual(DEPTH);
  }
});

test("a hierarchy that doubles at every level is refused before it is expanded", async () => {
  const level = (index) =>
    `.model m${index}\n.inputs a\n.outputs y\n.subckt m${index + 1} a=a y=t\n.subckt m${index + 1} a=t y=y\n.end\n`;
  const text = `${range(60).map(level).join("")}.model m60\n.inputs a\n.outputs y\n.names a y\n0 1`;
  expect(await refusal("a.blif", text)).toContain(
    "more than the limit of 2000000 module instances",
  );
});
