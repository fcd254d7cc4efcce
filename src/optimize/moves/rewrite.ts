import { FALSE, type Graph } from "../../ir/graph.js";
import { NPN_INPUTS, NPN_TABLE_MASK } from "../../logic/npn.js";
import { npnClass, npnForm, npnInput, npnOutputPhase, type NpnForm } from "../../logic/npn.js";
import { Cuts, LEAVES, SIZE, TABLE } from "./cuts.js";
import { recipesOf } from "./database.js";
import { Network } from "./network.js";
import type { MoveOptions } from "./options.js";
import type { Recipe } from "./recipe.js";
import { Replacer, TOO_DEAR } from "./replacer.js";

const CUTS_PER_NODE = 12;

/**
 * Replaces the logic above four-input cuts by stored structures, counting gates that exist already
 * as free (Mishchenko, Chatterjee and Brayton, "DAG-aware AIG rewriting", 2006).
 */
export function rewrite(graph: Graph, options: MoveOptions): Graph {
  const network = new Network(graph, options);
  const cuts = new Cuts(network, NPN_INPUTS, CUTS_PER_NODE);
  const replacer = new Replacer(network, options.costs);
  const leastGain = options.zeroGain ? 0 : 1;

  const formOf = (cut: number): NpnForm => npnForm(cuts.pool[cut + TABLE] & NPN_TABLE_MASK);

  function bindLeaves(cut: number, form: NpnForm): void {
    const { pool } = cuts;
    for (let input = 0; input < NPN_INPUTS; input++) {
      const source = npnInput(form, input);
      const leaf = source >> 1 < pool[cut + SIZE] ? 2 * pool[cut + LEAVES + (source >> 1)] : FALSE;
      replacer.bind(input, leaf ^ (source & 1));
    }
  }

  return network.sweep((node) => {
    let best: Recipe | undefined;
    let bestCut = 0;
    let bestGain = leastGain;
    let bestLevel = TOO_DEAR;
    for (let cut = cuts.first(node); cut < cuts.end(node); cut += cuts.stride) {
      const saving = replacer.release(node, cuts.pool, cut + LEAVES, cuts.pool[cut + SIZE]);
      if (saving < bestGain) continue;
      const form = formOf(cut);
      bindLeaves(cut, form);
      for (const recipe of recipesOf(npnClass(form))) {
        const gain = saving - replacer.price(recipe, saving - bestGain);
        if (gain < bestGain || (gain === bestGain && replacer.level >= bestLevel)) continue;
        best = recipe;
        bestCut = cut;
        bestGain = gain;
        bestLevel = replacer.level;
      }
    }
    if (!best) return;
    const form = formOf(bestCut);
    bindLeaves(bestCut, form);
    replacer.commit(best, npnOutputPhase(form));
  });
}
