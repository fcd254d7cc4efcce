// These files were saved by version 0.1. Never write them again: every release must open them.
import { decode } from "@msgpack/msgpack";
import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { decodeDesign, encodeDesign } from "../../src/ir/serialize.js";
import { fixture, names, read } from "../formats/support.js";
import { behaviour, evaluate, mintermInputs } from "../support/evaluate.js";
import { run } from "../support/run.js";

const savedFile = (name) => fixture(`release-0.1/saved-${name}.xir`);

test.each([
  ["cover", "excess3.pla"],
  ["graph", "counter.blif"],
  ["netlist", "adder4.blif"],
])("the saved %s of %s opens", async (kind, file) => {
  const [saved, source] = [decodeDesign(savedFile(kind)), await read(file)];
  expect(saved.body.kind).toBe(kind);
  expect([source.inputs, source.outputs, source.boundaries]).toMatchObject([
    saved.inputs,
    saved.outputs,
    saved.boundaries,
  ]);
  for (const body of [saved.body, saved.source]) {
    expect(behaviour(body, saved.dontCare)).toEqual(behaviour(source.body, source.dontCare));
  }
});

/** Checks `total + step` at the flip-flops of accumulator.v, on every input. */
function expectAccumulator({ inputs, outputs, boundaries, body }) {
  const signalAt = (flop, pin) => flop.pins.find(({ name }) => name === pin).signals[0];
  const portsOf = (ports, bus) => range(3).map((bit) => names(ports).indexOf(`${bus}[${bit}]`));
  const [step, total] = [portsOf(inputs, "step"), portsOf(outputs, "total")];
  const numberAt = (values, places) =>
    places.reduce((sum, at, bit) => sum + (values[at] << bit), 0);
  const flops = total.map((output) =>
    boundaries.find((flop) => {
      const alone = inputs.map((_, input) => Number(input === signalAt(flop, "Q")));
      return evaluate(body, alone)[output];
    }),
  );
  for (const values of range(2 ** inputs.length).map((at) => mintermInputs(at, inputs.length))) {
    const results = evaluate(body, values);
    const next = numberAt(
      results,
      flops.map((flop) => signalAt(flop, "D")),
    );
    expect(next).toBe((numberAt(results, total) + numberAt(values, step)) % 8);
  }
}

test.each([
  ["liberty", ""],
  ["liberty", "techmap --goal delay --effort fast"],
  ["searched", "techmap --effort fast"],
])("the saved %s design, with Liberty cells and flip-flops, goes on: %s", async (name, passes) => {
  const script = `read a.xir\n${passes}\ncec; write o.v`;
  const { design, report, files } = await run(script, { files: { "a.xir": savedFile(name) } });
  expect(report.verdict).toBe("equivalent");
  expect(files["o.v"].match(/^\s*DFFR /gm)).toHaveLength(3);
  expectAccumulator(design);
});

test("a version 1 file is saved again as version 2, without its unchecked verdict", () => {
  const old = decode(savedFile("liberty"));
  expect([old.version, decode(old.payload).annotations.verdict]).toEqual([1, "equivalent"]);
  const design = decodeDesign(savedFile("liberty"));
  expect(design.annotations.verdict).toBeUndefined();
  expect(decode(encodeDesign(design)).version).toBe(2);
  expect(decodeDesign(encodeDesign(design))).toEqual(design);
});
