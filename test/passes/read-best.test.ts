import { expect, test } from "vitest";
import { designOf, randomCover } from "../support/random-designs.js";
import { run } from "../support/run.js";

const design = designOf(randomCover(1, { inputs: 7, cubes: 20 }));

/** Runs each script, and saves the results as runs/1.xir, runs/2.xir, …. */
async function saved(scripts, designs = []) {
  const files = {};
  for (const [index, script] of scripts.entries()) {
    const options = { design: designs[index] ?? design };
    Object.assign(files, (await run(`${script}; write-ir runs/${index + 1}.xir`, options)).files);
  }
  return files;
}

const shard = (index, options = "") => `polarity-search --shard ${index}/3 ${options}; cec`;

test("shards give the optimum of the whole search, and missing ones are named", async () => {
  const whole = await run("polarity-search --engine exact", { design });
  const files = await saved([1, 2, 3].map((index) => shard(index)));
  const best = await run("read-best runs/*.xir", { files });
  expect(best.design.body).toEqual(whole.design.body);
  expect(best.warnings).toEqual([]);
  const { warnings } = await run("read-best runs/2.xir", { files });
  expect(warnings[0]).toContain("missing shards: 1, 3 (of 3)");
});

test("other results are compared by size", async () => {
  const files = await saved(["balance; cec", "optimize --effort fast; cec", "cec"]);
  expect((await run("read-best runs/?.xir", { files })).stats.file).toBe("runs/2.xir");
});

test.each([
  ["not proved", ["cec", "cec; balance"], []],
  ["same source", ["cec", "cec"], [design, designOf(randomCover(2, { inputs: 7 }))]],
  ["same search", [shard(1), shard(2, "--form mprm")], []],
])("a file is refused: %s", async (message, scripts, designs) => {
  const files = await saved(scripts, designs);
  await expect(run("read-best runs/*", { files })).rejects.toThrow(
    new RegExp(`^runs/2.xir: .*${message}`),
  );
});
