import { decode, encode } from "@msgpack/msgpack";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { annotate, withBody } from "../../src/ir/design.js";
import { decodeDesign, encodeDesign } from "../../src/ir/serialize.js";
import { designOf, randomCover, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";

const small = designOf(randomGraph(1, { gates: 8 }));

test("every body, annotation and unforeseen field comes back", async () => {
  const cover = designOf(randomCover(1, { outputs: 4 }), { dontCare: randomGraph(2) });
  const graph = annotate(withBody(cover, randomGraph(3)), {
    alternatives: [randomGraph(4)],
    shard: { index: 2, count: 3, search: "fprm", cost: [1.5, 2] },
    later: Float64Array.of(0.1, Infinity),
  });
  const netlist = (await run("techmap --effort fast; cec", { design: cover })).design;
  const odd = { ...small, inputs: small.inputs.map(() => ({ name: "__proto__", later: [1] })) };
  for (const design of [cover, graph, netlist, odd]) {
    const bytes = encodeDesign(design);
    expect(decodeDesign(Buffer.from(bytes))).toEqual(design);
    expect(encodeDesign(decodeDesign(bytes))).toEqual(bytes);
  }
});

test("the bytes do not depend on which objects are shared", () => {
  expect(encodeDesign({ ...small, source: structuredClone(small.body) })).toEqual(
    encodeDesign(small),
  );
});

test("any flipped bit or missing tail is found", () => {
  const bytes = encodeDesign(small);
  for (let position = 0; position < bytes.length; position++) {
    const flipped = bytes.with(position, bytes[position] ^ (1 << (position % 8)));
    expect(() => decodeDesign(flipped, "a.xir")).toThrow(InputError);
    expect(() => decodeDesign(bytes.subarray(0, position), "a.xir")).toThrow(/^a.xir: /);
  }
});

test("a newer version is refused as such", () => {
  const newer = encode({ ...decode(encodeDesign(small)), version: 99, payload: "anything" });
  expect(() => decodeDesign(newer, "a.xir")).toThrow("a.xir: saved by a newer xorsyn");
});

test("a design that breaks an invariant is refused though its checksum holds", () => {
  const body = { ...small.body, outputs: small.body.outputs.map(() => 9999) };
  expect(() => decodeDesign(encodeDesign({ ...small, body }))).toThrow("no node of the graph");
});
