// Reads a graph's ANDs as sums of products, builds their common parts once, and factors what
// remains. This finds sharing between distant gates, which no window holds together.
import { Graph, GraphBuilder, imageOfInputs, translate } from "../graph";
import { List } from "../list";
import { Pile, Run } from "../pile";
import { buildByLiterals } from "./by-literals";
import { addTerm, extractDivisors, startExtraction } from "./fast-extract";
import { builder, scratch, startGraph } from "./workshop";

// Extraction is quadratic in these, so wider gates are taken in parts.
const MAX_PRODUCTS = 48;
const MAX_LITERALS = 12;
/** How much is searched for common parts together. This bounds the memory. */
const LITERALS_PER_BATCH = 100_000;
const UNBUILT = -1;

let graph!: Graph;
let result!: GraphBuilder;
/** Per node of the graph, its literal in the result. */
let image!: StaticArray<i32>;
let readerCounts!: StaticArray<i32>;
let isAbsorbed!: StaticArray<bool>;
let store!: Pile;
/** The gates that remain when the rest are absorbed into sums, the last first. */
let roots!: List<i32>;
/** Per root, the addresses of the products whose OR is its complement. An XOR has none. */
let sums!: List<Run>;
let sumsOfTerms!: List<Run>;
/** Per node of the workshop's graph, its literal in the result. */
let copies!: List<i32>;

export function extractGraph(given: Graph): Graph {
  graph = given;
  result = new GraphBuilder().start(graph.inputCount, graph.nodeCount);
  image = imageOfInputs(graph.inputCount, graph.nodeCount);
  sumsOfTerms = new List<Run>();
  copies = new List<i32>();
  findSums();
  for (let end = roots.length; end > 0;) {
    let start = end;
    let literals = 0;
    while (start > 0 && literals < LITERALS_PER_BATCH) literals += literalCount(sums[--start]);
    rebuildBatch(start, end, literals);
    end = start;
  }
  const outputs = graph.outputs;
  for (let at = 0; at < outputs.length; at++) outputs[at] = translate(image, outputs[at]);
  return result.finish(outputs);
}

function findSums(): void {
  readerCounts = new StaticArray<i32>(graph.nodeCount);
  isAbsorbed = new StaticArray<bool>(graph.nodeCount);
  store = new Pile();
  roots = new List<i32>();
  sums = new List<Run>();
  for (let at = 0; at < graph.outputs.length; at++) readerCounts[graph.outputs[at] >> 1] += 1;
  for (let node = graph.nodeCount - 1; node > graph.inputCount; node--) {
    readerCounts[graph.fanin0[node] >> 1] += 1;
    readerCounts[graph.fanin1[node] >> 1] += 1;
  }
  for (let node = graph.nodeCount - 1; node > graph.inputCount; node--) {
    if (isAbsorbed[node]) continue;
    const sum = graph.isXor[node] ? store.run(0) : operandsOf(node, MAX_PRODUCTS);
    let kept = 0;
    for (let index = 0; index < sum.length; index++) {
      const product = productOf(sum[index] ^ 1);
      if (product) sum[kept++] = changetype<i32>(product);
    }
    sum.length = kept;
    roots.push(node);
    sums.push(sum);
  }
}

/** Takes in the gate if the literal is a plain AND that nothing else reads. */
function absorbs(literal: i32): bool {
  const node = literal >> 1;
  if (literal & 1 || node <= graph.inputCount) return false;
  return (isAbsorbed[node] = !graph.isXor[node] && readerCounts[node] === 1);
}

const pendingOperands = memory.data(4 * (MAX_PRODUCTS + 1));

/** The distinct operands of the tree of ANDs under a node, ascending. */
function operandsOf(node: i32, limit: i32): Run {
  const pending = changetype<Run>(pendingOperands);
  pending.length = 0;
  pending.push(graph.fanin0[node]);
  pending.push(graph.fanin1[node]);
  for (let index = 0; index < pending.length; index++) {
    while (pending.length < limit && absorbs(pending[index])) {
      pending.push(graph.fanin1[pending[index] >> 1]);
      pending[index] = graph.fanin0[pending[index] >> 1];
    }
  }
  const operands = store.run(pending.length);
  for (let index = 0; index < pending.length; index++) operands.insertOnce(pending[index]);
  return operands;
}

/** Null stands for the constant 0. */
function productOf(literal: i32): Run | null {
  if (!absorbs(literal)) {
    const lone = store.run(1);
    lone.push(literal);
    return lone;
  }
  const factors = operandsOf(literal >> 1, MAX_LITERALS);
  for (let at = 1; at < factors.length; at++) {
    if (factors[at] === (factors[at - 1] ^ 1)) return null;
  }
  return factors;
}

function literalCount(sum: Run): i32 {
  let count = 0;
  for (let index = 0; index < sum.length; index++) count += changetype<Run>(sum[index]).length;
  return count;
}

/** Factors some sums in a graph whose inputs are the given graph's nodes, and copies them out. */
function rebuildBatch(start: i32, end: i32, literals: i32): void {
  startGraph(roots[start], 2 * literals);
  startExtraction(false, Infinity);
  sumsOfTerms.length = 0;
  for (let root = end - 1; root >= start; root--) {
    const sum = sums[root];
    const terms = scratch.run(sum.length);
    for (let index = 0; index < sum.length; index++) addTerm(terms, changetype<Run>(sum[index]));
    sumsOfTerms.push(terms);
  }
  extractDivisors();
  copies.length = 0;
  for (let index = 0; index < sumsOfTerms.length; index++) {
    const node = roots[end - 1 - index];
    if (graph.isXor[node]) {
      const left = translate(image, graph.fanin0[node]);
      image[node] = result.xor(left, translate(image, graph.fanin1[node]));
      continue;
    }
    const factored = buildByLiterals(sumsOfTerms[index], false);
    while (copies.length < builder.nodeCount) copies.push(UNBUILT);
    image[node] = copyOut(factored) ^ 1;
  }
}

/** Recursion is bounded by the size of one sum. */
function copyOut(literal: i32): i32 {
  const node = literal >> 1;
  if (node <= builder.inputCount) return translate(image, literal);
  if (copies[node] === UNBUILT) {
    const left = copyOut(builder.fanin0[node]);
    copies[node] = result.gate(builder.isXor[node], left, copyOut(builder.fanin1[node]));
  }
  return copies[node] ^ (literal & 1);
}
