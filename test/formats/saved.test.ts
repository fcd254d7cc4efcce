import { expect, test } from "vitest";
import { behaviour } from "../support/evaluate.js";
import { read } from "./support.js";

// These files were saved by the first release. Never write them again: every release must open them.
test.each([
  ["cover", "excess3.pla"],
  ["graph", "counter.blif"],
  ["netlist", "adder4.blif"],
])("the saved %s of %s opens", async (kind, file) => {
  const [saved, source] = [await read(`saved-${kind}.xir`), await read(file)];
  expect(saved.body.kind).toBe(kind);
  expect([saved.inputs, saved.outputs, saved.boundaries]).toEqual([
    source.inputs,
    source.outputs,
    source.boundaries,
  ]);
  for (const body of [saved.body, saved.source]) {
    expect(behaviour(body, saved.dontCare)).toEqual(behaviour(source.body, source.dontCare));
  }
});
