import { expect, test } from "vitest";
import { gateCount, xorCount } from "../../src/ir/graph.js";
import { circuit, sampleGraph, xorOfAnds } from "../moves/circuits.js";
import { behaviour } from "../support/evaluate.js";
import { designOf } from "../support/random-designs.js";
import { run } from "../support/run.js";

test.each([
  "balance --aim area --zero-gain",
  "rewrite --keep-depth",
  "refactor --max-leaves 12",
  "resub --max-leaves 16 --max-gates 3 --max-divisors 160",
  "resub --max-leaves 2 --max-gates 0 --max-divisors 2",
  "extract",
  "shorten --xor-levels 2",
])("%s keeps the function", async (script) => {
  const source = sampleGraph(35);
  const { design } = await run(script, { design: designOf(source) });
  expect(behaviour(design.body)).toEqual(behaviour(source));
});

test("the weights come from the options", async () => {
  const design = designOf(circuit(2, (builder, [a, b]) => [xorOfAnds(builder, a, b)]));
  expect((await run("rewrite --and-cost 2 --xor-cost 5", { design })).stats.saved).toBe(1);
  expect(xorCount((await run("rewrite --xor-cost 4", { design })).design.body)).toBe(0);
});

test("resub uses the design's don't-cares unless told to be exact", async () => {
  const body = circuit(2, (builder, [a, b]) => [builder.and(a, b)]);
  const design = designOf(body, { dontCare: circuit(2, (_, [, b]) => [b ^ 1]) });
  expect(gateCount((await run("resub", { design })).design.body)).toBe(0);
  expect(gateCount((await run("resub --exact", { design })).design.body)).toBe(1);
});
