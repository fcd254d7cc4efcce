import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { Span } from "../../src/logic/gf2.js";
import { Random } from "../../src/logic/random.js";

describe("Span", () => {
  it("solves exactly the targets that some set of its vectors sums to", () => {
    for (let seed = 0; seed < 20; seed++) {
      const random = new Random(seed);
      const vectors = range(5).map(() => random.below(64));
      const sumOf = (set) =>
        vectors.reduce((sum, each, at) => ((set >> at) & 1 ? sum ^ each : sum), 0);
      const reachable = new Set(range(32).map(sumOf));
      // The six bits straddle two words.
      const spread = (bits) => Uint32Array.of(bits << 29, bits >> 3);
      const span = new Span(vectors.length);
      for (const vector of vectors) span.add(spread(vector));
      expect(2 ** span.rank).toBe(reachable.size);
      for (const target of range(64)) {
        const set = span.solve(spread(target));
        expect(set && sumOf(set[0])).toBe(reachable.has(target) ? target : undefined);
      }
    }
  });
});
