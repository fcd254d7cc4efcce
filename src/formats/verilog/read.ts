import type { Design } from "../../ir/design.js";
import { flatten } from "../network/flatten.js";
import { chooseTop } from "../network/hierarchy.js";
import { NeedsElaboration, type Module } from "../network/module.js";
import type { Source } from "../source.js";
import { elaborateVerilog } from "../yosys/elaborate.js";
import { parseVerilog } from "./parse.js";
import { ADDED_CLOCK, SIGNATURE } from "./syntax.js";

/** Netlists and bitwise assignments are read here. Anything else goes through Yosys. */
export async function readVerilog(text: string, source: Source): Promise<Design> {
  const isOurs = text.trimStart().startsWith(SIGNATURE);
  try {
    const modules = parseVerilog(text, source, isOurs);
    const top = chooseTop(modules, source);
    return flatten(isOurs ? withoutAddedClock(top, text) : top, modules, source);
  } catch (error) {
    if (error instanceof NeedsElaboration && !source.withoutYosys)
      return elaborateVerilog(text, source, error);
    throw error;
  }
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
