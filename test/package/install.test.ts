import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import which from "which";
import { packagePath } from "../../src/base/package-path.js";
import {
  WALK_THROUGH,
  examplesBehindOutput,
  withoutTimes,
} from "../../tools/generate/manual-examples.js";
import { scratchFolder } from "../support/run.js";
import { OWN_GATES, ownLiberty, randomNetlist } from "../timing/liberty.js";

const PLUGINS = ["fewer-ands.js", "tune-paths.js"];

const USER_FILES = {
  "package.json": '{ "name": "user", "private": true, "type": "module" }',
  "abc.script": "read_blif adder.blif; read_library cells.genlib; map; write_blif mapped.blif",
  "cells.genlib": `GATE inv 1 Y=!A; PIN * INV 1 999 1 0 1 0
    GATE nand 2 Y=!(A*B); PIN * INV 1 999 1 0 1 0`,
  "own.lib": ownLiberty(),
  "untuned.v": randomNetlist(1, OWN_GATES),
  "own.sdc": "set_load 0.05 [all_outputs]; set_max_delay 0.3 -to [all_outputs]",
  "user.ts": `import { definePass, option, runScript, synthesize } from "xorsyn";
    const pass = definePass({
      name: "inputs", summary: "count inputs", needs: "graph",
      options: { extra: option.integer("more") },
      run: ({ body }, { extra }) => ({ stats: { count: body.fanin0.length + extra } }),
    });
    const { design, report } = await synthesize(".i 2\\n.o 1\\n01 1\\n10 1\\n", { library: "cmos5" });
    await runScript("inputs --extra 1", { design, plugins: [{ passes: [pass] }] });
    console.log(report.verdict);
    // @ts-expect-error The types must be real ones.
    void (() => synthesize("", { goal: "speed" }));`,
};

/** Packing builds the package, so it is done once. */
let tarball;

function pack(folder) {
  const output = execFileSync("npm", ["pack", "--loglevel=error", "--pack-destination", folder], {
    cwd: packagePath(),
    encoding: "utf8",
  });
  const name = output.trim().split("\n").at(-1);
  return { name, bytes: readFileSync(join(folder, name)) };
}

const SOURCES = {
  "npm pack": (folder) => {
    tarball ??= pack(folder);
    writeFileSync(join(folder, tarball.name), tarball.bytes);
    return join(folder, tarball.name);
  },
  "a git URL": () => `git+${pathToFileURL(packagePath()).href}`,
};

test.each(Object.keys(SOURCES))("it works when installed from %s", (source) => {
  const cwd = scratchFolder(USER_FILES);
  const run = (program, ...words) => execFileSync(program, words, { cwd, encoding: "utf8" });
  run(
    "npm",
    "install",
    "--loglevel=error",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    SOURCES[source](cwd),
  );
  const installed = (...path) => join(cwd, "node_modules", ...path);
  const xorsyn = (...words) =>
    JSON.parse(run(installed(".bin", "xorsyn"), ...words, "--threads=2", "--report=-", "-q"));
  for (const file of ["adder.pla", "stream_crc.v", "pull-factors.js", ...PLUGINS]) {
    copyFileSync(installed("xorsyn", "examples", file), join(cwd, file));
  }

  // The search runs its kernel on the workers, and so does an exact polarity search.
  const main = xorsyn("stream_crc.v", "-l", "cmos5", "-o", "out.v", "-o", "out.svg", "--time", "1");
  expect(main.verdict).toBe("equivalent");
  expect(readFileSync(join(cwd, "out.v"), "utf8")).toContain("module stream_crc");
  expect(xorsyn("adder.pla", "-s", "reed-muller", "-o", "adder.blif").verdict).toBe("equivalent");
  const exact = xorsyn("stream_crc.v", "-p", "polarity-search --whole --engine exact --form mprm");
  expect(exact.passes.at(-1).stats.optimal).toBe(true);
  xorsyn("adder.pla", "--plugin", "./pull-factors.js", "-p", "pull-factors");

  const improved = (pass, figure, ...job) => {
    const { verdict, passes } = xorsyn(
      ...job,
      "--plugin",
      `./${pass}.js`,
      "-p",
      pass,
      "-o",
      "better.v",
    );
    expect(verdict).toBe("equivalent");
    const place = passes.findIndex(({ name }) => name === pass);
    const [before, after] = [place - 1, place].map((each) => passes[each].after[figure]);
    expect(after).toBeLessThan(before);
  };
  xorsyn("adder.pla", "-l", "own.lib", "--effort=fast", "-o", "gates.v");
  improved("fewer-ands", "ands", "gates.v", "-l", "own.lib");
  improved("tune-paths", "delay", "untuned.v", "-l", "own.lib", "--sdc", "own.sdc");

  run(installed(".bin", "xorsyn-abc"), "-s", "-f", "abc.script");
  expect(readFileSync(join(cwd, "mapped.blif"), "utf8")).toContain(".gate nand");
  expect(existsSync(installed("xorsyn", "scripts", "cluster", "search.sbatch"))).toBe(true);

  const tsc = packagePath("node_modules", ".bin", "tsc");
  const strictly = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2023"];
  run(tsc, ...strictly, "--checkJs", "--outDir", "typed", "user.ts", ...PLUGINS);
  expect(run(process.execPath, "typed/user.js")).toBe("equivalent\n");
});

test("the walk-through works as written, from an installed package and with only Node", () => {
  const cwd = scratchFolder({ "package.json": USER_FILES["package.json"] });
  SOURCES["npm pack"](cwd);
  // No Yosys, ABC or other tool may be within reach.
  const PATH = scratchFolder({});
  for (const program of ["node", "npm", "npx", "bash", "sh", "cp"]) {
    symlinkSync(which.sync(program), join(PATH, program));
  }
  const env = {
    ...process.env,
    PATH,
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
  };
  for (const { code, shown } of examplesBehindOutput(WALK_THROUGH)) {
    const output = execFileSync("bash", ["-ec", `exec 2>&1\n${code}`], {
      cwd,
      env,
      encoding: "utf8",
    });
    if (shown) expect(withoutTimes(output), code).toBe(withoutTimes(shown.text));
  }
  expect(readFileSync(join(cwd, "gates.v"), "utf8")).toContain("DFFR_X1");
  expect(readFileSync(join(cwd, "report.html"), "utf8")).toContain("equivalent");
});
