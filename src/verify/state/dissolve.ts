// A kept net, cell or module is a boundary only so that synthesis leaves it alone. Another tool's
// netlist may not mark it, so a comparison sees through it.
import { KEPT_NET, MODULE_PORTS } from "../../formats/network/keep.js";
import { instancesOf } from "../../formats/writing.js";
import type { Design } from "../../ir/design.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import {
  firstGate,
  inputLiteral,
  nodeCount,
  translate,
  type Graph,
  type Literal,
} from "../../ir/graph.js";
import type { Boundary, Instance } from "../../ir/ports.js";
import { cellToGraph } from "../../ir/to-graph.js";

/** An input of the design, as one output of a graph over some of the design's outputs. */
interface Definition {
  readonly graph: Graph;
  readonly place: number;
  readonly operands: readonly number[];
}

export interface Transparencies {
  readonly boundaries: ReadonlySet<Boundary>;
  /** By input. */
  readonly definitions: ReadonlyMap<number, Definition>;
}

export const NO_TRANSPARENCIES: Transparencies = { boundaries: new Set(), definitions: new Map() };

const WIRE = new GraphBuilder(1).finish([inputLiteral(0)]);
const UNBUILT = -1;
const OPEN = -2;

const signalsOf = ({ pins }: Instance, name: string): readonly number[] =>
  pins.find((pin) => pin.name === name)?.signals ?? [];

export function transparenciesOf(design: Design): Transparencies {
  const instances = instancesOf(design);
  const cells = new Map(design.library?.cells.map((cell) => [cell.name, cell]));
  const insides = new Map(
    instances.filter(({ type }) => type === MODULE_PORTS).map((side) => [side.name, side]),
  );
  const boundaries = new Set<Boundary>();
  const definitions = new Map<number, Definition>();
  const join = (inputs: readonly number[], outputs: readonly number[]): void =>
    inputs
      .slice(0, outputs.length)
      .forEach((input, bit) =>
        definitions.set(input, { graph: WIRE, place: 0, operands: [outputs[bit]] }),
      );

  for (const instance of instances) {
    const [cell, inside] = [cells.get(instance.type), insides.get(instance.name)];
    if (instance.type === KEPT_NET) join(signalsOf(instance, "Y"), signalsOf(instance, "A"));
    else if (inside && inside !== instance) {
      for (const { name, direction, signals } of instance.pins) {
        if (direction === "output") join(signals, signalsOf(inside, name));
        else join(signalsOf(inside, name), signals);
      }
    } else if (cell) {
      const operands = cell.inputs.flatMap(({ name }) => signalsOf(instance, name));
      if (operands.length !== cell.inputs.length) continue;
      const graph = cellToGraph(cell);
      cell.outputs.forEach(({ name }, place) => {
        for (const input of signalsOf(instance, name))
          definitions.set(input, { graph, place, operands });
      });
    } else if (!inside) continue;
    boundaries.add(instance);
  }
  return { boundaries, definitions };
}

/**
 * Copies the graph with its defined inputs replaced, and gives the literal of each node. Gives
 * nothing if the definitions close a loop, as in a ring oscillator.
 */
export function copyThrough(
  builder: GraphBuilder,
  graph: Graph,
  { definitions }: Transparencies,
): Int32Array | undefined {
  if (definitions.size === 0) return builder.copyNodes(graph);
  const image = new Int32Array(nodeCount(graph)).fill(UNBUILT).fill(0, 0, 1);
  const faninsOf = (node: number): Literal[] =>
    node >= firstGate(graph)
      ? [graph.fanin0[node], graph.fanin1[node]]
      : (definitions.get(node - 1)?.operands.map((output) => graph.outputs[output]) ?? []);
  const build = (node: number): Literal => {
    if (node >= firstGate(graph)) return builder.copyGate(graph, node, image);
    const definition = definitions.get(node - 1);
    const operands = faninsOf(node).map((literal) => translate(image, literal));
    return definition ? builder.append(definition.graph, operands)[definition.place] : 2 * node;
  };
  for (let root = 1; root < image.length; root++) {
    for (const path = image[root] === UNBUILT ? [root] : []; path.length > 0;) {
      const node = path[path.length - 1];
      image[node] = OPEN;
      const next = faninsOf(node).find((literal) => image[literal >> 1] < 0);
      if (next === undefined) image[path.pop() ?? node] = build(node);
      else if (image[next >> 1] === OPEN) return undefined;
      else path.push(next >> 1);
    }
  }
  return image;
}
