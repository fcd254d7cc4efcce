// An example plugin with one pass and one cost model:
//
//   xorsyn --plugin examples/pull-factors.js -p "read a.blif; repeat 9 { pull-factors }; cec; stats"
import {
  GraphBuilder,
  cubeLiterals,
  defineCostModel,
  definePass,
  fanoutCounts,
  firstGate,
  nodeCount,
  nodeOf,
  option,
  translate,
  withBody,
} from "xorsyn";

const pullFactors = definePass({
  name: "pull-factors",
  summary: "rewrite (a AND b) XOR (a AND c) as a AND (b XOR c)",
  needs: "graph",
  options: {
    shared: option.flag("also where other gates read the two ANDs, which then have to stay"),
  },
  run(design, { shared }) {
    const graph = design.body;
    const readers = fanoutCounts(graph);
    const operandsOfAnd = (literal) => {
      const node = nodeOf(literal);
      const usable = node >= firstGate(graph) && !graph.isXor[node];
      return usable && (shared || readers[node] === 1)
        ? [graph.fanin0[node], graph.fanin1[node]]
        : [];
    };

    // A graph is never edited. Build a new one, keeping each old node's counterpart in `image`.
    const builder = new GraphBuilder(graph.inputCount);
    const image = new Int32Array(nodeCount(graph));
    image.set(builder.inputs(), 1);
    let pulled = 0;
    for (let node = firstGate(graph); node < nodeCount(graph); node++) {
      const left = operandsOfAnd(graph.fanin0[node]);
      const right = operandsOfAnd(graph.fanin1[node]);
      const common = left.find((literal) => right.includes(literal));
      if (!graph.isXor[node] || common === undefined) {
        image[node] = builder.copyGate(graph, node, image);
        continue;
      }
      const rest = [...left, ...right].filter((literal) => literal !== common);
      const sum = builder.xorAll(rest.map((literal) => translate(image, literal)));
      image[node] = builder.and(translate(image, common), sum);
      pulled++;
    }
    const body = builder.finish(graph.outputs.map((literal) => translate(image, literal)));
    return { design: withBody(design, body), stats: { pulled } };
  },
});

/** For `polarity-search --cost negations`: the complemented literals of all terms. */
const negations = defineCostModel({
  name: "negations",
  cost(form) {
    let count = 0;
    for (let cube = 0; cube < form.cubeCount; cube++) {
      count += cubeLiterals(form, cube).filter((literal) => literal % 2 === 1).length;
    }
    return count;
  },
});

export const passes = [pullFactors];
export const costModels = [negations];
