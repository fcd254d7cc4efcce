import type { Design } from "../../ir/design.js";
import { flatten } from "../network/flatten.js";
import { chooseTop } from "../network/hierarchy.js";
import { NeedsElaboration } from "../network/module.js";
import type { Source } from "../source.js";
import { lowerToGates } from "./elaborate.js";
import { hasFlag, modulesFromJson } from "./json-modules.js";
import { parseJsonNetlist } from "./json-schema.js";

/** Gate-level netlists are read here. Word-level cells such as `$add` go through Yosys first. */
export async function readYosysJson(text: string, source: Source): Promise<Design> {
  try {
    return readGateLevel(text, source);
  } catch (error) {
    if (error instanceof NeedsElaboration && !source.withoutYosys)
      return readGateLevel(await lowerToGates(text, source, error), source);
    throw error;
  }
}

function readGateLevel(text: string, source: Source): Design {
  const json = parseJsonNetlist(text, source.file);
  const marked = [...json].find(([, module]) => hasFlag(module, "top"))?.[0];
  const modules = modulesFromJson(json, source);
  return flatten(chooseTop(modules, { ...source, top: source.top ?? marked }), modules, source);
}
