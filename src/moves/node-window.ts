import { withCapacity } from "../base/arrays.js";
import { FALSE, TRUE, not, translate, type Literal } from "../ir/graph.js";
import type { EditableGraph } from "../graph/editable-graph.js";
import { AND, XOR } from "../graph/gate-kinds.js";
import { Recipe } from "./recipe.js";

/** Bounds a cone that keeps absorbing gates without gaining leaves. */
const MAX_CONE_GATES = 64;
/** How many readers of each node are looked at for side gates. */
const MAX_READERS_SCANNED = 32;

/**
 * The logic around one node of a graph, copied into a recipe over a few leaves. The steps before
 * `root` do not depend on it.
 */
export class NodeWindow {
  readonly recipe = new Recipe(256);
  /** Per step that mirrors a node, that node. The leaves are steps 1 to `leafCount`. */
  nodes = new Int32Array(256);
  leafCount = 0;
  /** The steps from this one up to the root lie outside its cone, if the window knows that. */
  firstSideStep = 0;
  /** The step of the node that the window is around. */
  root = 0;
  /** Per node, its literal in the recipe, which holds only if it carries the present stamp. */
  private image = new Int32Array(0);
  private readersInside = new Int32Array(0);
  private stamps = new Int32Array(0);
  private stamp = 0;
  private rootNode = 0;
  private readonly cone = new Int32Array(MAX_CONE_GATES);
  /** Per step from the root on, its copy with the root inverted. */
  private flipped = new Int32Array(256);

  constructor(private readonly editable: EditableGraph) {}

  /**
   * Grows a cut from the root, always at the leaf that adds the fewest new ones, and copies the
   * gates above it. With `staysPrivate`, a gate read from outside is taken in only if that adds no leaf.
   */
  openCone(root: number, maxLeaves: number, staysPrivate = false): void {
    const { fanin, references, level, inputCount } = this.editable;
    this.clear(root);
    this.addLeaf(fanin[2 * root] >> 1);
    this.addLeaf(fanin[2 * root + 1] >> 1);
    const { nodes, stamps, stamp } = this;
    let coneSize = 0;
    while (coneSize < MAX_CONE_GATES) {
      let best = 0;
      let bestGrowth = Math.min(maxLeaves - this.leafCount, 1);
      for (let leaf = 1; leaf <= this.leafCount; leaf++) {
        const node = nodes[leaf];
        if (node <= inputCount) continue;
        const known =
          Number(stamps[fanin[2 * node] >> 1] === stamp) +
          Number(stamps[fanin[2 * node + 1] >> 1] === stamp);
        const growth = 1 - known;
        if (growth > bestGrowth) continue;
        if (staysPrivate && growth > 0 && references[node] > this.readersInside[node]) continue;
        if (best !== 0 && growth === bestGrowth && level[node] <= level[nodes[best]]) continue;
        best = leaf;
        bestGrowth = growth;
      }
      if (best === 0) break;
      const node = nodes[best];
      nodes[best] = nodes[this.leafCount--];
      this.insertByLevel(node, coneSize++);
      this.addLeaf(fanin[2 * node] >> 1);
      this.addLeaf(fanin[2 * node + 1] >> 1);
    }
    this.numberLeaves();
    for (let index = 0; index < coneSize; index++) this.addGate(this.cone[index]);
    this.firstSideStep = this.recipe.size;
  }

  /** Takes the graph's inputs as the leaves, and every gate that does not depend on the root. */
  openWhole(root: number): void {
    this.clear(root);
    for (let node = 1; node <= this.editable.inputCount; node++) this.addLeaf(node);
    this.numberLeaves();
    this.addSideGates(Infinity, Infinity);
    this.firstSideStep = this.recipe.size;
  }

  /** Adds the gates that read only what the window holds, while it has fewer than `maxSteps`. */
  addSideGates(maxSteps: number, maxReaders = MAX_READERS_SCANNED): void {
    for (let step = 0; step < this.recipe.size; step++) this.addReaders(step, maxSteps, maxReaders);
  }

  addRoot(): void {
    this.root = this.recipe.size;
    this.addGate(this.rootNode);
  }

  /**
   * Adds up to `maxGates` gates that depend on the root, and returns a literal that is 1 wherever
   * inverting the root may show beyond them.
   */
  addCareSet(maxGates: number, maxReaders: number): Literal {
    const end = this.addDependents(maxGates, maxReaders);
    if (this.isReadOutside(this.root, maxReaders)) return TRUE;
    this.addFlippedCopy(end);
    let care = FALSE;
    for (let step = this.root; step < end; step++) {
      if (this.isReadOutside(step, maxReaders)) care = this.observe(care, step, FALSE);
    }
    return care;
  }

  /**
   * The same over all the gates that depend on the root, when the leaves are the inputs.
   * `addDontCare` adds a step that is 1 wherever an output may change.
   */
  addWholeCareSet(outputCount: number, addDontCare: (output: number) => Literal): Literal {
    this.addFlippedCopy(this.addDependents(Infinity, Infinity));
    let care = FALSE;
    for (let output = 0; output < outputCount; output++) {
      const step = this.image[this.editable.output(output) >> 1] >> 1;
      if (step >= this.root) care = this.observe(care, step, addDontCare(output));
    }
    return care;
  }

  /** Some steps before the root: half from its cone, nearest first, then others that read them. */
  nearestSteps(count: number): number[] {
    const { steps } = this.recipe;
    const faninsOf = (step: number): number[] =>
      step > this.leafCount ? [steps[3 * step + 1] >> 1, steps[3 * step + 2] >> 1] : [];
    const chosen = new Set(faninsOf(this.root));
    for (const step of chosen) {
      if (2 * chosen.size < count) for (const fanin of faninsOf(step)) chosen.add(fanin);
    }
    for (const fanins of [2, 1]) {
      for (let step = this.leafCount + 1; step < this.root && chosen.size < count; step++) {
        const left = Number(chosen.has(steps[3 * step + 1] >> 1));
        if (left + Number(chosen.has(steps[3 * step + 2] >> 1)) >= fanins) chosen.add(step);
      }
    }
    return [...chosen].filter((step) => step > 0);
  }

  /** Repeats the steps from the root to `end` with the root inverted. */
  private addFlippedCopy(end: number): void {
    const { recipe, root } = this;
    const flipped = (this.flipped = withCapacity(this.flipped, end));
    const copyOf = (literal: Literal): Literal =>
      literal >> 1 < root ? literal : translate(flipped, literal);
    flipped[root] = not(2 * root);
    for (let step = root + 1; step < end; step++) {
      const { steps } = recipe;
      const left = copyOf(steps[3 * step + 1]);
      flipped[step] = recipe.add(steps[3 * step], left, copyOf(steps[3 * step + 2]));
    }
  }

  /** Widens a care set to wherever a step differs from its flipped copy, `unless` that is 1. */
  private observe(care: Literal, step: number, unless: Literal): Literal {
    const { recipe } = this;
    const change = recipe.add(XOR, 2 * step, this.flipped[step]);
    const shown = unless === FALSE ? change : recipe.add(AND, change, not(unless));
    return care === FALSE ? shown : not(recipe.add(AND, not(care), not(shown)));
  }

  /** Returns the step after the last one added. */
  private addDependents(maxGates: number, maxReaders: number): number {
    const { recipe, root } = this;
    for (let step = root; step < recipe.size; step++) {
      this.addReaders(step, root + maxGates + 1, maxReaders);
    }
    return recipe.size;
  }

  private isReadOutside(step: number, maxReaders: number): boolean {
    const { references, firstFanout, nextFanout } = this.editable;
    let outside = references[this.nodes[step]];
    if (outside > maxReaders) return true;
    for (let edge = firstFanout[this.nodes[step]]; edge !== 0; edge = nextFanout[edge]) {
      if (this.stamps[edge >> 1] === this.stamp) outside--;
    }
    return outside > 0;
  }

  private addReaders(step: number, maxSteps: number, maxReaders: number): void {
    const { fanin, firstFanout, nextFanout } = this.editable;
    const { stamps, stamp, recipe } = this;
    let edge = firstFanout[this.nodes[step]];
    for (let left = maxReaders; edge !== 0 && left > 0; edge = nextFanout[edge], left--) {
      if (stamps[fanin[edge ^ 1] >> 1] !== stamp || stamps[edge >> 1] === stamp) continue;
      if (recipe.size >= maxSteps) return;
      if (edge >> 1 !== this.rootNode) this.addGate(edge >> 1);
    }
  }

  private clear(root: number): void {
    const capacity = this.editable.kind.length;
    if (this.stamps.length < capacity) {
      this.stamps = withCapacity(this.stamps, capacity);
      this.readersInside = withCapacity(this.readersInside, capacity);
      this.image = withCapacity(this.image, capacity);
    }
    this.stamps[0] = ++this.stamp;
    this.rootNode = root;
    this.leafCount = 0;
  }

  private addLeaf(node: number): void {
    if (this.stamps[node] === this.stamp) {
      this.readersInside[node]++;
      return;
    }
    this.readersInside[node] = 1;
    this.stamps[node] = this.stamp;
    this.nodes[++this.leafCount] = node;
  }

  private numberLeaves(): void {
    this.recipe.reset(this.leafCount);
    for (let leaf = 1; leaf <= this.leafCount; leaf++) this.image[this.nodes[leaf]] = 2 * leaf;
  }

  private insertByLevel(node: number, coneSize: number): void {
    const { cone } = this;
    const { level } = this.editable;
    let place = coneSize;
    for (; place > 0 && level[cone[place - 1]] > level[node]; place--)
      cone[place] = cone[place - 1];
    cone[place] = node;
  }

  private addGate(node: number): void {
    const { editable, image } = this;
    const left = translate(image, editable.fanin[2 * node]);
    const right = translate(image, editable.fanin[2 * node + 1]);
    const literal = this.recipe.add(editable.kind[node], left, right);
    if (this.recipe.size > this.nodes.length)
      this.nodes = withCapacity(this.nodes, this.recipe.size);
    this.nodes[literal >> 1] = node;
    this.stamps[node] = this.stamp;
    image[node] = literal;
    editable.updateLevel(node);
  }
}
