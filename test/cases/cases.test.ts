import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../src/base/package-path.js";
import { runCase } from "../support/case-file.js";

const CASES = readdirSync(packagePath("test", "cases"), { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".case"))
  .sort();

for (const path of CASES) {
  test(path, () => runCase(readFileSync(packagePath("test", "cases", path), "utf8")));
}

test.each([
  ["read and.pla; strash", "", "expects nothing"],
  ["read and.pla; strash", "result.nodes is 1", "not SUBJECT RELATION VALUE"],
  ["read and.pla; strash", "result.nodes < 1", "but it is: 1"],
  ["read and.pla; strash", "result.noeds lacks 7", "there is no result.noeds"],
  ["read and.pla; strash", "design computes or.pla", "to deeply equal"],
  ["read and.pla; strash", "error contains pla", "there is no error"],
  ["read none.pla", "printed lacks x", "to be undefined"],
])("the runner fails %j with %j", async (script, expectation, message) => {
  const files = "-- and.pla --\n.i 2\n.o 1\n11 1\n-- or.pla --\n.i 2\n.o 1\n1- 1\n-1 1\n";
  const text = `-- script --\n${script}\n${files}-- expect --\n${expectation}\n`;
  await expect(runCase(text)).rejects.toThrow(message);
});
