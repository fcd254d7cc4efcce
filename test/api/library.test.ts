import { expect, test } from "vitest";
import { synthesize } from "../../src/index.js";
import { ADDER } from "../cli/circuits.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomCover } from "../support/random-designs.js";
import { run } from "../support/run.js";

const NAND_ONLY = `GATE inv 1 Y=!A; PIN * INV 1 999 1 0 1 0
GATE nand 2 Y=!(A*B); PIN * INV 1 999 1 0 1 0`;

test("synthesize takes text and gives text", async () => {
  const options = { library: NAND_ONLY, to: "blif", effort: "fast", threads: 1 };
  const { output, report } = await synthesize(ADDER, options);
  expect(report.verdict).toBe("equivalent");
  expect(output.match(/^\.gate /gm)).toHaveLength(report.result.cells);
  await expect(synthesize(".i 2\n.o 1\n1x 1", { name: "f.pla" })).rejects.toMatchObject({
    location: { file: "f.pla", line: 3 },
  });
});

test("a search reports progress, and can be ended or abandoned", async () => {
  const search = (option) => {
    const controller = new AbortController();
    const onEvent = ({ type }) => type === "progress" && controller.abort(new Error("enough"));
    return synthesize(ADDER, { time: 999, threads: 1, onEvent, [option]: controller.signal });
  };
  expect((await search("finishEarly")).report.verdict).toBe("equivalent");
  await expect(search("signal")).rejects.toThrow("enough");
});

test("the example plugin shrinks XOR covers and keeps their function", async () => {
  const plugins = [await import("../../examples/pull-factors.js")];
  let pulled = 0;
  for (let seed = 0; seed < 20; seed++) {
    const design = designOf(randomCover(seed, { form: "xor", inputs: 4, outputs: 1 }));
    const { design: result, stats } = await run("pull-factors", { design, plugins });
    expect(behaviour(result.body)).toEqual(behaviour(design.body));
    pulled += stats.pulled;
  }
  expect(pulled).toBeGreaterThan(0);
});
