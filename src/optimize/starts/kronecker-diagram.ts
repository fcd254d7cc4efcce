import { withCapacity } from "../../base/arrays.js";
import type { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, not, translate, type Literal } from "../../ir/graph.js";
import { VARIABLE_WORDS, tableWords } from "../../logic/truth-table.js";
import type { GateCosts } from "../gate-costs.js";

/** How a node is made of its two children. A variable's expansion is one of the first three. */
export const SHANNON = 0;
const POSITIVE_DAVIO = 1;
const NEGATIVE_DAVIO = 2;
export const EXPANSION_COUNT = 3;
/** Shannon nodes at which one cofactor implies the other. */
const RISING = 3;
const FALLING = 4;

/** A node is its variable, its kind and its two edges. */
const NODE_FIELDS = 4;
/** The work of making a node, in words of a table. */
const NODE_WORK = 12;

/**
 * The shared Kronecker decision diagram of some truth tables, with the last variable on top. It is
 * made anew, a level at a time, for each order and choice of expansions that a search tries.
 */
export class KroneckerDiagram {
  work = 0;
  /** Node 0 is the constant 0, and parents precede children. */
  private nodes = new Int32Array(64 * NODE_FIELDS);
  private nodeCount = 1;
  private roots: number[] = [];
  /** The functions of the level being collected, `words` words each, from node `firstNode` on. */
  private level = new Int32Array(0);
  private spareLevel = new Int32Array(0);
  private words = 1;
  private firstNode = 1;
  /** Open addressing. Nodes of earlier levels count as free slots. */
  private slots = new Int32Array(0);

  constructor(
    private readonly variableCount: number,
    private readonly costs: GateCosts,
  ) {}

  /** Makes the diagram of tables laid end to end, and gives its cost. Stops once that passes `limit`. */
  expand(tables: Uint32Array, expansions: Uint8Array, limit = Infinity): number {
    const words = tableWords(this.variableCount);
    this.nodeCount = 1;
    this.slots.fill(0);
    this.openLevel(tables.length / words, words);
    this.roots = [];
    for (let start = 0; start < tables.length; start += words) {
      this.level.set(tables.subarray(start, start + words), this.nextPlace());
      this.roots.push(this.intern());
    }
    let cost = 0;
    for (let variable = this.variableCount - 1; variable >= 0 && cost <= limit; variable--) {
      cost += this.expandLevel(variable, expansions[variable]);
    }
    return cost;
  }

  /** Builds the diagram last made, which must be complete. */
  build(builder: GraphBuilder, variables: readonly Literal[]): Literal[] {
    const image = new Int32Array(this.nodeCount);
    for (let node = this.nodeCount - 1; node > 0; node--) {
      const [variable, kind, first, second] = this.nodes.subarray(NODE_FIELDS * node);
      const [low, high] = [translate(image, first), translate(image, second)];
      image[node] = buildNode(builder, kind, variables[variable], low, high);
    }
    return this.roots.map((root) => translate(image, root));
  }

  private openLevel(maxFunctions: number, words: number): void {
    const level = withCapacity(this.spareLevel, (maxFunctions + 1) * words);
    this.spareLevel = this.level;
    this.level = level;
    this.words = words;
    this.firstNode = this.nodeCount;
    this.nodes = withCapacity(this.nodes, NODE_FIELDS * (this.nodeCount + maxFunctions));
    if (this.slots.length < 2 * maxFunctions) {
      this.slots = new Int32Array(4 << (31 - Math.clz32(maxFunctions)));
    }
  }

  private nextPlace(): number {
    return (this.nodeCount - this.firstNode) * this.words;
  }

  private expandLevel(variable: number, expansion: number): number {
    const { level: parents, words: parentWords, firstNode, nodeCount } = this;
    const words = tableWords(variable);
    this.openLevel(2 * (nodeCount - firstNode), words);
    this.work += (nodeCount - firstNode) * (parentWords + NODE_WORK);
    let cost = 0;
    for (let node = firstNode; node < nodeCount; node++) {
      cost += this.expandNode(node, parents, (node - firstNode) * parentWords, variable, expansion);
    }
    return cost;
  }

  private expandNode(
    node: number,
    parents: Int32Array,
    start: number,
    variable: number,
    expansion: number,
  ): number {
    // Where the two cofactors take each pair of values.
    let [neither, onlyLow, onlyHigh, both] = [0, 0, 0, 0];
    for (let word = 0; word < this.words; word++) {
      const low = cofactorWord(parents, start + word, variable, 0);
      const high = cofactorWord(parents, start + word, variable, 1);
      neither |= ~(low | high);
      onlyLow |= low & ~high;
      onlyHigh |= high & ~low;
      both |= low & high;
    }
    const cases =
      Number(neither !== 0) + Number(onlyLow !== 0) + Number(onlyHigh !== 0) + Number(both !== 0);
    // With two cases or fewer the node has one child at most, whatever the expansion.
    let kind = cases <= 2 ? SHANNON : expansion;
    if (kind === SHANNON && cases === 3) kind = !onlyLow ? RISING : !onlyHigh ? FALLING : SHANNON;
    const isDavio = kind === POSITIVE_DAVIO || kind === NEGATIVE_DAVIO;
    const base = Number(kind === NEGATIVE_DAVIO);
    const first = this.child(parents, start, variable, 1 - base, base);
    const second = this.child(parents, start, variable, Number(isDavio), 1);
    const at = NODE_FIELDS * node;
    this.nodes[at] = variable;
    this.nodes[at + 1] = kind;
    this.nodes[at + 2] = first;
    this.nodes[at + 3] = second;

    const { and, xor } = this.costs;
    if (cases > 2) return isDavio ? and + xor : kind === SHANNON ? 3 * and : 2 * and;
    if (cases === 1 || first === second) return 0;
    return first === not(second) ? xor : and;
  }

  /** The edge to the XOR of the chosen cofactors. */
  private child(
    parents: Int32Array,
    start: number,
    variable: number,
    withLow: number,
    withHigh: number,
  ): number {
    const place = this.nextPlace();
    for (let word = 0; word < this.words; word++) {
      this.level[place + word] =
        (cofactorWord(parents, start + word, variable, 0) & -withLow) ^
        (cofactorWord(parents, start + word, variable, 1) & -withHigh);
    }
    return this.intern();
  }

  /** The edge to the function at `nextPlace`, which becomes a node unless it is one already. */
  private intern(): number {
    const { level, words, slots, firstNode } = this;
    const place = this.nextPlace();
    const complemented = level[place] & 1;
    let [hash, any] = [0, 0];
    for (let word = place; word < place + words; word++) {
      any |= level[word] ^= -complemented;
      hash = Math.imul(hash ^ level[word], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    if (any === 0) return FALSE ^ complemented;
    let slot = hash & (slots.length - 1);
    for (; slots[slot] >= firstNode; slot = (slot + 1) & (slots.length - 1)) {
      const other = (slots[slot] - firstNode) * words;
      let same = 0;
      while (same < words && level[other + same] === level[place + same]) same++;
      if (same === words) return 2 * slots[slot] + complemented;
    }
    slots[slot] = this.nodeCount;
    return 2 * this.nodeCount++ + complemented;
  }
}

/** One word of a cofactor by the top variable. `at` lies in the lower half of the table. */
function cofactorWord(tables: Int32Array, at: number, variable: number, value: number): number {
  if (variable >= 5) return tables[at + (value << (variable - 5))];
  const shift = 1 << variable;
  const kept = (tables[at] >>> (value * shift)) & ~VARIABLE_WORDS[variable];
  return kept | (kept << shift);
}

function buildNode(
  builder: GraphBuilder,
  kind: number,
  select: Literal,
  first: Literal,
  second: Literal,
): Literal {
  if (kind === SHANNON) return builder.mux(select, second, first);
  if (kind === RISING) return builder.or(first, builder.and(select, second));
  if (kind === FALLING) return builder.or(second, builder.and(not(select), first));
  return builder.xor(first, builder.and(select ^ Number(kind === NEGATIVE_DAVIO), second));
}
