import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { packagePath } from "../../src/base/package-path.js";
import { designOf, randomCover } from "../support/random-designs.js";
import { XORSYN, run, runCli, scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";
import { startSlurm } from "./one-node.js";

const plaOf = async (seed, shape) =>
  (await run("write a.pla", { design: designOf(randomCover(seed, shape)) })).files["a.pla"];

function reportOf(cwd, script) {
  const { stdout, stderr } = runCli(["-p", script, "--report", "-"], { cwd });
  expect(stdout, stderr).not.toBe("");
  return { ...JSON.parse(stdout), stderr };
}

describe.skipIf(!hasTool("sbatch"))("a job array", () => {
  let slurm;
  beforeAll(async () => void (slurm = await startSlurm()));
  afterAll(() => slurm?.stop());

  function submit(cwd, tasks, ...words) {
    const script = packagePath("scripts", "cluster", "search.sbatch");
    const { status, stderr } = spawnSync(
      "sbatch",
      ["--wait", `--array=1-${tasks}`, script, ...words],
      {
        cwd,
        env: { ...slurm.env, XORSYN },
        encoding: "utf8",
        timeout: 150_000,
      },
    );
    const logs = readdirSync(cwd).filter((name) => name.endsWith(".log"));
    expect(status, stderr + logs.map((name) => readFileSync(join(cwd, name))).join("")).toBe(0);
  }

  test("of shards finds the optimum that one process finds", async () => {
    const cwd = scratchFolder({ "a b.pla": await plaOf(1, { inputs: 11, cubes: 40 }) });
    submit(cwd, 4, "shards", "runs", "a b.pla", "--form", "mprm");
    const whole = reportOf(cwd, "read 'a b.pla'; polarity-search --form mprm --engine exact");
    const best = reportOf(cwd, "read-best runs/*.xir; cec");
    expect(whole.passes[1].stats.optimal).toBe(true);
    expect(best).toMatchObject({ result: whole.result, verdict: "equivalent" });
    const { polarity } = whole.passes[1].stats;
    expect(best.passes[0].stats).toMatchObject({ candidates: 4, missingShards: [], polarity });

    rmSync(join(cwd, "runs", "shard-3.xir"));
    expect(reportOf(cwd, "read-best runs/*.xir").stderr).toContain("missing shards: 3 (of 4)");
  });

  test("of seeds gives the least area among them", async () => {
    const cwd = scratchFolder({ "a.pla": await plaOf(2) });
    submit(cwd, 2, "seeds", "runs", "a.pla", "-l", "cmos5", "--effort", "fast");
    const areas = [1, 2].map((seed) => reportOf(cwd, `read runs/seed-${seed}.xir`).result.area);
    expect(reportOf(cwd, "read-best runs/*.xir").result.area).toBe(Math.min(...areas));
  });

  test("of batch shards leaves nothing for the whole batch to do", async () => {
    const files = { "a.pla": await plaOf(3), "b.pla": await plaOf(4), "c.pla": await plaOf(5) };
    const cwd = scratchFolder(files);
    const job = [...Object.keys(files), "--effort", "fast"];
    submit(cwd, 2, "batch", "runs", ...job);
    const { stdout } = runCli(["batch", ...job, "--out-dir", "runs", "--to", "xir"], { cwd });
    expect(stdout).toBe("3 done (3 of them earlier), 0 failed\n");
  });
});
