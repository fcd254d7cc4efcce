import { existsSync, statSync } from "node:fs";
import { mainScript } from "../api/plan-job.js";
import { shippedScript } from "../api/shipped-scripts.js";
import { decodeText } from "../formats/text.js";
import type { ScriptSource } from "../manager/script/tokens.js";
import { DiskFiles, STANDARD_STREAM } from "./disk-files.js";
import type { Flags } from "./flags.js";

/** The script that the flags choose, which is the main job unless there is a `-p` or `-s`. */
export async function scriptFrom(flags: Flags): Promise<ScriptSource> {
  const { passes, script } = flags;
  if (passes) return { text: passes.join("\n"), file: "<script>" };
  if (script === undefined) return mainScript(flags);
  const onDisk = existsSync(script) && !statSync(script).isDirectory();
  if (!onDisk && script !== STANDARD_STREAM && !script.includes("/")) return shippedScript(script);
  return { text: decodeText(await new DiskFiles().read(script), script), file: script };
}
