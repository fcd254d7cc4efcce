// Has Yosys turn what our readers cannot into gates. It optimises no logic for us.
import { InputError } from "../../base/errors.js";
import { runAnyYosys } from "../../external/elaborate.js";
import { MissingToolError } from "../../external/tool.js";
import type { Design } from "../../ir/design.js";
import type { Library } from "../../ir/library.js";
import { flatten } from "../network/flatten.js";
import { chooseTop } from "../network/hierarchy.js";
import type { Module, ModuleInstance } from "../network/module.js";
import type { Source } from "../source.js";
import { decodeText, quote, warnAt } from "../text.js";
import { identifier } from "../verilog/syntax.js";
import { hasFlag, modulesFromJson } from "./json-modules.js";
import { parseJsonNetlist } from "./json-schema.js";
import { withLibraryStorage } from "./library-storage.js";
import { YosysFiles } from "./scratch-files.js";
import { yosysStateCell } from "./state-cells.js";

const TIME_LIMIT_SECONDS = 3600;
const RESULT = "result.json";

/**
 * Yosys merges the two sides of an assignment, so it misses a net that is assigned a constant and
 * also something else. On a copy with a gate for every assignment, it counts each driver.
 */
const CHECK_DRIVERS = [
  "design -push-copy",
  "insbuf -buf $_NOT_ A Y",
  "opt_clean",
  "check",
  "design -pop",
];

/** Enables and synchronous resets become logic, and so do ROMs. Other memories stay whole. */
const synthesisScript = (top: string): string[] => [
  `hierarchy -check ${top}`,
  "proc",
  "flatten",
  "tribuf",
  ...CHECK_DRIVERS,
  "chformal -remove",
  "delete t:$print",
  "synth -nofsm -nordff -run coarse:fine",
  "memory_map -rom-only",
  "opt -mux_undef -mux_bool -fine",
  "techmap",
  "opt -fast",
  "dffunmap",
  "opt_clean",
];

export async function elaborateVerilog(
  text: string,
  source: Source,
  reason: InputError,
): Promise<Design> {
  const { file, top, library } = source;
  if (top !== undefined && !/^[^\s"#;-][^\s"#;]*$/.test(top))
    throw new InputError(`there is no module ${quote(top)}`, { file });
  const files = new YosysFiles(source);
  const main = await files.addVerilog(text, file);
  const stubs = cellStubs(files.words(), library);
  files.add("cells.v", [...stubs.values()].join("\n"));
  const attempt = (flags: string): Promise<string> =>
    run(
      [
        "read_verilog -lib cells.v",
        `read_verilog ${flags} ${main}`,
        ...synthesisScript(top ? `-top \\${top}` : "-auto-top"),
      ],
      files,
      source,
      reason,
    );
  // A `.v` file may be SystemVerilog, but may also use its keywords as names.
  const result = /\.sv(\.gz)?$/i.test(file)
    ? await attempt("-sv")
    : await attempt("").catch((error: unknown) =>
        /syntax error|SystemVerilog/.test(String(error)) ? attempt("-sv") : Promise.reject(error),
      );

  const json = parseJsonNetlist(result, file);
  for (const [name, module] of json)
    if (stubs.has(name) && hasFlag(module, "blackbox")) json.delete(name);
  const modules = modulesFromJson(json, source);
  const chosen = chooseTop(modules, {
    ...source,
    top: [...json].find(([, module]) => hasFlag(module, "top"))?.[0],
  });
  if (top === undefined) warnOfOtherRoots(text, chosen, source);
  const instances = chosen.instances.map((instance) => tidied(instance, chosen, library));
  return flatten({ ...chosen, instances }, modules, source);
}

/** A JSON netlist with word-level cells, as one with gates. */
export function lowerToGates(text: string, source: Source, reason: InputError): Promise<string> {
  const files = new YosysFiles(source);
  files.add("source.json", text, source.file);
  return run(
    ["read_json source.json", "memory_collect", "techmap", "opt_clean"],
    files,
    source,
    reason,
  );
}

async function run(
  commands: string[],
  files: YosysFiles,
  source: Source,
  reason: InputError,
): Promise<string> {
  const script = [...commands, `write_json ${RESULT}`, ""].join("\n");
  const job = {
    script,
    inputs: files.contents,
    outputs: [RESULT],
    seconds: TIME_LIMIT_SECONDS,
    signal: source.signal,
  };
  const { log, outputs } = await runAnyYosys(job).catch((error: unknown) => {
    if (error instanceof MissingToolError)
      throw new InputError(`${reason.reason}, and ${error.reason}`, reason.location);
    throw error instanceof InputError ? files.inUserTerms(error.reason) : error;
  });
  const warnings = new Set(log.split("\n").filter((line) => /^(\S+ )?Warning: /.test(line)));
  for (const warning of warnings) {
    const { message } = files.inUserTerms(warning.replace("Warning: ", "Yosys: "));
    // Yosys goes on with one of the drivers.
    if (/conflicting drivers|Driver-driver conflict/.test(warning))
      throw files.inUserTerms(warning.replace(/^Warning: |:$/g, ""));
    source.warn(message);
  }
  return decodeText(outputs.get(RESULT) ?? new Uint8Array(), source.file);
}

/** Declarations of the library cells that the text mentions. A library gives no order of pins. */
function cellStubs(words: ReadonlySet<string>, library?: Library): Map<string, string> {
  const names = (pins: readonly { name: string }[]): string[] => pins.map(({ name }) => name);
  const cells = (library?.cells ?? []).map(({ name, inputs, outputs }) => ({
    name,
    inputs: names(inputs),
    outputs: names(outputs),
  }));
  const used = [...cells, ...(library?.opaqueCells ?? [])].filter(({ name }) => words.has(name));
  return new Map(
    used.map(({ name, inputs, outputs }) => {
      const pins = [
        ...inputs.map((pin) => `input ${identifier(pin)}`),
        ...outputs.map((pin) => `output ${identifier(pin)}`),
      ];
      return [
        name,
        `module ${identifier(name)} (${["output connected_by_position", ...pins].join(", ")}); endmodule`,
      ];
    }),
  );
}

function warnOfOtherRoots(text: string, top: Module, { file, warn }: Source): void {
  const code = text.replace(/\/\/.*|\/\*[^]*?\*\//g, "");
  const counts = new Map<string, number>();
  for (const [word] of code.matchAll(/[\w$]+/g)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const others = [...code.matchAll(/\bmodule\s+([\w$]+)/g)]
    .map(([, name]) => name)
    .filter((name) => name !== top.name && counts.get(name) === 1);
  if (others.length > 0)
    warnAt(
      warn,
      { file },
      `${top.name} is taken as the top module, not ${others.join(" or ")}: --top chooses`,
    );
}

/** Drops what speaks of the scratch files, and names a flip-flop after its net. */
function tidied(instance: ModuleInstance, { network }: Module, library?: Library): ModuleInstance {
  const attributes = instance.attributes?.filter(
    ([name]) =>
      !["src", "hdlname", "module_not_derived", "always_ff", "always_latch"].includes(name),
  );
  const state =
    yosysStateCell(instance.type) &&
    instance.connections.find(({ pin }) => pin === "Q")?.signals[0];
  const name = state
    ? network.names[state >> 1]?.replace(/(\[-?\d+\])?$/, "_reg$1")
    : instance.name;
  const tidy = { ...instance, name, attributes };
  return library ? withLibraryStorage(tidy, library, network) : tidy;
}
