import { minBy, range } from "../base/arrays.js";
import { cubeLiterals, cubeOutputs, type Cover } from "../ir/cover.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { gateCount, inputLiteral, type Graph, type Literal } from "../ir/graph.js";
import { DIVISOR_WORK, factorSums, type Product, type SumKind, type Sums } from "./factor-sums.js";

/** About a tenth of a second. */
const EXTRACTION_WORK = 4e7;
/** Sums are cut into pieces to stay within the work, but pieces below this are not worth it. */
const MIN_PIECE = 16;

/** The first count of divisors may take this share of the work. */
const SURVEY_SHARE = 0.3;

/** How many products each may be compared with, once the pairs of its own literals are counted. */
function affordablePiece(sums: Sums): number {
  let [products, work] = [1, SURVEY_SHARE * EXTRACTION_WORK];
  for (const sum of sums) {
    products += sum.length;
    for (const { length } of sum) work -= (DIVISOR_WORK * length ** 2) / 2;
  }
  return Math.floor(work / products);
}

/** Builds sums of products, with their common divisors extracted if that is affordable. */
function buildSums(builder: GraphBuilder, sums: Sums, kind: SumKind): Literal[] {
  const pieceSize = affordablePiece(sums);
  const limits = pieceSize < MIN_PIECE ? { maxWork: 0 } : { maxWork: EXTRACTION_WORK, pieceSize };
  return factorSums(builder, sums, kind, limits);
}

/** Cubes that feed the same outputs are summed once, and the outputs add up those sums. */
function buildByUsers(
  builder: GraphBuilder,
  cover: Cover,
  products: readonly Product[],
  kind: SumKind,
): Literal[] {
  const groups = new Map<string, { users: number[]; members: Product[] }>();
  products.forEach((product, cube) => {
    const users = cubeOutputs(cover, cube);
    const key = users.join();
    const group = groups.get(key) ?? { users, members: [] };
    groups.set(key, group);
    group.members.push(product);
  });
  const list = [...groups.values()];
  const members = list.map((group) => group.members);
  const totals = range(cover.outputCount).map((): Product[] => []);
  buildSums(builder, members, kind).forEach((sum, group) => {
    for (const output of list[group].users) totals[output].push([sum]);
  });
  return buildSums(builder, totals, kind);
}

/** Above this many cubes, only the first way of factoring is tried. */
const MAX_CUBES_TO_COMPARE = 20_000;

/** A cover of any form as a multi-level graph in which the outputs share logic. */
export function factorCover(cover: Cover): Graph {
  const kind = cover.form === "or" || cover.form === "disjoint" ? "or" : "xor";
  // The XNOR of some sums is the complement of the XOR of their complements.
  const flip = Number(cover.form === "dual");
  const sums = range(cover.outputCount).map((): Product[] => []);
  const products = range(cover.cubeCount).map((cube) => {
    const product = cubeLiterals(cover, cube).map((literal) => (literal + inputLiteral(0)) ^ flip);
    for (const output of cubeOutputs(cover, cube)) sums[output].push(product);
    return product;
  });

  const ways = [(builder: GraphBuilder) => buildSums(builder, sums, kind)];
  if (cover.cubeCount <= MAX_CUBES_TO_COMPARE) {
    ways.push((builder) => factorSums(builder, sums, kind, { maxWork: 0 }));
    if (cover.outputCount > 1) ways.push((builder) => buildByUsers(builder, cover, products, kind));
  }
  const graphs = ways.map((build) => {
    const builder = new GraphBuilder(cover.inputCount);
    return builder.finish(build(builder).map((sum, output) => sum ^ flip ^ cover.inverted[output]));
  });
  return minBy(graphs, gateCount);
}
