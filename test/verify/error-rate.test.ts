import { expect, test } from "vitest";
import { checkErrorBound } from "../../src/verify/error-rate.js";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { randomCover, randomGraph } from "../support/random-designs.js";
import { errorRates } from "../support/analysis.js";

test.each(["mean", "any"] as const)("the %s error is that of trying every input", (metric) => {
  for (let seed = 0; seed < 20; seed++) {
    const source = randomGraph(seed, { inputs: seed % 7 });
    const body = randomCover(seed, { inputs: seed % 7, outputs: 4, form: "xor" });
    const dontCare =
      seed % 2 ? randomCover(seed + 99, { inputs: seed % 7, outputs: 4 }) : undefined;
    const error = errorRates(source, body, dontCare)[metric];
    const check = (maxError) => checkErrorBound(source, body, dontCare, { metric, maxError });
    expect(check(error)).toEqual({ verdict: "within-bound", error, exact: true });
    if (error > 0) expect(check(error - 1e-9).verdict).toBe("not-equivalent");
  }
});

test("one wrong pattern in 2^200 is counted", () => {
  const builder = new GraphBuilder(200);
  const [source, body] = [builder.finish([builder.andAll(builder.inputs())]), builder.finish([0])];
  expect(checkErrorBound(source, body, undefined, { metric: "mean", maxError: 0 })).toEqual({
    verdict: "not-equivalent",
    error: 2 ** -200,
    exact: true,
  });
});

test("three wrong outputs in ten meet a bound of 0.3", () => {
  const constants = (ones) =>
    new GraphBuilder(1).finish(range(10).map((output) => +(output < ones)));
  const bound = { metric: "mean", maxError: 0.3 } as const;
  expect(checkErrorBound(constants(0), constants(3), undefined, bound).verdict).toBe(
    "within-bound",
  );
});
