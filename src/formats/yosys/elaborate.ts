// Has Yosys turn the Verilog that our reader cannot into gates. The proof starts from its result.
import { InputError } from "../../base/errors.js";
import type { Design } from "../../ir/design.js";
import { flatten } from "../network/flatten.js";
import { chooseTop } from "../network/hierarchy.js";
import type { Module, ModuleInstance } from "../network/module.js";
import type { Source } from "../source.js";
import { quote } from "../text.js";
import { widenPartSelectValues } from "../verilog/rewrite/miscompiled.js";
import { quoteRealParameters } from "../verilog/rewrite/instances.js";
import { lostZIn, refuseLostZ } from "../verilog/rewrite/old-yosys.js";
import { RomFiles } from "../verilog/rewrite/rom-files.js";
import type { ModuleSpan, Tokens } from "../verilog/rewrite/tokens.js";
import { hasFlag, modulesFromJson } from "./json-modules.js";
import { parseJsonNetlist } from "./json-schema.js";
import { withLatchResets } from "./latch-resets.js";
import { isOld, lower } from "./lower.js";
import { MAY_FLOAT } from "./repairs.js";
import { SOURCE_FILES, YosysSession, lineIn } from "./session.js";
import { SMALL_MEMORY } from "./small-memories.js";
import { registerName, yosysStateCell } from "./state-cells.js";
import { cellStubs } from "./stubs.js";

export interface Rtl {
  readonly tokens: Tokens;
  readonly top: ModuleSpan;
  readonly isSystemVerilog: boolean;
}

const SYNTAX_ERROR = /syntax error|SystemVerilog/;
/** Yosys takes `u.n` for a new net, which nothing drives. */
const HIERARCHICAL_NAME = /Identifier `\S+\.\S+' is implicitly declared/;
const SCRATCH_ATTRIBUTES = [
  "src",
  "hdlname",
  "module_not_derived",
  "always_ff",
  "always_latch",
  MAY_FLOAT,
  SMALL_MEMORY,
];

export async function elaborateVerilog(
  rtl: Rtl,
  source: Source,
  reason: InputError,
): Promise<Design> {
  const { tokens } = rtl;
  const session = await YosysSession.open(source, reason);
  if (isOld(session)) refuseLostZ(tokens, session.yosys.title);
  widenPartSelectValues(tokens, isOld(session));
  quoteRealParameters(tokens);
  const [used, defined] = [
    new Set(tokens.spellings.map((_, index) => tokens.name(index))),
    new Set(tokens.modules.map(({ name }) => name)),
  ];
  const stubs = cellStubs((name) => used.has(name) && !defined.has(name), source.library);
  const rtlil = await parse(rtl, [...stubs.values()].join("\n"), session);
  const lost = isOld(session) && lostZIn(rtlil, tokens);
  if (lost) {
    const cause = `Yosys ${session.yosys.title} loses z that is widened or beside x: use 0.55 or later`;
    throw new InputError(cause, session.location(lineIn(lost)));
  }
  const hasUnknowns =
    tokens.spellings.some((_, index) => tokens.hasDigit(index, "x")) ||
    (source.parameters ?? []).some((setting) => /=\d*'s?[bodh][\w?]*x/i.test(setting));
  const result = await lower(rtlil, session, { isRtl: true, hasUnknowns });

  const json = parseJsonNetlist(result, source.file);
  for (const name of stubs.keys()) json.delete(name);
  const modules = modulesFromJson(json, source);
  for (const [name, module] of modules) {
    const instances = module.instances.map((instance) => tidied(instance, module, source));
    modules.set(name, { ...module, instances });
  }
  const top = [...json].find(([, module]) => hasFlag(module, "top"))?.[0];
  return flatten(chooseTop(modules, { ...source, top }), modules, source);
}

/** The design with its parameters applied, as RTLIL. Modules that the top does not use are skipped. */
async function parse(
  { tokens, top, isSystemVerilog }: Rtl,
  stubs: string,
  session: YosysSession,
): Promise<string> {
  if (/["#;]/.test(top.name))
    throw new InputError(
      `Yosys takes no top module named ${quote(top.name)}`,
      tokens.location(top.start),
    );
  const romFiles = await RomFiles.of(tokens, session.source);
  // Deferred, a black box would lose its parameters and be renamed for their values.
  const blackBoxes = tokens.modules.filter((module) => module.isBlackBox && module !== top);
  const commands = (flags: string): string[] => [
    "read_verilog -lib cells.v",
    `read_verilog ${flags} -defer ${SOURCE_FILES.design}`,
    `read_verilog ${flags} ${SOURCE_FILES.blackBoxes}`,
    `hierarchy -top \\${top.name}`,
    ...(isOld(session) ? ["tribuf"] : []),
  ];
  // A `.v` file may be SystemVerilog, but may also use its keywords as names.
  for (let flags = isSystemVerilog ? "-sv" : ""; ;) {
    const [inside, outside] = tokens.split(blackBoxes);
    const texts = { [SOURCE_FILES.design]: outside, [SOURCE_FILES.blackBoxes]: inside };
    try {
      return await session.run(
        commands(flags),
        { ...texts, ...romFiles.contents, "cells.v": stubs },
        "rtlil",
        // The members of an interface get this warning too, and are found later.
        tokens.findFrom(0, "interface") < tokens.length ? undefined : HIERARCHICAL_NAME,
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (flags === "" && SYNTAX_ERROR.test(error.reason)) flags = "-sv";
      else if (!(await romFiles.fetchMissing(error))) throw withRemedy(error, session);
    }
  }
}

function withRemedy(error: InputError, { yosys }: YosysSession): InputError {
  if (HIERARCHICAL_NAME.test(error.reason))
    return new InputError(
      `${error.reason} A net of another module must come through a port`,
      error.location,
    );
  if (!SYNTAX_ERROR.test(error.reason)) return error;
  const remedy = `if this is valid SystemVerilog, Yosys ${yosys.title} cannot read it: convert it, as sv2v does`;
  return new InputError(`${error.reason} (${remedy})`, error.location);
}

/** Drops what speaks of the scratch files, and names a flip-flop after its net. */
function tidied(instance: ModuleInstance, { network }: Module, { warn }: Source): ModuleInstance {
  const attributes = instance.attributes?.filter(([name]) => !SCRATCH_ATTRIBUTES.includes(name));
  const state =
    yosysStateCell(instance.type) &&
    instance.connections.find(({ pin }) => pin === "Q")?.signals[0];
  const name = state ? registerName(network.names[state >> 1]) : instance.name;
  return withLatchResets({ ...instance, name, attributes }, network, warn);
}
