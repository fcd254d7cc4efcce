import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { withBody } from "../../src/ir/design.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomCover } from "../support/random-designs.js";
import { expectFunction, names, read, refusal, rewritten, written } from "./support.js";

const tableOf = ({ body, dontCare }) => behaviour(body, dontCare).join(" ");

test.each([
  ["f", "00 1\n10 -\n01 0", "1 0 0 0"],
  ["fd", "00 1\n10 -\n01 0", "1 - 0 0"],
  ["fr", "00 1\n10 -\n01 0", "1 - 0 -"],
  ["fdr", "00 1\n10 -\n-1 0", "1 - 0 0"],
  ["esop", "1- 1\n-1 1", "0 1 1 0"],
  ["fd", "12 4\n01 2\n00 3\n00 ~", "0 1 - 1"],
  ["fd", "1 | 1 | 1\n0\n0\n1", "1 0 0 1"],
  ["fd", "", "0 0 0 0"],
])(".type %s with %j", async (type, cubes, table) => {
  expect(tableOf(await read("a.pla", `.i 2\n.o 1\n.type ${type}\n${cubes}`))).toBe(table);
});

test("names are kept, and a wrong .p or a .phase only warns", async () => {
  const design = await read("a.pla", ".i 2\n.o 1\n.ilb a b\n.ob y\n.phase 0\n.p 7\n11 1\n.e\njunk");
  expect([names(design.inputs), names(design.outputs)]).toEqual([["a", "b"], ["y"]]);
  expectFunction(design, (a, b) => [a & b]);
  expect(design.warnings).toEqual([
    expect.stringContaining("a.pla:6: .p says 7"),
    expect.stringContaining("a.pla:5: .phase"),
  ]);
});

test.each([
  [
    ".i 2\n.o 1\n.type fr\n1- 1\n-1 0",
    "a.pla:5: the ON-set and the OFF-set overlap: this cube contradicts line 4",
  ],
  [".mv 3 2 4", "a.pla:1: .mv"],
  [".i 3\n.o 1\n11 1\n111 1", "a.pla:3: this cube is too short"],
  [".i 1\n.o 1\n11 1", "a.pla:3: this cube is too long"],
  [".i 2\n.o 1\n1y 1", 'a.pla:3: "y" is not allowed'],
  [".o 1\n11 1", "a.pla:2: expected .i"],
  [".i 2\n.o 1\n.ilb a", "a.pla:3: .ilb gives 1 names for 2"],
  [".i 4000000000\n.o 1", "a.pla:1: more than the limit of 1000000 inputs"],
])("%j is refused", async (text, message) => {
  expect(await refusal("a.pla", text)).toContain(message);
});

test("one contradiction is found among a thousand minterms", async () => {
  const rows = range(1024).map(
    (minterm) => `${minterm.toString(2).padStart(10, "0")} ${minterm % 3 ? 1 : 0}`,
  );
  const text = `.i 10\n.o 1\n.type fr\n${rows.join("\n")}\n`;
  expect((await read("a.pla", text)).body.cubeCount).toBe(682);
  expect(await refusal("a.pla", `${text}111111111- 1`)).toContain("contradicts line 1027");
});

test.each(["or", "xor", "dual"])(
  "a cover of form %s survives, with inverted outputs",
  async (form) => {
    for (const seed of range(10)) {
      const body = {
        ...randomCover(seed, { inputs: 3, form }),
        inverted: Uint8Array.of(seed & 1, 0, 1),
      };
      expect(behaviour((await rewritten(designOf(body), "a.pla")).body)).toEqual(behaviour(body));
    }
  },
);

test("don't-cares are written until the design changes, or on request", async () => {
  const design = await read("excess3.pla");
  const changed = withBody(design, { ...design.body });
  expect(tableOf(await rewritten(design, "a.pla"))).toBe(tableOf(design));
  expect((await rewritten(changed, "a.pla")).dontCare).toBeUndefined();
  for (const file of ["a.pla", "a.blif"]) {
    expect(tableOf(await rewritten(changed, file, { dontCares: true }))).toBe(tableOf(design));
  }
});

test("a graph with too wide an output names the limit", async () => {
  const builder = new GraphBuilder(2100);
  const design = designOf(builder.finish([builder.andAll(builder.inputs())]));
  await expect(written(design, "a.pla")).rejects.toThrow("2000 inputs to an output");
});
