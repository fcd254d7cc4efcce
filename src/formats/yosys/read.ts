import { InputError } from "../../base/errors.js";
import type { Design } from "../../ir/design.js";
import { flatten } from "../network/flatten.js";
import { chooseTop } from "../network/hierarchy.js";
import { NeedsElaboration } from "../network/module.js";
import { tentatively, type Source } from "../source.js";
import { hasFlag, modulesFromJson } from "./json-modules.js";
import { parseJsonNetlist, withoutComments } from "./json-schema.js";
import { isOld, lower } from "./lower.js";
import { YosysSession } from "./session.js";

/** Gate-level netlists are read here. Word-level cells such as `$add` go through Yosys first. */
export async function readYosysJson(commented: string, source: Source): Promise<Design> {
  const text = withoutComments(commented);
  try {
    return tentatively(source, (attempt) => readGateLevel(text, attempt));
  } catch (error) {
    if (!(error instanceof NeedsElaboration)) throw error;
    const session = await YosysSession.open(source, error);
    if (isOld(session) && text.includes('"z"'))
      throw new InputError(
        `Yosys ${session.yosys.title} loses a constant z: use 0.55 or later`,
        error.location,
      );
    const rtlil = await session.run(["read_json source.json"], { "source.json": text }, "rtlil");
    return readGateLevel(await lower(rtlil, session, { isRtl: false, hasUnknowns: true }), source);
  }
}

function readGateLevel(text: string, source: Source): Design {
  const json = parseJsonNetlist(text, source.file);
  const marked = [...json].find(([, module]) => hasFlag(module, "top"))?.[0];
  const modules = modulesFromJson(json, source);
  return flatten(chooseTop(modules, { ...source, top: source.top ?? marked }), modules, source);
}
