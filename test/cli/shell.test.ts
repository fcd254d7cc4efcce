import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { registryWith } from "../../src/api/plugins.js";
import { complete } from "../../src/cli/shell/complete.js";
import { XORSYN, scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";
import { ADDER } from "./circuits.js";

test("completion knows passes, options, choices and paths", () => {
  const completions = (line) => complete(line, registryWith())[0];
  expect(completions("read a.pla; repeat 2 { techm")).toEqual(["techmap"]);
  expect(completions("optimize --eff")).toEqual(["--effort"]);
  expect(completions("optimize --goal a")).toEqual(["area", "ands"]);
  const folder = scratchFolder({ "abc.pla": "", "about/x": "", "other.pla": "" });
  expect(completions(`read ${folder}/ab`)).toEqual([`${folder}/abc.pla`, `${folder}/about/`]);
});

// util-linux's `script` gives the shell a terminal.
test.skipIf(process.platform !== "linux" || !hasTool("script"))("a session", async () => {
  const cwd = scratchFolder({ "a.pla": ADDER });
  const history = join(cwd, "history");
  const env = { ...process.env, XORSYN, XORSYN_HISTORY: history, TERM: "xterm", NO_COLOR: "1" };
  const terminal = spawn("script", ["-qec", 'exec "$XORSYN" --threads 1', "/dev/null"], {
    cwd,
    env,
  });
  onTestFinished(() => void terminal.kill("SIGKILL"));
  const ended = once(terminal, "close");
  let screen = "";
  terminal.stdout.on("data", (text) => (screen += text));
  const type = async (keys, answer) => {
    const start = screen.length;
    terminal.stdin.write(keys);
    await vi.waitFor(() => expect(screen.slice(start)).toMatch(answer), { timeout: 60_000 });
  };
  await type("", "xorsyn> ");
  await type("read a.pla; stat\r", /did you mean "stats".*xorsyn> /s);
  await type("read a.pla\r", "xorsyn> ");
  await type("repeat 2 {\r", "  > ");
  await type("balance }; stats\r", /\(graph\).*xorsyn> /s);
  await type("undo\rstats\r", /terms 31.*xorsyn> /s);
  await type("optimize --time 999\r", /optimize .*best \d+ nodes/s);
  await type("\x03", /ending the search.*xorsyn> /s);
  await type("cec\r", /equivalent.*xorsyn> /is);
  terminal.stdin.write("exit\r");
  expect((await ended)[0]).toBe(0);
  expect(screen).not.toContain("\x1b[31m");
  expect(readFileSync(history, "utf8")).toContain("undo\nstats\n");
});
