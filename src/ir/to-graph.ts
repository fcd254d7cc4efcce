import { match } from "ts-pattern";
import { complement, cofactor, isZero, tablesEqual } from "../logic/truth-table.js";
import type { TruthTable } from "../logic/truth-table.js";
import { cubeLiterals, cubeOutputs, type Cover } from "./cover.js";
import type { Body } from "./design.js";
import { GraphBuilder } from "./graph-builder.js";
import { FALSE, TRUE, firstGate, inputLiteral, nodeCount, not, translate } from "./graph.js";
import type { Graph, Literal } from "./graph.js";
import { joinPairs } from "./join-pairs.js";
import type { Cell } from "./library.js";
import { inputNet, instanceCount, netCount, type Netlist } from "./netlist.js";

/** Any body as a graph of the same structure. Nothing is optimised. */
export function toGraph(body: Body): Graph {
  return match(body)
    .with({ kind: "graph" }, (graph) => graph)
    .with({ kind: "cover" }, coverToGraph)
    .with({ kind: "netlist" }, (netlist) => {
      const builder = new GraphBuilder(netlist.inputCount, netlist.pins.length);
      const literals = buildNets(builder, netlist);
      return builder.finish(netlist.outputs.map((net) => literals[net]));
    })
    .exhaustive();
}

function coverToGraph(cover: Cover): Graph {
  const builder = new GraphBuilder(cover.inputCount, cover.cubeCount);
  const terms = Array.from({ length: cover.outputCount }, (): Literal[] => []);
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    const literals = cubeLiterals(cover, cube).map((literal) => literal + inputLiteral(0));
    // The XNOR of some sums is the complement of the XOR of their complements.
    const product = builder.andAll(cover.form === "dual" ? literals.map(not) : literals);
    for (const output of cubeOutputs(cover, cube)) terms[output].push(product);
  }
  const combine = match(cover.form)
    .with("or", "disjoint", () => (products: Literal[]) => builder.orAll(products))
    .with("xor", () => (products: Literal[]) => builder.xorAll(products))
    .with("dual", () => (products: Literal[]) => not(builder.xorAll(products)))
    .exhaustive();
  return builder.finish(
    terms.map((products, output) => combine(products) ^ cover.inverted[output]),
  );
}

/** Builds a netlist's logic on the builder's inputs, and returns the literal of every net. */
export function buildNets(builder: GraphBuilder, netlist: Netlist): Int32Array {
  const graphs = netlist.cells.map(cellToGraph);
  const literals = new Int32Array(netCount(netlist));
  literals[1] = TRUE;
  literals.set(builder.inputs(), inputNet(0));
  const image = new Int32Array(Math.max(0, ...graphs.map(nodeCount)));
  for (let instance = 0; instance < instanceCount(netlist); instance++) {
    const cell = graphs[netlist.cellIndex[instance]];
    for (let pin = 0; pin < cell.inputCount; pin++) {
      image[pin + 1] = literals[netlist.pins[netlist.firstPin[instance] + pin]];
    }
    for (let node = firstGate(cell); node < nodeCount(cell); node++) {
      image[node] = builder.copyGate(cell, node, image);
    }
    for (let output = 0; output < cell.outputs.length; output++) {
      literals[netlist.firstNet[instance] + output] = translate(image, cell.outputs[output]);
    }
  }
  return literals;
}

const cellGraphs = new WeakMap<Cell, Graph>();

/** An AND-OR cell becomes its own gates, so a netlist's graph is much like the one that was mapped. */
export function cellToGraph(cell: Cell): Graph {
  const known = cellGraphs.get(cell);
  if (known) return known;
  const builder = new GraphBuilder(cell.inputs.length);
  const outputs = cell.outputs.map((output) => {
    const { table, variables } = joinPairs(builder, { ...output, variables: builder.inputs() });
    return buildTable(builder, table, variables);
  });
  const graph = builder.finish(outputs);
  cellGraphs.set(cell, graph);
  return graph;
}

/** Builds a function by Shannon expansion from its last variable down, sharing equal cofactors. */
export function buildTable(
  builder: GraphBuilder,
  table: TruthTable,
  variables: readonly Literal[],
): Literal {
  const built = new Map<string, Literal>();
  const expand = (part: TruthTable, top: number): Literal => {
    if (part[0] & 1) return not(expand(complement(part), top));
    if (isZero(part)) return FALSE;
    const half = (value: number): TruthTable =>
      cofactor(part, top, value).subarray(0, Math.max(1, part.length >> 1));
    const [low, high] = [half(0), half(1)];
    if (tablesEqual(low, high)) return expand(low, top - 1);
    const key = part.join();
    const literal =
      built.get(key) ?? builder.mux(variables[top], expand(high, top - 1), expand(low, top - 1));
    built.set(key, literal);
    return literal;
  };
  return expand(table, variables.length - 1);
}
