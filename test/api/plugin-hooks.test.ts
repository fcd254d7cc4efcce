import { expect, test } from "vitest";
import { GraphBuilder, createDesign, definePass, measure, not } from "../../src/index.js";
import { regionsOf, replaceRegions, tables, withBody } from "../../src/index.js";
import { ADDER } from "../cli/circuits.js";
import { buried, fieldMultiplier } from "../support/blocks.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomGraph } from "../support/random-designs.js";
import { run, runCli, scratchFolder } from "../support/run.js";

const design = designOf(randomGraph(1));
const runPass = (body, script = "mine") => {
  const mine = definePass({ name: "mine", summary: "", needs: "graph", options: {}, run: body });
  return run(script, { design, plugins: [{ mine }] });
};
const inverted = (graph) => ({ ...graph, outputs: graph.outputs.map(not) });

test("a pass can run other passes, on the design or on a region", async () => {
  const whole = (given, _, context) => context.run("$move; cec", given, { move: "resub" });
  const { design: direct } = await run("resub", { design });
  const { design: called, report } = await runPass(whole);
  expect(called.body).toEqual(direct.body);
  expect([report.verdict, called.annotations.verdict]).toEqual(["unverified", undefined]);

  const inPart = async (given, _, context) => {
    const region = regionsOf(given.body).cone([...given.body.outputs]);
    const { body: graph } = (await context.run("resub", region.graph)).design;
    return { design: withBody(given, replaceRegions(given.body, [{ ...region, graph }])) };
  };
  const { report: partReport } = await runPass(inPart, "mine; cec");
  expect(partReport.verdict).toBe("equivalent");
  expect(partReport.result.nodes).toBeLessThan(measure(design.body).nodes);
});

test("what a pass's own script proves or allows does not count for the run", async () => {
  const provesAnother = async (given, _, context) => {
    const { design: other, report } = await context.run("cec", inverted(given.body));
    const { body, annotations } = other;
    return { design: { ...given, body, annotations }, stats: { verdict: report.verdict } };
  };
  const { report, warnings } = await runPass(provesAnother);
  expect(report.verdict).toBe("unverified");
  expect(warnings).toEqual([expect.stringContaining("claims the verdict equivalent")]);

  const approximates = (given, _, context) => context.run("approximate --max-error 0.4", given);
  expect((await runPass(approximates, "mine; cec")).report.verdict).toBe("not-equivalent");
});

test.each([
  ["write a.v", "may not call write"],
  ["mine", "over 16 deep"],
  ["rewrit", 'mine: there is no pass "rewrit"'],
])("a pass's script %s is refused", async (script, message) => {
  await expect(runPass((given, _, context) => context.run(script, given))).rejects.toThrow(message);
});

test("tasks run on the workers from anywhere, with the results and errors of one thread", () => {
  const cwd = scratchFolder({
    "a.pla": ADDER,
    "tasks.mjs": `import { isMainThread } from "node:worker_threads";
      import { InputError, definePass, option, tables } from "xorsyn";
      export function word(variable) {
        if (variable < 0) throw new InputError("no such variable");
        return [tables.variable(variable, 2)[0] & 15, isMainThread];
      }
      export default definePass({
        name: "tasks", summary: "", needs: "design", options: { last: option.integer("") },
        async run(_, { last }, context) {
          context.print(String(await context.runOnWorkers(import.meta.url, word, [0, last])));
        },
      });`,
  });
  const job = (threads, last) =>
    runCli(
      ["--plugin=tasks.mjs", `--threads=${threads}`, "-p", `read a.pla; tasks --last=${last}`],
      { cwd },
    );
  expect(job(1, 1).stdout).toBe("10,true,12,true\n");
  expect(job(2, 1).stdout).toBe("10,false,12,false\n");
  expect(job(2, -1)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no such variable"),
  });
});

/** Port names and truth tables, as JSON. */
const tablesFormat = {
  name: "tables",
  extensions: ["tt"],
  write: ({ inputs, outputs, body }) =>
    JSON.stringify({ inputs, outputs, words: tables.ofOutputs(body).map((table) => [...table]) }),
  read(bytes) {
    const { inputs, outputs, words } = JSON.parse(Buffer.from(bytes).toString());
    const builder = new GraphBuilder(inputs.length);
    const built = words.map((each) =>
      tables.build(builder, Uint32Array.from(each), builder.inputs()),
    );
    return createDesign({ name: "top", inputs, outputs, body: builder.finish(built) });
  },
};
const withFormat = (changes = {}) => ({
  design,
  plugins: [{ formats: [{ ...tablesFormat, ...changes }] }],
});

test("a plugin's format is written, read and compared like any other", async () => {
  const { files, report } = await run("cec; write a.tt.gz; write a.tt; cec a.tt", withFormat());
  expect(report.verdict).toBe("equivalent");
  for (const script of ["read a.tt.gz", "read plain --format tables"]) {
    const given = { ...withFormat(), design: undefined, files: { ...files, plain: files["a.tt"] } };
    expect(behaviour((await run(script, given)).design.body)).toEqual(behaviour(design.body));
  }
});

test.each([
  [
    { write: (each) => tablesFormat.write({ ...each, body: inverted(each.body) }) },
    "another function",
  ],
  [
    { write: (each) => tablesFormat.write({ ...each, inputs: each.inputs.toReversed() }) },
    "the name of an input",
  ],
  [{ write: () => "{" }, "the format tables:"],
  [{ write: undefined }, "must end in one of"],
  [{ read: undefined }, 'has a bad "read"'],
  [{ extensions: ["v"] }, "cannot have .v"],
  [{ name: "blif" }, "already a format"],
])("a faulty format writes nothing: %#", async (changes, message) => {
  await expect(run("write a.tt", withFormat(changes))).rejects.toThrow(message);
});

test("a format's reader cannot bring a source, a bound or a verdict", async () => {
  const read = () => ({
    ...design,
    source: inverted(design.body),
    errorBound: { metric: "any", maxError: 1 },
    annotations: { verdict: "equivalent" },
  });
  const result = await run("read a.tt", {
    ...withFormat({ read }),
    files: { "a.tt": "xorsyn-ir" },
  });
  expect(result.design).toMatchObject({ source: design.body, annotations: {} });
  expect([result.design.errorBound, result.design.annotations.verdict]).toEqual([
    undefined,
    undefined,
  ]);
});

const withRebuilder = (body, rebuild) =>
  run("optimize; cec", {
    design: designOf(body),
    plugins: [{ rebuilders: [{ name: "mine", rebuild }] }],
  });

test("a rebuilder's graph is taken if it is better, and refused if it is wrong", async () => {
  const builder = new GraphBuilder(6);
  const parity = builder.finish([builder.xorAll(builder.inputs())]);
  const [table] = tables.ofOutputs(parity);
  const flat = builder.finish([tables.build(builder, table, builder.inputs())]);
  const offer = (graph) => (block) => (block.graph.inputCount === 6 ? [graph] : []);
  const { report } = await withRebuilder(flat, offer(parity));
  expect([report.result.nodes, report.verdict]).toEqual([5, "equivalent"]);
  const tally = report.passes[0].stats.strategies.find(
    ({ strategy }) => strategy === "start from mine",
  );
  expect(tally.gain).toBeGreaterThan(0);
  await expect(withRebuilder(flat, offer(inverted(parity)))).rejects.toThrow(
    "the rebuilder mine: it gave a graph of another function",
  );
});

test("a rebuilder is shown the blocks inside a design", async () => {
  const whole = buried([fieldMultiplier(0x11b)]);
  const rebuild = ({ graph }) => {
    throw new Error(graph.inputCount < whole.inputCount ? "a block" : "the whole");
  };
  await expect(withRebuilder(whole, rebuild)).rejects.toThrow("a block");
});
