import { withCapacity } from "../../base/arrays.js";
import { translate, type Literal } from "../../ir/graph.js";
import { TYPICAL_WORDS } from "../prices.js";
import { countReferences, simulatePhased, timeBudgets } from "./analysis.js";
import type { GateSet } from "./gate-set.js";
import { FANINS, emptyPhased, truncated } from "../phases/phased-netlist.js";
import type { PhasedNetlist } from "../phases/phased-netlist.js";
import type { NetlistRegion, Surroundings } from "./netlist-region.js";

/** A region, and where in the whole its inputs, gates and outputs came from. */
export interface Cutout extends NetlistRegion {
  readonly leaves: readonly number[];
  readonly nodes: readonly number[];
  readonly roots: readonly Literal[];
}

/**
 * Cuts regions out of a phased netlist and puts others in their place. No node may be cut out
 * twice. The new gates are added at the end, and `alias` leads from the nodes that they replace.
 */
export class Splicer {
  private gate: Int32Array;
  private phase: Uint8Array;
  private fanins: Int32Array;
  private alias: Int32Array;
  private references: Int32Array;
  /** No less than the rank of any node that it depends on; an old node's is its number. */
  private rank: Int32Array;
  /** The old literal that the node equals, for its time and its typical values. */
  private origin: Int32Array;
  /** The node's literal in the region being cut out. */
  private local: Int32Array;
  private nodeCount: number;
  private readonly budgets?: Float64Array;
  private readonly values?: Uint32Array;

  /** `pivot` decides which regions get the slack: see `timeBudgets`. */
  constructor(
    private readonly whole: NetlistRegion,
    private readonly gateSet: GateSet,
    pivot: number,
  ) {
    const { phased, surroundings } = whole;
    this.nodeCount = phased.gate.length;
    this.gate = phased.gate.slice();
    this.phase = phased.phase.slice();
    this.fanins = phased.fanins.slice();
    this.rank = phased.gate.map((_, node) => node);
    this.alias = this.rank.map((node) => 2 * node);
    this.origin = this.alias.slice();
    this.local = new Int32Array(this.nodeCount);
    this.references = countReferences(whole, gateSet);
    this.budgets = surroundings.timing && timeBudgets(phased, gateSet, surroundings.timing, pivot);
    this.values = surroundings.patterns && simulatePhased(phased, gateSet, surroundings.patterns);
  }

  /** The nodes, old and new. */
  get size(): number {
    return this.nodeCount;
  }

  faninCount(node: number): number {
    return this.gateSet.gates[this.gate[node]].inputCount;
  }

  fanin(node: number, input: number): Literal {
    return this.resolve(this.fanins[FANINS * node + input]);
  }

  /** The region made of these old gates, which must ascend. */
  cut(nodes: readonly number[]): Cutout {
    const { local, references } = this;
    const leaves: number[] = [];
    for (const node of nodes) local[node] = -1;
    this.forEachFanin(nodes, (fanin) => {
      if (fanin > 1 && local[fanin >> 1] === 0) local[fanin >> 1] = 2 * leaves.push(fanin >> 1);
      references[fanin]--;
    });
    const roots: Literal[] = [];
    nodes.forEach((node, index) => {
      local[node] = 2 * (leaves.length + 1 + index);
      if (references[2 * node] > 0) roots.push(2 * node);
      if (references[2 * node + 1] > 0) roots.push(2 * node + 1);
    });
    const phased = emptyPhased(leaves.length, leaves.length + 1 + nodes.length, roots.length);
    for (const leaf of leaves) phased.phase[local[leaf] >> 1] = this.phase[leaf];
    for (const node of nodes) this.copyNode(node, phased, local);
    roots.forEach((root, index) => (phased.outputs[index] = translate(local, root)));
    const surroundings = this.surroundingsOf(leaves, roots);
    this.forEachFanin(nodes, (fanin) => references[fanin]++);
    for (const node of nodes) local[node] = 0;
    for (const leaf of leaves) local[leaf] = 0;
    return { phased, surroundings, leaves, nodes, roots };
  }

  /** Puts equivalent logic in a cutout's place, unless that might close a cycle. */
  paste({ leaves, nodes, roots }: Cutout, phased: PhasedNetlist): void {
    const image = new Int32Array(phased.gate.length);
    leaves.forEach((leaf, input) => (image[input + 1] = this.resolve(2 * leaf)));
    const firstNew = this.nodeCount;
    for (let node = phased.inputCount + 1; node < image.length; node++) {
      image[node] = 2 * this.addNode(phased, node, image);
    }
    const replacements = phased.outputs.map((output) => translate(image, output));
    if (roots.some((root, index) => this.rank[replacements[index] >> 1] >= root >> 1)) {
      this.nodeCount = firstNew;
      return;
    }
    const { references } = this;
    this.forEachFanin(nodes, (fanin) => references[fanin]--);
    for (let node = firstNew; node < this.nodeCount; node++) {
      for (let input = 0; input < this.faninCount(node); input++)
        references[this.fanin(node, input)]++;
    }
    roots.forEach((root, index) => {
      const replacement = replacements[index];
      this.alias[root >> 1] = replacement ^ (root & 1);
      references[replacement] += references[root];
      if (replacement >> 1 >= firstNew) this.origin[replacement >> 1] = root ^ (replacement & 1);
    });
  }

  /** The logic as it now is, depth first from the outputs, starting at the one given. */
  finish(firstOutput = 0): PhasedNetlist {
    const { inputCount, outputs, phase } = this.whole.phased;
    const phased = emptyPhased(inputCount, this.nodeCount, outputs.length);
    const image = new Int32Array(this.nodeCount).fill(-1);
    for (let node = 0; node <= inputCount; node++) image[node] = 2 * node;
    phased.phase.set(phase.subarray(0, inputCount + 1));
    let count = inputCount + 1;
    const stack: number[] = [];
    for (let done = 0; done < outputs.length; done++) {
      const index = (firstOutput + done) % outputs.length;
      const output = this.resolve(outputs[index]);
      for (stack.push(output >> 1); stack.length > 0;) {
        const node = stack[stack.length - 1];
        const height = stack.length;
        for (let input = 0; image[node] < 0 && input < this.faninCount(node); input++) {
          if (image[this.fanin(node, input) >> 1] < 0) stack.push(this.fanin(node, input) >> 1);
        }
        if (stack.length > height) continue;
        stack.pop();
        if (image[node] >= 0) continue;
        image[node] = 2 * count++;
        this.copyNode(node, phased, image);
      }
      phased.outputs[index] = translate(image, output);
    }
    return truncated(phased, count);
  }

  private resolve(start: Literal): Literal {
    let literal = start;
    while (this.alias[literal >> 1] >> 1 !== literal >> 1) literal = translate(this.alias, literal);
    return literal;
  }

  private forEachFanin(nodes: readonly number[], visit: (fanin: Literal) => void): void {
    for (const node of nodes) {
      for (let input = 0; input < this.faninCount(node); input++) visit(this.fanin(node, input));
    }
  }

  private copyNode(node: number, phased: PhasedNetlist, image: Int32Array): void {
    const copy = image[node] >> 1;
    phased.gate[copy] = this.gate[node];
    phased.phase[copy] = this.phase[node];
    for (let input = 0; input < this.faninCount(node); input++) {
      phased.fanins[FANINS * copy + input] = translate(image, this.fanin(node, input));
    }
  }

  private addNode(phased: PhasedNetlist, source: number, image: Int32Array): number {
    const node = this.nodeCount++;
    if (node === this.gate.length) this.grow();
    this.gate[node] = phased.gate[source];
    this.phase[node] = phased.phase[source];
    this.alias[node] = 2 * node;
    this.rank[node] = 0;
    for (let input = 0; input < this.faninCount(node); input++) {
      const fanin = translate(image, phased.fanins[FANINS * source + input]);
      this.fanins[FANINS * node + input] = fanin;
      this.rank[node] = Math.max(this.rank[node], this.rank[fanin >> 1]);
    }
    return node;
  }

  private grow(): void {
    this.gate = withCapacity(this.gate, this.nodeCount);
    const capacity = this.gate.length;
    this.phase = withCapacity(this.phase, capacity);
    this.fanins = withCapacity(this.fanins, FANINS * capacity);
    this.alias = withCapacity(this.alias, capacity);
    this.references = withCapacity(this.references, 2 * capacity);
    this.rank = withCapacity(this.rank, capacity);
    this.origin = withCapacity(this.origin, capacity);
    this.local = withCapacity(this.local, capacity);
  }

  /** The references from within the region must have been taken away. */
  private surroundingsOf(leaves: readonly number[], roots: readonly Literal[]): Surroundings {
    const { budgets, values, references, phase, origin } = this;
    const sharedInverters = new Uint8Array(leaves.length);
    leaves.forEach((leaf, input) => {
      sharedInverters[input] = Number(references[2 * leaf + 1 - phase[leaf]] > 0);
    });
    const timing = budgets && {
      arrivals: Float64Array.from(leaves, (leaf) => this.drivenTime(budgets, leaf)),
      deadlines: Float64Array.from(roots, (root) => budgets[root]),
    };
    const patterns = values && new Uint32Array(leaves.length * TYPICAL_WORDS);
    for (let input = 0; values && patterns && input < leaves.length; input++) {
      const same = origin[leaves[input]];
      for (let word = 0; word < TYPICAL_WORDS; word++) {
        patterns[input * TYPICAL_WORDS + word] =
          values[(same >> 1) * TYPICAL_WORDS + word] ^ -(same & 1);
      }
    }
    return { sharedInverters, timing, patterns };
  }

  /** The latest that a node's gate may settle for both of its literals to be on time. */
  private drivenTime(budgets: Float64Array, node: number): number {
    const { gates, inverter } = this.gateSet;
    const driven = this.origin[node] ^ this.phase[node];
    const isInverted = this.references[2 * node + 1 - this.phase[node]] > 0;
    const forInverter = isInverted ? budgets[driven ^ 1] - gates[inverter].delays[0] : Infinity;
    return Math.min(budgets[driven], forInverter);
  }
}
