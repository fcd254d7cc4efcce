import { minBy, range } from "../base/arrays.js";
import { cubeLiterals, cubeOutputs, type Cover } from "../ir/cover.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { gateCount, inputLiteral, type Graph, type Literal } from "../ir/graph.js";
import { buildByLiterals } from "./factor-literals.js";
import { fastExtract, type Product, type SumKind } from "./fast-extract.js";

type Sums = readonly (readonly Product[])[];

/** Roughly how many pairs of cubes, and of literals, extraction may look at. */
const EXTRACTION_WORK = 3e7;
/** A pair of literals costs about as much as this many pairs of cubes. */
const LITERAL_PAIR_WORK = 4;
/** Sums are cut into pieces to stay within the work, but pieces below this are not worth it. */
const MIN_PIECE = 16;

/** Each product is rewritten about once per literal, and meets the rest of its piece each time. */
function affordablePiece(sums: Sums): number {
  let [literals, pairWork] = [1, 0];
  for (const sum of sums) {
    for (const { length } of sum) {
      literals += length + 1;
      pairWork += (LITERAL_PAIR_WORK * length ** 3) / 3;
    }
  }
  return Math.floor((EXTRACTION_WORK - pairWork) / literals);
}

/** Extracts common divisors if that is affordable. */
function extracted(builder: GraphBuilder, sums: Sums, kind: SumKind): Sums {
  const size = affordablePiece(sums);
  if (size < MIN_PIECE) return sums;
  const pieces = sums.map((sum) =>
    range(Math.ceil(sum.length / size)).map((piece) => sum.slice(piece * size, (piece + 1) * size)),
  );
  const results = fastExtract(builder, pieces.flat(), kind);
  let next = 0;
  return pieces.map(({ length }) => results.slice(next, (next += length)).flat());
}

/** Builds sums of products over the builder's literals, with their common parts shared. */
function buildSums(builder: GraphBuilder, sums: Sums, kind: SumKind): Literal[] {
  return buildByLiterals(builder, extracted(builder, sums, kind), kind);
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
    ways.push((builder) => buildByLiterals(builder, sums, kind));
    if (cover.outputCount > 1) ways.push((builder) => buildByUsers(builder, cover, products, kind));
  }
  const graphs = ways.map((build) => {
    const builder = new GraphBuilder(cover.inputCount);
    return builder.finish(build(builder).map((sum, output) => sum ^ flip ^ cover.inverted[output]));
  });
  return minBy(graphs, gateCount);
}
