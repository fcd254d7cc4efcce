import { describe, expect, test } from "vitest";
import { InputError, PassError, createDesign, option, withBody } from "../../src/index.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomCover, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";
import { graphOfSize, runToys, toyPass } from "./toy-passes.js";

const reportOf = async (script, options?) => (await runToys(script, options)).report;

describe("repeat and best-of", () => {
  test("repeat stops when a round does not improve, and keeps the best", async () => {
    const { result, passes } = await reportOf("repeat 50 { shrink }");
    expect(passes.map(({ after }) => after.nodes)).toEqual([8, 7, 6, 5, 8]);
    expect(result.nodes).toBe(5);
    expect((await reportOf("repeat 2 { shrink }")).result.nodes).toBe(7);
    expect((await reportOf("repeat 2 { resize 12 }")).result.nodes).toBe(9);
  });

  test("each branch starts from the same design, and the cheapest stays", async () => {
    const { result, passes } = await reportOf("best-of { resize 4 }\n{ shrink } { resize 6 }");
    expect(passes.map(({ after }) => after.nodes)).toEqual([4, 8, 6]);
    expect(result.nodes).toBe(4);
  });

  test("--by picks the figure", async () => {
    const { result } = await reportOf("best-of --by depth { resize 4 } { resize 7 --balanced }");
    expect(result).toMatchObject({ nodes: 7, depth: 3 });
  });
});

describe("the verdict", () => {
  test.each([
    ["shrink", "unverified"],
    ["cec; echo", "equivalent"],
    ["cec; shrink", "unverified"],
    ["claim equivalent", "unverified"],
    ["best-of { resize 2 } { cec }", "unverified"],
    ["best-of { resize 9 --balanced; cec } { resize 12 }", "equivalent"],
    ["claim undecided; resize 9 --balanced; cec", "undecided"],
    ["claim undecided; cec", "undecided"],
    ["repeat 3 { claim not-equivalent }; cec", "not-equivalent"],
  ])("%s gives %s", async (script, verdict) => {
    expect((await reportOf(script)).verdict).toBe(verdict);
  });

  test("does not follow a body that a pass swaps in without withBody", async () => {
    const passes = [toyPass("swap", (design) => ({ design: { ...design, body: graphOfSize(2) } }))];
    expect((await runToys("cec; swap", { passes })).design.annotations.verdict).toBeUndefined();
  });

  test("a design that is proved wrong is not written by a later script either", async () => {
    const { design, files } = await runToys("shrink; cec; write a.v");
    expect(files).toEqual({});
    await expect(run("write a.v", { design })).rejects.toThrow("proved wrong");
  });

  test("verifyEach names the pass at fault", async () => {
    const report = await reportOf("resize 9 --balanced; resize 8; resize 9; cec", {
      verifyEach: true,
    });
    expect(report).toMatchObject({ verdict: "not-equivalent", guiltyPass: "resize 8" });
  });
});

describe("bodies", () => {
  const design = designOf(randomCover(1));

  test("a pass that needs a graph gets one, and a look leaves the cover", async () => {
    const look = ({ body }) => ({ stats: { kind: body.kind, outputs: behaviour(body) } });
    const passes = [toyPass("look", look, { needs: "graph" })];
    const result = await runToys("look", { design, passes });
    expect(result.stats).toEqual({ kind: "graph", outputs: behaviour(design.body) });
    expect(result.design.body).toBe(design.body);
  });

  test("no netlist is made up", async () => {
    const passes = [toyPass("look", () => ({}), { needs: "netlist" })];
    await expect(runToys("look", { design, passes })).rejects.toThrow("the design is a cover");
  });
});

describe("a pass that breaks its contract is named", () => {
  const other = randomGraph(1, { inputs: 16, outputs: 1 });
  const flipInPlace = ({ body }) => void (body.outputs[0] ^= 1);
  test.each([
    ["in place", flipInPlace],
    ["source", (design) => ({ design: createDesign({ ...design, body: other }) })],
    ["don't-cares", (design) => ({ design: { ...design, dontCare: other } })],
    ["inputs", (design) => ({ design: { ...design, inputs: design.inputs.toReversed() } })],
    ["ports number", (design) => ({ design: withBody(design, randomGraph(1)) })],
    ["is not a function", (design) => design.nothing()],
  ])("%s", async (message, fault) => {
    const error = await runToys("bad; cec", { passes: [toyPass("bad", fault)] }).catch((e) => e);
    expect(error).toBeInstanceOf(PassError);
    expect(error.message).toMatch(new RegExp(`^the pass bad .*${message}`));
  });
});

test("an input error gets the pass's name and line", async () => {
  const refuse = toyPass("refuse", () => Promise.reject(new InputError("not this")));
  await expect(runToys("echo\nrefuse", { passes: [refuse] })).rejects.toThrow(
    "<script>:2: refuse: not this",
  );
});

test("a missing input is found before the first pass, unless the script writes it", async () => {
  const events = [];
  const missing = runToys("shrink; read a.blif", { onEvent: (event) => events.push(event) });
  await expect(missing).rejects.toThrow("a.blif: there is no such file");
  expect(events).toEqual([]);
  expect((await reportOf("write a.blif; read a.blif")).result.nodes).toBe(9);
});

test("a signal abandons the run between passes", async () => {
  const controller = new AbortController();
  const onEvent = ({ type }) => type === "pass-end" && controller.abort(new Error("enough"));
  await expect(runToys("shrink; shrink", { signal: controller.signal, onEvent })).rejects.toThrow(
    "enough",
  );
});

test.each([
  [toyPass("stats", () => ({})), 'already a command called "stats"'],
  [toyPass("a b", () => ({})), 'bad "name"'],
  [toyPass("a", () => ({}), { needs: "aig" }), 'bad "needs"'],
  [toyPass("a", () => ({}), { options: { size: 3 } }), 'bad "options.size"'],
  [toyPass("a", () => ({}), { options: { b: option.flag("") }, positional: ["c"] }), "positional"],
])("a bad declaration is refused: %#", async (pass, message) => {
  await expect(runToys("", { passes: [pass] })).rejects.toThrow(message);
});
