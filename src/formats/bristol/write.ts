import { InputError } from "../../base/errors.js";
import type { Design } from "../../ir/design.js";
import { describeErrorBound } from "../../ir/error-bound.js";
import { FALSE, firstGate, nodeCount, not, type Graph, type Literal } from "../../ir/graph.js";
import { portGroups } from "../network/port-groups.js";
import { joinLines } from "../text.js";
import { asGraph, type WriteOptions } from "../writing.js";

const NO_WIRE = -1;

/** The nth gate drives the nth wire after the inputs. */
interface Gate {
  readonly type: "XOR" | "AND" | "INV" | "EQ";
  readonly inputs: readonly number[];
}

/** Each port is a value, and a bus's lowest bit is its first wire. */
export function writeBristol(original: Design, { warn }: WriteOptions = {}): string {
  if (original.boundaries.length > 0) {
    throw new InputError("Bristol Fashion holds no latch or instance: write Verilog, BLIF or JSON");
  }
  if (original.errorBound) {
    warn?.(`Bristol Fashion has no comments to say: ${describeErrorBound(original.errorBound)}`);
  }
  const design = asGraph(original);
  const [inputs, outputs] = (["input", "output"] as const).map((side) =>
    portGroups(design)
      .filter(({ direction }) => direction === side)
      .map(({ members }) => members.toReversed()),
  );
  const { inputCount } = design.body;
  const { gates, outputWires } = gatesOf(design.body, inputs.flat(), outputs.flat());

  // The outputs must be the last wires.
  const numbers = new Int32Array(inputCount + gates.length).fill(NO_WIRE);
  outputWires.forEach((wire, at) => (numbers[wire] = numbers.length - outputWires.length + at));
  for (let wire = 0, next = 0; wire < numbers.length; wire++) {
    if (numbers[wire] === NO_WIRE) numbers[wire] = next++;
  }
  return joinLines([
    `${gates.length} ${numbers.length}`,
    ...[inputs, outputs].map((all) => [all.length, ...all.map(({ length }) => length)].join(" ")),
    "",
    ...gates.map(({ type, inputs: read }, index) => {
      const operands = type === "EQ" ? read : read.map((wire) => numbers[wire]);
      return `${read.length} 1 ${operands.join(" ")} ${numbers[inputCount + index]} ${type}`;
    }),
  ]);
}

/**
 * Gives each output a gate of its own. Many tools know only XOR, AND and INV, so a copy is two INVs
 * and a constant comes from an input's XOR with itself, if there is an input.
 */
function gatesOf(graph: Graph, inputOrder: readonly number[], outputOrder: readonly number[]) {
  const gates: Gate[] = [];
  const add = (type: Gate["type"], ...inputs: number[]): number =>
    graph.inputCount + gates.push({ type, inputs }) - 1;
  const wires = new Int32Array(2 * nodeCount(graph)).fill(NO_WIRE);
  inputOrder.forEach((input, wire) => (wires[2 * (input + 1)] = wire));
  const newWire = (literal: Literal): number => {
    if (literal !== FALSE) return add("INV", wireOf(not(literal)));
    return graph.inputCount > 0 ? add("XOR", 0, 0) : add("EQ", 0);
  };
  const wireOf = (literal: Literal): number => {
    if (wires[literal] === NO_WIRE) wires[literal] = newWire(literal);
    return wires[literal];
  };
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    const type = graph.isXor[node] ? "XOR" : "AND";
    wires[2 * node] = add(type, wireOf(graph.fanin0[node]), wireOf(graph.fanin1[node]));
  }
  const taken = new Set<number>();
  const outputWires = outputOrder.map((output) => {
    const shared = wireOf(graph.outputs[output]);
    const isFree = shared >= graph.inputCount && !taken.has(shared);
    taken.add(shared);
    return isFree ? shared : newWire(graph.outputs[output]);
  });
  return { gates, outputWires };
}
