import { ESLint } from "eslint";
import { existsSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { LAYERS } from "../../eslint.config.js";
import { packagePath } from "../../src/base/package-path.js";

const RULE = "import-x/no-restricted-paths";

const fileIn = (layer) =>
  join(
    packagePath(layer),
    readdirSync(packagePath(layer), { recursive: true }).find((file) => file.endsWith(".ts")),
  );

test("every folder of source has a place in the order", () => {
  const folders = readdirSync(packagePath("src"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== "kernels")
    .map(({ name }) => `src/${name}`);
  expect(LAYERS.toSorted()).toEqual(["passes", ...folders].toSorted());
  expect(LAYERS.filter((layer) => !existsSync(packagePath(layer)))).toEqual([]);
});

test("the lint rule rejects an import from any higher folder, and from no other", async () => {
  const eslint = new ESLint({
    cwd: packagePath(),
    overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
    ruleFilter: ({ ruleId }) => ruleId === RULE,
  });
  for (const [rank, layer] of LAYERS.entries()) {
    const pathTo = (other) => relative(packagePath(layer), fileIn(other)).replace(/\.ts$/, ".js");
    const text = LAYERS.map((other) => `import "./${pathTo(other)}";`).join("\n");
    const [{ messages }] = await eslint.lintText(text, { filePath: packagePath(layer, "new.ts") });
    const rejected = messages.map(({ ruleId, line }) => ruleId === RULE && LAYERS[line - 1]);
    expect(rejected, layer).toEqual(LAYERS.slice(0, rank));
  }
});
