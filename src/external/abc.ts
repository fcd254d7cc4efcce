import { runTool, toolFailure, type Tool, type ToolJob, type ToolResult } from "./tool.js";

export const ABC: Tool = {
  title: "ABC",
  programs: ["berkeley-abc", "yosys-abc", "abc"],
  flags: ["-s", "-f"],
  installHint: "install it, for example with `apt install berkeley-abc`; Yosys also brings one",
};

/** These speak only of a scratch file. */
const SCRIPT_FILE_LINES = /^(ABC command line:|\*\* cmd error: aborting 'source).*\n?/gm;

/** Runs a script in the ABC on PATH. It exits with 0 after an error, so check what it produced. */
export async function runAbc(job: ToolJob): Promise<ToolResult> {
  const result = await runTool(ABC, job);
  const log = result.log.replace(SCRIPT_FILE_LINES, "");
  if (result.failed) throw toolFailure(ABC, log);
  return { ...result, log };
}
