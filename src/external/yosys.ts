import { SCRIPT_FILE, runTool, toolFailure } from "./tool.js";
import type { Tool, ToolJob, ToolResult } from "./tool.js";

const YOSYS: Tool = {
  title: "Yosys",
  programs: ["yosys"],
  installHint: "install it, for example with `apt install yosys` or `brew install yosys`",
};

/** Runs a script in the Yosys on PATH. If it fails, throws an InputError with Yosys's message. */
export async function runYosys(job: ToolJob): Promise<ToolResult> {
  const result = await runTool(YOSYS, ["-Q", "-T", "-s", SCRIPT_FILE], job);
  if (result.failed) throw toolFailure(YOSYS, result.log);
  return result;
}
