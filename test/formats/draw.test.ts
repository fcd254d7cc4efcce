import { expect, test } from "vitest";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { not } from "../../src/ir/graph.js";
import { designOf } from "../support/random-designs.js";
import { run } from "../support/run.js";

const builder = new GraphBuilder(3);
const [a, b, c] = builder.inputs();
const design = designOf(builder.finish([builder.xor(a, b), not(builder.and(not(b), c))]));
const picture = async (options, subject = design, file = "a.dot") =>
  (await run(`show ${file} ${options}`, { design: subject })).files[file];

test("XORs stand out and complemented edges are dashed", async () => {
  const dot = await picture("");
  expect(dot.match(/"XOR" shape=diamond/g)).toHaveLength(1);
  expect(dot.match(/\S+ -> \S+(?= \[style=dashed)/g)).toEqual(["n2 -> n5", "n5 -> o1"]);
});

test("one cone can be drawn when the whole is too large", async () => {
  await expect(picture("--max-nodes 4")).rejects.toThrow("too large to read");
  const labels = (await picture("--max-nodes 4 --output y0")).match(/(?<=label=")\w+/g);
  expect(labels).toEqual(["x0", "x1", "XOR", "y0"]);
  await expect(picture("--output y9")).rejects.toThrow('no output "y9"');
});

test.each(["a.dot", "a.svg"])("%s says so if the design is approximate", async (file) => {
  const approximate = { ...design, errorBound: { metric: "any", maxError: 0.05 } };
  expect(await picture("", approximate, file)).toMatch(/approximate, not equivalent.* 5%/);
  expect(await picture("", design, file)).not.toContain("approximate");
});

test("names stay as they are spelt", async () => {
  const inputs = ['"];x', "\\N\\", "<b>&lt;"].map((name) => ({ name }));
  const svg = await picture("", { ...design, inputs }, "a.svg");
  for (const text of ["&quot;];x", "\\N\\", "&lt;b&gt;&amp;lt;"]) {
    expect(svg).toContain(`>${text}</text>`);
  }
});
