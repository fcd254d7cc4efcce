import { execFileSync } from "node:child_process";
import { cpSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../src/base/package-path.js";
import { CODE_CACHE } from "../../src/cli/load-programs.js";
import { runCli, scratchFolder } from "../support/run.js";

test("V8 accepts the bytecode that the build saved", () => {
  const code = `import { compilePrograms } from "./src/cli/load-programs.js";
    console.log(String(compilePrograms().cachedDataRejected));`;
  const words = ["--import", "tsx", "--input-type=module", "--eval", code];
  const options = { cwd: packagePath(), encoding: "utf8" };
  expect(execFileSync(process.execPath, words, options).trim()).toBe("false");
});

test.each([
  ["missing", (path) => rmSync(path)],
  ["empty", (path) => writeFileSync(path, "")],
  ["not V8's", (path) => writeFileSync(path, "no bytecode ".repeat(100))],
])("the result is the same where the bytecode is %s", (_, spoil) => {
  const copy = scratchFolder();
  for (const name of ["dist", "package.json", "scripts"]) {
    cpSync(packagePath(name), join(copy, name), { recursive: true });
  }
  symlinkSync(packagePath("node_modules"), join(copy, "node_modules"));
  spoil(join(copy, relative(packagePath(), CODE_CACHE)));
  const job = [packagePath("fixtures", "adder4.blif"), "--effort", "fast", "-q", "-o", "-"];
  const words = [join(copy, "dist", "xorsyn.js"), ...job];
  const output = execFileSync(process.execPath, words, { encoding: "utf8" });
  expect(output).toContain("endmodule");
  expect(output).toBe(runCli(job).stdout);
});
