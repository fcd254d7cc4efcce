import { withCapacity } from "../../base/arrays.js";
import type { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, not, translate, type Literal } from "../../ir/graph.js";
import { popcount } from "../../logic/bits.js";
import { VARIABLE_WORDS, tableWords } from "../../logic/truth-table.js";
import type { GateCosts } from "../../graph/gate-costs.js";

/** How a node is made of its two children. A variable's expansion is one of the first three. */
export const SHANNON = 0;
const POSITIVE_DAVIO = 1;
const NEGATIVE_DAVIO = 2;
export const EXPANSION_COUNT = 3;
/** Shannon nodes at which one cofactor implies the other. */
const RISING = 3;
const FALLING = 4;

/** A function's cofactors and their XOR, each numbered as the expansion that does without it. */
const DIFFERENCE = SHANNON;
const HIGH = POSITIVE_DAVIO;
const LOW = NEGATIVE_DAVIO;

/** The pairs of values that two cofactors may take. */
const [NEITHER, ONLY_LOW, ONLY_HIGH, BOTH] = [1, 2, 4, 8];

/** A node is its variable, its kind and its two edges. */
const NODE_FIELDS = 4;
/** The work of making a node, in words of a table. */
const NODE_WORK = 12;

/**
 * The shared pseudo-Kronecker decision diagram of some truth tables, with the last variable on top. It is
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
  private levelAbove = new Int32Array(0);
  private words = 1;
  private firstNode = 1;
  /** Open addressing. Nodes of earlier levels count as free slots. */
  private slots = new Int32Array(0);
  /** The parts of the function being split, `words` words each. */
  private readonly parts: Int32Array;

  constructor(
    private readonly variableCount: number,
    private readonly costs: GateCosts,
  ) {
    this.parts = new Int32Array(EXPANSION_COUNT * tableWords(variableCount));
  }

  /** Makes the diagram of tables laid end to end, and gives its cost. Stops once that passes `limit`. */
  expand(tables: Uint32Array, expansions: Uint8Array, limit = Infinity): number {
    const words = tableWords(this.variableCount);
    this.nodeCount = 1;
    this.slots.fill(0);
    this.openLevel(tables.length / words, words);
    this.roots = [];
    for (let start = 0; start < tables.length; start += words) {
      this.parts.set(tables.subarray(start, start + words), LOW * words);
      this.roots.push(this.intern(LOW));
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
    const level = withCapacity(this.levelAbove, maxFunctions * words);
    this.levelAbove = this.level;
    this.level = level;
    this.words = words;
    this.firstNode = this.nodeCount;
    this.nodes = withCapacity(this.nodes, NODE_FIELDS * (this.nodeCount + maxFunctions));
    if (this.slots.length < 2 * maxFunctions) {
      this.slots = new Int32Array(4 << (31 - Math.clz32(maxFunctions)));
    }
  }

  private expandLevel(variable: number, expansion: number): number {
    const { words: parentWords, firstNode, nodeCount } = this;
    const words = tableWords(variable);
    this.openLevel(2 * (nodeCount - firstNode), words);
    this.work += (nodeCount - firstNode) * (parentWords + NODE_WORK);
    let cost = 0;
    for (let node = firstNode; node < nodeCount; node++) {
      cost += this.expandNode(node, (node - firstNode) * parentWords, variable, expansion);
    }
    return cost;
  }

  private expandNode(node: number, start: number, variable: number, expansion: number): number {
    const cases = this.split(start, variable);
    const caseCount = popcount(cases);
    // With two cases or fewer the node has one child at most, whatever the expansion.
    let kind = caseCount <= 2 ? SHANNON : this.reusing(expansion);
    const first = this.intern(kind === NEGATIVE_DAVIO ? HIGH : LOW);
    const second = this.intern(kind === SHANNON ? HIGH : DIFFERENCE);
    if (kind === SHANNON && caseCount === 3 && !(cases & ONLY_LOW)) kind = RISING;
    if (kind === SHANNON && caseCount === 3 && !(cases & ONLY_HIGH)) kind = FALLING;
    const at = NODE_FIELDS * node;
    this.nodes[at] = variable;
    this.nodes[at + 1] = kind;
    this.nodes[at + 2] = first;
    this.nodes[at + 3] = second;

    const { and, xor } = this.costs;
    if (caseCount <= 2)
      return caseCount === 1 || first === second ? 0 : first === not(second) ? xor : and;
    return kind === SHANNON ? 3 * and : kind === RISING || kind === FALLING ? 2 * and : and + xor;
  }

  /** Fills `parts` for one function of the level above, and tells which cases occur. */
  private split(start: number, variable: number): number {
    const { parts, words, levelAbove } = this;
    let cases = 0;
    for (let word = 0; word < words; word++) {
      const low = (parts[LOW * words + word] = cofactorWord(levelAbove, start + word, variable, 0));
      const high = (parts[HIGH * words + word] = cofactorWord(
        levelAbove,
        start + word,
        variable,
        1,
      ));
      parts[DIFFERENCE * words + word] = low ^ high;
      if (~(low | high)) cases |= NEITHER;
      if (low & ~high) cases |= ONLY_LOW;
      if (high & ~low) cases |= ONLY_HIGH;
      if (low & high) cases |= BOTH;
    }
    return cases;
  }

  /**
   * The level's expansion, unless the part that it leaves out is a node already: another expansion
   * can then use that, and leave out a part that is not.
   */
  private reusing(expansion: number): number {
    if (!this.isNode(expansion)) return expansion;
    const next = (expansion + 1) % EXPANSION_COUNT;
    const last = (expansion + 2) % EXPANSION_COUNT;
    return !this.isNode(next) ? next : !this.isNode(last) ? last : expansion;
  }

  private isNode(part: number): boolean {
    const slot = this.slotOf(part);
    return slot < 0 || this.slots[slot] >= this.firstNode;
  }

  /** The edge to a part, which becomes a node unless it is one already. */
  private intern(part: number): number {
    const { parts, words, slots } = this;
    const complemented = parts[part * words] & 1;
    const slot = this.slotOf(part);
    if (slot < 0) return FALSE ^ complemented;
    if (slots[slot] < this.firstNode) {
      const place = (this.nodeCount - this.firstNode) * words;
      for (let word = 0; word < words; word++) {
        this.level[place + word] = parts[part * words + word] ^ -complemented;
      }
      slots[slot] = this.nodeCount++;
    }
    return 2 * slots[slot] + complemented;
  }

  /** The slot that holds a part, or else the free one where it belongs; -1 for a constant. */
  private slotOf(part: number): number {
    const { level, parts, words, slots, firstNode } = this;
    const start = part * words;
    const mask = -(parts[start] & 1);
    let hash = 0;
    let any = 0;
    for (let word = start; word < start + words; word++) {
      any |= parts[word] ^ mask;
      hash = Math.imul(hash ^ parts[word] ^ mask, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    if (any === 0) return -1;
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] < firstNode) return slot;
      const other = (slots[slot] - firstNode) * words;
      let same = 0;
      while (same < words && level[other + same] === (parts[start + same] ^ mask)) same++;
      if (same === words) return slot;
    }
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
