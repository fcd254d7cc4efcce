// Writes the structures that `rewrite` draws on: npx tsx tools/generate/rewrite-database.ts
//
// For each way of weighing gates, dynamic programming over the NPN classes finds the cheapest
// formula of every four-input function. Formulas at or near that cost are then composed, hashed into
// graphs so that common parts are shared, and ranked by what the graphs cost.
import { writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { range } from "../../src/base/arrays.js";
import { packagePath } from "../../src/base/package-path.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { FALSE, inputLiteral, type Literal } from "../../src/ir/graph.js";
import { NPN_INPUTS, NPN_TABLE_MASK as ONES } from "./npn.js";
import { npnClass, npnForm, npnInput, npnOutputPhase } from "./npn.js";
import { VARIABLE_WORDS } from "../../src/logic/truth-table.js";
import { AND, XOR, type GateKind } from "../../src/graph/gate-kinds.js";

interface Weighting {
  /** By gate kind. */
  readonly weights: readonly [number, number];
  /** How much dearer than the cheapest a formula may be. Sharing can make up for it. */
  readonly slack: number;
  /** How many structures to keep for a function of up to four gates, of five, and of more. */
  readonly keep: readonly [number, number, number];
}

const UNREACHED = 1000;
const WEIGHTINGS: readonly Weighting[] = [
  { weights: [1, 1], slack: 1, keep: [28, 12, 6] }, // fewest nodes
  { weights: [2, 5], slack: 3, keep: [10, 6, 3] }, // a CMOS library
  { weights: [1, UNREACHED], slack: 2, keep: [12, 6, 3] }, // no XORs
  { weights: [16, 1], slack: 1, keep: [6, 4, 3] }, // fewest ANDs
];
/** The splits tried per class, and the structures tried for each side of one. */
const MAX_SPLITS = 400;
const MAX_PARTS = 8;

/** A function as one gate on two others, complemented if `phase` is 1. */
interface Split {
  readonly kind: GateKind;
  readonly left: number;
  readonly right: number;
  readonly phase: number;
  readonly cost: number;
}

const TABLES = range(ONES + 1);
const CLASS_OF = Int32Array.from(TABLES, (table) => npnClass(npnForm(table)));
const CLASSES = [...new Set(CLASS_OF)];
const WIRE_CLASS = CLASS_OF[VARIABLE_WORDS[0] & ONES];
/** Holds every structure, so that equal ones get equal literals. */
const forest = new GraphBuilder(NPN_INPUTS);

/** Visits the splits of a table that cost at most `bound()`, given the cost of each class. */
function forEachSplit(
  table: number,
  { weights }: Weighting,
  classCost: Int32Array,
  bound: () => number,
  visit: (split: Split) => void,
): void {
  const offer = (kind: GateKind, left: number, right: number, phase: number): void => {
    const [leftCost, rightCost] = [classCost[CLASS_OF[left]], classCost[CLASS_OF[right]]];
    const cost = leftCost + rightCost + weights[kind];
    if (cost > bound() || leftCost > rightCost || CLASS_OF[right] === 0) return;
    visit({ kind, left, right, phase, cost });
  };
  for (let left = 1; left < ONES; left++) {
    if (2 * classCost[CLASS_OF[left]] >= bound()) continue;
    if ((left & 1) === 0) offer(XOR, left, left ^ table, 0);
    for (let phase = 0; phase < 2; phase++) {
      const product = phase ? table ^ ONES : table;
      if ((product & ~left) !== 0 || product === left) continue;
      const free = left ^ ONES;
      for (let extra = free; extra !== 0; extra = (extra - 1) & free) {
        offer(AND, left, product | extra, phase);
      }
    }
  }
}

/** The cost of each class's cheapest formula, by relaxation until none improves. */
function formulaCosts(weighting: Weighting): Int32Array {
  const cost = new Int32Array(ONES + 1).fill(UNREACHED);
  cost[0] = cost[WIRE_CLASS] = 0;
  for (let improved = true; improved;) {
    improved = false;
    for (const table of CLASSES) {
      const bound = (): number => cost[table] - 1;
      forEachSplit(table, weighting, cost, bound, (split) => {
        cost[table] = split.cost;
        improved = true;
      });
    }
  }
  return cost;
}

/** A structure of a table's class, wired up to compute the table itself. */
function instantiate(structure: Literal, table: number): Literal {
  const form = npnForm(table);
  const copy = (literal: Literal): Literal => {
    const node = literal >> 1;
    if (node <= NPN_INPUTS) return (npnInput(form, node - 1) + inputLiteral(0)) ^ (literal & 1);
    const [left, right] = [copy(forest.fanin0[node]), copy(forest.fanin1[node])];
    return join(forest.isXor[node], left, right) ^ (literal & 1);
  };
  return copy(structure) ^ npnOutputPhase(form);
}

function join(kind: GateKind, left: Literal, right: Literal): Literal {
  return kind === XOR ? forest.xor(left, right) : forest.and(left, right);
}

/** A structure's gates, in topological order. */
function gatesOf(literal: Literal, gates: number[] = []): number[] {
  const node = literal >> 1;
  if (node <= NPN_INPUTS || gates.includes(node)) return gates;
  gatesOf(forest.fanin0[node], gates);
  gatesOf(forest.fanin1[node], gates);
  gates.push(node);
  return gates;
}

function depthOf(literal: Literal): number {
  const node = literal >> 1;
  if (node <= NPN_INPUTS) return 0;
  return 1 + Math.max(depthOf(forest.fanin0[node]), depthOf(forest.fanin1[node]));
}

/** Cheapest first. Among equals, structures that bring gates not yet seen come first. */
function rank(structures: Iterable<Literal>, { weights }: Weighting, count: number): Literal[] {
  const entries = Array.from(structures, (literal) => {
    const gates = gatesOf(literal);
    const cost = gates.reduce((sum, node) => sum + weights[forest.isXor[node]], 0);
    return { literal, gates, cost, depth: depthOf(literal), seen: 0 };
  });
  const ranked: Literal[] = [];
  entries.sort((left, right) => left.cost - right.cost).splice(MAX_SPLITS);
  while (ranked.length < count && entries.length > 0) {
    entries.sort((a, b) => a.cost - b.cost || a.seen - b.seen || a.depth - b.depth);
    const [chosen] = entries.splice(0, 1);
    ranked.push(chosen.literal);
    for (const entry of entries) {
      entry.seen += entry.gates.filter((node) => chosen.gates.includes(node)).length;
    }
  }
  return ranked;
}

/** The best structures of each class, composed from those of cheaper classes. */
function structuresFor(weighting: Weighting): Map<number, Literal[]> {
  const cost = formulaCosts(weighting);
  const wire = inputLiteral(NPN_INPUTS - 1) ^ 1;
  const best = new Map([
    [0, [FALSE]],
    [WIRE_CLASS, [wire]],
  ]);
  const partsOf = (table: number): Literal[] =>
    (best.get(CLASS_OF[table]) ?? []).slice(0, MAX_PARTS).map((part) => instantiate(part, table));
  for (const table of CLASSES.toSorted((left, right) => cost[left] - cost[right])) {
    if (best.has(table)) continue;
    const splits: Split[] = [];
    const bound = (): number => cost[table] + weighting.slack;
    forEachSplit(table, weighting, cost, bound, (split) => splits.push(split));
    splits.sort((left, right) => left.cost - right.cost).splice(MAX_SPLITS);
    const found = splits.flatMap(({ kind, left, right, phase }) => {
      const rights = partsOf(right);
      return partsOf(left).flatMap((part) =>
        rights.map((other) => join(kind, part, other) ^ phase),
      );
    });
    best.set(table, rank(new Set(found), weighting, Math.max(MAX_PARTS, ...weighting.keep)));
  }
  return best;
}

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/**
 * A structure as a word: one letter per literal, two per gate, and a last one for the output. The
 * greater literal comes first in an XOR and second in an AND.
 */
function wordOf(structure: Literal): string {
  const gates = gatesOf(structure);
  const renumbered = (literal: Literal): Literal =>
    literal >> 1 <= NPN_INPUTS
      ? literal
      : 2 * (NPN_INPUTS + 1 + gates.indexOf(literal >> 1)) + (literal & 1);
  const literals = gates.flatMap((node) =>
    [forest.fanin0[node], forest.fanin1[node]]
      .map(renumbered)
      .sort((left, right) => (forest.isXor[node] ? right - left : left - right)),
  );
  return [...literals, renumbered(structure)].map((literal) => LETTERS[literal]).join("");
}

const structures = WEIGHTINGS.map(structuresFor);
const entries = CLASSES.map((table) => {
  const lists = structures.map((byClass) => byClass.get(table) ?? []);
  const fewestGates = gatesOf(lists[0][0]).length;
  const tier = Math.min(Math.max(fewestGates - 4, 0), 2);
  const kept = lists.flatMap((list, index) => list.slice(0, WEIGHTINGS[index].keep[tier]));
  const words = [...new Set(kept)].map(wordOf);
  words.sort((left, right) => left.length - right.length);
  return `"${words.join(" ")}"`;
});

const tables = CLASSES.map((table) => `0x${table.toString(16).padStart(4, "0")}`);
const target = packagePath("src", "kernels", "moves", "structures.generated.ts");
const source = `// Written by tools/generate/rewrite-database.ts, which describes the notation.

/** The least table of each NPN class. */
export const CLASS_TABLES: StaticArray<u16> = [${tables.join(", ")}];

/** Per class, its structures by rising size. */
export const CLASS_STRUCTURES: StaticArray<string> = [${entries.join(", ")}];
`;
writeFileSync(target, await format(source, { ...(await resolveConfig(target)), filepath: target }));
