import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  PAGES,
  examplesIn,
  runExamples,
  withoutTimes,
} from "../../tools/generate/manual-examples.js";
import { REFERENCE_FILE, passReference } from "../../tools/generate/pass-reference.js";
import { hasTool } from "../support/tools.js";

const showingOutput = (page) => examplesIn(page).filter(({ shown }) => shown);

test.for([
  { page: "README.md", tools: [] },
  { page: "docs/scripts.md", tools: [] },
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

test("the README shows the output of its first command", () => {
  expect(showingOutput("README.md")).not.toEqual([]);
});

test.for(PAGES.filter((page) => showingOutput(page).length > 0))(
  "the output that %s shows is real (npm run docs:output)",
  (page) => {
    const examples = showingOutput(page);
    runExamples(examples).forEach(({ output }, index) => {
      const { code, shown } = examples[index];
      expect(withoutTimes(output), code).toBe(withoutTimes(shown.text));
    });
  },
);

test("the pass reference is up to date (npm run docs)", async () => {
  expect(readFileSync(REFERENCE_FILE, "utf8")).toBe(await passReference());
});
