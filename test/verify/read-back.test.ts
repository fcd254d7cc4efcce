// Each writer is made to go wrong, and the main job must notice before anything is written.
import { afterAll, afterEach, expect, test, vi } from "vitest";

let fault;
vi.resetModules();
const planting = (name) => async (original) => {
  const module = await original();
  const write = async (design, ...rest) => {
    const content = await module[name](fault?.design?.(design) ?? design, ...rest);
    return fault?.text ? fault.text(Buffer.from(content).toString()) : content;
  };
  return { ...module, [name]: write };
};
vi.doMock("../../src/formats/index.js", planting("writeDesign"));
vi.doMock("../../src/formats/qasm.js", async (original) => {
  const { writeQasm } = await original();
  return { writeQasm: (...parts) => (fault?.text ?? String)(writeQasm(...parts)) };
});
const { GraphBuilder, synthesize, toGraph } = await import("../../src/index.js");
afterEach(() => (fault = undefined));
afterAll(() => {
  vi.doUnmock("../../src/formats/index.js");
  vi.doUnmock("../../src/formats/qasm.js");
  vi.resetModules();
});

const LOGIC = `module m(input [1:0] a, output signed [2:3] y, input b);
  assign y = {a[0] & ~b, a[1] ^ b}; endmodule`;
const LATCHES = `.model m\n.inputs a b c\n.outputs y\n.latch d q re c 1\n.latch q r re c 0
.names a b q d\n101 1\n.names r a y\n10 1\n.end\n`;
const BOXES = `module box(p, q, z); input [1:0] p; input q; output z; endmodule
  module m(input a, b, output y); wire z;
  (* keep *) box #(.N(-3)) u(.p({a, b}), .q(a & ~b), .z(z)); box w(.q(a)); assign y = z & a; endmodule`;

const job = (circuit, to, options = {}) =>
  synthesize(circuit, { to, effort: "fast", threads: 1, ...options });

function rewired(design, changeInputs, changeOutputs) {
  const builder = new GraphBuilder(design.inputs.length);
  const outputs = builder.append(toGraph(design.body), changeInputs(builder.inputs()));
  return { ...design, body: builder.finish(changeOutputs(outputs)) };
}
const same = (literals) => literals;
const changeFirst = (design, changes) => ({
  ...design,
  boundaries: design.boundaries.with(0, {
    ...design.boundaries[0],
    ...changes(design.boundaries[0]),
  }),
});
const eachOutput = (design, changes) => ({
  ...design,
  outputs: design.outputs.map((port) => ({ ...port, ...changes(port) })),
});

const EVERY = ["v", "blif", "aig", "aag", "pla", "bench", "json", "xir", "v.gz"];
const WITH_LATCHES = EVERY.filter((to) => to !== "pla");
const WITH_BOXES = ["v", "blif", "json", "xir"];
const FAULTS = [
  [
    "swapped inputs",
    LOGIC,
    [...EVERY, "bristol"],
    (design) => rewired(design, ([a, b, c]) => [b, a, c], same),
  ],
  [
    "a dropped inversion",
    LOGIC,
    [...EVERY, "bristol"],
    (design) => rewired(design, same, ([y, z]) => [y, z ^ 1]),
  ],
  [
    "a renamed port",
    LOGIC,
    EVERY,
    (design) => ({ ...design, inputs: design.inputs.with(2, { ...design.inputs[2], name: "c" }) }),
  ],
  ["a lost sign", LOGIC, ["v", "json"], (design) => eachOutput(design, () => ({ signed: false }))],
  ["a moved port", LOGIC, ["v", "json"], (design) => eachOutput(design, () => ({ position: 9 }))],
  [
    "a shifted range",
    LOGIC,
    ["v", "json"],
    (design) => eachOutput(design, ({ bus }) => ({ bus: { ...bus, index: bus.index + 1 } })),
  ],
  [
    "a lost latch",
    LATCHES,
    WITH_LATCHES,
    (design) => ({ ...design, boundaries: design.boundaries.slice(0, 1) }),
  ],
  [
    "another start",
    LATCHES,
    WITH_LATCHES,
    (design) => changeFirst(design, () => ({ initial: "0" })),
  ],
  [
    "another edge",
    LATCHES,
    WITH_BOXES,
    (design) => changeFirst(design, ({ clock }) => ({ clock: { ...clock, type: "fe" } })),
  ],
  [
    "a lost instance",
    BOXES,
    WITH_BOXES,
    (design) => ({ ...design, boundaries: design.boundaries.slice(0, 1) }),
  ],
  ["another type", BOXES, WITH_BOXES, (design) => changeFirst(design, () => ({ type: "crate" }))],
  [
    "a lost parameter",
    BOXES,
    WITH_BOXES,
    (design) => changeFirst(design, () => ({ parameters: [] })),
  ],
  [
    "a lost attribute",
    BOXES,
    WITH_BOXES,
    (design) => changeFirst(design, () => ({ attributes: [] })),
  ],
  [
    "swapped pins",
    BOXES,
    WITH_BOXES,
    (design) =>
      changeFirst(design, ({ pins }) => ({
        pins: pins.map((pin) => ({ ...pin, signals: pin.signals.toReversed() })),
      })),
  ],
  [
    "a cut bus",
    BOXES,
    WITH_BOXES,
    (design) =>
      changeFirst(design, ({ pins }) => ({
        pins: pins.map((pin) => ({ ...pin, signals: pin.signals.slice(0, 1) })),
      })),
  ],
];
const REFUSAL = /would not (read back as|keep) the/;

test.each(FAULTS)("%s is never written", async (_, circuit, formats, plant) => {
  for (const to of formats) {
    fault = undefined;
    expect((await job(circuit, to)).report.verdict, to).toBe("equivalent");
    // The trial before the search is spared, so that the fault reaches the real file.
    fault = { design: (design) => (design.annotations.verdict ? plant(design) : design) };
    await expect(job(circuit, to), to).rejects.toThrow(REFUSAL);
  }
});

test.each([
  ["v", (text) => text.replace(/\bnor2\b/, "nand2")],
  ["blif", (text) => text.replace("gate nor2", "gate nand2")],
  ["json", (text) => text.replace('"nor2"', '"nand2"')],
  ["v", (text) => text.replace("endmodule", "always @* x = 1; endmodule")],
  ["v", (text) => text.slice(0, -20)],
  ["pla", (text) => text.replace(".e", "111 --\n.e")],
  ["qasm", (text) => text.replace(/^ccx.*\n/m, "")],
  ["qasm", (text) => text.replace(/\d+]: output/, "99]: output")],
])("damaged text is never written as .%s: %#", async (to, text) => {
  let isProved = false;
  fault = { text: (content) => (isProved ? text(content) : content) };
  const onEvent = ({ name }) => (isProved ||= name === "cec");
  await expect(job(LOGIC, to, { library: "cmos5", onEvent })).rejects.toThrow(REFUSAL);
});

test.each([
  [LATCHES, "pla", "cannot hold latches"],
  [LATCHES.replace("r re c", "r re b"), "aig", "different clocks"],
  [LATCHES.replace("r re c", "r as c"), "v", "only as BLIF"],
  [LATCHES, "qasm", "cannot hold registers"],
  [BOXES, "bench", "cannot hold the box instance"],
])(
  "a format that cannot hold the design is refused before the search: %#",
  async (circuit, to, cause) => {
    const started = [];
    const onEvent = ({ type, name }) => type === "pass-start" && started.push(name);
    await expect(job(circuit, to, { onEvent })).rejects.toThrow(cause);
    expect(started).not.toContain("optimize");
  },
);

test("what a format gives up is named", async () => {
  const { warnings } = await job(LOGIC.replaceAll(/\bb\b/g, "\\b#1 "), "blif", { name: "m.v" });
  expect(warnings.join("\n")).toMatch(/b#1 is b_1\n.*signed: y/);
});
