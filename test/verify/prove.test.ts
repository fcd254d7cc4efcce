import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { equivalences, fraig } from "../../src/verify/fraig.js";
import { prove } from "../../src/verify/prove.js";
import { behaviour, evaluate } from "../support/evaluate.js";
import { randomGraph } from "../support/random-designs.js";
import {
  build,
  disguise,
  flipAt,
  majority,
  multiplier,
  multiplierByRows,
  mutate,
  parityLayers,
  randomAssignment,
} from "./circuits.js";

const wide = (seed) => randomGraph(seed, { inputs: 40, gates: 400, outputs: 30 });

describe("prove", () => {
  it.each([
    ["local changes to a multiplier", () => [multiplier(24), disguise(multiplier(24), 1)]],
    ["reordered parity layers", () => [parityLayers(1), parityLayers(2)]],
    ["a symmetric function rebuilt", () => [majority(41, 1), majority(41, 2)]],
    ["a small multiplier with its operands swapped", () => [multiplier(8), multiplier(8, true)]],
  ])("proves %s, and finds a single wrong minterm in it", async (_, pair) => {
    const [left, right] = pair();
    expect((await prove(left, right, { effort: "fast" })).verdict).toBe("equivalent");
    const assignment = randomAssignment(1, left.inputCount);
    const { counterexample } = await prove(left, flipAt(right, assignment));
    expect([...counterexample.inputs]).toEqual(assignment);
    expect(counterexample.differences).toEqual([
      { output: 0, expected: evaluate(left, assignment)[0] },
    ]);
  });

  it("excuses a difference exactly where it is a don't-care", async () => {
    for (const seed of range(10)) {
      const [graph, assignment] = [wide(seed), randomAssignment(seed, 40)];
      const nowhere = build(40, () => range(30).map(() => 0));
      const spoilt = flipAt(disguise(graph, seed), assignment);
      const verdict = async (freeAt) =>
        (await prove(graph, spoilt, { dontCare: flipAt(nowhere, freeAt) })).verdict;
      expect(await verdict(assignment)).toBe("equivalent");
      expect(await verdict(assignment.with(0, 1 - assignment[0]))).toBe("not-equivalent");
    }
  });

  it("follows a chain of 100,000 gates", async () => {
    const chain = build(40, (builder, inputs) => [
      range(100_000).reduce(
        (last, step) => builder[step % 1000 ? "xor" : "and"](last, inputs[step % 37] ^ (step & 1)),
        inputs[39],
      ),
    ]);
    expect((await prove(chain, disguise(chain, 1, 0.01))).verdict).toBe("equivalent");
  });
});

describe("waypoints", () => {
  // Each step swaps two neighbouring rows, which is easy to prove. All of them at once are not.
  const order = range(14);
  const chain = [multiplierByRows(order)];
  for (const row of [1, 2, 3, 4, 1, 2, 3]) {
    order.splice(row, 2, order[row + 1], order[row]);
    chain.push(multiplierByRows(order));
  }
  const [first, last] = [chain[0], chain.at(-1)];
  const assignment = randomAssignment(1, 28);

  it("carry a proof in stages", async () => {
    const { verdict, stages } = await prove(first, last, { waypoints: chain, effort: "fast" });
    expect([verdict, stages > 1]).toEqual(["equivalent", true]);
  });

  it("give the same stages whether a repeated body is itself or a copy", async () => {
    const stagesWith = async (repeat) => {
      const lines = [];
      const waypoints = [repeat(first), chain[1], repeat(chain[1]), repeat(chain[2])];
      await prove(first, chain[2], { waypoints, effort: "fast", log: (line) => lines.push(line) });
      return lines;
    };
    expect(await stagesWith(structuredClone)).toEqual(await stagesWith((body) => body));
  });

  it("never hide a wrong result", async () => {
    const spoilt = chain.map((graph, step) => (step < 4 ? graph : flipAt(graph, assignment)));
    const { counterexample } = await prove(first, spoilt.at(-1), { waypoints: spoilt });
    expect([...counterexample.inputs]).toEqual(assignment);
  });

  it("are dropped if one is wrong, which leaves a hard pair undecided", async () => {
    const waypoints = [mutate(first, 1), randomGraph(1)];
    const proof = await prove(first, multiplierByRows(range(14).reverse()), {
      waypoints,
      effort: "fast",
    });
    expect(proof.verdict).toBe("undecided");
  });
});

describe("fraig", () => {
  const twice = (graph, seed) =>
    build(graph.inputCount, (builder) => [
      ...builder.append(graph),
      ...builder.append(disguise(graph, seed)),
    ]);
  const everyNode = (graph) => ({
    ...graph,
    outputs: Int32Array.from(graph.isXor, (_, node) => 2 * node),
  });

  it("keeps the function, and finds exactly the classes that brute force does", () => {
    for (const seed of range(30)) {
      const graph = twice(randomGraph(seed), seed);
      expect(behaviour(fraig(graph))).toEqual(behaviour(graph));
      const rows = behaviour(everyNode(graph));
      const tables = range(2 * graph.isXor.length).map((literal) =>
        rows.map((row) => row[literal >> 1] ^ (literal & 1)).join(""),
      );
      expect([...equivalences(graph)]).toEqual(
        range(graph.isXor.length).map((node) => tables.indexOf(tables[2 * node])),
      );
    }
  });

  it("keeps apart nodes that differ on one assignment", () => {
    const [graph, assignment] = [wide(1), randomAssignment(1, 40)];
    const both = build(40, (builder) => [
      ...builder.append(graph),
      ...builder.append(flipAt(graph, assignment)),
    ]);
    expect(evaluate(fraig(both), assignment)).toEqual(evaluate(both, assignment));
  });
});
