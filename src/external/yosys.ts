import { runTool, toolFailure, type Tool, type ToolJob, type ToolResult } from "./tool.js";

export const YOSYS: Tool = {
  title: "Yosys",
  programs: ["yosys"],
  flags: ["-Q", "-T", "-s"],
  installHint: "install it, for example with `apt install yosys` or `brew install yosys`",
};

/** Runs a script in the Yosys on PATH. If it fails, throws an InputError with Yosys's message. */
export async function runYosys(job: ToolJob): Promise<ToolResult> {
  const result = await runTool(YOSYS, job);
  if (result.failed) throw toolFailure(YOSYS, result.log);
  return result;
}
