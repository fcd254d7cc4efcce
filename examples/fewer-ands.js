// An example plugin on graphs. Secure computation pays for ANDs and gets XORs free, and many small
// functions need only one AND: a carry is ((a ^ c) & (b ^ c)) ^ c. This pass finds such cuts.
//
//   xorsyn --plugin examples/fewer-ands.js -p "read a.blif; fewer-ands; cec; stats"
import { GraphBuilder, cutsOf, definePass, fanoutCounts, firstGate, nodeCount } from "xorsyn";
import { FALSE, TRUE, nodeOf, option, regionsOf, replaceRegions, tables, withBody } from "xorsyn";

/** @import { Graph } from "xorsyn" */

/**
 * By truth table, the smallest graph `(sum & sum) ^ sum`, where a sum is an XOR of inputs and 1.
 * @param {number} inputCount
 */
function oneAndGraphs(inputCount) {
  const builder = new GraphBuilder(inputCount);
  let sums = [FALSE, TRUE];
  for (const input of builder.inputs())
    sums = sums.flatMap((sum) => [sum, builder.xor(sum, input)]);
  const products = new Set(sums.flatMap((left) => sums.map((right) => builder.and(left, right))));
  const all = builder.finish(
    [...products].flatMap((and) => sums.map((sum) => builder.xor(and, sum))),
  );

  const regions = regionsOf(all);
  const inputs = builder.inputs().map(nodeOf);
  /** @type {Map<number, Graph>} */
  const smallest = new Map();
  tables.ofOutputs(all).forEach(([word], output) => {
    const { graph } = regions.cone([all.outputs[output]], inputs);
    const known = smallest.get(word);
    if (!known || price(graph) < price(known)) smallest.set(word, graph);
  });
  return smallest;
}

/** An XOR only breaks ties. @param {number} isXor */
const gatePrice = (isXor) => (isXor ? 1 : 100);

/** @param {Graph} graph */
const price = (graph) =>
  graph.isXor.subarray(firstGate(graph)).reduce((sum, isXor) => sum + gatePrice(isXor), 0);

export default definePass({
  name: "fewer-ands",
  summary: "rebuild each cut that can do with one AND",
  needs: "graph",
  options: {
    leaves: option.withDefault(4, option.integer("the widest cut", { min: 2, max: 4 })),
  },
  run(design, { leaves: maxLeaves }) {
    const graph = design.body;
    const cuts = cutsOf(graph, { maxLeaves });
    const forms = Array.from({ length: maxLeaves + 1 }, (_, width) => oneAndGraphs(width));
    const readers = fanoutCounts(graph);

    /**
     * Takes away (-1) or gives back (1) the gates that only `node` needs, and gives their price.
     * @type {(node: number, leaves: readonly number[], change: 1 | -1) => number}
     */
    const recount = (node, leaves, change) => {
      let sum = gatePrice(graph.isXor[node]);
      for (const fanin of [graph.fanin0[node], graph.fanin1[node]].map(nodeOf)) {
        readers[fanin] += change;
        const turns = readers[fanin] === Math.max(0, change) && !leaves.includes(fanin);
        if (turns) sum += recount(fanin, leaves, change);
      }
      return sum;
    };

    // From the outputs down, so that a gate's readers are settled when its turn comes.
    const replacements = [];
    for (let node = nodeCount(graph) - 1; node >= firstGate(graph); node--) {
      if (readers[node] === 0) continue;
      let best;
      for (const { leaves, table } of cuts(node)) {
        const form = forms[leaves.length].get(table[0]);
        if (!form) continue;
        const gain = recount(node, leaves, -1) - price(form);
        recount(node, leaves, 1);
        if (gain > (best?.gain ?? 0)) best = { gain, graph: form, leaves, roots: [2 * node] };
      }
      if (!best) continue;
      recount(node, best.leaves, -1);
      for (const leaf of best.leaves) readers[leaf]++;
      replacements.push(best);
    }
    const body = replaceRegions(graph, replacements);
    return { design: withBody(design, body), stats: { rebuilt: replacements.length } };
  },
});
