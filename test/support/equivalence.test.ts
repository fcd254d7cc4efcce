import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { differingOutputs } from "./equivalence.js";
import { behaviour } from "./evaluate.js";
import { designOf, randomCover, randomGraph } from "./random-designs.js";
import { run } from "./run.js";

test("the tests' prover agrees with enumeration on every kind of body", async () => {
  const shape = { inputs: 3, outputs: 6, cubes: 3, gates: 8 };
  const graphs = range(4).map((seed) => randomGraph(seed, shape));
  const mapped = await run("techmap --effort fast", { design: designOf(graphs[0]) });
  const covers = ["or", "xor", "dual"].map((form) => randomCover(1, { ...shape, form }));
  const bodies = [...graphs, mapped.design.body, ...covers];
  for (const left of bodies) {
    for (const right of bodies) {
      const [lefts, rights] = [behaviour(left), behaviour(right)];
      const differs = (output) => lefts.some((row, at) => row[output] !== rights[at][output]);
      expect(differingOutputs(left, right)).toEqual(range(6).filter(differs));
    }
  }
});

test("it finds one minterm in 2^64", () => {
  const builder = new GraphBuilder(64);
  const rare = builder.finish([2, builder.andAll(builder.inputs())]);
  expect(differingOutputs(rare, builder.finish([2, 0]))).toEqual([1]);
});
