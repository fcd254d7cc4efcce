import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { LimitError } from "../../src/base/errors.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { buildBdds, toBdds } from "../../src/ir/to-bdd.js";
import { countMinterms, cubes, probabilities } from "../../src/logic/bdd-queries.js";
import { Bdd } from "../../src/logic/bdd.js";
import { evaluate, mintermInputs } from "../support/evaluate.js";
import { randomGraph } from "../support/random-designs.js";

function valueAt(bdd, edge, inputs) {
  while (edge > 1) edge = inputs[bdd.topVariable(edge)] ? bdd.high(edge) : bdd.low(edge);
  return edge;
}

const MINTERMS = range(64).map((minterm) => mintermInputs(minterm, 6));

function carryOut(width) {
  const builder = new GraphBuilder(2 * width);
  const inputs = builder.inputs();
  const carry = range(width).reduce(
    (below, bit) => builder.mux(builder.xor(inputs[bit], inputs[width + bit]), below, inputs[bit]),
    0,
  );
  return builder.finish([carry]);
}

describe("decision diagrams", () => {
  it("agree with simulation on values, counts, cubes and if-then-else", () => {
    for (const seed of range(40)) {
      const graph = randomGraph(seed);
      const { bdd, outputs } = toBdds(graph, 10_000);
      const [root, then, otherwise] = outputs;
      const onSet = MINTERMS.filter((inputs) => evaluate(graph, inputs)[0]);
      const paths = [...cubes(bdd, root)];
      const chosen = bdd.ite(root, then, otherwise);
      for (const inputs of MINTERMS) {
        const values = evaluate(graph, inputs);
        expect(Array.from(outputs, (edge) => valueAt(bdd, edge, inputs))).toEqual(values);
        expect(valueAt(bdd, chosen, inputs)).toBe(values[0] ? values[1] : values[2]);
        const holds = (literal) => inputs[literal >> 1] !== (literal & 1);
        expect(paths.filter((cube) => cube.every(holds))).toHaveLength(values[0]);
      }
      expect(countMinterms(bdd, root)).toBe(BigInt(onSet.length));
      const weight = (inputs) => inputs.reduce((product, bit) => product * (bit ? 0.3 : 0.7), 1);
      const expected = onSet.reduce((sum, inputs) => sum + weight(inputs), 0);
      expect(probabilities(bdd, [root], () => 0.3)[0]).toBeCloseTo(expected, 12);
    }
  });

  it("interleave the operands of an adder, whose given order passes the limit", () => {
    const graph = carryOut(64);
    const { bdd, outputs } = toBdds(graph, 50_000);
    expect(countMinterms(bdd, outputs[0])).toBe(2n ** 127n - 2n ** 63n);
    expect(() => buildBdds(new Bdd(range(128), 50_000), graph)).toThrow(LimitError);
  });

  it("take a hundred thousand variables", () => {
    const count = 100_000;
    const bdd = new Bdd(range(count), 10 * count);
    const chain = (join, start) =>
      range(count).reduceRight((rest, index) => bdd[join](bdd.variable(index), rest), start);
    const [all, parity] = [chain("and", 1), chain("xor", 0)];
    expect(bdd.and(all, parity)).toBe(0);
    expect(bdd.and(all, parity ^ 1)).toBe(all);
  });
});
