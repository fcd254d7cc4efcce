import { runTool, toolFailure, type Tool, type ToolJob, type ToolResult } from "./tool.js";

export const ABC: Tool = {
  title: "ABC",
  programs: ["berkeley-abc", "yosys-abc", "abc"],
  flags: ["-s", "-f"],
  installHint: "install it, for example with `apt install berkeley-abc`; Yosys also brings one",
};

/** Runs a script in the ABC on PATH. It exits with 0 after an error, so check what it produced. */
export async function runAbc(job: ToolJob): Promise<ToolResult> {
  const result = await runTool(ABC, job);
  if (result.failed) throw toolFailure(ABC, result.log);
  return result;
}
