import { FALSE, type Graph } from "../../ir/graph.js";
import { NPN_INPUTS, NPN_TABLE_MASK } from "../../logic/npn.js";
import { npnClass, npnForm, npnInput, npnOutputPhase, type NpnForm } from "../../logic/npn.js";
import { CutEnumerator, LEAVES, LOW, SIZE } from "../../graph/cuts.js";
import { structuresOf } from "./database.js";
import { ForestPrices } from "./forest-prices.js";
import { EditableGraph } from "../../graph/editable-graph.js";
import type { MoveOptions } from "../options.js";
import type { Recipe } from "../recipe.js";
import { Replacer, TOO_DEAR } from "../replacer.js";

const CUTS_PER_NODE = 12;

/**
 * Replaces the logic above four-input cuts by stored structures, counting gates that exist already
 * as free (Mishchenko, Chatterjee and Brayton, "DAG-aware AIG rewriting", 2006).
 */
export function rewrite(graph: Graph, options: MoveOptions): Graph {
  const editable = new EditableGraph(graph, options);
  const rewriter = new Rewriter(editable, options);
  return editable.sweep((node) => rewriter.improve(node));
}

class Rewriter {
  private readonly cuts: CutEnumerator;
  private readonly replacer: Replacer;
  private readonly prices: ForestPrices;
  private readonly leastGain: number;
  private readonly cheapestGate: number;
  // The best replacement for the present node. Of equal gains, the earliest result wins.
  private best: Recipe | undefined;
  private bestCut = 0;
  private bestGain = 0;
  private bestLevel = 0;

  constructor(
    private readonly editable: EditableGraph,
    options: MoveOptions,
  ) {
    this.cuts = new CutEnumerator(editable.inputCount, editable.size, NPN_INPUTS);
    this.replacer = new Replacer(editable, options.costs);
    this.prices = new ForestPrices(editable, this.replacer);
    this.cheapestGate = Math.min(options.costs.and, options.costs.xor);
    this.leastGain = options.zeroGain ? 0 : 1;
  }

  improve(node: number): void {
    const { cuts, replacer } = this;
    this.bestGain = this.leastGain;
    this.bestLevel = TOO_DEAR;
    this.enumerateCone(node);
    for (let cut = cuts.first(node); cut < cuts.end(node); cut = cuts.next(cut)) {
      const saving = replacer.release(node, cuts.kept, cut + LEAVES, cuts.kept[cut + SIZE]);
      if (saving >= this.bestGain) this.tryCut(cut, saving);
    }
    if (!this.best) return;
    replacer.commit(this.best, npnOutputPhase(this.bindLeaves(this.bestCut)));
    this.best = undefined;
  }

  /** Recursion is shallow: only the gates of recent replacements lack their cuts. */
  private enumerateCone(node: number): void {
    if (this.cuts.has(node)) return;
    const { fanin, kind } = this.editable;
    this.enumerateCone(fanin[2 * node] >> 1);
    this.enumerateCone(fanin[2 * node + 1] >> 1);
    this.cuts.addGate(node, kind[node], fanin[2 * node], fanin[2 * node + 1], CUTS_PER_NODE);
  }

  private tryCut(cut: number, saving: number): void {
    const { replacer, prices } = this;
    const structures = structuresOf(npnClass(this.bindLeaves(cut)));
    const { recipes, members, starts } = structures;
    const freeGates = prices.survey(structures);
    for (let index = 0; index < recipes.length; index++) {
      const leastNewGates = starts[index + 1] - starts[index] - freeGates;
      if (saving - leastNewGates * this.cheapestGate < this.bestGain) break;
      let gain = saving;
      for (let at = starts[index]; at < starts[index + 1] && gain >= this.bestGain; at++) {
        gain -= prices.of(structures, members[at]);
      }
      if (gain < this.bestGain) continue;
      const level = replacer.levelOf(recipes[index]);
      if (level === TOO_DEAR || (gain === this.bestGain && level >= this.bestLevel)) continue;
      this.best = recipes[index];
      this.bestCut = cut;
      this.bestGain = gain;
      this.bestLevel = level;
    }
  }

  /** Wires a cut's leaves to the inputs of its class. */
  private bindLeaves(cut: number): NpnForm {
    const { kept } = this.cuts;
    const form = npnForm(kept[cut + LOW] & NPN_TABLE_MASK);
    for (let input = 0; input < NPN_INPUTS; input++) {
      const source = npnInput(form, input);
      const leaf = source >> 1 < kept[cut + SIZE] ? 2 * kept[cut + LEAVES + (source >> 1)] : FALSE;
      this.replacer.bind(input, leaf ^ (source & 1));
      this.prices.bind(input, leaf ^ (source & 1));
    }
    return form;
  }
}
