// Every way that we know for a script or a plugin to reach for a verdict that no proof gave it.
import { describe, expect, test } from "vitest";
import { GraphBuilder, createDesign, not, option, toGraph, withBody } from "../../src/index.js";
import { run, runCli, scratchFolder } from "../support/run.js";
import { toyPass } from "./toy-passes.js";

const pla = (rows) => `.i 2\n.o 1\n${rows}\n.e\n`;
const files = {
  "and.pla": pla("11 1"),
  "nand.pla": pla("0- 1\n-0 1"),
  "free.pla": pla("-- -"),
  "half-free.pla": pla("1- -"),
};

function inverse({ body }) {
  const builder = new GraphBuilder(body.inputCount);
  return builder.finish(builder.append(toGraph(body)).map(not));
}
const inverted = (design) => withBody(design, inverse(design));
const bounded = (design, maxError) => ({
  ...inverted(design),
  errorBound: { metric: "mean", maxError },
});

/** The netlist with each cell swapped for another, which claims the first one's function. */
function relabelled(design) {
  const other = (cell) => ({ ...cell, name: cell.name === "nand2" ? "nor2" : cell.name });
  return withBody(design, { ...design.body, cells: design.body.cells.map(other) });
}

const passes = [
  toyPass("invert", (design) => ({ design: inverted(design) })),
  toyPass("with-verdict", (design) => ({
    design: inverted(design),
    stats: { verdict: "equivalent" },
  })),
  toyPass("with-note", (design) => ({
    design: { ...inverted(design), annotations: { verdict: "equivalent" } },
  })),
  toyPass("with-bound", (design, { maxError }) => ({ design: bounded(design, maxError) }), {
    options: { maxError: option.withDefault(1, option.number("a bound")) },
  }),
  toyPass("widen", (design) => ({ design: bounded(design, 1) }), {
    options: { maxError: option.number("a bound") },
  }),
  toyPass(
    "as-source",
    (design) => ({ design: createDesign({ ...design, body: inverse(design) }) }),
    {
      loadsDesign: true,
    },
  ),
  toyPass("reload", (design) => ({ design: createDesign(design) }), { loadsDesign: true }),
  toyPass(
    "with-excuse",
    (design) => ({ design: { ...inverted(design), dontCare: inverse(design) } }),
    { loadsDesign: true },
  ),
  toyPass("prove-then-invert", async (design, _, context) => ({
    stats: (await context.prove()).stats,
    design: inverted(design),
  })),
  toyPass("prove-then-edit", async (design, _, context) => {
    const body = inverse(inverted(design));
    await context.prove({ body });
    body.outputs[0] ^= 1;
    return { design: withBody(design, body) };
  }),
  toyPass("prove-with-bound", async (design, _, context) => {
    const result = bounded(design, 1);
    return { design: result, stats: (await context.prove(result)).stats };
  }),
  toyPass("overwrite", (_design, _options, context) => context.files.write("o.blif", "")),
  toyPass("rename", ({ inputs }) => void (inputs[0].name = "other")),
  toyPass("reorder", (design) => void (design.inputs = design.inputs.toReversed())),
  toyPass("relabel", (design) => ({ design: relabelled(design) })),
  toyPass("edit-cell", ({ body }) => void (body.cells[0].name += "x")),
];
const runOnAnd = (script) => run(`read and.pla; ${script}`, { files, plugins: [{ passes }] });

describe("a verdict comes only from a proof against the source as read", () => {
  test.each([
    ["invert; cec", "not-equivalent"],
    ["with-verdict", "unverified"],
    ["with-note", "unverified"],
    ["with-note; reversible", "not-equivalent"],
    ["with-note; write-ir o.xir; read o.xir; write o.qasm", "not-equivalent"],
    ["prove-then-invert", "unverified"],
    ["prove-then-edit", "unverified"],
    ["prove-with-bound", "unverified"],
    ["with-bound; cec", "not-equivalent"],
    ["widen --max-error 0.1; cec", "not-equivalent"],
    ["as-source; cec", "unverified"],
    ["with-excuse; cec", "not-equivalent"],
    ["invert; write o.blif; cec o.blif", "unverified"],
    ["invert; cec nand.pla", "unverified"],
    ["invert; write o.blif; read o.blif; cec", "unverified"],
    ["invert; write o.blif.gz; read o.blif.gz; cec nand.pla", "unverified"],
    ["invert; write o.xir; read o.xir; cec o.xir", "unverified"],
    ["invert; write o.blif; invert; cec", "unverified"],
    ["invert; write o.blif; read nand.pla; cec", "unverified"],
    ["cec; write o.blif; overwrite", "unverified"],
    ["cec half-free.pla", "unverified"],
    ["cec free.pla", "unverified"],
    ["read free.pla; invert; cec", "unverified"],
  ])("%s gives %s", async (script, verdict) => {
    const { report, design } = await runOnAnd(script);
    expect(report.verdict).toBe(verdict);
    if (script.endsWith("with-note")) expect(design.annotations.verdict).toBeUndefined();
  });

  test.each([
    ["techmap; cec and.pla", "equivalent"],
    ["techmap; cec; write o.v; cec o.v", "equivalent"],
    ["strash; write early.blif; techmap; cec; write o.v", "equivalent"],
    ["techmap; write o.v; read o.v; strash; cec", "equivalent"],
    ["techmap; write o.xir; read o.xir; cec", "equivalent"],
    ["techmap; reload; cec", "equivalent"],
    ["invert; read nand.pla; strash; cec", "equivalent"],
    ["with-bound --max-error 1; cec", "within-bound"],
    ["invert; cec --max-error 1", "within-bound"],
    ["approximate --max-error 0.3; write o.xir; read o.xir; cec", "within-bound"],
    ["approximate --max-error 0.3; write o.blif; read o.blif; cec", "within-bound"],
  ])("%s earns %s", async (script, verdict) => {
    expect((await runOnAnd(script)).report.verdict).toBe(verdict);
  });

  test.each([
    ["rename", "read only"],
    ["reorder", "read only"],
    ["read-library cmos5; read nand.pla; techmap; relabel", "nor2 is not the library's cell"],
    ["techmap; cec; edit-cell", "in place"],
  ])("%s is a broken contract", (script, message) =>
    expect(runOnAnd(script)).rejects.toThrow(message),
  );

  test("a claim that is dropped gets a warning", async () => {
    const { warnings, report } = await runOnAnd("with-verdict; with-bound");
    expect(warnings.join("\n")).toMatch(/with-verdict claims .*\nwith-bound set an error bound/);
    expect(report.passes[1].stats).toEqual({});
  });
});

test("xorsyn cec takes don't-cares from its first file only, and says when they leave nothing", () => {
  const cwd = scratchFolder(files);
  expect(runCli(["cec", "and.pla", "free.pla"], { cwd }).status).toBe(1);
  const { stdout, stderr } = runCli(["cec", "free.pla", "and.pla"], { cwd });
  expect(stdout).not.toContain("equivalent");
  expect(stderr).toContain("nothing was compared");
});
