import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { InputError } from "../../src/base/errors.js";
import { expectFunction, names, read, refusal, written } from "./support.js";

test("gates in any order, a partial symbol table and a comment", async () => {
  const design = await read(
    "a.aag",
    "aag 7 2 0 2 2\n2\n4\n15\n1\n14 6 2\n6 5 2\ni1 two words\no0 y\nc\ni0 no\n",
  );
  expect([names(design.inputs), names(design.outputs)]).toEqual([
    ["pi0", "two words"],
    ["y", "po1"],
  ]);
  expectFunction(design, (a, b) => [!(a & ~b), 1]);
});

test("the binary form", async () => {
  expectFunction(await read("a.aig", "aig 3 2 0 1 1\n7\n\x02\x01"), (a, b) => [!(~a & b)]);
});

test("a latch resets to 0 unless it says otherwise", async () => {
  const { boundaries } = await read("a.aag", "aag 3 0 3 0 0 0 0 0 0\n2 3\n4 2 1\n6 4 6\n");
  expect(boundaries.map(({ initial }) => initial)).toEqual(["0", "1", "unknown"]);
});

test.each([
  ["aig 4000000000 1 0 1 3999999999\n2\n", "a.aig:1: more than the limit of 30000000 nodes"],
  ["aig 20000000 1 0 1 19999999\n2\n", "a.aig:1: the file is truncated"],
  ["aag 1 1 0 0 0 1\n2\n2\n", "a.aig:1: the bad-state section"],
  ["aag 1 1 0 0 0 0 0 1\n2\n", "a.aig:1: the justice section"],
  ["aag 2 1 0 1 0\n2\n4\n", 'a.aig:3: net "4" has no driver'],
  ["aag 1 1 0 1 0\n2\n9\n", "a.aig:3: literal 9 is past"],
  ["aag 3 1 0 1 2\n2\n4\n4 6 2\n6 4 2\n", "combinational loop"],
  ["aig 2 1 0 1 1\n4\n\x09\x01", "AND gate 4 is damaged"],
])("%j is refused", async (text, message) => {
  expect(await refusal("a.aig", text)).toContain(message);
});

test("a binary file cut anywhere before its symbols is refused", async () => {
  const bytes = await written(await read("hamming7.bench"), "a.aig");
  for (const length of range(bytes.indexOf("i0 r1"))) {
    await expect(read("a.aig", bytes.subarray(0, length))).rejects.toThrow(InputError);
  }
});
