import { InputError } from "../../base/errors.js";
import type { Design } from "../../ir/design.js";
import { floatsOf } from "../network/cell-types.js";
import { flatten } from "../network/flatten.js";
import { chooseTop } from "../network/hierarchy.js";
import { NeedsElaboration, type Module } from "../network/module.js";
import { DrivenTwice } from "../network/network.js";
import { tentatively, type Source } from "../source.js";
import { decodeText } from "../text.js";
import { elaborateVerilog } from "../yosys/elaborate.js";
import { parseVerilog } from "./parse.js";
import { preprocess } from "./preprocess.js";
import { expandImports } from "./rewrite/imports.js";
import { keepMarkedGates } from "./rewrite/kept-gates.js";
import { respellMiscompiled } from "./rewrite/miscompiled.js";
import { expandPortExpressions } from "./rewrite/port-expressions.js";
import { dropSimulationOnly } from "./rewrite/simulation-only.js";
import { statementsOf } from "./rewrite/statements.js";
import { respellSystemVerilog } from "./rewrite/system-verilog.js";
import { Tokens } from "./rewrite/tokens.js";
import { setParameters, topModule, unusedModules } from "./rewrite/top.js";
import { ADDED_CLOCK, SIGNATURE } from "./syntax.js";

/** Netlists and bitwise assignments are read here. Anything else goes through Yosys. */
export async function readVerilog(firstText: string, given: Source): Promise<Design> {
  const files = [{ file: given.file, text: firstText }];
  for (const file of given.moreFiles ?? []) {
    const bytes = await given.readFile?.(file);
    if (!bytes) throw new InputError("there is no way to read this file", { file });
    files.push({ file, text: decodeText(bytes, file) });
  }
  const { text, locate } = await preprocess(files, given);
  const source = { ...given, locate };
  let result = readStructural(text, source);
  if (!(result instanceof InputError)) return result;

  const whole = new Tokens(text, source);
  if (expandPortExpressions(whole)) result = readStructural(whole.split([])[1], source);
  if (!(result instanceof InputError)) return result;

  const chosen = topModule(whole, source);
  const tokens = new Tokens(whole.split(unusedModules(whole, chosen))[1], source);
  const top = topModule(tokens, { ...source, top: chosen.name });
  const statements = statementsOf(tokens);
  expandImports(tokens);
  setParameters(tokens, top, source.parameters ?? []);
  respellMiscompiled(tokens);
  if (!source.ignoreKeep) keepMarkedGates(tokens);
  respellSystemVerilog(tokens, statements);
  dropSimulationOnly(tokens, statements, source.warn);
  const isSystemVerilog = files.some(({ file }) => /\.svh?(\.gz)?$/i.test(file));
  return elaborateVerilog({ tokens, top, isSystemVerilog }, source, result);
}

/** The design, or else why it takes Yosys. */
function readStructural(text: string, source: Source): Design | InputError {
  if (source.parameters?.length)
    return new NeedsElaboration("parameters are not structural Verilog", { file: source.file });
  const isOurs = text.trimStart().startsWith(SIGNATURE);
  try {
    return tentatively(source, (attempt) => {
      const modules = parseVerilog(text, attempt, isOurs);
      const top = chooseTop(modules, attempt);
      return flatten(isOurs ? withoutAddedClock(top, text) : top, modules, attempt);
    });
  } catch (error) {
    if (error instanceof NeedsElaboration) return error;
    // Three-state drivers may meet through assignments and ports, whose two sides Yosys merges.
    if (error instanceof DrivenTwice && mayHaveFloatingNets(text, source)) return error;
    throw error;
  }
}

function mayHaveFloatingNets(text: string, { library }: Source): boolean {
  const cells = library?.opaqueCells.filter((cell) => floatsOf(cell) !== "never") ?? [];
  return (
    /\binout\b|\$_TBUF_|'[bh]?z|(buf|not)if[01]/i.test(text) ||
    cells.some(({ name }) => text.includes(name))
  );
}

function withoutAddedClock(top: Module, text: string): Module {
  const name = new RegExp(`^${ADDED_CLOCK}(\\S+)`, "m").exec(text)?.[1];
  const port = top.ports.find((candidate) => candidate.name === name);
  if (!port) return top;
  const latches = top.latches.map(({ clock, ...latch }) => {
    if (clock?.signal !== port.signals[0]) return { ...latch, clock };
    return clock.type === "re" ? latch : { ...latch, clock: { type: clock.type } };
  });
  return { ...top, ports: top.ports.filter((other) => other !== port), latches };
}
