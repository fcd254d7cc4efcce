// Structural changes to a function, which keep a cover a cover.
import { range } from "../base/arrays.js";
import { RegionCutter } from "../graph/region.js";
import { CoverBuilder, cubeLiterals, cubeOutputs, type Cover } from "../ir/cover.js";
import { outputCount, type Body } from "../ir/design.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { TRUE, firstGate, nodeCount, not, type Graph } from "../ir/graph.js";
import { toGraph } from "../ir/to-graph.js";

/** A graph, or a cover of products. */
export type CoverOrGraph = Cover | Graph;

export function asCoverOrGraph(body: Body): CoverOrGraph {
  if (body.kind !== "cover") return toGraph(body);
  if (body.form !== "dual") return body;
  return complementOutputs(complementInputs({ ...body, form: "xor" }));
}

export function complementInputs(logic: CoverOrGraph): CoverOrGraph {
  if (logic.kind === "cover") {
    const value = logic.value.map((word, index) => word ^ logic.care[index]);
    return { ...logic, value, polarity: undefined };
  }
  const builder = new GraphBuilder(logic.inputCount, nodeCount(logic));
  return builder.finish(builder.append(logic, builder.inputs().map(not)));
}

/** Complements the outputs whose phase is 1, or else all of them. */
export function complementOutputs(logic: CoverOrGraph, phases?: ArrayLike<number>): CoverOrGraph {
  const flip = (value: number, output: number): number => value ^ (phases?.[output] ?? 1);
  return logic.kind === "cover"
    ? { ...logic, inverted: logic.inverted.map(flip) }
    : { ...logic, outputs: logic.outputs.map(flip) };
}

/** Some outputs of a function, and inputs that include all those they read. */
export interface Part {
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/** A part as a function of its own, with one more output that is always 1 if `withOne`. */
export function project(
  logic: CoverOrGraph,
  { inputs, outputs }: Part,
  withOne = false,
): CoverOrGraph {
  const whole = inputs.length === logic.inputCount && outputs.length === outputCount(logic);
  if (whole && !withOne) return logic;
  if (logic.kind === "graph") {
    const roots = [...outputs.map((output) => logic.outputs[output]), ...(withOne ? [TRUE] : [])];
    const leaves = inputs.map((input) => input + 1);
    return new RegionCutter(logic).cone(roots, leaves).graph;
  }
  const builder = new CoverBuilder(inputs.length, outputs.length + Number(withOne));
  const inputPlace = new Map(inputs.map((input, place) => [input, place]));
  const outputPlace = new Map(outputs.map((output, place) => [output, place]));
  const moved = (literal: number): number =>
    2 * (inputPlace.get(literal >> 1) ?? 0) + (literal & 1);
  for (let cube = 0; cube < logic.cubeCount; cube++) {
    const uses = cubeOutputs(logic, cube).flatMap((output) => outputPlace.get(output) ?? []);
    if (uses.length > 0) builder.addLiterals(cubeLiterals(logic, cube).map(moved), uses);
  }
  const inverted = new Uint8Array(builder.outputCount).fill(1);
  inverted.set(outputs.map((output) => logic.inverted[output]));
  return builder.finish(logic.form, { inverted });
}

/** Groups the outputs so that no two groups read one input. Unread inputs are in no group. */
export function splitBySupport(logic: CoverOrGraph): Part[] {
  // Union-find over the outputs, then the inputs or the graph's nodes.
  const outputs = outputCount(logic);
  const itemOfInput = (input: number): number => outputs + 1 + input;
  const parent = Int32Array.from(
    range(outputs + (logic.kind === "graph" ? nodeCount(logic) : logic.inputCount + 1)),
  );
  const find = (item: number): number => {
    while (parent[item] !== item) item = parent[item] = parent[parent[item]];
    return item;
  };
  const join = (left: number, right: number): void => {
    parent[find(left)] = find(right);
  };
  if (logic.kind === "graph") {
    for (let node = firstGate(logic); node < nodeCount(logic); node++) {
      join(outputs + (logic.fanin0[node] >> 1), outputs + node);
      join(outputs + (logic.fanin1[node] >> 1), outputs + node);
    }
    logic.outputs.forEach((literal, output) => join(output, outputs + (literal >> 1)));
  } else {
    for (let cube = 0; cube < logic.cubeCount; cube++) {
      const users = cubeOutputs(logic, cube);
      if (users.length === 0) continue;
      for (const output of users) join(output, users[0]);
      for (const literal of cubeLiterals(logic, cube)) join(itemOfInput(literal >> 1), users[0]);
    }
  }
  const parts = new Map<number, { inputs: number[]; outputs: number[] }>();
  for (const output of range(outputs)) {
    const part = parts.get(find(output)) ?? { inputs: [], outputs: [] };
    parts.set(find(output), part);
    part.outputs.push(output);
  }
  for (const input of range(logic.inputCount)) {
    parts.get(find(itemOfInput(input)))?.inputs.push(input);
  }
  return [...parts.values()];
}
