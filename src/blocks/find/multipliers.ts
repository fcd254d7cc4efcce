// Multipliers, of integers or in a field: signals that are ANDed with each other in many pairs, the
// products going into XORs.
import { DisjointSets } from "../../base/disjoint-sets.js";
import { firstGate, nodeCount } from "../../ir/graph.js";
import type { Finder, Readers } from "./readers.js";

/** An operand's bit meets at least this many others. A multiplexer's data meet one. */
const MIN_PARTNERS = 3;
const MAX_ADDENDS = 3;

/** Per node, those that it is multiplied with. */
function partnersIn(readers: Readers): Map<number, Set<number>> {
  const { graph } = readers;
  const partners = new Map<number, Set<number>>();
  for (let gate = firstGate(graph); gate < nodeCount(graph); gate++) {
    if (graph.isXor[gate] || !readers.of(gate).some((reader) => graph.isXor[reader])) continue;
    const [left, right] = readers.faninsOf(gate);
    partners.set(left, (partners.get(left) ?? new Set<number>()).add(right));
    partners.set(right, (partners.get(right) ?? new Set<number>()).add(left));
  }
  return partners;
}

/** The largest set of nodes of which each has enough partners within the set. */
function coreOf(partners: ReadonlyMap<number, ReadonlySet<number>>): Set<number> {
  const degrees = new Map([...partners].map(([node, { size }]) => [node, size]));
  const core = new Set(partners.keys());
  const doubtful = [...core];
  for (const node of doubtful) {
    if ((degrees.get(node) ?? 0) >= MIN_PARTNERS || !core.delete(node)) continue;
    for (const partner of partners.get(node) ?? []) {
      degrees.set(partner, (degrees.get(partner) ?? 0) - 1);
      doubtful.push(partner);
    }
  }
  return core;
}

/** The gates of a multiplier, and of what is added amid its sums if that narrows its border. */
function withAddends(operands: readonly number[], readers: Readers): number[] {
  let gates = readers.dominatedBy(operands);
  let border = readers.borderOf(gates);
  for (let addend = 0; addend < MAX_ADDENDS; addend++) {
    const sums = border.roots
      .flatMap((root) => [...readers.of(root)])
      .filter((reader) => readers.graph.isXor[reader]);
    const wider = readers.dominatedBy(
      [...gates, ...sums].flatMap((gate) => readers.faninsOf(gate)),
    );
    const widerBorder = readers.borderOf(wider);
    if (widerBorder.roots.length >= border.roots.length) break;
    if (widerBorder.leaves > 2 * border.leaves) break;
    [gates, border] = [wider, widerBorder];
  }
  return gates;
}

export const findMultipliers: Finder = (readers) => {
  const partners = partnersIn(readers);
  const core = coreOf(partners);
  const partnersOf = (node: number): number[] => [...(partners.get(node) ?? [])];
  const sets = new DisjointSets(nodeCount(readers.graph));
  for (const node of core) {
    for (const partner of partnersOf(node)) if (core.has(partner)) sets.join(node, partner);
  }
  // The top bits of a truncated product have few partners, but those are in the core.
  return sets.groups(core).map((members) => withAddends(members.flatMap(partnersOf), readers));
};
