import type { Design } from "../../ir/design.js";
import type { Cell } from "../../ir/library.js";
import { outputTables } from "../../ir/simulate.js";
import { toGraph } from "../../ir/to-graph.js";
import { tablesEqual } from "../../logic/truth-table.js";
import { cmos5 } from "../library/cmos5.js";
import { flatten } from "../network/flatten.js";
import { chooseTop } from "../network/hierarchy.js";
import { NeedsElaboration, type Module } from "../network/module.js";
import type { Source } from "../source.js";
import { elaborateVerilog } from "../yosys/elaborate.js";
import { modelName } from "./cell-models.js";
import { parseVerilog } from "./parse.js";
import { ADDED_CLOCK, SIGNATURE } from "./syntax.js";

/** Netlists and bitwise assignments are read here. Anything else goes through Yosys. */
export async function readVerilog(text: string, source: Source): Promise<Design> {
  const isOurs = text.trimStart().startsWith(SIGNATURE);
  try {
    const modules = parseVerilog(text, source, isOurs);
    const top = chooseTop(modules, source);
    if (!isOurs) return flatten(top, modules, source);
    restoreCells(top, modules, source);
    return flatten(withoutAddedClock(top, text), modules, source);
  } catch (error) {
    if (error instanceof NeedsElaboration) return elaborateVerilog(text, source, error);
    throw error;
  }
}

/** A model that the writer added stands for its library cell again, if it still has its function. */
function restoreCells(top: Module, modules: Map<string, Module>, source: Source): void {
  const restored = new Map<string, string>();
  for (const cell of (source.library ?? cmos5()).cells) {
    const model = modules.get(modelName(cell));
    if (!model || model === top || !isModelOf(cell, model, source)) continue;
    restored.set(model.name, cell.name);
    modules.delete(model.name);
  }
  for (const { instances } of modules.values()) {
    for (const instance of instances) instance.type = restored.get(instance.type) ?? instance.type;
  }
}

function isModelOf(cell: Cell, model: Module, source: Source): boolean {
  if (model.isBlackBox || model.instances.length + model.latches.length > 0) return false;
  const { inputs, outputs, body } = flatten(model, new Map(), source);
  const names = (pins: readonly { name: string }[]): string =>
    pins.map(({ name }) => name).join(" ");
  if (names(inputs) !== names(cell.inputs) || names(outputs) !== names(cell.outputs)) return false;
  return outputTables(toGraph(body)).every((table, output) =>
    tablesEqual(table, cell.outputs[output].table),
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
