import { describe, expect, it } from "vitest";
import { toGraph } from "../../../src/ir/to-graph.js";
import { NODE_COSTS } from "../../../src/optimize/gate-costs.js";
import { START_KINDS, startsOfKind } from "../../../src/optimize/starts/index.js";
import { behaviour } from "../../support/evaluate.js";
import { randomCover, randomGraph } from "../../support/random-designs.js";

describe.each(START_KINDS)("%s starts", (kind) => {
  it("equal random designs on their care sets", () => {
    for (let seed = 0; seed < 40; seed++) {
      const shape = { inputs: seed % 8, outputs: 1 + (seed % 5) };
      const cover = seed % 3 ? undefined : randomCover(seed, shape);
      const graph = cover ? toGraph(cover) : randomGraph(seed, shape);
      const dontCare = seed % 2 ? randomCover(seed + 1, { ...shape, cubes: 4 }) : undefined;
      const options = { cover, dontCare, costs: NODE_COSTS, seed, effort: 0.1 };
      for (const start of startsOfKind(kind, graph, options)) {
        expect(behaviour(start, dontCare)).toEqual(behaviour(graph, dontCare));
      }
    }
  });
});
