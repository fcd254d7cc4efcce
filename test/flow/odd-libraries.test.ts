import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { GOALS } from "../../src/ir/objective.js";
import { Random } from "../../src/logic/random.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";

const FUNCTIONS = {
  inv: "!A",
  nand: "!(A*B)",
  nor: "!(A+B)",
  xor: "A*!B+!A*B",
  aoi: "!(A*B+C)",
  mux: "A*!C+B*C",
};

const genlibOf = (names, areaOf, delayOf) =>
  names
    .map((name) => {
      const delay = delayOf(name);
      return `GATE ${name} ${areaOf(name)} Y=${FUNCTIONS[name]}; PIN * UNKNOWN 1 999 ${delay} 0 ${delay} 0`;
    })
    .join("\n");

const mapped = (passes, graph, genlib) =>
  run(`read-library a.genlib; ${passes}`, {
    design: designOf(graph),
    files: { "a.genlib": genlib },
  });

const ODD_FIGURES = {
  zero: [0],
  equal: [1],
  huge: [1e30],
  tiny: [1e-30],
  "partly zero": [0, 0, 1, 3],
  "far apart": [0, 1e-9, 1, 1e12],
};

test.each(Object.keys(ODD_FIGURES))(
  "the flow ends, and keeps the function, where areas are %s",
  async (kind) => {
    const kinds = Object.keys(ODD_FIGURES);
    for (const [index, goal] of GOALS.entries()) {
      const seed = GOALS.length * kinds.indexOf(kind) + index;
      const random = new Random(seed);
      const names = Object.keys(FUNCTIONS).filter((_, cell) => cell < 2 || random.chance(0.7));
      const delays = ODD_FIGURES[kinds[seed % kinds.length]];
      const genlib = genlibOf(
        names,
        () => random.pick(ODD_FIGURES[kind]),
        () => random.pick(delays),
      );
      const graph = randomGraph(seed, { inputs: 6, gates: 24, outputs: 4 });
      const { design, report, stats } = await mapped(
        `set-objective --goal ${goal}; optimize --effort fast; techmap`,
        graph,
        genlib,
      );
      expect(behaviour(design.body), genlib).toEqual(behaviour(graph));
      // Free cells must not breed: their steps are what made a run outlive its budget.
      expect(report.result.cells, genlib).toBeLessThan(10 * 24);
      if (goal === "area") expect(report.result.area, genlib).toBeLessThanOrEqual(stats.coverArea);
    }
  },
);

test("where only ANDs have area, an adder takes one a bit", async () => {
  const builder = new GraphBuilder(8);
  const inputs = builder.inputs();
  let carry = 0;
  const sums = range(4).map((bit) => {
    const [a, b, c] = [inputs[bit], inputs[4 + bit], carry];
    carry = builder.orAll([builder.and(a, b), builder.and(a, c), builder.and(b, c)]);
    return builder.xorAll([a, b, c]);
  });
  const genlib = genlibOf(
    ["inv", "nand", "xor"],
    (name) => Number(name === "nand"),
    () => 0,
  );
  const { report } = await mapped("optimize; techmap", builder.finish([...sums, carry]), genlib);
  expect(report.result.area).toBe(4);
});
