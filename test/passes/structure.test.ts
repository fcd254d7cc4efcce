import { describe, expect, it } from "vitest";
import { gateCount } from "../../src/ir/graph.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomCover, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";
import { wordGraph } from "../support/word-graph.js";

async function after(script, body) {
  const { design } = await run(script, { design: designOf(body) });
  expect(behaviour(design.body)).toEqual(behaviour(body));
  return design.body;
}

describe("factor", () => {
  it("turns a cover into a graph, and leaves a graph alone", async () => {
    const graph = await after("factor", randomCover(1, { form: "xor" }));
    expect(graph.kind).toBe("graph");
    expect(await after("factor", graph)).toBe(graph);
  });
});

describe("xor-share", () => {
  it("shrinks a linear graph", async () => {
    const graph = randomGraph(2, { gates: 60, outputs: 6, xorShare: 1 });
    expect(gateCount(await after("xor-share --effort fast", graph))).toBeLessThan(gateCount(graph));
  });
});

describe("linear-decompose", () => {
  // Functions of Balasubramanian and Ardil, each an AND of parity checks.
  it.each([
    [4, [0, 3, 12, 15], 3],
    [4, [0, 3, 5, 6, 9, 10, 12, 15], 3],
    [5, [8, 11, 20, 23], 5],
    [5, [9, 11, 12, 14, 17, 19, 20, 22], 3],
    [6, [17, 18, 21, 22, 41, 42, 45, 46], 5],
  ])("builds %i inputs with the on-set %j in %i gates", async (inputs, onSet, gates) => {
    const graph = wordGraph(inputs, 1, (minterm) => Number(onSet.includes(minterm)));
    expect(gateCount(await after("linear-decompose", graph))).toBe(gates);
  });

  it("finds a function of XORs that is no product of them", async () => {
    const graph = wordGraph(8, 1, (x) => {
      const [p, q, r, s] = [0, 1, 2, 3].map((at) => ((x >> at) ^ (x >> (7 - at))) & 1);
      return (p & q) | (r & s);
    });
    expect(gateCount(await after("linear-decompose", graph))).toBe(7);
  });
});
