import { expect, test } from "vitest";
import { definePass, synthesize } from "../../src/index.js";
import { ADDER, NAND_ONLY } from "../cli/circuits.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomCover } from "../support/random-designs.js";
import { run } from "../support/run.js";

test("synthesize takes text and gives text", async () => {
  const options = { library: NAND_ONLY, to: "blif", effort: "fast", threads: 1 };
  const { output, report } = await synthesize(ADDER, options);
  expect(report.verdict).toBe("equivalent");
  expect(output.match(/^\.gate /gm)).toHaveLength(report.result.cells);
  await expect(synthesize(".i 2\n.o 1\n1y 1", { name: "f.pla" })).rejects.toMatchObject({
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

const design = designOf(randomCover(1, { inputs: 3, outputs: 1 }));
const passThat = (run) =>
  definePass({ name: "mine", summary: "", needs: "graph", options: {}, run });

test("a module may export its pass by default or under any name", async () => {
  const pass = passThat(() => ({ stats: { ran: true } }));
  for (const plugin of [{ default: pass }, { pass }, { default: { passes: [pass] }, pass }]) {
    expect((await run("mine", { design, plugins: [plugin] })).stats).toEqual({ ran: true });
  }
});

test.each([
  [{ threads: 0 }, "threads must be a whole number"],
  [{ seed: NaN }, "seed must be a whole number"],
  [{ plugins: [{ other: 1 }] }, "exports no pass"],
  [{ plugins: [{ costModels: { name: "lone" } }] }, "must be lists"],
  [{ plugins: [{ default: passThat((given) => given) }] }, "must return { design }"],
])("a mistake in the options is named: %#", async (options, message) => {
  const plugins = [{ default: passThat(() => ({})) }];
  await expect(run("mine", { design, plugins, ...options })).rejects.toThrow(message);
});
