import { minBy } from "../../base/arrays.js";
import { cubeLiterals, cubeOutputs, type Cover } from "../../ir/cover.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, TRUE, fanoutCounts, firstGate, inputLiteral, nodeCount } from "../../ir/graph.js";
import { not, translate, type Graph, type Literal } from "../../ir/graph.js";
import { valuesOf } from "../../graph/simulate.js";
import { toGraph } from "../../ir/to-graph.js";
import { blockWordsFor, patternsWithin, simulateBlock } from "../../power/patterns.js";
import type { InputProbabilities, PatternBlock } from "../../power/patterns.js";
import { activity } from "../../power/probability.js";
import { combineValues, planTree, type TreeKind, type TreePlan } from "./tree-plan.js";

/** A smaller gain than this is rounding, and not worth a change of structure. */
const LEAST_GAIN = 1e-9;

/**
 * Regroups every AND tree and XOR tree for least switching. The result has no more nodes, and
 * switches no more on the patterns used, which are all of them for a design with few inputs.
 */
export function lowPowerTrees(graph: Graph, inputs: InputProbabilities, seed: number): Graph {
  return regroupTrees(graph, patternsWithin(inputs, blockWordsFor(nodeCount(graph)), seed));
}

/** A cover as a graph: with a tree of its own for each term, or sharing gates if that is quieter. */
export function lowPowerCover(cover: Cover, inputs: InputProbabilities, seed: number): Graph {
  const shared = toGraph(cover);
  const patterns = patternsWithin(inputs, blockWordsFor(nodeCount(shared)), seed);
  const candidates = [buildTerms(cover, patterns), regroupTrees(shared, patterns)];
  return minBy(candidates, (graph) => {
    const values = simulateBlock(graph, patterns);
    let switching = 0;
    for (let node = firstGate(graph); node < nodeCount(graph); node++) {
      switching += activity(patterns.weigh(values, node * patterns.words));
    }
    return switching;
  });
}

function regroupTrees(graph: Graph, patterns: PatternBlock): Graph {
  const values = simulateBlock(graph, patterns);
  const inner = innerNodes(graph);
  const builder = new GraphBuilder(graph.inputCount, nodeCount(graph));
  const image = new Int32Array(nodeCount(graph));
  image.set(builder.inputs(), 1);
  for (let root = firstGate(graph); root < image.length; root++) {
    image[root] = builder.copyGate(graph, root, image);
    if (inner[root]) continue;
    const { gates, leaves } = treeAt(graph, root, inner);
    if (gates.length === 1) continue;
    const kind = graph.isXor[root] ? "xor" : "and";
    const leafValues = leaves.map((leaf) => valuesOf(values, patterns.words, leaf));
    const plan = planTree(kind, leafValues, patterns);
    const present = gates.reduce(
      (sum, gate) => sum + activity(patterns.weigh(values, gate * patterns.words)),
      0,
    );
    if (plan.switching > present - LEAST_GAIN) continue;
    const operands = leaves.map((leaf) => translate(image, leaf));
    image[root] = buildPlan(builder, kind, operands, plan);
  }
  return builder.finish(graph.outputs.map((output) => translate(image, output)));
}

/** Per node, 1 if its only reader is a gate of its own kind, through a plain edge. */
function innerNodes(graph: Graph): Uint8Array {
  const fanouts = fanoutCounts(graph);
  const inner = new Uint8Array(nodeCount(graph));
  for (let node = firstGate(graph); node < inner.length; node++) {
    for (const fanins of [graph.fanin0, graph.fanin1]) {
      const child = fanins[node] >> 1;
      const sameKind = child >= firstGate(graph) && graph.isXor[child] === graph.isXor[node];
      if (sameKind && fanouts[child] === 1 && !(fanins[node] & 1)) inner[child] = 1;
    }
  }
  return inner;
}

function treeAt(
  graph: Graph,
  root: number,
  inner: Uint8Array,
): { gates: number[]; leaves: Literal[] } {
  const gates = [root];
  const leaves: Literal[] = [];
  for (const gate of gates) {
    for (const fanin of [graph.fanin0[gate], graph.fanin1[gate]]) {
      if (inner[fanin >> 1]) gates.push(fanin >> 1);
      else leaves.push(fanin);
    }
  }
  return { gates, leaves };
}

function buildPlan(
  builder: GraphBuilder,
  kind: TreeKind,
  leaves: readonly Literal[],
  plan: TreePlan,
): Literal {
  const signals = [...leaves];
  for (const [left, right] of plan.joins)
    signals.push(builder[kind](signals[left], signals[right]));
  return signals[signals.length - 1];
}

interface Operand {
  readonly literal: Literal;
  readonly values: Uint32Array;
}

function buildTerms(cover: Cover, patterns: PatternBlock): Graph {
  const builder = new GraphBuilder(cover.inputCount, cover.cubeCount);
  const inputValues = simulateBlock(builder.finish([]), patterns);
  const input = (literal: Literal): Operand => ({
    literal,
    values: valuesOf(inputValues, patterns.words, literal),
  });
  const tree = (kind: TreeKind, operands: readonly Operand[]): Operand => {
    if (operands.length === 0) return input(kind === "and" ? TRUE : FALSE);
    const leaves = operands.map(({ values }) => values);
    const literals = operands.map(({ literal }) => literal);
    return {
      literal: buildPlan(builder, kind, literals, planTree(kind, leaves, patterns)),
      values: leaves.reduce((left, right) => combineValues(kind, left, right)),
    };
  };
  const dual = Number(cover.form === "dual");
  const terms = Array.from(cover.inverted, (): Operand[] => []);
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    const factors = cubeLiterals(cover, cube).map((literal) => (literal + inputLiteral(0)) ^ dual);
    const product = tree("and", factors.map(input));
    for (const output of cubeOutputs(cover, cube)) terms[output].push(product);
  }
  const sum = (products: Operand[]): Literal =>
    cover.form === "or" || cover.form === "disjoint"
      ? not(tree("and", products.map(complemented)).literal)
      : tree("xor", products).literal ^ dual;
  return builder.finish(terms.map((products, output) => sum(products) ^ cover.inverted[output]));
}

function complemented({ literal, values }: Operand): Operand {
  return { literal: not(literal), values: values.map((word) => ~word) };
}
