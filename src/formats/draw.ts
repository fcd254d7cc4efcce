import { describeErrorBound } from "../ir/error-bound.js";
import { InputError, LimitError } from "../base/errors.js";
import { range } from "../base/arrays.js";
import type { Design } from "../ir/design.js";
import { firstGate, nodeCount, type Graph } from "../ir/graph.js";
import { cellOf, faninNets, inputNet, instanceCount, netCount } from "../ir/netlist.js";
import type { Netlist } from "../ir/netlist.js";
import { toGraph } from "../ir/to-graph.js";
import { didYouMean } from "../base/suggest.js";

export const MAX_DRAWN_NODES = 400;

export interface DrawOptions {
  /** The names of the outputs whose cones are drawn. None means all. */
  readonly outputs?: readonly string[];
  readonly maxNodes?: number;
}

interface Wire {
  readonly from: number;
  readonly complemented?: boolean;
  readonly pin?: string;
}

/** A graph or netlist as boxes in topological order, each with the wires that enter it. */
interface Diagram {
  readonly size: number;
  readonly outputs: readonly Wire[];
  wiresInto(box: number): Wire[];
  look(box: number): { label: string; style: string };
}

const STYLE = {
  input: 'shape=invhouse fillcolor="#e3edf9"',
  output: 'shape=house fillcolor="#e2f3e6"',
  constant: "shape=plaintext",
  and: "shape=ellipse",
  xor: 'shape=diamond fillcolor="#fbd9a5"',
  cell: "shape=box",
};

/** A schematic. XOR nodes are orange diamonds, and complemented edges are dashed. */
export async function drawDesign(
  design: Design,
  format: "dot" | "svg",
  options: DrawOptions = {},
): Promise<string> {
  const dot = toDot(design, options);
  if (format === "dot") return dot;
  const { instance } = await import("@viz-js/viz");
  return (await instance()).renderString(dot, { format: "svg" });
}

function toDot(design: Design, { outputs = [], maxNodes = MAX_DRAWN_NODES }: DrawOptions): string {
  const { body, errorBound } = design;
  const diagram =
    body.kind === "netlist" ? netlistDiagram(body, design) : graphDiagram(toGraph(body), design);
  const shown = outputs.length > 0 ? outputsNamed(outputs, design) : range(design.outputs.length);
  const boxes = coneOf(diagram, shown);
  if (boxes.length + shown.length > maxNodes) {
    throw new LimitError(
      `a picture of ${boxes.length + shown.length} nodes is too large to read (the limit is ` +
        `${maxNodes}); draw one cone with "show --output NAME", or raise "show --max-nodes"`,
    );
  }
  const edge = ({ from, complemented, pin }: Wire, to: string): string =>
    `n${from} -> ${to}${complemented ? " [style=dashed]" : ""}${pin ? ` [label=${text(pin)}]` : ""};`;
  const lines = [
    ...(errorBound ? [`label=${text(describeErrorBound(errorBound))};`] : []),
    'node [fontname="Helvetica" fontsize=11 style=filled fillcolor=white margin=0.04 height=0.35];',
    'edge [fontname="Helvetica" fontsize=8 arrowsize=0.6];',
    ...boxes.flatMap((box) => {
      const { label, style } = diagram.look(box);
      const wires = diagram.wiresInto(box).map((wire) => edge(wire, `n${box}`));
      return [`n${box} [label=${text(label)} ${style}];`, ...wires];
    }),
    ...shown.flatMap((output) => [
      `o${output} [label=${text(design.outputs[output].name)} ${STYLE.output}];`,
      edge(diagram.outputs[output], `o${output}`),
    ]),
    rank(
      "source",
      boxes.filter((box) => diagram.wiresInto(box).length === 0).map((box) => `n${box}`),
    ),
    rank(
      "sink",
      shown.map((output) => `o${output}`),
    ),
  ];
  return `digraph ${text(design.name)} {\n  ${lines.join("\n  ")}\n}\n`;
}

const rank = (end: string, ids: readonly string[]): string => `{ rank=${end}; ${ids.join(" ")} }`;

/** Graphviz gives a meaning to backslashes and HTML entities, even between quotes. */
function text(label: string): string {
  const escaped = label.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
  return `"${escaped.replace(/\p{Cc}/gu, " ")}"`;
}

function outputsNamed(wanted: readonly string[], { outputs }: Design): number[] {
  const indices = wanted.flatMap((name) => {
    const found = range(outputs.length).filter(
      (output) => outputs[output].name === name || outputs[output].bus?.name === name,
    );
    if (found.length > 0) return found;
    const known = outputs.map((port) => port.name);
    throw new InputError(`there is no output "${name}"${didYouMean(name, known)}`);
  });
  return [...new Set(indices)];
}

function coneOf(diagram: Diagram, outputs: readonly number[]): number[] {
  const needed = new Uint8Array(diagram.size);
  for (const output of outputs) needed[diagram.outputs[output].from] = 1;
  for (let box = diagram.size - 1; box >= 0; box--) {
    if (needed[box]) for (const { from } of diagram.wiresInto(box)) needed[from] = 1;
  }
  return range(diagram.size).filter((box) => needed[box]);
}

function graphDiagram(graph: Graph, { inputs }: Design): Diagram {
  const wire = (literal: number): Wire => ({ from: literal >> 1, complemented: literal % 2 === 1 });
  return {
    size: nodeCount(graph),
    outputs: Array.from(graph.outputs, wire),
    wiresInto: (node) =>
      node < firstGate(graph) ? [] : [wire(graph.fanin0[node]), wire(graph.fanin1[node])],
    look(node) {
      if (node === 0) return { label: "0", style: STYLE.constant };
      if (node < firstGate(graph)) return { label: inputs[node - 1].name, style: STYLE.input };
      return graph.isXor[node]
        ? { label: "XOR", style: STYLE.xor }
        : { label: "AND", style: STYLE.and };
    },
  };
}

/** Boxes are numbered as nets are. An instance has the number of its first net. */
function netlistDiagram(netlist: Netlist, { inputs }: Design): Diagram {
  const { firstNet } = netlist;
  const driver = new Int32Array(netCount(netlist));
  for (let instance = 0; instance < instanceCount(netlist); instance++) {
    driver.fill(instance, firstNet[instance], firstNet[instance + 1]);
  }
  const wire = (net: number): Wire => {
    if (net < firstNet[0]) return { from: net };
    const from = firstNet[driver[net]];
    const { outputs } = cellOf(netlist, driver[net]);
    return { from, pin: outputs.length > 1 ? outputs[net - from].name : undefined };
  };
  return {
    size: netCount(netlist),
    outputs: Array.from(netlist.outputs, wire),
    wiresInto: (net) =>
      net < firstNet[0] ? [] : Array.from(faninNets(netlist, driver[net]), wire),
    look(net) {
      if (net < inputNet(0)) return { label: String(net), style: STYLE.constant };
      if (net < firstNet[0]) return { label: inputs[net - inputNet(0)].name, style: STYLE.input };
      const cell = cellOf(netlist, driver[net]);
      const isXor = cell.outputs.some(({ table }) => isParity(table[0], cell.inputs.length));
      return { label: cell.name, style: isXor ? STYLE.xor : STYLE.cell };
    },
  };
}

/** The XOR of two and of three variables, by their number. */
const PARITY_WORDS: Readonly<Record<number, number>> = { 2: 0x66666666, 3: 0x96969696 };

function isParity(word: number, inputCount: number): boolean {
  return [word, ~word >>> 0].includes(PARITY_WORDS[inputCount]);
}
