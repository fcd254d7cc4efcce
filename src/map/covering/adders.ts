import { range } from "../../base/arrays.js";
import type { Literal } from "../../ir/graph.js";
import { pinDelay, type Cell } from "../../ir/library.js";
import { getBit } from "../../logic/bits.js";
import { wireCell, type Gate } from "../cells/gates.js";
import { smallTableOf } from "../../logic/small-table.js";
import { MAX_ADDER_INPUTS } from "../cells/target.js";
import { LEAVES, LOW, functionalCuts } from "../../graph/cuts.js";
import type { ChoiceGraph } from "./choices.js";

const CUTS_PER_NODE = 16;

/** A cell fed by literals of some variables, and the function of those at each of its outputs. */
interface Feeding {
  readonly gate: Gate;
  readonly literals: readonly number[];
  readonly tables: readonly number[];
}

/** The nodes that are functions of the same leaves. */
interface Siblings {
  readonly leaves: readonly number[];
  readonly members: { readonly node: number; readonly table: number }[];
}

/** A cell on some literals, and the literals that it drives: at least two of its outputs. */
export interface Site {
  readonly gate: Gate;
  readonly fanins: readonly Literal[];
  readonly taps: readonly { readonly literal: Literal; readonly output: number }[];
}

/** The places where a cell of several outputs could be shared. */
export function findSites(graph: ChoiceGraph, cells: readonly Cell[]): Site[] {
  if (cells.length === 0) return [];
  const feedings = cells.flatMap(feedingsOf);
  const wanted = new Set(
    feedings.flatMap(({ tables }) => tables.flatMap((table) => [table, ~table])),
  );
  return findSiblings(graph, wanted).flatMap((siblings) => sitesOf(siblings, feedings));
}

function feedingsOf(cell: Cell): Feeding[] {
  const gate = wholeCell(cell);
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
    return { gate, literals, tables };
  });
  const keyOf = ({ literals, tables }: Feeding): string => `${literals.toSorted()} ${tables}`;
  return [...new Map(feedings.map((feeding) => [keyOf(feeding), feeding])).values()];
}

function findSiblings(graph: ChoiceGraph, wanted: ReadonlySet<number>): Siblings[] {
  const cuts = functionalCuts(graph, MAX_ADDER_INPUTS, CUTS_PER_NODE);
  const { kept } = cuts;
  const byLeaves = new Map<string, Siblings>();
  for (let node = graph.inputCount + 1; node < graph.nodeCount; node++) {
    for (let cut = cuts.first(node); cut < cuts.end(node); cut = cuts.next(cut)) {
      if (!wanted.has(kept[cut + LOW])) continue;
      const leaves = Array.from(kept.subarray(cut + LEAVES, cuts.next(cut)));
      const siblings = byLeaves.get(leaves.join()) ?? { leaves, members: [] };
      siblings.members.push({ node, table: kept[cut + LOW] });
      byLeaves.set(leaves.join(), siblings);
    }
  }
  return [...byLeaves.values()].filter(({ members }) => members.length > 1);
}

function sitesOf({ leaves, members }: Siblings, feedings: readonly Feeding[]): Site[] {
  return feedings.flatMap(({ gate, literals, tables }) => {
    if (literals.length !== leaves.length) return [];
    const taps = members.flatMap(({ node, table }) => {
      const output = tables.findIndex((driven) => driven === table || driven === ~table);
      return output < 0 ? [] : [{ literal: 2 * node + Number(tables[output] !== table), output }];
    });
    if (taps.every(({ output }) => output === taps[0].output)) return [];
    return [
      { gate, taps, fanins: literals.map((literal) => 2 * leaves[literal >> 1] + (literal & 1)) },
    ];
  });
}

/** The cell as one gate, as slow from each pin as its slowest output. */
function wholeCell(cell: Cell): Gate {
  const pins = range(cell.inputs.length);
  const delays = pins.map((pin) => pinDelay(cell, pin));
  return { ...wireCell(cell, pins), delays };
}
