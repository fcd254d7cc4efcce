import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { ADDER, pluginWith } from "../cli/circuits.js";
import { designOf, randomGraph } from "../support/random-designs.js";
import { run, runCli, scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";

test("with unit delays, the critical path has a cell per level", async () => {
  for (let seed = 0; seed < 5; seed++) {
    const { stats, report } = await run("techmap --effort fast; report-timing", {
      design: designOf(randomGraph(seed)),
    });
    const cells = stats.paths[0].stops.slice(1);
    expect(cells.map(({ arrival }) => arrival - 1)).toEqual([...Array(report.result.depth).keys()]);
  }
});

test.skipIf(!hasTool("chromium"))("the page shows every part, and names stay text", async () => {
  const name = "<img/src=x><i>&amp;";
  const file = "<img src=y>.pla";
  const plugin = pluginWith(
    "search",
    "for (const best of [9, 7]) context.progress({ fraction: 0, best });",
  );
  const cwd = scratchFolder({ [file]: ADDER.replace("cout", name), "plugin.mjs": plugin });
  const script = `polarity-search --form mprm --pareto terms,switching
    factor; search; techmap; write-hotspot chip --capacitance-unit 0.001 --voltage 1; cec`;
  const { stderr, status } = runCli(
    [file, "-p", script, "--plugin=plugin.mjs", "--report=a.html"],
    {
      cwd,
    },
  );
  expect(status, stderr).toBe(0);

  const { chromium } = await import("playwright-core");
  const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(join(cwd, "a.html")).href);

  expect(await page.locator("h2").allTextContents()).toEqual([
    "Result",
    "Cost after each pass",
    "Progress of search",
    "Strategies of techmap",
    "Pareto front",
    "Cell mix",
    "Critical path",
    "Slack",
    "Power density",
    "Schematic",
    expect.stringContaining("To reproduce"),
  ]);
  expect(await page.locator(".schematic text").allTextContents()).toContain(name);
  expect(await page.locator("pre").textContent()).toContain(`xorsyn '${file}' -p`);
  expect(await page.locator("img, i, script").count()).toBe(0);
  expect(requests).toHaveLength(1);
});
