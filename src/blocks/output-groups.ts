import { range } from "../base/arrays.js";
import { fanoutCounts, firstGate, nodeCount, type Graph } from "../ir/graph.js";

export const MAX_TABLE_INPUTS = 16;

const MAX_GROUPS = 24;
/** In a design too wide for one table, a group takes in new inputs only up to this many. */
const MAX_MERGED_INPUTS = 12;
/** The bits of all tables together, for a narrow design and for a wide one. */
const MAX_TABLE_BITS = { narrow: 2 ** 22, wide: 2 ** 18 };

/** Input nodes, ascending. */
type Support = readonly number[];

export interface OutputGroup {
  support: Support;
  readonly outputs: number[];
}

function union(left: Support, right: Support): Support {
  const all: number[] = [];
  let taken = 0;
  for (const node of left) {
    while (taken < right.length && right[taken] < node) all.push(right[taken++]);
    if (taken < right.length && right[taken] === node) taken++;
    all.push(node);
  }
  while (taken < right.length) all.push(right[taken++]);
  return all;
}

/** Per output, the inputs that it reads, unless they are too many for a table. */
export function smallSupports(graph: Graph): (Support | undefined)[] {
  const supports = range(firstGate(graph)).map((node): Support | undefined => (node ? [node] : []));
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    const [left, right] = [supports[graph.fanin0[node] >> 1], supports[graph.fanin1[node] >> 1]];
    const support = left && right && union(left, right);
    supports.push(support && support.length <= MAX_TABLE_INPUTS ? support : undefined);
  }
  return Array.from(graph.outputs, (output) => supports[output >> 1]);
}

/** The gates that only these outputs need. */
function ownGates(graph: Graph, outputs: readonly number[]): number {
  const readers = fanoutCounts(graph);
  const released = outputs.map((output) => graph.outputs[output] >> 1);
  for (const node of released) {
    if (--readers[node] > 0 || node < firstGate(graph)) continue;
    released.push(graph.fanin0[node] >> 1, graph.fanin1[node] >> 1);
  }
  return (released.length - outputs.length) / 2;
}

/** Each output joins the first group that `accepts` it, the widest outputs first. */
function gather(graph: Graph, accepts: (group: Support, own: Support) => boolean): OutputGroup[] {
  const singles = smallSupports(graph).flatMap((support, output) =>
    support && graph.outputs[output] >> 1 >= firstGate(graph) ? { support, outputs: [output] } : [],
  );
  const groups: OutputGroup[] = [];
  for (const single of singles.sort((left, right) => right.support.length - left.support.length)) {
    const home = groups.find(({ support }) => accepts(support, single.support));
    if (home) {
      home.support = union(home.support, single.support);
      home.outputs.push(single.outputs[0]);
    } else if (groups.length < MAX_GROUPS) groups.push(single);
  }
  return groups;
}

const tableBits = ({ support, outputs }: OutputGroup): number =>
  outputs.length * 2 ** support.length;

function overlapsAndFits(group: Support, own: Support): boolean {
  const { length } = union(group, own);
  return length < group.length + own.length && length <= Math.max(group.length, MAX_MERGED_INPUTS);
}

/**
 * The outputs that are worth making truth tables of. Wires and constants are left out. A narrow
 * design is one group; in a wide one, outputs are grouped where their supports overlap.
 */
export function outputGroups(graph: Graph): OutputGroup[] {
  if (graph.inputCount <= MAX_TABLE_INPUTS) {
    return gather(graph, () => true).filter((group) => tableBits(group) <= MAX_TABLE_BITS.narrow);
  }
  let room = MAX_TABLE_BITS.wide;
  return gather(graph, overlapsAndFits)
    .filter(({ support, outputs }) => ownGates(graph, outputs) >= support.length)
    .sort((left, right) => tableBits(left) - tableBits(right))
    .filter((group) => (room -= tableBits(group)) >= 0);
}
