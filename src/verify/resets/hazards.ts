// A glitch on a clock or an asynchronous reset changes state, and no proof of the logic sees it.
// By Eichelberger ("Hazard detection in combinational and sequential switching circuits", 1965),
// a steady net can glitch as one input changes if it is X while that input is.
import type { Design } from "../../ir/design.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, inputLiteral, type Gates, type Graph, type Literal } from "../../ir/graph.js";
import type { Netlist } from "../../ir/netlist.js";
import { tableWords, variableTable } from "../../logic/truth-table.js";
import { registersOf } from "../state/registers.js";
import { allUnknown, evaluateGate, knownIn } from "../state/ternary.js";
import { pessimisticModel } from "./cell-models.js";

const MAX_INPUTS = 10;

/** The nodes that these literals read, in ascending order, without the constant. */
export function nodesBehind({ fanin0, fanin1, inputCount }: Gates, ...roots: Literal[]): number[] {
  const nodes = new Set(roots.map((root) => root >> 1));
  for (const node of nodes)
    if (node > inputCount) nodes.add(fanin0[node] >> 1).add(fanin1[node] >> 1);
  nodes.delete(0);
  return [...nodes].sort((one, other) => one - other);
}

/** The outputs that clock, open, set or clear a register. */
export function controlOutputs(design: Design): number[] {
  const outputs = registersOf(design).flatMap((registers = []) =>
    registers.flatMap(({ pins, controls }) => {
      const builder = new GraphBuilder(pins.length);
      const {
        clock = FALSE,
        clear,
        preset,
      } = controls(builder, (pin) => inputLiteral(pins.indexOf(pin)), FALSE);
      return nodesBehind(builder, clock, clear, preset).flatMap((node) => pins[node - 1] ?? []);
    }),
  );
  return [...new Set(outputs)];
}

/** Of these outputs, those that can glitch in the netlist where they cannot in the source. */
export function findHazards(source: Graph, netlist: Netlist, outputs: readonly number[]): number[] {
  const model = pessimisticModel(netlist);
  const sides = [source, model].map((gates) => ({ gates, ones: allUnknown(gates) }));
  const hasHazard = (roots: readonly Literal[]): boolean => {
    const cones = sides.map(({ gates }, side) => nodesBehind(gates, roots[side]));
    const inputs = [...new Set(cones.flat().filter((node) => node <= source.inputCount))];
    if (inputs.length > MAX_INPUTS) return false;
    const tables = inputs.map((_, variable) => variableTable(variable, inputs.length));
    const known = (side: number, changing: number, word: number): number => {
      const { gates, ones } = sides[side];
      inputs.forEach((node, variable) =>
        ones.set(
          node === changing ? [0, 0] : [tables[variable][word], ~tables[variable][word]],
          2 * node,
        ),
      );
      for (const node of cones[side]) if (node > gates.inputCount) evaluateGate(gates, node, ones);
      return knownIn(ones, roots[side]);
    };
    for (let word = 0; word < tableWords(inputs.length); word++)
      if (inputs.some((node) => known(0, node, word) & ~known(1, node, word))) return true;
    return false;
  };
  // Many registers share one clock.
  const verdicts = new Map<string, boolean>();
  return outputs.filter((output) => {
    const roots = [source.outputs[output], model.literals[netlist.outputs[output]]];
    const verdict = verdicts.get(String(roots)) ?? hasHazard(roots);
    verdicts.set(String(roots), verdict);
    return verdict;
  });
}
