import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomGraph } from "../support/random-designs.js";
import { run, runCli, scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";
import { build } from "../verify/circuits.js";

const TOOLS = [
  ["abc", hasTool("berkeley-abc"), "resyn2", "unknown command 'bogus'"],
  ["yosys", hasTool("yosys"), "synth", "No such command: bogus"],
];

const SEQUENTIAL = `.model m;quit
.inputs a;b "c
.outputs y'
.latch d q 1
.names a;b "c q d
1-0 1
-11 1
.names q y'
0 1
`;

// More than ten ports, since x10 sorts before x2, and every kind of trivial output.
const AWKWARD = build(11, (builder, inputs) => {
  const logic = builder.append(
    randomGraph(1, { inputs: 10, gates: 60, outputs: 8 }),
    inputs.slice(1),
  );
  return [...logic, logic[0], 0, 1, inputs[10], inputs[2] ^ 1];
});

afterEach(() => vi.unstubAllEnvs());

for (const [tool, isInstalled, optimise, complaint] of TOOLS) {
  describe.skipIf(!isInstalled)(`the ${tool} pass`, () => {
    it("keeps the function", async () => {
      for (const graph of [AWKWARD, build(0, () => [1, 0]), build(2, () => [])]) {
        const { design } = await run(`${tool} ${optimise}`, { design: designOf(graph) });
        expect(behaviour(design.body)).toEqual(behaviour(graph));
      }
    });

    it("treats names and paths as data, keeps latches, and leaves no scratch file", () => {
      const cwd = scratchFolder({ "in.blif": SEQUENTIAL });
      for (const name of ["plain", `a b;"c'#`]) {
        const TMPDIR = join(cwd, name);
        mkdirSync(TMPDIR);
        const script = `read in.blif; ${tool} ${optimise}; cec --engine ${tool}; write out.blif; cec out.blif`;
        const { status, stderr } = runCli(["-q", "-p", script], {
          cwd,
          env: { ...process.env, TMPDIR },
        });
        expect([status, stderr]).toEqual([0, ""]);
        expect(readFileSync(join(cwd, "out.blif"), "utf8")).toMatch(/^\.latch \S+ q 1$/m);
        expect(readdirSync(TMPDIR)).toEqual([]);
      }
      expect(readdirSync(cwd)).toHaveLength(4);
    });

    it("takes relative paths from the working folder", () => {
      const cwd = scratchFolder({ "in.blif": SEQUENTIAL });
      runCli(["-p", `read in.blif; ${tool} "write_blif copy.blif"`], { cwd });
      expect(existsSync(join(cwd, "copy.blif"))).toBe(true);
    });

    it("passes on the tool's own message", async () => {
      await expect(run(`${tool} bogus`, { design: designOf(AWKWARD) })).rejects.toThrow(complaint);
    });

    it("says how to get a missing tool", async () => {
      vi.stubEnv("PATH", scratchFolder());
      await expect(run(`${tool} ${optimise}`, { design: designOf(AWKWARD) })).rejects.toThrow(
        "apt install",
      );
    });
  });
}

describe.skipIf(!hasTool("berkeley-abc"))("the abc pass with a library", () => {
  it.each(["resyn2; map -a", "&get; &nf; &put"])("gives a netlist after %s", async (script) => {
    const { design } = await run(`read-library cmos5; abc "${script}"; abc topo`, {
      design: designOf(AWKWARD),
    });
    expect(design.body.kind).toBe("netlist");
    expect(behaviour(design.body).join()).toBe(behaviour(AWKWARD).join());
  });
});

describe("a tool that does not finish", () => {
  /** Puts first on PATH a `yosys` that waits for a child. Gives the file of the child's id. */
  function stuckTool() {
    const folder = scratchFolder();
    const script = `#!/bin/sh\nsleep 600 &\necho $! > "${folder}/id"\nmv "${folder}/id" "${folder}/child"\nwait\n`;
    writeFileSync(join(folder, "yosys"), script, { mode: 0o755 });
    vi.stubEnv("PATH", `${folder}${delimiter}${process.env.PATH}`);
    return join(folder, "child");
  }

  // The child holds the tool's output open, so these runs end only if it has been killed too.
  it("is stopped, with its children, at the time limit", async () => {
    stuckTool();
    const design = designOf(AWKWARD);
    await expect(run("yosys opt --time 0.2", { design })).rejects.toThrow("limit of 0.2 s");
    expect((await run("cec --engine yosys --time 0.2", { design })).stats.verdict).toBe(
      "undecided",
    );
  });

  it("is stopped, with its children, when the run is abandoned", async () => {
    const child = stuckTool();
    const controller = new AbortController();
    const running = run("yosys opt", { design: designOf(AWKWARD), signal: controller.signal });
    await vi.waitUntil(() => existsSync(child), { timeout: 60_000 });
    controller.abort(new Error("enough"));
    await expect(running).rejects.toThrow("enough");
  });
});
