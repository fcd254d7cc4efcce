import { GraphBuilder } from "../../ir/graph-builder.js";
import { firstGate, nodeCount, translate, type Graph } from "../../ir/graph.js";
import type { GateCosts } from "../../graph/gate-costs.js";
import { LEAVES, LOW, SIZE, enumerateCuts, type Cuts } from "../../graph/cuts.js";
import { buildFlat, flatForms, flatLevel, type FlatForm } from "./flat-form.js";
import { XOR } from "../../graph/gate-kinds.js";
import { Recipe } from "./recipe.js";

const CUT_LEAVES = 5;
const CUTS_PER_NODE = 24;
const UNUSED = 1 << 29;

export interface ShortenOptions {
  readonly costs: GateCosts;
  readonly xorLevels: number;
}

/** A node rebuilt in flat form over one of its cuts. */
interface Choice {
  readonly cut: number;
  readonly form: FlatForm;
}

/**
 * Trades gates for depth. Each node's earliest level is found over the flat forms of its cuts
 * (after Mishchenko, Brayton, Jang and Kravets, "Delay optimization using SOP balancing", 2011).
 * Then, from the outputs back, a gate is kept if it is early enough and rebuilt if not.
 */
export function shorten(graph: Graph, options: ShortenOptions): Graph {
  const shortener = new Shortener(graph, options);
  shortener.findEarliestLevels();
  return shortener.build(shortener.choose());
}

class Shortener {
  private readonly cuts: Cuts;
  private readonly earliest: Int32Array;
  private readonly forms = new Map<number, FlatForm[]>();
  private readonly leafLevels = new Int32Array(CUT_LEAVES);
  private readonly recipe = new Recipe();

  constructor(
    private readonly graph: Graph,
    private readonly options: ShortenOptions,
  ) {
    this.cuts = enumerateCuts(graph, CUT_LEAVES, CUTS_PER_NODE);
    this.earliest = new Int32Array(nodeCount(graph));
  }

  findEarliestLevels(): void {
    const { graph, cuts, earliest, options } = this;
    for (let node = firstGate(graph); node < earliest.length; node++) {
      let best = this.levelIfKept(node);
      for (let cut = cuts.first(node); cut < cuts.end(node); cut = cuts.next(cut)) {
        if (this.loadLeaves(cut) + 1 >= best) continue;
        for (const form of this.formsOf(cut)) {
          best = Math.min(best, flatLevel(form, this.leafLevels, options.xorLevels));
        }
      }
      earliest[node] = best;
    }
  }

  /** Per node that is needed, how to rebuild it, or `kept`. */
  choose(): (Choice | "kept" | undefined)[] {
    const { graph, earliest } = this;
    const depth = graph.outputs.reduce((most, output) => Math.max(most, earliest[output >> 1]), 0);
    const required = new Int32Array(earliest.length).fill(UNUSED);
    const demand = (node: number, level: number): void => {
      required[node] = Math.min(required[node], level);
    };
    for (const output of graph.outputs) demand(output >> 1, depth);
    const choices = new Array<Choice | "kept" | undefined>(earliest.length).fill(undefined);
    for (let node = earliest.length - 1; node >= firstGate(graph); node--) {
      if (required[node] === UNUSED) continue;
      const isEarly = this.levelIfKept(node) <= required[node];
      const choice = isEarly ? undefined : this.cheapestInTime(node, required);
      choices[node] = choice ?? "kept";
      if (choice) {
        const delays = this.leafDelays(choice);
        this.leavesOf(choice.cut).forEach((leaf, index) => {
          if (delays[index] >= 0) demand(leaf, required[node] - delays[index]);
        });
      } else {
        const latest = required[node] - this.gateLevels(graph.isXor[node]);
        demand(graph.fanin0[node] >> 1, latest);
        demand(graph.fanin1[node] >> 1, latest);
      }
    }
    return choices;
  }

  build(choices: readonly (Choice | "kept" | undefined)[]): Graph {
    const { graph } = this;
    const builder = new GraphBuilder(graph.inputCount, nodeCount(graph));
    const image = new Int32Array(nodeCount(graph));
    image.set(builder.inputs(), 1);
    choices.forEach((choice, node) => {
      if (!choice) return;
      if (choice === "kept") {
        image[node] = builder.copyGate(graph, node, image);
        return;
      }
      const { steps, firstGate, size, output } = this.recipeOf(choice);
      const made = new Int32Array(size);
      this.leavesOf(choice.cut).forEach((leaf, index) => (made[index + 1] = image[leaf]));
      for (let step = firstGate; step < size; step++) {
        const left = translate(made, steps[3 * step + 1]);
        const right = translate(made, steps[3 * step + 2]);
        made[step] = steps[3 * step] === XOR ? builder.xor(left, right) : builder.and(left, right);
      }
      image[node] = translate(made, output);
    });
    return builder.finish(graph.outputs.map((output) => translate(image, output)));
  }

  /** A leaf that nothing else needs yet is charged one gate. */
  private cheapestInTime(node: number, required: Int32Array): Choice | undefined {
    const { cuts } = this;
    const { costs, xorLevels } = this.options;
    let best: Choice | undefined;
    let bestCost = Infinity;
    for (let cut = cuts.first(node); cut < cuts.end(node); cut = cuts.next(cut)) {
      if (this.loadLeaves(cut) >= required[node]) continue;
      const newLeaves = this.leavesOf(cut).filter((leaf) => required[leaf] === UNUSED).length;
      for (const form of this.formsOf(cut)) {
        const cost = (form.ands + newLeaves) * costs.and + form.xors * costs.xor;
        if (cost >= bestCost || flatLevel(form, this.leafLevels, xorLevels) > required[node])
          continue;
        best = { cut, form };
        bestCost = cost;
      }
    }
    return best;
  }

  /** Per leaf, the longest path from it to the output, or a negative number if there is none. */
  private leafDelays(choice: Choice): Int32Array {
    const { steps, firstGate, size, output } = this.recipeOf(choice);
    const delays = new Int32Array(size).fill(-UNUSED);
    delays[output >> 1] = 0;
    for (let step = size - 1; step >= firstGate; step--) {
      for (const fanin of steps.subarray(3 * step + 1, 3 * step + 3)) {
        const delay = delays[step] + this.gateLevels(steps[3 * step]);
        delays[fanin >> 1] = Math.max(delays[fanin >> 1], delay);
      }
    }
    return delays.subarray(1);
  }

  private recipeOf({ cut, form }: Choice): Recipe {
    this.loadLeaves(cut);
    buildFlat(form, this.leafLevels, this.options.xorLevels, this.recipe);
    return this.recipe;
  }

  private levelIfKept(node: number): number {
    const { graph, earliest } = this;
    const latest = Math.max(earliest[graph.fanin0[node] >> 1], earliest[graph.fanin1[node] >> 1]);
    return latest + this.gateLevels(graph.isXor[node]);
  }

  private gateLevels(kind: number): number {
    return kind === XOR ? this.options.xorLevels : 1;
  }

  private leavesOf(cut: number): Int32Array {
    return this.cuts.kept.subarray(cut + LEAVES, cut + LEAVES + this.cuts.kept[cut + SIZE]);
  }

  /** Fills `leafLevels`, and returns the latest. */
  private loadLeaves(cut: number): number {
    const { kept } = this.cuts;
    let latest = 0;
    for (let leaf = 0; leaf < CUT_LEAVES; leaf++) {
      this.leafLevels[leaf] =
        leaf < kept[cut + SIZE] ? this.earliest[kept[cut + LEAVES + leaf]] : 0;
      latest = Math.max(latest, this.leafLevels[leaf]);
    }
    return latest;
  }

  private formsOf(cut: number): FlatForm[] {
    const table = this.cuts.kept[cut + LOW];
    let forms = this.forms.get(table);
    if (!forms) this.forms.set(table, (forms = flatForms(table)));
    return forms;
  }
}
