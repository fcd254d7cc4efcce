import { withCapacity } from "../../base/arrays.js";
import { FALSE, TRUE, not, type Graph, type Literal } from "../../ir/graph.js";
import { EditableGraph } from "../../graph/editable-graph.js";
import type { MoveOptions } from "../options.js";
import { AND, NONE, XOR, type GateKind } from "../../graph/gate-kinds.js";
import { Recipe } from "../recipe.js";
import { Replacer } from "../replacer.js";

/** How far along the operands, in order of arrival, to look for a pair that has a gate already. */
const SHARING_REACH = 24;

export interface BalanceOptions extends MoveOptions {
  /**
   * `depth` (the default) shares a gate only where that costs no level. `area` shares all it can,
   * within `keepDepth` if that is set.
   */
  readonly aim?: "depth" | "area";
}

/** One operand of a wide gate. */
interface Operand {
  /** In the recipe. */
  readonly step: Literal;
  /** In the network, or `NONE` for a gate yet to be made. */
  readonly literal: Literal;
  readonly level: number;
}

/** Rebuilds each fan-out-free tree of ANDs or of XORs, joining the earliest operands first. */
export function balance(graph: Graph, options: BalanceOptions): Graph {
  const balancer = new Balancer(new EditableGraph(graph, options), options);
  return balancer.network.sweep((node) => balancer.rebuild(node));
}

class Balancer {
  private readonly replacer: Replacer;
  private readonly recipe = new Recipe();
  /** The nodes that feed the tree. */
  private leaves = new Int32Array(64);
  private root = 0;
  private kind: GateKind = AND;

  constructor(
    readonly network: EditableGraph,
    private readonly options: BalanceOptions,
  ) {
    this.replacer = new Replacer(network, options.costs);
  }

  rebuild(root: number): void {
    const { network, replacer, recipe } = this;
    const { firstFanout } = network;
    if (firstFanout[root] !== 0 && this.isInner(firstFanout[root])) return;
    if (!this.isInner(2 * root) && !this.isInner(2 * root + 1)) return;
    this.root = root;
    this.kind = network.kind[root];
    const literals = this.treeOperands();
    this.leaves = withCapacity(this.leaves, literals.length);
    literals.forEach((literal, index) => (this.leaves[index] = literal >> 1));
    const saving = replacer.release(root, this.leaves, 0, literals.length);
    const [operands, phase] = this.kind === XOR ? cancelPairs(literals) : dropRepeats(literals);
    operands.sort((left, right) => network.level[left >> 1] - network.level[right >> 1]);
    operands.forEach((literal, leaf) => replacer.bind(leaf, literal));
    recipe.reset(operands.length);
    recipe.output = this.joinAll(operands) ^ phase;
    const price = replacer.price(recipe);
    if (price > saving) return;
    const earlier = network.level[root] - replacer.levelOf(recipe);
    if (earlier < 0 && (this.options.aim !== "area" || price === saving)) return;
    if (price < saving || earlier > 0 || this.options.zeroGain) replacer.commit(recipe);
  }

  /** Whether an edge lies inside a tree: its source is a like gate that nothing else reads. */
  private isInner(edge: number): boolean {
    const { fanin, kind, references, inputCount } = this.network;
    const source = fanin[edge] >> 1;
    if (source <= inputCount || references[source] > 1) return false;
    return kind[source] === kind[edge >> 1] && (kind[source] === XOR || (fanin[edge] & 1) === 0);
  }

  /** The literals that feed the root's tree. An inversion inside a tree of XORs counts as a 1. */
  private treeOperands(): Literal[] {
    const { fanin } = this.network;
    const literals: Literal[] = [];
    const edges = [2 * this.root, 2 * this.root + 1];
    for (let edge = edges.pop(); edge !== undefined; edge = edges.pop()) {
      if (!this.isInner(edge)) {
        literals.push(fanin[edge]);
        continue;
      }
      if (fanin[edge] & 1) literals.push(TRUE);
      edges.push(fanin[edge] & ~1, fanin[edge] | 1);
    }
    return literals.sort((left, right) => left - right);
  }

  /** Huffman's rule, bent to use gates that exist. The literals come in order of arrival. */
  private joinAll(literals: readonly Literal[]): Literal {
    const waiting = literals
      .map((literal, leaf) => ({
        step: 2 * (leaf + 1),
        literal,
        level: this.network.level[literal >> 1],
      }))
      .reverse();
    // The front holds the earliest operands in order; the joined ones wait behind it in order too.
    const front: Operand[] = [];
    const joined: Operand[] = [];
    let nextJoined = 0;
    for (;;) {
      while (front.length < SHARING_REACH) {
        const leaf = waiting.at(-1);
        const gate = joined.at(nextJoined);
        if (gate && (!leaf || gate.level < leaf.level)) front.push(joined[nextJoined++]);
        else if (leaf) front.push(leaf);
        else break;
        if (front.at(-1) === leaf) waiting.pop();
      }
      if (front.length < 2) return front.at(0)?.step ?? FALSE;
      const gate = this.joinBestPair(front);
      const place = front.findIndex((operand) => operand.level > gate.level);
      if (place >= 0) front.splice(place, 0, gate);
      else joined.push(gate);
    }
  }

  /** Takes two operands out of the list, and returns their gate. */
  private joinBestPair(front: Operand[]): Operand {
    const latest = this.options.aim === "area" ? Infinity : front[1].level;
    for (let second = 1; second < front.length && front[second].level <= latest; second++) {
      // Passing over an operand that is earlier than all others would cost a level.
      const firstLimit = front[0].level < latest && latest < Infinity ? 1 : second;
      for (let first = 0; first < firstLimit; first++) {
        const found = this.find(front[first], front[second]);
        if (found === NONE || this.replacer.isReleased(found >> 1)) continue;
        return this.join(front, first, second);
      }
    }
    return this.join(front, 0, 1);
  }

  private join(front: Operand[], first: number, second: number): Operand {
    const [right] = front.splice(second, 1);
    const [left] = front.splice(first, 1);
    return {
      step: this.recipe.add(this.kind, left.step, right.step),
      literal: this.find(left, right),
      level: Math.max(left.level, right.level) + this.network.gateLevels[this.kind],
    };
  }

  private find(left: Operand, right: Operand): Literal {
    if (left.literal === NONE || right.literal === NONE) return NONE;
    return this.network.find(this.kind, left.literal, right.literal);
  }
}

/** The operands of an XOR that occur an odd number of times, and the phase of the result. */
function cancelPairs(sorted: readonly Literal[]): [Literal[], number] {
  const kept: Literal[] = [];
  let phase = 0;
  for (const literal of sorted) {
    phase ^= literal & 1;
    if (kept.at(-1) === (literal & ~1)) kept.pop();
    else if (literal > TRUE) kept.push(literal & ~1);
  }
  return [kept, phase];
}

/** The distinct operands of an AND. None are left if two of them clash. */
function dropRepeats(sorted: readonly Literal[]): [Literal[], number] {
  const clash = sorted.some((literal, index) => index > 0 && sorted[index - 1] === not(literal));
  return [clash ? [] : sorted.filter((literal, index) => literal !== sorted[index + 1]), 0];
}
