import { range } from "../../base/arrays.js";
import type { Literal } from "../../ir/graph.js";
import { pinDelay, type Cell } from "../../ir/library.js";
import { getBit } from "../../logic/bits.js";
import { wireCell, type Gate } from "../cells/gates.js";
import { smallTableOf } from "../../logic/small-table.js";
import { MAX_ADDER_INPUTS } from "../cells/target.js";
import { NONE, wire, type Candidates } from "./candidates.js";
import { mergeWays, type ChoiceGraph } from "./choices.js";
import { CUT_STRIDE, CutEnumerator, LEAVES, LOW, SIZE } from "../../graph/cuts.js";

const CUTS_PER_NODE = 16;

/** A cell fed by literals of some variables, and the function of those at each of its outputs. */
interface Feeding {
  readonly cell: Cell;
  readonly literals: readonly number[];
  readonly tables: readonly number[];
}

/** The nodes that are functions of the same leaves. */
interface Siblings {
  readonly leaves: readonly number[];
  readonly members: { readonly node: number; readonly table: number }[];
}

/** A cell on some literals, and the literals that it drives: at least two of its outputs. */
interface Site {
  readonly cell: Cell;
  readonly fanins: readonly Literal[];
  readonly taps: readonly { readonly literal: Literal; readonly output: number }[];
}

/** Adds candidates that share a cell of several outputs. Returns whether there were any. */
export function addAdders(
  candidates: Candidates,
  graph: ChoiceGraph,
  cells: readonly Cell[],
): boolean {
  if (cells.length === 0) return false;
  const feedings = cells.flatMap(feedingsOf);
  const wanted = new Set(
    feedings.flatMap(({ tables }) => tables.flatMap((table) => [table, ~table])),
  );
  const sites = findSiblings(graph, wanted).flatMap((siblings) => sitesOf(siblings, feedings));
  addSites(candidates, graph.nodeCount, sites);
  return sites.length > 0;
}

function feedingsOf(cell: Cell): Feeding[] {
  const variables = cell.inputs.length;
  let partial: number[][] = [[]];
  for (let pin = 0; pin < variables; pin++) {
    partial = partial.flatMap((literals) =>
      range(2 * variables)
        .filter((literal) => literals.every((other) => other >> 1 !== literal >> 1))
        .map((literal) => [...literals, literal]),
    );
  }
  const feedings = partial.map((literals) => {
    const pinValues = (minterm: number): number =>
      literals.reduce(
        (all, literal, pin) => all | ((((minterm >> (literal >> 1)) ^ literal) & 1) << pin),
        0,
      );
    const tables = cell.outputs.map(
      ({ table }) => smallTableOf(variables, (minterm) => getBit(table, pinValues(minterm)))[0],
    );
    return { cell, literals, tables };
  });
  const keyOf = ({ literals, tables }: Feeding): string => `${literals.toSorted()} ${tables}`;
  return [...new Map(feedings.map((feeding) => [keyOf(feeding), feeding])).values()];
}

function findSiblings(graph: ChoiceGraph, wanted: ReadonlySet<number>): Siblings[] {
  const cuts = new CutEnumerator(graph.inputCount, graph.nodeCount, MAX_ADDER_INPUTS);
  const { fresh } = cuts;
  const byLeaves = new Map<string, Siblings>();
  for (let node = graph.inputCount + 1; node < graph.nodeCount; node++) {
    mergeWays(cuts, graph, node);
    for (let index = 0; index < Math.min(cuts.freshCount, CUTS_PER_NODE); index++) {
      const cut = index * CUT_STRIDE;
      cuts.keep(cut);
      if (!wanted.has(fresh[cut + LOW])) continue;
      const leaves = Array.from(fresh.subarray(cut + LEAVES, cut + LEAVES + fresh[cut + SIZE]));
      const siblings = byLeaves.get(leaves.join()) ?? { leaves, members: [] };
      siblings.members.push({ node, table: fresh[cut + LOW] });
      byLeaves.set(leaves.join(), siblings);
    }
  }
  return [...byLeaves.values()].filter(({ members }) => members.length > 1);
}

function sitesOf({ leaves, members }: Siblings, feedings: readonly Feeding[]): Site[] {
  return feedings.flatMap(({ cell, literals, tables }) => {
    if (literals.length !== leaves.length) return [];
    const taps = members.flatMap(({ node, table }) => {
      const output = tables.findIndex((driven) => driven === table || driven === ~table);
      return output < 0 ? [] : [{ literal: 2 * node + Number(tables[output] !== table), output }];
    });
    if (taps.every(({ output }) => output === taps[0].output)) return [];
    return [
      { cell, taps, fanins: literals.map((literal) => 2 * leaves[literal >> 1] + (literal & 1)) },
    ];
  });
}

function addSites(candidates: Candidates, firstSite: number, sites: readonly Site[]): void {
  const nodeCount = firstSite + sites.length;
  const first = new Int32Array(2 * nodeCount).fill(NONE);
  first.set(candidates.first);
  candidates.first = first;
  const readers = new Float32Array(nodeCount);
  readers.set(candidates.readers);
  candidates.readers = readers;

  const gateOfCell = new Map<Cell, number>();
  /** A site comes just before its first user. */
  const places = Float64Array.from(readers, (_, node) => node);
  sites.forEach(({ cell, fanins, taps }, index) => {
    const node = firstSite + index;
    const gate = gateOfCell.get(cell) ?? candidates.gates.push(wholeCell(cell)) - 1;
    gateOfCell.set(cell, gate);
    candidates.add(2 * node, gate, cell.area);
    for (const fanin of fanins) candidates.addFanin(fanin);
    for (const { literal, output } of taps) {
      candidates.add(literal, wire(output), 0);
      candidates.addFanin(2 * node);
    }
    readers[node] = cell.outputs.length;
    places[node] = (taps[0].literal >> 1) - 0.5;
  });
  candidates.order = Int32Array.from(range(nodeCount).slice(candidates.inputCount + 1)).sort(
    (left, right) => places[left] - places[right] || left - right,
  );
}

/** The cell as one gate, as slow from each pin as its slowest output. */
function wholeCell(cell: Cell): Gate {
  const pins = range(cell.inputs.length);
  const delays = pins.map((pin) => pinDelay(cell, pin));
  return { ...wireCell(cell, pins), delays };
}
