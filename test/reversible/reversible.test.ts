import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { programOfSums, sumsOf } from "../../src/reversible/program.js";
import { buildCircuit } from "../../src/reversible/routing.js";
import { circuitToGraph } from "../../src/reversible/to-graph.js";
import { evaluate, mintermInputs } from "../support/evaluate.js";
import { designOf, randomCover, randomGraph } from "../support/random-designs.js";
import { coverOfRows, formOf } from "../support/reed-muller-forms.js";
import { run } from "../support/run.js";

/** Runs the text of a program on every basis state, and holds each qubit to the body. */
function expectComputes(qasm, body, { nearest = false } = {}) {
  const qubits = (text) => [...text.matchAll(/q\[(\d+)\]/g)].map(([, index]) => Number(index));
  const lines = String(qasm).split("\n");
  const [inputLines, outputLines] = [": input", ": output"].map((role) =>
    lines.filter((line) => line.includes(role)).flatMap(qubits),
  );
  const header = lines.findIndex((line) => line.startsWith("qreg"));
  const gates = lines.slice(header + 1, -1).map((line) => [line.split(" ")[0], qubits(line)]);
  for (const [, wires] of nearest ? gates : []) {
    const [low, high] = [Math.min(...wires), Math.max(...wires)];
    expect(high - low === wires.length - 1 && [low, high].includes(wires.at(-1))).toBe(true);
  }
  for (let minterm = 0; minterm < 2 ** body.inputCount; minterm++) {
    const inputs = mintermInputs(minterm, body.inputCount);
    const state = range(qubits(lines[header])[0]).map(
      (line) => inputs[inputLines.indexOf(line)] ?? 0,
    );
    const outputs = evaluate(body, inputs);
    const expected = state.map((value, line) => outputs[outputLines.indexOf(line)] ?? value);
    for (const [kind, wires] of gates) {
      // The standard qelib1.inc has no others that we could use.
      if (!["x", "cx", "ccx"].includes(kind)) throw new Error(`no gate ${kind}`);
      state[wires.at(-1)] ^= +wires.slice(0, -1).every((wire) => state[wire]);
    }
    expect(state).toEqual(expected);
  }
}

const khanForm = (polarity) => formOf([[1, 5, 6, 7]], polarity.toString(2).padStart(3, "0"));

test("Khan's eight costs, and no more when lines are tracked", async () => {
  for (const [polarity, cost] of [75, 82, 77, 84, 82, 79, 84, 81].entries()) {
    const design = designOf(khanForm(polarity));
    const costWith = async (words) =>
      (await run(`reversible --nearest-neighbour ${words}`, { design })).stats.cost;
    expect(await costWith("--routing restore")).toBe(cost);
    expect(await costWith("")).toBeLessThanOrEqual(cost);
  }
});

test("grouping B with BD saves two of ten swaps", () => {
  const sums = sumsOf(coverOfRows("xor", ["-1-1", "1-1-", "-1--"]));
  const { gates } = buildCircuit(programOfSums(sums, range(4)), "restore");
  expect(gates.filter(({ kind }) => kind === "swap")).toHaveLength(8);
});

test("the polarity is chosen on the routed cost", async () => {
  const script = "reversible --nearest-neighbour --routing restore --search-polarity";
  const { stats } = await run(script, { design: designOf(khanForm(6)) });
  expect(stats).toMatchObject({ cost: 75, polarity: "000" });
});

test.each([
  "",
  "--nearest-neighbour --routing restore",
  "--nearest-neighbour --routing track",
  "--from-graph",
  "--from-graph --nearest-neighbour",
])("reversible %s computes the design and restores every other line", async (words) => {
  for (let seed = 0; seed < 8; seed++) {
    const inputs = seed === 0 ? 0 : 5;
    const form = seed % 2 ? "xor" : "dual";
    const cover = {
      ...randomCover(seed, { inputs, form, cubes: 9 }),
      inverted: Uint8Array.of(0, 1, 0),
    };
    const body = seed < 6 ? cover : randomGraph(seed, { inputs, gates: 20 });
    const { files, report } = await run(`reversible ${words}; write-qasm a.qasm`, {
      design: designOf(body),
    });
    expectComputes(files["a.qasm"], body, { nearest: words.includes("nearest") });
    expect(report.verdict).toBe("equivalent");
  }
});

test("a design with no small Reed-Muller form is written gate by gate", async () => {
  const builder = new GraphBuilder(80);
  const inputs = builder.inputs();
  const body = builder.finish([
    builder.orAll(range(40).map((at) => builder.and(inputs[at], inputs[40 + at]))),
  ]);
  const { files } = await run("write a.qasm", { design: designOf(body) });
  expect(String(files["a.qasm"]).match(/^ccx/gm)).toHaveLength(2 * 79);
});

test("a circuit that is wrong is not written", async () => {
  const { design } = await run("reversible", { design: designOf(khanForm(0)) });
  const circuit = design.annotations.reversible;
  const withGate = (line) => ({
    ...circuit,
    gates: [...circuit.gates, { kind: "x", lines: [line] }],
  });
  expect(() => circuitToGraph(withGate(circuit.inputLines[0]))).toThrow("does not restore line");
  const damaged = { ...design, annotations: { reversible: withGate(circuit.outputLines[0]) } };
  const { report, files } = await run("write-qasm a.qasm", { design: damaged });
  expect([report.verdict, files["a.qasm"]]).toEqual(["not-equivalent", undefined]);
});
