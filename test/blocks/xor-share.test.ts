import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { gateCount } from "../../src/ir/graph.js";
import { xorShare } from "../../src/blocks/linear/xor-share.js";
import { behaviour, evaluate } from "../support/evaluate.js";
import { randomGraph } from "../support/random-designs.js";

function matrixGraph(inputCount, rows) {
  const builder = new GraphBuilder(inputCount);
  const inputs = builder.inputs();
  return builder.finish(rows.map((row) => builder.xorAll(row.map((input) => inputs[input]))));
}

/** The AES MixColumn: each byte is 2a + 3b + c + d in GF(2^8). */
function mixColumn() {
  const doubled = (byte, bit) => [
    ...(bit > 0 ? [8 * byte + bit - 1] : []),
    ...((0x1b >> bit) & 1 ? [8 * byte + 7] : []),
  ];
  const rows = range(32).map((output) => {
    const [a, b, c, d] = range(4).map((offset) => ((output >> 3) + offset) % 4);
    const bit = output % 8;
    return [...doubled(a, bit), ...doubled(b, bit), ...[b, c, d].map((byte) => 8 * byte + bit)];
  });
  return matrixGraph(32, rows);
}

const columnsOf = (graph) =>
  range(graph.inputCount).map((one) =>
    evaluate(
      graph,
      range(graph.inputCount).map((input) => Number(input === one)),
    ),
  );

describe("xorShare", () => {
  it("keeps the function of graphs that mix ANDs and XORs, and never adds a gate", () => {
    let saved = 0;
    for (let seed = 0; seed < 60; seed++) {
      const shape = { inputs: seed % 8, gates: 80, outputs: seed % 9, xorShare: 0.8 };
      const graph = randomGraph(seed, shape);
      const shared = xorShare(graph, { seed, effort: 0.01 });
      expect(behaviour(shared)).toEqual(behaviour(graph));
      expect(gateCount(shared)).toBeLessThanOrEqual(gateCount(graph));
      saved += gateCount(graph) - gateCount(shared);
    }
    expect(saved).toBeGreaterThan(60);
  });

  it("lets terms cancel", () => {
    // Boyar and Peralta's example: five gates without cancellation, four with it.
    const graph = matrixGraph(4, [
      [0, 1],
      [0, 1, 2],
      [0, 1, 2, 3],
      [1, 2, 3],
    ]);
    expect(gateCount(xorShare(graph, { seed: 1, effort: 1 }))).toBe(4);
  });

  it("builds MixColumn in at most 97 gates", () => {
    const graph = mixColumn();
    const shared = xorShare(graph, { seed: 1, effort: 0.5 });
    expect(columnsOf(shared)).toEqual(columnsOf(graph));
    expect(gateCount(shared)).toBeLessThanOrEqual(97);
  });

  it("gives the same graph for the same seed", () => {
    const [first, second] = range(2).map(() => xorShare(mixColumn(), { seed: 5, effort: 0.02 }));
    expect(first).toEqual(second);
  });
});
