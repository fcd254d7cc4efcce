// Tells which regions compute one function, so that it is solved once.
import { compareArrays, range } from "../../base/arrays.js";
import type { Region, Replacement } from "../../graph/region.js";
import { outputTables } from "../../graph/simulate.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { gateCount, inputLiteral, type Graph, type Literal } from "../../ir/graph.js";
import { countBits, getBit } from "../../logic/bits.js";
import { derivative } from "../partial-function.js";
import { MAX_TABLE_LEAVES } from "./tables.js";

/** The outputs of a table must fit one number. */
const MAX_TABLE_ROOTS = 31;

/** A region in a standard order and phase of its ports. */
export interface Copy {
  /** Copies with equal keys have one function in that order. */
  readonly key: string;
  readonly graph: Graph;
  readonly leaves: readonly number[];
  /** Bit i is set if input i of `graph` is the complement of its leaf. */
  readonly phases: number;
  readonly roots: readonly Literal[];
}

function rewired(graph: Graph, inputs: readonly Literal[], pick = (all: Literal[]) => all): Graph {
  const builder = new GraphBuilder(graph.inputCount, gateCount(graph));
  return builder.finish(pick(builder.append(graph, inputs)));
}

/** What puts a graph of the copy's function in its place. */
export function replacementOf({ leaves, roots, phases }: Copy, graph: Graph): Replacement {
  const inputs = leaves.map((_, input) => inputLiteral(input) ^ ((phases >> input) & 1));
  return { leaves, roots, graph: phases === 0 ? graph : rewired(graph, inputs) };
}

/** Orders rows by their sorted contents, and then by their contents in the given order of columns. */
function byContents(rows: readonly number[][], columns: readonly number[] = []): number[] {
  const keys = rows.map((row) => [
    ...row.toSorted((left, right) => left - right),
    ...columns.map((column) => row[column]),
  ]);
  return range(rows.length).sort((left, right) => compareArrays(keys[left], keys[right]));
}

/** The input at which to start the table, XORed with its value there, so that it sorts first. */
function leastOrigin(words: readonly number[]): number {
  let best = 0;
  for (let origin = 1; origin < words.length; origin++) {
    let difference = 0;
    for (let at = 1; at < words.length && difference === 0; at++) {
      difference = (words[at ^ origin] ^ words[origin]) - (words[at ^ best] ^ words[best]);
    }
    if (difference < 0) best = origin;
  }
  return best;
}

/** Ports are ordered by how often each input flips each output. A tie may hide a copy, no more. */
function tableCopy({ graph, leaves, roots }: Region): Copy {
  const influences = outputTables(graph).map((table) =>
    leaves.map((_, input) => countBits(derivative(table, input))),
  );
  const byInput = leaves.map((_, input) => influences.map((row) => row[input]));
  const inputOrder = byContents(byInput, byContents(influences));
  const outputOrder = byContents(influences, inputOrder);
  const ordered = rewired(
    graph,
    leaves.map((_, input) => inputLiteral(inputOrder.indexOf(input))),
    (outputs) => outputOrder.map((output) => outputs[output]),
  );
  const tables = outputTables(ordered);
  const words = range(2 ** leaves.length).map((at) =>
    tables.reduce((word, table, bit) => word | (getBit(table, at) << bit), 0),
  );
  const phases = leastOrigin(words);
  const flipped = (literals: readonly Literal[], mask: number): Literal[] =>
    literals.map((literal, bit) => literal ^ ((mask >> bit) & 1));
  return {
    key: `${roots.length}: ${words.map((_, at) => words[at ^ phases] ^ words[phases]).join()}`,
    graph: rewired(ordered, flipped(range(leaves.length).map(inputLiteral), phases), (outputs) =>
      flipped(outputs, words[phases]),
    ),
    leaves: inputOrder.map((input) => leaves[input]),
    phases,
    roots: flipped(
      outputOrder.map((output) => roots[output]),
      words[phases],
    ),
  };
}

/** Tables are compared by function, and wider regions by structure. */
export function copyOf(region: Region): Copy {
  const { graph, leaves, roots } = region;
  if (leaves.length <= MAX_TABLE_LEAVES && roots.length <= MAX_TABLE_ROOTS)
    return tableCopy(region);
  const key = [graph.fanin0, graph.fanin1, graph.isXor, graph.outputs].join(";");
  return { key, graph, leaves, phases: 0, roots };
}
