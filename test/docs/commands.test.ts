import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../src/base/package-path.js";
import {
  PAGES,
  WALK_THROUGH,
  examplesBehindOutput,
  examplesIn,
  runExamples,
  withoutTimes,
} from "../../tools/generate/manual-examples.js";
import { REFERENCE_FILE, passReference } from "../../tools/generate/pass-reference.js";
import { hasTool } from "../support/tools.js";

const showingOutput = (page) => examplesIn(page).filter(({ shown }) => shown);

test.for([
  { page: "docs/scripts.md", tools: [] },
  { page: "docs/optimize.md", tools: [] },
  { page: "docs/command-line.md", tools: [] },
  { page: "docs/plugins.md", tools: [] },
  { page: "docs/api.md", tools: [] },
  { page: "docs/flows.md", tools: ["yosys", "berkeley-abc"] },
  { page: "docs/cluster.md", tools: ["parallel"] },
])("every example in $page runs", ({ page, tools }, { skip }) => {
  skip(!tools.every(hasTool));
  const examples = examplesIn(page).filter(({ shown }) => !shown);
  expect(examples).not.toEqual([]);
  runExamples(examples).forEach(({ status, output }, index) => {
    expect(status, `${examples[index].code}\n${output}`).toBe(0);
  });
});

test.for(["README.md", WALK_THROUGH])("%s shows the output of its commands", (page) => {
  expect(showingOutput(page)).not.toEqual([]);
});

test("CI runs the README's test command", () => {
  const [{ code }] = examplesIn("README.md").filter(({ code }) => code.includes("npm test"));
  expect(readFileSync(packagePath(".ci", "run"), "utf8")).toContain(`\n${code}`);
});

test.skipIf(!hasTool("yosys"))("the walk-through's design comes out of Yosys proved", () => {
  const [setUp, ...steps] = examplesIn(WALK_THROUGH);
  const inYosys = steps.slice(examplesBehindOutput(WALK_THROUGH).length - 1);
  const results = runExamples([setUp, ...inYosys]);
  for (const { status, output } of results) expect(status, output).toBe(0);
  expect(results[1].output).toContain("equivalent (proved)");
  expect(results[2].output).toMatch(/^equivalent/m);
});

test.for(PAGES.filter((page) => showingOutput(page).length > 0))(
  "the output that %s shows is real (npm run docs:output)",
  (page) => {
    const examples = examplesBehindOutput(page);
    runExamples(examples).forEach(({ output }, index) => {
      const { code, shown } = examples[index];
      if (shown) expect(withoutTimes(output), code).toBe(withoutTimes(shown.text));
    });
  },
);

test("the pass reference is up to date (npm run docs)", async () => {
  expect(readFileSync(REFERENCE_FILE, "utf8")).toBe(await passReference());
});
