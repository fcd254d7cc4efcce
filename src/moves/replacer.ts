import { withCapacity } from "../base/arrays.js";
import { translate, type Literal } from "../ir/graph.js";
import type { GateCosts } from "../graph/gate-costs.js";
import type { EditableGraph } from "../graph/editable-graph.js";
import { NONE, type GateKind } from "../graph/gate-kinds.js";
import type { Recipe } from "./recipe.js";

/** The price of a recipe that cannot be used. */
export const TOO_DEAR = 1 << 29;

/** Works out what replacing a node by a recipe saves and costs, and carries it out. */
export class Replacer {
  /** How many gates the last release counted. */
  releasedGates = 0;
  /** By gate kind. */
  readonly gateCosts: Int32Array;
  /** Per step of the recipe, its literal in the graph, or `NONE` for a gate yet to be made. */
  private image = new Int32Array(64);
  private stepLevel = new Int32Array(64);
  /** The root and the gates that only it needs carry the present stamp. */
  private freedAt = new Int32Array(0);
  private freed = new Int32Array(64);
  private stamp = 0;
  private root = 0;

  constructor(
    private readonly editable: EditableGraph,
    costs: GateCosts,
  ) {
    this.gateCosts = Int32Array.of(costs.and, costs.xor);
  }

  /**
   * The cost of the root's maximum fan-out-free cone above a cut, whose `count` nodes start at
   * `leaves[start]`. Later prices are for replacing that cone.
   */
  release(root: number, leaves: Int32Array, start: number, count: number): number {
    const { references, fanin, kind, inputCount } = this.editable;
    if (this.freedAt.length < kind.length) this.freedAt = withCapacity(this.freedAt, kind.length);
    this.root = root;
    this.stamp++;
    for (let leaf = start; leaf < start + count; leaf++) references[leaves[leaf]]++;
    let saving = 0;
    let size = 1;
    this.freed[0] = root;
    for (let next = 0; next < size; next++) {
      if (size + 2 > this.freed.length) this.freed = withCapacity(this.freed, size + 2);
      const node = this.freed[next];
      this.freedAt[node] = this.stamp;
      saving += this.gateCosts[kind[node]];
      for (let edge = 2 * node; edge < 2 * node + 2; edge++) {
        const source = fanin[edge] >> 1;
        if (--references[source] === 0 && source > inputCount) this.freed[size++] = source;
      }
    }
    for (let next = 0; next < size; next++) {
      references[fanin[2 * this.freed[next]] >> 1]++;
      references[fanin[2 * this.freed[next] + 1] >> 1]++;
    }
    for (let leaf = start; leaf < start + count; leaf++) references[leaves[leaf]]--;
    this.releasedGates = size;
    return saving;
  }

  isReleased(node: number): boolean {
    return this.freedAt[node] === this.stamp;
  }

  /** Says which literal a leaf of the recipes stands for. Leaves are numbered from 0. */
  bind(leaf: number, literal: Literal): void {
    if (leaf + 2 > this.image.length) this.reserve(leaf + 2);
    this.image[leaf + 1] = literal;
    this.stepLevel[leaf + 1] = this.editable.level[literal >> 1];
  }

  /**
   * What it costs to use a gate that `EditableGraph.find` gave as `found`: nothing if the graph keeps
   * it anyway, and `TOO_DEAR` if it is the root itself.
   */
  priceOfGate(kind: GateKind, found: Literal): number {
    if (found >> 1 === this.root) return TOO_DEAR;
    return found === NONE || this.isReleased(found >> 1) ? this.gateCosts[kind] : 0;
  }

  /** The level of a recipe's output, or `TOO_DEAR` if the root may not be that late. */
  levelOf({ steps, firstGate, size, output }: Recipe): number {
    if (size > this.image.length) this.reserve(size);
    const { editable, stepLevel } = this;
    for (let step = firstGate; step < size; step++) {
      const left = stepLevel[steps[3 * step + 1] >> 1];
      const right = stepLevel[steps[3 * step + 2] >> 1];
      stepLevel[step] = Math.max(left, right) + editable.gateLevels[steps[3 * step]];
    }
    return stepLevel[output >> 1] > editable.required[this.root]
      ? TOO_DEAR
      : stepLevel[output >> 1];
  }

  /** The cost of a whole recipe, or `TOO_DEAR` if it holds the root or is too late. */
  price(recipe: Recipe): number {
    if (recipe.size > this.image.length) this.reserve(recipe.size);
    const { editable, image } = this;
    const { steps } = recipe;
    let price = 0;
    for (let step = recipe.firstGate; step < recipe.size && price < TOO_DEAR; step++) {
      const left = translate(image, steps[3 * step + 1]);
      const right = translate(image, steps[3 * step + 2]);
      image[step] = (left | right) < 0 ? NONE : editable.find(steps[3 * step], left, right);
      price += this.priceOfGate(steps[3 * step], image[step]);
    }
    return price >= TOO_DEAR || this.levelOf(recipe) === TOO_DEAR ? TOO_DEAR : price;
  }

  /** Replaces the root by a recipe on the present leaves. It must not be `TOO_DEAR`. */
  commit(recipe: Recipe, outputPhase = 0): void {
    if (recipe.size > this.image.length) this.reserve(recipe.size);
    const { editable, image } = this;
    const { steps } = recipe;
    const firstNew = editable.size;
    for (let step = recipe.firstGate; step < recipe.size; step++) {
      const left = translate(image, steps[3 * step + 1]);
      const right = translate(image, steps[3 * step + 2]);
      image[step] = editable.gate(steps[3 * step], left, right);
    }
    const literal = translate(image, recipe.output ^ outputPhase);
    editable.settle(literal >> 1);
    editable.replace(this.root, literal);
    // A gate that folded may have left an earlier one unread.
    for (let node = editable.size - 1; node >= firstNew; node--) editable.removeIfUnused(node);
  }

  private reserve(steps: number): void {
    this.image = withCapacity(this.image, steps);
    this.stepLevel = withCapacity(this.stepLevel, steps);
  }
}
