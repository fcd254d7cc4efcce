import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { XORSYN, scratchFolder } from "../support/run.js";
import { ADDER, pluginWith } from "./circuits.js";

/** Runs a script, and presses Ctrl-C each time that the next cue appears on standard error. */
async function interrupt(script, plugin, cues) {
  const cwd = scratchFolder({ "a.pla": ADDER, "a.v": "old", "plugin.mjs": plugin });
  const words = ["a.pla", "-p", script, "-o", "a.v", "--plugin", "plugin.mjs", "--threads", "1"];
  const child = spawn(process.execPath, [XORSYN, ...words], { cwd });
  onTestFinished(() => void child.kill("SIGKILL"));
  const ended = once(child, "close");
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  for (const cue of cues) {
    await vi.waitFor(() => expect(stderr).toContain(cue), { timeout: 60_000 });
    child.kill("SIGINT");
  }
  const [status, signal] = await ended;
  return { status, signal, output: readFileSync(join(cwd, "a.v"), "utf8") };
}

const PAUSE = "await new Promise((resolve) => setTimeout(resolve, 400));";

test("Ctrl-C ends the search, and the best is proved and written", async () => {
  const plugin = pluginWith("announce", 'setTimeout(() => context.warn("searching"), 200);');
  expect(await interrupt("announce; optimize --time 999", plugin, ["searching"])).toMatchObject({
    status: 0,
    output: expect.stringContaining("endmodule"),
  });
});

test("a second Ctrl-C abandons a search that does not end", async () => {
  const plugin = pluginWith(
    "stubborn",
    `const { finishEarly, signal } = context;
     while (!signal.aborted) {
       const state = finishEarly.aborted ? "going on" : "searching";
       ${PAUSE} context.warn(state);
     }`,
  );
  const result = await interrupt("stubborn", plugin, ["searching", "going on"]);
  expect(result).toMatchObject({ signal: "SIGINT", output: "old" });
});

test("Ctrl-C stops a pass that never yields", async () => {
  const plugin = pluginWith("busy", 'context.warn("computing"); for (;;);');
  const result = await interrupt("busy", plugin, ["computing"]);
  expect(result).toMatchObject({ signal: "SIGINT", output: "old" });
});
